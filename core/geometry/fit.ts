import { arc, type Arc, type Line, line } from './curve.ts';
import {
  add,
  angleOf,
  cross,
  distance,
  dot,
  type Point,
  polar,
  scale,
  subtract,
  TURN,
  wrapAngle,
} from './point.ts';

const meanOf = (points: readonly Point[]): Point => scale(points.reduce(add), 1 / points.length);

function momentOf(points: readonly Point[], term: (x: number, y: number) => number): number {
  return points.reduce((total, point) => total + term(point[0], point[1]), 0);
}

/** The least-squares line along some points, from abreast of the first to abreast of the last. */
export function lineAlong(points: readonly Point[]): Line {
  const mean = meanOf(points);
  const offsets = points.map((point) => subtract(point, mean));
  const direction = polar(
    Math.atan2(
      momentOf(offsets, (x, y) => 2 * x * y),
      momentOf(offsets, (x, y) => x * x - y * y),
    ) / 2,
  );
  const foot = (offset: Point): Point => add(mean, scale(direction, dot(offset, direction)));
  return line(foot(offsets[0]), foot(offsets[offsets.length - 1]));
}

/** The least-squares arc (Kåsa's algebraic fit) from the first of some points to the last. Null where they are in line. */
export function arcAlong(points: readonly Point[]): Arc | null {
  const mean = meanOf(points);
  const offsets = points.map((point) => subtract(point, mean));
  const [xx, xy, yy] = [
    momentOf(offsets, (x) => x * x),
    momentOf(offsets, (x, y) => x * y),
    momentOf(offsets, (_, y) => y * y),
  ];
  const [xr, yr] = [
    momentOf(offsets, (x, y) => x * (x * x + y * y)),
    momentOf(offsets, (x, y) => y * (x * x + y * y)),
  ];
  const determinant = xx * yy - xy * xy;
  if (determinant <= Number.EPSILON * (xx + yy) ** 2) return null;
  const centre = add(mean, scale([xr * yy - yr * xy, yr * xx - xr * xy], 0.5 / determinant));
  const radius = points.reduce((total, point) => total + distance(point, centre), 0) / points.length;
  const spokes = points.map((point) => subtract(point, centre));
  const sweep = spokes
    .slice(1)
    .reduce((total, to, i) => total + Math.atan2(cross(spokes[i], to), dot(spokes[i], to)), 0);
  return arc(centre, radius, angleOf(spokes[0]), Math.max(-TURN, Math.min(TURN, sweep)));
}

/** The arc from `from` by way of `via` to `to`. */
export function arcThrough(from: Point, via: Point, to: Point): Arc {
  const [a, b] = [subtract(via, from), subtract(to, from)];
  const twice = 2 * cross(a, b);
  const centre = add(from, [
    (b[1] * dot(a, a) - a[1] * dot(b, b)) / twice,
    (a[0] * dot(b, b) - b[0] * dot(a, a)) / twice,
  ]);
  const [start, end] = [angleOf(subtract(from, centre)), angleOf(subtract(to, centre))];
  return arc(
    centre,
    distance(centre, from),
    start,
    Math.sign(twice) * wrapAngle(Math.sign(twice) * (end - start)),
  );
}
