import { arrange } from '../../geometry/arrangement.ts';
import { circle, line } from '../../geometry/curve.ts';
import { type Point, TURN } from '../../geometry/point.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { axisOf, planeAcross } from '../../geometry/space.ts';
import type { Plane, Point3 } from '../../geometry/space.ts';
import { connected, countUpTo, distinctValues, groupBy, sum } from '../../geometry/statistics.ts';
import { remembered } from '../maps.ts';
import type { Face, Shell } from '../shell.ts';
import type { Bounds } from '../space/bounds.ts';
import { Catalogue, numberOf } from '../space/catalogue.ts';
import { areCoaxial, boundsOfDrum, meridianOf, profileAbout, radiusOf, turnedTo } from '../space/surface.ts';
import { type Contents, type Family, NO_CELL, type Offer, PROBE, type Settled, spoils } from './family.ts';
import { beside, regionsOf } from './outline.ts';
import { arcsOf, goRound } from './plan.ts';
import type { Span } from './spans.ts';
import { curveOf, radiusAt, turnedWallsOf, type Wall } from './turned-walls.ts';

/** The rings between two walls of one slice, or from the axis, or out to the family's limit. */
interface Run {
  readonly slice: number;
  readonly first: number;
  readonly last: number;
}

const ANGLES = Array.from({ length: 12 }, (_, i) => ((i + 0.04) * TURN) / 12);

/** The turned faces round one axis part space into slices along it, and each slice into rings. */
class Rings implements Family {
  readonly hollows?: 'hole';
  readonly bounds: Bounds;
  readonly #frame: Plane;
  readonly #levels: readonly number[];
  /** For each slice its walls from the axis outwards, the axis and the limit among them. */
  readonly #slices: readonly (readonly Wall[])[];
  readonly #stride: number;
  readonly #widest: number;
  readonly #tolerance: number;
  readonly #settled = new Map<string, Settled>();

  constructor(faces: readonly Face[], frame: Plane, tolerance: number, drills: boolean) {
    if (drills) this.hollows = 'hole';
    const walls = turnedWallsOf(faces, frame, tolerance);
    const levels = distinctValues(
      walls.flatMap(({ span, stops }) => [...span, ...stops]),
      tolerance,
    );
    this.#widest = Math.max(
      ...walls.flatMap((wall) =>
        [...wall.span, (wall.span[0] + wall.span[1]) / 2].map((along) => radiusAt(wall, along)),
      ),
    );
    const [axis, limit] = [0, 1.1 * this.#widest].map((radius): Wall => ({
      profile: line([0, radius], [1, radius]),
      half: 0,
      encloses: false,
      span: [0, 0],
      stops: [],
    }));
    this.#slices = levels.slice(1).map((level, i) => {
      const middle = (level + levels[i]) / 2;
      const own = walls.filter(({ span }) => span[0] < middle && span[1] > middle);
      return [axis, ...own.sort((a, b) => radiusAt(a, middle) - radiusAt(b, middle)), limit];
    });
    this.#frame = frame;
    this.#levels = levels;
    this.#stride = walls.length + 1;
    this.#tolerance = tolerance;
    this.bounds = boundsOfDrum({ frame }, levels[0], levels[levels.length - 1], 1.1 * this.#widest);
  }

  cellAt(point: Point3): number {
    return this.#cellOf(meridianOf(this.#frame, point));
  }

  *seeds(): Generator<Point3> {
    for (const [slice, walls] of this.#slices.entries()) {
      const along = 0.46 * this.#levels[slice] + 0.54 * this.#levels[slice + 1];
      for (let ring = 1; ring < walls.length; ring++)
        for (const angle of [0.4, 2.1, 3.4, 5.1])
          yield turnedTo(
            this.#frame,
            [along, 0.3 * radiusAt(walls[ring - 1], along) + 0.7 * radiusAt(walls[ring], along)],
            angle,
          );
    }
  }

  *offers(contents: Contents): Generator<Offer> {
    for (const adds of [false, true]) {
      const runs = this.#slices.flatMap((_, slice) => this.#runsIn(slice, adds, contents));
      const isHole = ({ first }: Run): boolean => !adds && first === 0;
      for (const set of connected(runs, (run) =>
        runs.filter((other) => isHole(run) === isHole(other) && this.#touch(run, other)),
      )) {
        const cells: number[] = [];
        for (const { slice, first, last } of set)
          for (let ring = first; ring <= last; ring++) cells.push(slice * this.#stride + ring);
        if (cells.some(contents.left))
          yield {
            family: this,
            adds,
            cells,
            role: (isHole(set[0]) && this.hollows) || 'other',
            settle: () => remembered(this.#settled, String(cells), () => this.#settle(set, cells)),
          };
      }
    }
  }

  #cellOf(at: Point): number {
    const slice = countUpTo(this.#levels, at[0]) - 1;
    if (slice < 0 || slice >= this.#slices.length) return NO_CELL;
    const walls = this.#slices[slice];
    for (let outer = 1; outer < walls.length; outer++)
      if (radiusAt(walls[outer], at[0]) > at[1]) return slice * this.#stride + outer - 1;
    return NO_CELL;
  }

  /** A run ends outwards at a wall that faces the right way. Air may also run from a wall out to the limit, as a groove does. */
  #runsIn(slice: number, adds: boolean, contents: Contents): Run[] {
    const walls = this.#slices[slice];
    const rings = walls.length - 1;
    const runs: Run[] = [];
    for (let first = 0, end = 0; first < rings; first = ++end) {
      let last = -1;
      for (; end < rings && !(contents.left(slice * this.#stride + end) & spoils(adds)); end++)
        if (end < rings - 1 && walls[end + 1].encloses === adds) last = end;
      if (last < 0 && end === rings && !adds && this.#isGrooveFloor(walls[first], slice)) last = rings - 1;
      if (last >= 0) runs.push({ slice, first, last });
    }
    return runs;
  }

  #isGrooveFloor(wall: Wall, slice: number): boolean {
    const middle = (this.#levels[slice] + this.#levels[slice + 1]) / 2;
    return wall.encloses && radiusAt(wall, middle) < this.#widest - this.#tolerance;
  }

  #radii({ slice, first, last }: Run, along: number): Span {
    return [radiusAt(this.#slices[slice][first], along), radiusAt(this.#slices[slice][last + 1], along)];
  }

  #touch(a: Run, b: Run): boolean {
    if (Math.abs(a.slice - b.slice) !== 1) return false;
    const between = this.#levels[Math.max(a.slice, b.slice)];
    const p = this.#radii(a, between);
    const q = this.#radii(b, between);
    return Math.min(p[1], q[1]) - Math.max(p[0], q[0]) > this.#tolerance;
  }

  #settle(runs: readonly Run[], cells: readonly number[]): Settled {
    const frame = this.#frame;
    const curves = runs.flatMap((run) => {
      const ends = [this.#levels[run.slice], this.#levels[run.slice + 1]] as const;
      const sides = ends.map((along) =>
        line(...(this.#radii(run, along).map((radius): Point => [along, radius]) as [Point, Point])),
      );
      const walls = [run.first, run.last + 1].map((wall) => curveOf(this.#slices[run.slice][wall], ...ends));
      return [...walls, ...sides.filter(({ from, to }) => to[1] - from[1] > this.#tolerance)];
    });
    const section = arrange(curves, this.#tolerance);
    const members = [...section.faces.keys()].filter((face) =>
      cells.includes(this.#cellOf(pointInside([section.faces[face].contour]))),
    );
    const contours = regionsOf(section, new Set(members), this.#tolerance).map(([outer]) => outer);
    const by = PROBE * this.#tolerance;
    const probes = (): Point3[] => {
      const points: Point3[] = [];
      for (const at of beside(contours, by))
        if (at[1] >= 0)
          for (const angle of at[1] < 2 * by ? [1] : ANGLES) points.push(turnedTo(frame, at, angle));
      return points;
    };
    return {
      cells,
      shapes: contours.map((contour) => ({ kind: 'turning', frame, contour })),
      probes,
    };
  }
}

/** Where three fillets meet, an eighth of a ball is left. It is turned only if no rounded pocket makes it. */
function isCornerBall(faces: readonly Face[]): boolean {
  const { surface } = faces[0];
  return surface.kind === 'sphere' && sum(faces, ({ area }) => area) < 0.4 * TURN * radiusOf(surface) ** 2;
}

/** A family for each axis that the part is turned about. A cylinder of half a turn or less is only a rounded corner. */
export function ringsOf({ faces, tolerance }: Shell): Rings[] {
  const axes = new Catalogue<{ frame: Plane; faces: Face[] }>(tolerance);
  const turned = faces.flatMap((face) =>
    face.surface.kind === 'plane' ? [] : [{ face, surface: face.surface }],
  );
  const enter = (face: Face, frame: Plane): void =>
    void axes
      .enter(
        numberOf(frame.origin),
        (axis) => areCoaxial(axis.frame, frame, tolerance),
        () => ({ frame, faces: [] }),
      )
      .faces.push(face);
  for (const { face, surface } of turned) if (surface.kind !== 'sphere') enter(face, surface.frame);
  for (const { face, surface } of turned.filter(({ surface }) => surface.kind === 'sphere')) {
    const through = axes.entries.filter(({ frame }) => profileAbout(surface, frame, 2 * tolerance));
    for (const axis of through) axis.faces.push(face);
    if (!through.length) enter(face, surface.frame);
  }
  const goesRound = (own: readonly Face[]): boolean => {
    const { surface } = own[0];
    if (surface.kind !== 'cylinder' || axisOf(surface.frame.x) < 0) return true;
    const arcs = arcsOf(
      circle([0, 0], radiusOf(surface)),
      own.flatMap(({ patches }) => patches),
      planeAcross(surface.frame.x, surface.frame.origin),
      tolerance,
    );
    return goRound(arcs);
  };
  return axes.entries.flatMap(({ frame, faces: own }) => {
    const round = [...groupBy(own, ({ surface }) => surface).values()].filter(goesRound);
    return round.length ? [new Rings(own, frame, tolerance, !round.every(isCornerBall))] : [];
  });
}
