import { dot3 } from '../../geometry/space.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { fileUnder } from '../catalogue.ts';
import type { Deadline } from '../deadline.ts';
import { gapTo } from '../surface.ts';
import type { Scene, Sight } from '../views/sight.ts';
import type { Curve } from '../../geometry/curve.ts';
import { least, sum } from '../../geometry/statistics.ts';
import { obliquePlanesOf } from './oblique.ts';
import { heartOf, inwardsFrom, type Patch, patchesOf, type Side } from './patches.ts';
import { sitesOf } from './sites.ts';
import { type Clash, type Edge, wireframeOf } from './wireframe.ts';

/** How two patches would meet at an edge: on one surface, tangent, in a crease, or folded flat into a knife edge. */
export type Join = 'flush' | 'tangent' | 'crease' | 'cusp';

export const isSharp = (join: Join): boolean => join === 'crease' || join === 'cusp';

/** An edge and the patches that reach it. One that has the edge loose inside it is there twice. */
export interface Hinge {
  readonly edge: Edge;
  readonly leaves: readonly Patch[];
  readonly joins: readonly (readonly [Patch, Patch, Join])[];
}

/** All that the part's boundary may be made of. */
export interface Complex {
  readonly patches: readonly Patch[];
  readonly hinges: ReadonlyMap<Edge, Hinge>;
  readonly clashes: readonly Clash[];
  /** For a sliver that lies on several sites, the same sliver on the others. */
  readonly twins: ReadonlyMap<Patch, readonly Patch[]>;
}

/** Surfaces that touch within the tolerance may still meet at an angle, but not at more than this cosine's. */
const TOUCHING = Math.cos(15 * NEARLY_PARALLEL);

function hingeAt(edge: Edge, reaching: readonly (readonly [Patch, Side])[], tolerance: number): Hinge {
  const inwards = reaching.map(([patch, side]) => inwardsFrom(patch, side, tolerance));
  const joins: [Patch, Patch, Join][] = [];
  for (let i = 0; i < reaching.length; i++)
    for (let j = 0; j < i; j++) {
      const [[a], [b]] = [reaching[i], reaching[j]];
      const touch = edge.tangents.some((sites) => sites.includes(a.site) && sites.includes(b.site));
      const limit = touch ? TOUCHING : Math.cos(NEARLY_PARALLEL / 4);
      const cos = dot3(inwards[i], inwards[j]);
      joins.push([
        a,
        b,
        a.site === b.site ? 'flush' : cos < -limit ? 'tangent' : cos > limit ? 'cusp' : 'crease',
      ]);
    }
  return { edge, leaves: reaching.map(([patch]) => patch), joins };
}

/** Near a tangency two surfaces stay within the tolerance of each other, and the same sliver is found on both. */
function twinsAmong(patches: readonly Patch[], tolerance: number): Map<Patch, Patch[]> {
  const seen = new Map<string, Patch[]>();
  const twins = new Map<Patch, Patch[]>();
  for (const patch of patches) {
    const key = String(patch.loops[0].map(({ edge }) => edge.id).sort());
    const first = seen
      .get(key)
      ?.find(({ site }) => Math.abs(gapTo(site.surface, heartOf(patch))) < 3 * tolerance);
    if (first) fileUnder(twins, first, patch);
    else {
      fileUnder(seen, key, patch);
      twins.set(patch, []);
    }
  }
  return twins;
}

/** A boundary with each sliver on the site that most of its neighbours lie on. */
export function withSliversMerged(patches: readonly Patch[], { hinges, twins }: Complex): Patch[] {
  const chosen = new Set(patches);
  return patches.map((patch) => {
    const others = twins.get(patch) ?? [];
    const neighbours = others.length
      ? patch.loops[0]
          .flatMap(({ edge }) => hinges.get(edge)?.leaves ?? [])
          .filter((leaf) => leaf !== patch && chosen.has(leaf))
      : [];
    return (
      least(
        [patch, ...others],
        ({ site }) => -sum(neighbours, (leaf) => (leaf.site === site ? leaf.area : 0)),
      ) ?? patch
    );
  });
}

/** Drops each patch that has an edge to itself, until none has. */
function pruned(patches: readonly Patch[]): Map<Edge, [Patch, Side][]> {
  const reaching = new Map<Edge, [Patch, Side][]>();
  for (const patch of patches)
    for (const side of patch.loops.flat()) fileUnder(reaching, side.edge, [patch, side]);
  const doubted = [...reaching.keys()];
  for (const edge of doubted) {
    const list = reaching.get(edge);
    if (!list || list.length > 1) continue;
    reaching.delete(edge);
    for (const [lone] of list)
      for (const { edge: other } of lone.loops.flat()) {
        const rest = reaching.get(other)?.filter(([patch]) => patch !== lone);
        if (!rest) continue;
        reaching.set(other, rest);
        doubted.push(other);
      }
  }
  return reaching;
}

/** Proposes surfaces, the edges in which they meet, and the patches that those enclose. `extra` lines part them further. */
export function complexOf(
  scene: Scene,
  extra: readonly (readonly [Sight, Curve])[],
  deadline: Deadline,
): Complex {
  const { tolerance } = scene;
  const sites = sitesOf(scene, extra, deadline);
  const first = wireframeOf(sites, scene, deadline);
  const oblique = obliquePlanesOf(first.edges, sites, scene, deadline);
  const { edges, clashes } = oblique.length ? wireframeOf([...sites, ...oblique], scene, deadline) : first;
  const found: Patch[] = [];
  for (const patches of patchesOf(edges, tolerance)) {
    deadline();
    for (const patch of patches) found.push(patch);
  }
  const twins = twinsAmong(found, tolerance);
  const reaching = pruned([...twins.keys()]);
  const hinges = new Map([...reaching].map(([edge, list]) => [edge, hingeAt(edge, list, tolerance)]));
  const patches = [...new Set([...hinges.values()].flatMap(({ leaves }) => leaves))];
  return { patches, hinges, clashes, twins };
}
