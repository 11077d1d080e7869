import {
  arcBetween,
  circle,
  type Curve,
  endOf,
  lengthOf,
  line,
  polygon,
  startOf,
} from '../../core/geometry/curve.ts';
import { along } from '../../core/geometry/lines.ts';
import { cross, dot, type Point, polar, subtract, TURN, unit } from '../../core/geometry/point.ts';
import type { Contour } from '../../core/geometry/region.ts';
import type { Random } from '../random.ts';

/** A polygon whose corners are rounded to a radius, or chamfered by a negative one. */
export function eased(corners: readonly Point[], radiusAt: (corner: number) => number): Contour {
  const turns = corners.map((corner, i): Curve => {
    const [back, on] = [corners.at(i - 1) ?? corner, corners[(i + 1) % corners.length]].map((other) =>
      unit(subtract(other, corner)),
    );
    const radius = radiusAt(i);
    const reach = radius > 0 ? radius / Math.tan(Math.acos(dot(back, on)) / 2) : -radius;
    const [from, to] = [along(corner, back, reach), along(corner, on, reach)];
    return radius > 0 ? arcBetween(from, to, radius * Math.sign(cross(on, back))) : line(from, to);
  });
  return turns
    .flatMap((turn, i) => [turn, line(endOf(turn), startOf(turns[(i + 1) % turns.length]))])
    .filter((curve) => lengthOf(curve) > 0.01);
}

export const cornersOf = ([x, y]: Point, width: number, height: number): Point[] =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([across, up]) => [x + (across * width) / 2, y + (up * height) / 2]);

export const star = (count: number, radii: readonly number[]): Point[] =>
  Array.from({ length: count * radii.length }, (_, i) =>
    polar((i * TURN) / count / radii.length, radii[i % radii.length]),
  );

/** The shape of a plate round the origin. */
export function chooseOutline(random: Random, width: number, height: number): Contour {
  const [a, b, c, d] = cornersOf([0, 0], width, height);
  const small = Math.min(width, height);
  const [x, y] = [width, height].map((size) => random.size(-size / 10, size / 5));
  const radius = random.pick([0, 0, 1, 1, -1]) * random.size(small / 25, small / 8, 0.5);
  const some = random.chance(0.7) ? (): number => radius : (): number => random.pick([0, radius]);
  const notch = Math.round(width / 8);
  const shapes: (() => Contour)[] = [
    () => polygon([a, b, c, d]),
    () => polygon([a, b, c, d]),
    () => eased([a, b, c, d], some),
    () => eased([a, b, c, d], some),
    () => eased([a, b, [b[0], y], [x, y], [x, c[1]], d], some),
    () => eased([a, b, [b[0], y], [x, c[1]], d], some),
    () => eased([a, b, c, [notch, c[1]], [notch, y], [-notch, y], [-notch, c[1]], d], () => some() / 2),
    () =>
      eased(
        [a, b, [Math.round(width / 5), c[1]], [-Math.round(width / 5), c[1]]],
        () => Math.abs(radius) / 2,
      ),
    () => eased([a, b, c, d], () => small / 2),
    () => [circle([0, 0], height / 2)],
    () =>
      polygon(
        random.chance(0.5)
          ? star(6, [height / 2])
          : star(
              random.size(8, 24),
              [0.5, 0.5, 0.42, 0.42].map((share) => share * height),
            ),
      ),
  ];
  return random.pick(width > 4 * height ? shapes.slice(0, 4) : shapes)();
}
