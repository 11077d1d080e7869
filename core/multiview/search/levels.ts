import { arc, type Curve, lengthOf, line } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { axisOf, drop, lift, type Plane, subtract3 } from '../../geometry/space.ts';
import { countUpTo, least } from '../../geometry/statistics.ts';
import type { Statement } from '../../statements/statement.ts';
import { fileUnder } from '../maps.ts';
import { triple } from '../space/bounds.ts';
import { tidy, withoutNoise } from '../tidy.ts';
import type { Sight } from '../views/sight.ts';

/** Numbers that stand for all within a tolerance of them. The first that is offered keeps its value. */
export class Values {
  readonly #sorted: number[] = [];
  readonly #tolerance: number;

  constructor(tolerance: number, values: readonly number[] = []) {
    this.#tolerance = tolerance;
    for (const value of values) this.add(value);
  }

  get all(): readonly number[] {
    return this.#sorted;
  }

  find(value: number): number | undefined {
    const i = countUpTo(this.#sorted, value);
    return least(this.#sorted.slice(Math.max(0, i - 1), i + 1), (known) =>
      Math.abs(known - value) <= this.#tolerance ? Math.abs(known - value) : Infinity,
    );
  }

  snap(value: number): number {
    return this.find(value) ?? value;
  }

  add(value: number): number {
    const known = this.find(value);
    if (known === undefined) this.#sorted.splice(countUpTo(this.#sorted, value), 0, value);
    return known ?? value;
  }
}

const isSquareOn = ({ x, y }: Plane): boolean => axisOf(x) >= 0 && axisOf(y) >= 0;

/** What a dimension measures along an axis: its two levels as drawn, and its size. */
type Measure = readonly [from: number, to: number, size: number];

const spansAlong = (axis: number, sights: readonly Sight[], statements: readonly Statement[]): Measure[] =>
  statements.flatMap((statement) => {
    const plane = sights.find(({ view }) => view === statement.view)?.plane;
    if (statement.kind !== 'dimension' || !plane || !['linear', 'ordinate'].includes(statement.type))
      return [];
    const along = subtract3(lift(plane, statement.direction), plane.origin);
    return axisOf(along) === axis
      ? [[lift(plane, statement.from)[axis], lift(plane, statement.to)[axis], statement.size] as const]
      : [];
  });

/** Millimetres. A level that no dimension reaches is put on this grid if it lies within a twentieth of the tolerance of it. */
const GRID = 0.1;

/** The levels, each moved to where a chain of dimensions puts it, unless the lines say otherwise by more than the tolerance. */
function dimensioned(levels: Values, measures: readonly Measure[], tolerance: number): number[] {
  const links = new Map<number, { other: number; by: number }[]>();
  for (const [a, b, size] of measures) {
    const [from, to] = [levels.find(a), levels.find(b)];
    if (from === undefined || to === undefined) continue;
    fileUnder(links, from, { other: to, by: Math.sign(to - from) * size });
    fileUnder(links, to, { other: from, by: Math.sign(from - to) * size });
  }
  const exact = new Map<number, number>();
  const follow = (level: number, value: number): void => {
    if (exact.has(level) || Math.abs(value - level) > tolerance) return;
    exact.set(level, withoutNoise(value));
    for (const { other, by } of links.get(level) ?? []) follow(other, value + by);
  };
  for (const level of levels.all) {
    const round = GRID * Math.round(level / GRID);
    follow(level, Math.abs(round - level) < tolerance / 20 ? round : level);
  }
  return [...exact.values()];
}

/** The heights of the faces and axes that the views draw, along x, y and z. A dimension sets each one's value, or else its longest line. */
export function levelsOf(
  sights: readonly Sight[],
  statements: readonly Statement[],
  tolerance: number,
): Values[] {
  const drawn = sights
    .filter(({ plane }) => isSquareOn(plane))
    .flatMap(({ plane, strokes }) =>
      strokes.flatMap(({ curve }) =>
        [plane.x, plane.y].flatMap((direction, i) => {
          if (curve.kind === 'spline') return [];
          const [a, b] = curve.kind === 'line' ? [curve.from, curve.to] : [curve.centre, curve.centre];
          if (Math.abs(a[i] - b[i]) > tolerance / 2) return [];
          const axis = axisOf(direction);
          const weight =
            curve.kind === 'line' ? lengthOf(curve) : Math.min(curve.radius, lengthOf(curve)) / 4;
          return [{ axis, level: tidy((lift(plane, a)[axis] + lift(plane, b)[axis]) / 2), weight }];
        }),
      ),
    )
    .sort((a, b) => b.weight - a.weight);
  const levels = [0, 1, 2].map(() => new Values(tolerance));
  for (const { axis, level } of drawn) levels[axis].add(level);
  return levels.map(
    (own, axis) => new Values(tolerance, dimensioned(own, spansAlong(axis, sights, statements), tolerance)),
  );
}

/** A view with its lines and centres on the levels, so that faces which are meant to be flush or coaxial are exactly so. */
export function levelled(sight: Sight, levels: readonly Values[], radii: Values): Sight {
  const { plane } = sight;
  if (!isSquareOn(plane)) return sight;
  const snap = (at: Point): Point => {
    const point = lift(plane, at);
    return drop(
      plane,
      triple((axis) => levels[axis].snap(point[axis])),
    );
  };
  const trued = (curve: Curve): Curve => {
    if (curve.kind === 'line') return line(snap(curve.from), snap(curve.to));
    if (curve.kind === 'spline') return curve;
    return arc(snap(curve.centre), radii.add(tidy(curve.radius)), curve.start, curve.sweep);
  };
  const strokes = sight.strokes.map((stroke) => ({ ...stroke, curve: trued(stroke.curve) }));
  return { ...sight, strokes: strokes.filter(({ curve }) => lengthOf(curve) > 0) };
}
