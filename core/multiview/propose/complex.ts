import type { Curve } from '../../geometry/curve.ts';
import { dot3 } from '../../geometry/space.ts';
import { most, sum } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { Atlas } from '../atlas.ts';
import type { Budget } from '../budget.ts';
import { fileUnder } from '../maps.ts';
import { directionOf } from '../space/path.ts';
import { gapTo } from '../space/surface.ts';
import type { Scene, Sight } from '../views/sight.ts';
import { obliquePlanesOf } from './oblique.ts';
import { heartOf, inwardsFrom, type Patch, patchesOf, type Side } from './patches.ts';
import { sitesOf } from './sites.ts';
import { type Site, Tracker } from './tracks.ts';
import { type Clash, type Edge, type Wireframe, wireframeOf } from './wireframe.ts';

/** How two patches would meet at an edge: on one surface, tangent, in a crease, or folded flat into a knife edge. */
export type Join = 'flush' | 'tangent' | 'crease' | 'cusp';

export const isSharp = (join: Join): boolean => join === 'crease' || join === 'cusp';

interface Joint {
  readonly a: Patch;
  readonly b: Patch;
  readonly join: Join;
}

/** An edge and the patches that reach it. One that has the edge loose inside it is there twice. */
export interface Hinge {
  readonly edge: Edge;
  readonly leaves: readonly Patch[];
  readonly joins: readonly Joint[];
}

/** All that the part's boundary may be made of. */
export interface Complex {
  readonly patches: readonly Patch[];
  readonly hinges: ReadonlyMap<Edge, Hinge>;
  readonly atlas: Atlas;
  /** Patches that cut through each other where no edge is allowed. */
  readonly clashes: readonly (readonly [Patch, Patch])[];
  /** For a sliver that lies on several sites, the same sliver on the others. */
  readonly twins: ReadonlyMap<Patch, readonly Patch[]>;
}

/** Surfaces that touch within the tolerance may still meet at an angle, but not at more than this cosine's. */
const TOUCHING = Math.cos(15 * NEARLY_PARALLEL);

const CREASED = Math.cos(NEARLY_PARALLEL / 4);

/** A patch that reaches an edge, with its side there. */
interface Leaf {
  readonly patch: Patch;
  readonly side: Side;
}

function hingeAt(edge: Edge, reaching: readonly Leaf[]): Hinge {
  const along = directionOf(edge, 0.5);
  const leaves = reaching.map(({ patch }) => patch);
  const inwards = reaching.map(({ patch, side }) => inwardsFrom(patch, side, along));
  const joins: Joint[] = [];
  for (let i = 0; i < leaves.length; i++)
    for (let j = 0; j < i; j++) {
      const a = leaves[i];
      const b = leaves[j];
      const limit = areTangentAlong(edge, a, b) ? TOUCHING : CREASED;
      const cos = dot3(inwards[i], inwards[j]);
      const join = a.site === b.site ? 'flush' : cos < -limit ? 'tangent' : cos > limit ? 'cusp' : 'crease';
      joins.push({ a, b, join });
    }
  return { edge, leaves, joins };
}

export const areTangentAlong = ({ tangents }: Edge, a: Patch, b: Patch): boolean =>
  tangents.some((sites) => sites.includes(a.site) && sites.includes(b.site));

/** Near a tangency two surfaces stay within the tolerance of each other, and the same sliver is found on both. */
function twinsAmong(patches: readonly Patch[], tolerance: number): Map<Patch, Patch[]> {
  const seen = new Map<number, Patch[]>();
  const twins = new Map<Patch, Patch[]>();
  for (const patch of patches) {
    const edges = patch.loops[0].map(({ edge }) => edge);
    const key = sum(edges, ({ id }) => id);
    const first = seen
      .get(key)
      ?.find(
        ({ site, loops }) =>
          loops[0].length === edges.length &&
          loops[0].every(({ edge }) => edges.includes(edge)) &&
          Math.abs(gapTo(site.surface, heartOf(patch))) < 3 * tolerance,
      );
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
      most([patch, ...others], ({ site }) =>
        sum(neighbours, (leaf) => (leaf.site === site ? leaf.area : 0)),
      ) ?? patch
    );
  });
}

/** Drops each patch that has an edge to itself, until none has. */
function pruned(patches: Iterable<Patch>): Map<Edge, Leaf[]> {
  const reaching = new Map<Edge, Leaf[]>();
  for (const patch of patches)
    for (const side of patch.sides) fileUnder(reaching, side.edge, { patch, side });
  const doubted = [...reaching.keys()];
  for (const edge of doubted) {
    const list = reaching.get(edge);
    if (!list || list.length > 1) continue;
    reaching.delete(edge);
    for (const { edge: other } of list[0]?.patch.sides ?? []) {
      const rest = reaching.get(other)?.filter(({ patch }) => patch !== list[0].patch);
      if (!rest) continue;
      reaching.set(other, rest);
      doubted.push(other);
    }
  }
  return reaching;
}

function clashingAt({ sites, at }: Clash, atlas: Atlas): [Patch, Patch][] {
  const first = atlas.patchesAt(sites[0], at);
  const second = first.patches.length ? atlas.patchesAt(sites[1], at) : first;
  if (!second.patches.length || (first.grazing && second.grazing)) return [];
  return first.patches.flatMap((a) => second.patches.map((b): [Patch, Patch] => [a, b]));
}

/** Proposes surfaces, the edges in which they meet, and the patches that those enclose. `extra` lines part them further. */
export function complexOf(
  scene: Scene,
  extra: readonly (readonly [Sight, Curve])[],
  budget: Budget,
): Complex {
  const { tolerance } = scene;
  const tracker = new Tracker(tolerance, budget);
  const wireframeOn = (all: readonly Site[]): Wireframe =>
    wireframeOf(all, tracker.tracksOf(all), scene, budget);
  const sites = sitesOf(scene, extra, tracker);
  const first = wireframeOn(sites);
  const oblique = obliquePlanesOf(first.edges, sites, scene, budget);
  const { edges, clashes } = oblique.length ? wireframeOn([...sites, ...oblique]) : first;
  const found: Patch[] = [];
  for (const patches of patchesOf(edges, tolerance)) {
    budget.spend(10 + sum(patches, ({ sides, rim }) => 10 * sides.length + rim.length / 2));
    for (const patch of patches) found.push(patch);
  }
  const twins = twinsAmong(found, tolerance);
  const hinges = new Map<Edge, Hinge>();
  const kept = new Set<Patch>();
  pruned(twins.keys()).forEach((reaching, edge) => {
    hinges.set(edge, hingeAt(edge, reaching));
    for (const { patch } of reaching) kept.add(patch);
  });
  const patches = [...kept];
  const atlas = new Atlas(patches, tolerance);
  return { patches, hinges, atlas, clashes: clashes.flatMap((clash) => clashingAt(clash, atlas)), twins };
}
