import { arc, type Curve, endOf, line, reversed, startOf } from '../../core/geometry/curve.ts';
import { distance, type Point } from '../../core/geometry/point.ts';
import { contourHolds } from '../../core/geometry/region.ts';
import { cutterRadiusOf, floorOf, halfWidthAt } from '../design/material.ts';
import { radiusAt } from '../design/profile.ts';
import { type Flat, isSideOn, type Keyway, middleOf, radiusOf } from '../design/shaft.ts';
import type { Appearance, Manner } from './appearance.ts';
import { FINE } from './clipping.ts';
import { strokes } from './marks.ts';
import { graphOf, mirrored } from './tracing.ts';

type Milled = Keyway | Flat;

export const milledAppearance = (cut: Milled, manner: Manner): Appearance =>
  isSideOn(cut) ? fromTheSide(cut, manner) : faceOn(cut, manner);

const otherLeg = (hypotenuse: number, leg: number): number =>
  Math.sqrt(Math.max(0, hypotenuse ** 2 - leg ** 2));

export const runsOut = (cut: Milled): [atStart: boolean, atEnd: boolean] => [
  cut.start === cut.step.start,
  cut.end === cut.step.end,
];

/** Where the cut's edges change their nature. */
function stopsOf(cut: Milled, { bands }: Manner): number[] {
  const stops = bands.map(({ start }) => start);
  if (cut.kind === 'keyway' && cut.form === 'woodruff') {
    const [radius, cutter] = [radiusOf(cut.step), cutterRadiusOf(cut)];
    const reach = otherLeg(cutter, radius - cut.depth + cutter - otherLeg(radius, cut.width / 2));
    stops.push(middleOf(cut) - reach, middleOf(cut) + reach);
  } else if (cut.kind === 'keyway' && cut.form !== 'squareEnded') {
    if (cut.form !== 'openAtStart') stops.push(cut.start + cut.width / 2);
    if (cut.form !== 'openAtEnd') stops.push(cut.end - cut.width / 2);
  }
  return [cut.start, ...stops.filter((x) => x > cut.start && x < cut.end), cut.end];
}

function fromTheSide(cut: Milled, manner: Manner): Appearance {
  const { start, end } = cut;
  const side = cut.angle === 90 ? 1 : -1;
  const radius = radiusOf(cut.step);
  const rimAt = (x: number): number =>
    Math.max(
      floorOf(cut, x),
      cut.kind === 'flat' ? 0 : otherLeg(radiusAt(manner.bands, x), halfWidthAt(cut, x)),
    );
  const floor = graphOf((x) => floorOf(cut, x), [start, end], false);
  const [left, right] = [start, end].map((x) => line([x, floorOf(cut, x)], [x, radius]));
  const walls = [left, right].filter((wall, i) => !runsOut(cut)[i] && distance(wall.from, wall.to) > FINE);
  const contour = mirrored([...floor, right, line(right.to, left.to), reversed(left)], side);
  const footprint = { label: cut.kind, contour };
  const rim =
    cut.kind === 'flat'
      ? [...floor, ...walls]
      : graphOf(rimAt, stopsOf(cut, manner), manner.intersections !== 'true');
  const outline = mirrored(rim, side);
  const covers = ([x, y]: Point): boolean => x > start - FINE && x < end + FINE && side * y > rimAt(x);
  if (cut.kind === 'flat') return { footprint, outline, erases: { edges: outline, covers } };
  const inside = { strokes: strokes('visible', mirrored([...floor, ...walls], side)), dashed: true };
  return manner.intersections === 'straight'
    ? { footprint, inside }
    : { footprint, inside, outline, erases: { edges: outline, covers } };
}

function faceOn(cut: Milled, manner: Manner): Appearance {
  const { start, end } = cut;
  const halfAt = (x: number): number =>
    cut.kind === 'keyway' ? halfWidthAt(cut, x) : otherLeg(radiusAt(manner.bands, x), cut.height);
  const upper = graphOf(halfAt, stopsOf(cut, manner), manner.intersections !== 'true');
  const [first, last] = [startOf(upper[0]), endOf(upper[upper.length - 1])];
  const [left, right] = [line([start, -first[1]], first), line(last, [end, -last[1]])];
  const contour = [left, ...upper, right, ...mirrored(upper).map(reversed).reverse()];
  const footprint = { label: cut.kind, contour };
  if (cut.angle !== 0) return { footprint };
  const walls = [left, right].filter((wall, i) => !runsOut(cut)[i] && distance(wall.from, wall.to) > FINE);
  const covers = (point: Point): boolean =>
    point[0] > start + FINE && point[0] < end - FINE && contourHolds(contour, point);
  const edges =
    cut.kind === 'keyway' && cut.form !== 'squareEnded'
      ? slotOf(cut)
      : [...upper, ...mirrored(upper), ...walls];
  const diagonals =
    cut.kind === 'flat' && manner.flatDiagonals ? [line(left.from, right.from), line(left.to, right.to)] : [];
  const front = [...strokes('visible', edges), ...strokes('thin', diagonals)];
  return { footprint, front, erases: { edges, covers } };
}

/** Clockwise from the upper side. An open end has no curve. */
export function slotOf(keyway: Keyway): Curve[] {
  const half = keyway.width / 2;
  const [openAtStart, openAtEnd] = runsOut(keyway);
  const [from, to] = [keyway.start + (openAtStart ? 0 : half), keyway.end - (openAtEnd ? 0 : half)];
  return [
    line([from, half], [to, half]),
    ...(openAtEnd ? [] : [arc([to, 0], half, Math.PI / 2, -Math.PI)]),
    line([to, -half], [from, -half]),
    ...(openAtStart ? [] : [arc([from, 0], half, -Math.PI / 2, -Math.PI)]),
  ];
}
