import { add3, type Point3, scale3, unit3 } from '../geometry/space.ts';
import { connected, least, sum } from '../geometry/statistics.ts';
import { Atlas } from './atlas.ts';
import { fileUnder } from './maps.ts';
import { heartOf, type Patch, type Side } from './propose/patches.ts';
import type { Edge } from './propose/wireframe.ts';
import { type Bounds, boundsAround, joined } from './space/bounds.ts';
import { normalAt, type Surface } from './space/surface.ts';

/** An edge at which a face meets another. */
interface Border {
  readonly edge: Edge;
  readonly patch: Patch;
  readonly neighbour: Patch;
}

/** Neighbouring patches of one site. */
export interface Face {
  readonly surface: Surface;
  readonly patches: readonly Patch[];
  readonly border: readonly Border[];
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
  readonly area: number;
  readonly tolerance: number;
  readonly #faceOf = new Map<Patch, Face>();

  constructor(patches: readonly Patch[], tolerance: number) {
    this.patches = patches;
    this.area = sum(patches, ({ area }) => area);
    this.tolerance = tolerance;
    this.atlas = new Atlas(patches, tolerance);
    this.bounds = joined(patches.map(({ rim }) => boundsAround(rim)));
    const reaching = new Map<Edge, Patch[]>();
    for (const patch of patches) for (const { edge } of patch.sides) fileUnder(reaching, edge, patch);
    const acrossFrom = (patch: Patch, { edge }: Side): Patch =>
      least(reaching.get(edge) ?? [], (other) => (other === patch ? 2 : Number(other.site !== patch.site))) ??
      patch;
    const flush = (patch: Patch): Patch[] =>
      patch.sides.map((side) => acrossFrom(patch, side)).filter(({ site }) => site === patch.site);
    this.faces = connected(patches, flush).map((set) => {
      const border: Border[] = [];
      for (const patch of set)
        for (const side of patch.sides) {
          const neighbour = acrossFrom(patch, side);
          if (neighbour.site !== patch.site) border.push({ edge: side.edge, patch, neighbour });
        }
      const { surface } = set[0].site;
      return { surface, patches: set, border, area: sum(set, ({ area }) => area), sense: this.#senseOf(set) };
    });
    for (const face of this.faces) for (const patch of face.patches) this.#faceOf.set(patch, face);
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
        const hits = this.atlas.hitsAlong(heart, direction, this.tolerance / 2);
        if (!hits.some(({ grazing }) => grazing)) return hits.length % 2 ? -1 : 1;
      }
    return 1;
  }
}

/** The edges round the patches of some faces. */
export const edgesOf = (faces: readonly Face[]): Edge[] =>
  faces.flatMap(({ patches }) => patches.flatMap(({ loops }) => loops[0].map(({ edge }) => edge)));

export const outwardsAt = ({ surface, sense }: Face, point: Point3): Point3 =>
  scale3(normalAt(surface, point), sense);
