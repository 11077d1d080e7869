import { add3, type Point3, scale3, unit3 } from '../geometry/space.ts';
import { least, sum } from '../geometry/statistics.ts';
import { Atlas } from './atlas.ts';
import { type Bounds, boundsAround } from './bounds.ts';
import { fileUnder, linkedSets } from './catalogue.ts';
import { heartOf, type Patch, pointsOf, type Side } from './propose/patches.ts';
import type { Edge } from './propose/wireframe.ts';
import { normalAt, type Surface } from './surface.ts';

/** Neighbouring patches of one site. */
export interface Face {
  readonly surface: Surface;
  readonly patches: readonly Patch[];
  /** The sides at which it meets other faces. */
  readonly border: readonly (Side & { readonly patch: Patch; readonly neighbour: Patch })[];
  readonly area: number;
  /** 1 where the surface's normal points out of the material, otherwise -1. */
  readonly sense: number;
}

/** The boundary of one solid. */
export class Shell {
  readonly patches: readonly Patch[];
  readonly faces: readonly Face[];
  readonly atlas: Atlas;
  readonly bounds: Bounds;
  readonly tolerance: number;
  readonly #faceOf: ReadonlyMap<Patch, Face>;

  constructor(patches: readonly Patch[], tolerance: number) {
    this.patches = patches;
    this.tolerance = tolerance;
    this.atlas = new Atlas(patches, tolerance);
    this.bounds = boundsAround(patches.flatMap(({ loops }) => pointsOf(loops[0])));
    const reaching = new Map<Edge, Patch[]>();
    for (const patch of patches) for (const { edge } of patch.loops.flat()) fileUnder(reaching, edge, patch);
    const sidesOf = (patch: Patch): Face['border'] =>
      patch.loops.flat().map((side) => ({
        ...side,
        patch,
        neighbour:
          least(reaching.get(side.edge) ?? [], (other) =>
            other === patch ? 2 : Number(other.site !== patch.site),
          ) ?? patch,
      }));
    const sides = new Map(patches.map((patch) => [patch, sidesOf(patch)]));
    const flush = (patch: Patch): Patch[] =>
      (sides.get(patch) ?? []).map(({ neighbour }) => neighbour).filter(({ site }) => site === patch.site);
    this.faces = linkedSets(patches, flush).map((set) => ({
      surface: set[0].site.surface,
      patches: set,
      border: set
        .flatMap((patch) => sides.get(patch) ?? [])
        .filter(({ patch, neighbour }) => patch.site !== neighbour.site),
      area: sum(set, ({ area }) => area),
      sense: this.#senseOf(set),
    }));
    this.#faceOf = new Map(this.faces.flatMap((face) => face.patches.map((patch) => [patch, face])));
  }

  faceOf(patch: Patch): Face {
    return this.#faceOf.get(patch) ?? this.faces[0];
  }

  /** Null for a point on the boundary. */
  holds(point: Point3): boolean | null {
    const way = this.atlas.wayOut(point);
    return way && way.length % 2 === 1;
  }

  #senseOf(patches: readonly Patch[]): number {
    for (const lean of [0, 0.23, -0.31])
      for (const patch of patches.toSorted((a, b) => b.area - a.area)) {
        const heart = heartOf(patch);
        const direction = unit3(add3(normalAt(patch.site.surface, heart), scale3([0.9, 0.5, -0.7], lean)));
        const hits = this.atlas.hitsAlong(heart, direction).filter(({ at }) => at > this.tolerance / 2);
        if (!hits.some(({ grazing }) => grazing)) return hits.length % 2 ? -1 : 1;
      }
    return 1;
  }
}

export const outwardsAt = ({ surface, sense }: Face, point: Point3): Point3 =>
  scale3(normalAt(surface, point), sense);
