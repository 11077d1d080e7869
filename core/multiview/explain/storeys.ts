import { type Arrangement, OUTSIDE } from '../../geometry/arrangement.ts';
import type { Point } from '../../geometry/point.ts';
import {
  areParallel,
  AXES,
  lift,
  moved,
  type Plane,
  planeAcross,
  type Point3,
} from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected, countUpTo, distinctValues } from '../../geometry/statistics.ts';
import { remembered } from '../maps.ts';
import type { Shell } from '../shell.ts';
import { type Bounds } from '../space/bounds.ts';
import { IN, ON, OUT, Polygon, polygonOf } from '../space/polygon.ts';
import { areSquare, followsSweep } from '../space/surface.ts';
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
import { beside, regionsOf, simplestOf } from './outline.ts';
import { planOf } from './plan.ts';

/** Up to this many storeys, every run of them is tried. Above it, only the runs over which some face of the plan stays the same. */
const FEW_STOREYS = 9;

/** Storeys that follow each other. */
interface Run {
  readonly first: number;
  readonly last: number;
}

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
  readonly hollows = 'pocket';
  readonly bounds: Bounds;
  /** Whether every face of the part is a wall or a floor, so that each cell is all material or all air. */
  readonly exact: boolean;
  readonly #axis: number;
  readonly #plane: Plane;
  readonly #levels: readonly number[];
  readonly #storeys: number;
  readonly #plan: Arrangement;
  readonly #polygons: readonly Polygon[];
  readonly #neighbours: readonly (readonly number[])[];
  readonly #index: SpatialIndex<number>;
  readonly #tolerance: number;
  readonly #settled = new Map<string, Settled>();
  #latest = 0;

  constructor(shell: Shell, axis: number) {
    const { tolerance } = shell;
    this.bounds = shell.bounds;
    this.exact = shell.faces.every(({ surface }) => followsSweep(surface, AXES[axis]));
    this.#axis = axis;
    this.#plane = planeAcross(AXES[axis]);
    this.#levels = levelsOf(shell, axis);
    this.#storeys = this.#levels.length - 1;
    this.#tolerance = tolerance;
    const plan = (this.#plan = planOf(shell, this.#plane));
    const rings = plan.faces.map((face) => [face, ...face.islands]);
    this.#polygons = rings.map((own) =>
      polygonOf(
        own.map(({ contour }) => contour),
        tolerance / 2,
      ),
    );
    this.#neighbours = rings.map((own) => {
      const across = new Set<number>();
      for (const { edges } of own)
        for (const edge of edges) plan.sides[edge]?.forEach((face) => across.add(face));
      return [...across];
    });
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
    const left: number[] = [];
    for (let cell = 0; cell < this.#polygons.length * this.#storeys; cell++) left.push(contents.left(cell));
    for (const adds of [false, true]) {
      const isNeeded = this.#levels.map(() => false);
      left.forEach((bits, cell) => (isNeeded[cell % this.#storeys] ||= bits === spoils(!adds)));
      for (const run of this.#runs(left, adds))
        if (isNeeded[run.first] && isNeeded[run.last]) yield* this.#offersIn(run, adds, left, contents);
    }
  }

  /** The sets of faces that hold nothing of the other kind over a run of storeys, and need both its ends. */
  #offersIn(run: Run, adds: boolean, left: readonly number[], contents: Contents): Offer[] {
    const clean: number[] = [];
    const held: number[] = [];
    for (let face = 0; face < this.#polygons.length; face++) {
      let bits = 0;
      for (let storey = run.first; storey <= run.last; storey++) bits |= left[this.#cell(face, storey)];
      held.push(bits);
      if (!(bits & spoils(adds))) clean.push(face);
    }
    const needsEnds = (faces: readonly number[]): boolean =>
      faces.some((face) => left[this.#cell(face, run.first)]) &&
      faces.some((face) => left[this.#cell(face, run.last)]);
    if (!needsEnds(clean)) return [];
    return connected(clean, (face) => this.#neighbours[face])
      .filter(needsEnds)
      .map((members) => {
        const needed = members.filter((face) => held[face]);
        return {
          family: this,
          adds,
          cells: this.#cells(needed, run),
          role: !adds && this.#isWalledIn(needed, run, contents) ? 'pocket' : 'other',
          settle: () =>
            remembered(this.#settled, `${run.first} ${run.last} ${needed} ${members}`, () =>
              this.#settle(simplestOf(this.#plan, this.#neighbours, needed, members), run),
            ),
        };
      });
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
    return face * this.#storeys + storey;
  }

  #cells(faces: Iterable<number>, { first, last }: Run): number[] {
    const cells: number[] = [];
    for (const face of faces)
      for (let storey = first; storey <= last; storey++) cells.push(this.#cell(face, storey));
    return cells;
  }

  #runs(left: readonly number[], adds: boolean): Iterable<Run> {
    const count = this.#storeys;
    const runs = new Map<number, Run>();
    const enter = (first: number, last: number): unknown => runs.set(first * count + last, { first, last });
    if (count <= FEW_STOREYS)
      for (let last = 0; last < count; last++) for (let first = 0; first <= last; first++) enter(first, last);
    else
      for (let face = 0; face < this.#polygons.length; face++)
        for (let storey = 0, first = -1, last = -1; storey <= count; storey++) {
          const bits = storey < count ? left[this.#cell(face, storey)] : spoils(adds);
          if (bits & spoils(adds)) {
            if (first >= 0) enter(first, last);
            first = -1;
          } else if (bits) {
            if (first < 0) first = storey;
            last = storey;
          }
        }
    return runs.values();
  }

  /** Whether all round the faces there is material, or a hole that has been taken off. */
  #isWalledIn(faces: readonly number[], run: Run, contents: Contents): boolean {
    if (
      faces.some((face) => this.#plan.faces[face].islands.length || this.#neighbours[face].includes(OUTSIDE))
    )
      return false;
    const own = new Set(faces);
    const isWall = (face: number): boolean =>
      this.#cells([face], run).every((cell) => contents.atFirst(cell) & MATERIAL || !contents.left(cell));
    return faces.every((face) => this.#neighbours[face].every((other) => own.has(other) || isWall(other)));
  }

  #settle(members: ReadonlySet<number>, run: Run): Settled {
    const levels = this.#levels.slice(run.first, run.last + 2);
    const [from, to, by] = [levels[0], levels[levels.length - 1], PROBE * this.#tolerance];
    const regions = regionsOf(this.#plan, members, 1.5 * this.#tolerance);
    const middles = levels.slice(1).map((level, i) => 0.45 * level + 0.55 * levels[i]);
    const heights = [from - by, from + by, to - by, to + by, ...middles];
    const probes = (): Point3[] => {
      const points: Point3[] = [];
      for (const at of beside(regions.flat(), by)) {
        const foot = lift(this.#plane, at);
        for (let i = 0; i < heights.length; i++) points.push(moved(foot, AXES[this.#axis], heights[i]));
      }
      return points;
    };
    return {
      cells: this.#cells(members, run),
      shapes: regions.map((region) => ({ kind: 'prism', axis: this.#axis, region, from, to })),
      probes,
    };
  }
}
