import { type Arrangement, OUTSIDE } from '../../geometry/arrangement.ts';
import type { Point } from '../../geometry/point.ts';
import { lift, type Plane, type Point3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least, sum } from '../../geometry/statistics.ts';
import { AXES, type Bounds } from '../bounds.ts';
import { distinctValues, linkedSets } from '../catalogue.ts';
import { countUpTo } from '../path.ts';
import { IN, ON, OUT, Polygon, polygonOf } from '../polygon.ts';
import { followsSweep } from '../rank.ts';
import type { Shell } from '../shell.ts';
import { areParallel, areSquare, planeAcross } from '../surface.ts';
import {
  type Contents,
  type Family,
  MATERIAL,
  NO_CELL,
  type Offer,
  ON_WALL,
  PROBE,
  type Settled,
  spoils,
} from './family.ts';
import { beside, borderOf, regionsOf } from './outline.ts';
import { planOf } from './plan.ts';

/** Up to this many storeys, every run of them is tried. Above it, only the runs over which some face of the plan stays the same. */
const FEW_STOREYS = 9;

/** The heights of the part's floors and ceilings, and of the axes of round walls, where a cut through one wall can end. */
export function levelsOf({ faces, bounds, tolerance }: Shell, axis: number): number[] {
  const levels = faces.flatMap(({ surface }) => {
    if (surface.kind === 'plane') return areParallel(surface.normal, AXES[axis]) ? [surface.offset] : [];
    return surface.kind === 'cylinder' && areSquare(surface.frame.x, AXES[axis])
      ? [surface.frame.origin[axis]]
      : [];
  });
  const [low, high] = [bounds.min[axis], bounds.max[axis]];
  return distinctValues(
    [low, high, ...levels.filter((level) => level > low + tolerance && level < high - tolerance)],
    tolerance / 2,
  );
}

/** Geng's storeys: the part is sliced at its levels along one axis, and each face of its plan is swept through each slice. */
export class Storeys implements Family {
  readonly bounds: Bounds;
  /** Whether every face of the part is a wall or a floor, so that each cell is all material or all air. */
  readonly exact: boolean;
  readonly #axis: number;
  readonly #plane: Plane;
  readonly #levels: readonly number[];
  readonly #plan: Arrangement;
  readonly #polygons: readonly Polygon[];
  readonly #neighbours: readonly (readonly number[])[];
  readonly #index: SpatialIndex<number>;
  readonly #tolerance: number;
  #latest = 0;

  constructor(shell: Shell, axis: number) {
    const { tolerance } = shell;
    this.bounds = shell.bounds;
    this.exact = shell.faces.every(({ surface }) => followsSweep(surface, AXES[axis]));
    this.#axis = axis;
    this.#plane = planeAcross(AXES[axis]);
    this.#levels = levelsOf(shell, axis);
    this.#tolerance = tolerance;
    const plan = (this.#plan = planOf(shell, this.#plane));
    const rings = plan.faces.map((face) => [face, ...face.islands]);
    this.#polygons = rings.map((own) =>
      polygonOf(
        own.map(({ contour }) => contour),
        tolerance / 2,
      ),
    );
    this.#neighbours = rings.map((own) => [
      ...new Set(own.flatMap(({ edges }) => edges.flatMap((edge) => plan.sides[edge] ?? []))),
    ]);
    this.#index = new SpatialIndex([...plan.faces.keys()], (face) => this.#polygons[face].box);
  }

  cellAt(point: Point3): number {
    const levels = this.#levels;
    const height = point[this.#axis];
    const storey = countUpTo(levels, height) - 1;
    if (storey < 0 || storey >= levels.length - 1) return NO_CELL;
    if (Math.min(height - levels[storey], levels[storey + 1] - height) < this.#tolerance / 2) return ON_WALL;
    const face = this.#faceAt([point[(this.#axis + 1) % 3], point[(this.#axis + 2) % 3]]);
    return face < 0 ? face : this.#cell(face, storey);
  }

  *seeds(): Generator<Point3> {
    for (const { heart: at } of this.#polygons)
      for (let i = 1; i < this.#levels.length; i++)
        yield lift(this.#plane, at, 0.46 * this.#levels[i - 1] + 0.54 * this.#levels[i]);
  }

  *offers(contents: Contents): Generator<Offer> {
    const faces = [...this.#plan.faces.keys()];
    for (const adds of [false, true])
      for (const storeys of this.#runs(contents, adds)) {
        const left = faces.map((face) =>
          storeys.reduce((bits, storey) => bits | contents.left(this.#cell(face, storey)), 0),
        );
        for (const members of linkedSets(
          faces.filter((face) => !(left[face] & spoils(adds))),
          (face) => this.#neighbours[face],
        )) {
          const isNeeded = (storey: number): boolean =>
            members.some((face) => contents.left(this.#cell(face, storey)));
          if (!isNeeded(storeys[0]) || !isNeeded(storeys[storeys.length - 1])) continue;
          const needed = members.filter((face) => left[face]);
          yield {
            family: this,
            adds,
            cells: this.#cells(needed, storeys),
            role: !adds && this.#isWalledIn(needed, storeys, contents) ? 'pocket' : 'other',
            settle: () => this.#settle(this.#simplest(needed, members), storeys),
          };
        }
      }
  }

  /** Points come in runs that lie close together, so the face of the one before is tried first. */
  #faceAt(at: Point): number {
    const reach = this.#tolerance / 2;
    let place = this.#polygons[this.#latest]?.placeOf(at, reach) ?? OUT;
    const near = place === OUT ? this.#index.near(at, reach) : [];
    for (let i = 0; i < near.length && place === OUT; i++)
      place = this.#polygons[(this.#latest = near[i])].placeOf(at, reach);
    return place === IN ? this.#latest : place === ON ? ON_WALL : NO_CELL;
  }

  #cell(face: number, storey: number): number {
    return face * this.#levels.length + storey;
  }

  #cells(faces: Iterable<number>, storeys: readonly number[]): number[] {
    return [...faces].flatMap((face) => storeys.map((storey) => this.#cell(face, storey)));
  }

  #runs(contents: Contents, adds: boolean): number[][] {
    const count = this.#levels.length - 1;
    const runs = new Set<number>();
    if (count <= FEW_STOREYS)
      for (let last = 0; last < count; last++)
        for (let first = 0; first <= last; first++) runs.add(first * count + last);
    else
      for (const face of this.#plan.faces.keys())
        for (let storey = 0, first = -1, last = -1; storey <= count; storey++) {
          const left = storey < count ? contents.left(this.#cell(face, storey)) : spoils(adds);
          if (left & spoils(adds)) {
            if (first >= 0) runs.add(first * count + last);
            first = -1;
          } else if (left) [first, last] = [first < 0 ? storey : first, storey];
        }
    return [...runs].map((run) =>
      Array.from(
        { length: (run % count) - Math.floor(run / count) + 1 },
        (_, i) => Math.floor(run / count) + i,
      ),
    );
  }

  /** Whether all round the faces there is material, or a hole that has been taken off. */
  #isWalledIn(faces: readonly number[], storeys: readonly number[], contents: Contents): boolean {
    const own = new Set(faces);
    const isWall = (face: number): boolean =>
      face !== OUTSIDE &&
      storeys.every(
        (storey) =>
          contents.atFirst(this.#cell(face, storey)) & MATERIAL || !contents.left(this.#cell(face, storey)),
      );
    return faces.every(
      (face) =>
        !this.#plan.faces[face].islands.length &&
        this.#neighbours[face].every((other) => own.has(other) || isWall(other)),
    );
  }

  /** Of the faces that may be in the feature or not, takes those that give its outline the fewest curves. */
  #simplest(needed: readonly number[], allowed: readonly number[]): Set<number> {
    const { edges } = this.#plan;
    const [must, may] = [new Set(needed), new Set(allowed)];
    const spare = linkedSets(
      allowed.filter((face) => !must.has(face)),
      (face) => this.#neighbours[face],
    )
      .filter((set) => set.some((face) => this.#neighbours[face].some((other) => !may.has(other))))
      .flat();
    const costOf = (members: ReadonlySet<number>): number => {
      const curves = new Map(
        borderOf(this.#plan, members).map((edge) => [edges[edge].sources[0], edges[edge].curve]),
      );
      return sum([...curves.values()], (curve) => (curve.kind === 'arc' ? 1.2 : 1)) + members.size / 1e4;
    };
    const improved = (members: Set<number>): Set<number> => {
      for (let [cost, before] = [costOf(members), Infinity]; cost < before;) {
        before = cost;
        for (const face of spare) {
          const toggle = (): unknown => members.delete(face) || members.add(face);
          toggle();
          const changed = costOf(members);
          if (changed < cost) cost = changed;
          else toggle();
        }
      }
      return members;
    };
    if (!spare.length) return may;
    return (
      least([new Set(may), new Set(allowed.filter((face) => !spare.includes(face)))].map(improved), costOf) ??
      may
    );
  }

  #settle(members: ReadonlySet<number>, storeys: readonly number[]): Settled {
    const levels = this.#levels.slice(storeys[0], storeys[storeys.length - 1] + 2);
    const [from, to, by] = [levels[0], levels[levels.length - 1], PROBE * this.#tolerance];
    const regions = regionsOf(this.#plan, members, 1.5 * this.#tolerance);
    const heights = [
      from - by,
      from + by,
      to - by,
      to + by,
      ...levels.slice(1).map((level, i) => 0.45 * level + 0.55 * levels[i]),
    ];
    const around = (): Point[] => regions.flat().flatMap((contour) => [...beside(contour, by)]);
    return {
      cells: this.#cells(members, storeys),
      shapes: regions.map((region) => ({ kind: 'prism', axis: this.#axis, region, from, to })),
      probes: () => {
        const points: Point3[] = [];
        for (const at of around()) for (const height of heights) points.push(lift(this.#plane, at, height));
        return points;
      },
    };
  }
}
