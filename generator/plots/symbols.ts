import { type Box, boxBetween } from '../../core/geometry/box.ts';
import {
  arc,
  circle,
  type Curve,
  lengthOf,
  line,
  type Line,
  pointAt,
  polygon,
  sidesOf,
} from '../../core/geometry/curve.ts';
import { along, isAxial, isLevel } from '../../core/geometry/lines.ts';
import { add, perpendicular, type Point, scale, subtract, unit } from '../../core/geometry/point.ts';
import { mapCurve, mapPoint, type Transform } from '../../core/geometry/transform.ts';
import { path } from '../drafting/marks.ts';
import { boxOfFigure, curvesOf, type Figure } from './figure.ts';
import type { Ink } from './ink.ts';

/** Symbols are drawn in letter heights, standing on the origin. */
const standing = ({ style }: Ink, origin: Point, up: Point): Transform => ({
  x: scale(perpendicular(up), -style.letter),
  y: scale(up, style.letter),
  origin,
});

const put = (ink: Ink, place: Transform, curves: readonly Curve[]): void =>
  ink.draw(
    'symbol',
    curves.map((curve) => mapCurve(place, curve)),
  );

export function roughness(ink: Ink, foot: Point, up: Point): void {
  const [place, { random }] = [standing(ink, foot, up), ink];
  const hasShelf = random.chance(0.6);
  put(ink, place, [
    ...path([[-0.8, 1.4], [0, 0], [1.73, 3], ...(hasShelf ? [[6.5, 3] as const] : [])]),
    ...random.pick<Curve[]>([
      [],
      [line([-0.8, 1.4], [0.8, 1.4])],
      [line([-0.8, 1.4], [0.8, 1.4])],
      [circle([0, 0.9], 0.45)],
    ]),
  ]);
  if (random.chance(0.85))
    ink.write(hasShelf ? 'Ra 3.2' : '1.6', mapPoint(place, hasShelf ? [4.1, 2.2] : [-0.3, 2.2]), {
      angle: up[0] ? Math.PI / 2 : 0,
    });
}

/** The state of an edge: a corner with a size in it, on a shelf. */
export function edgeSymbol(ink: Ink, at: Point): void {
  const place = standing(ink, at, [0, 1]);
  put(ink, place, [
    ...path([
      [-1.5, -1.5],
      [0, 0],
      [5, 0],
    ]),
    ...path([
      [0.8, 2],
      [0.8, 0.4],
      [4.6, 0.4],
    ]),
  ]);
  ink.arrow('symbol', mapPoint(place, [-1.5, -1.5]), unit([-1, -1]));
  ink.write('-0.3', mapPoint(place, [2.8, 1.2]));
}

function datum(ink: Ink, foot: Point, up: Point): void {
  const [place, { random }] = [standing(ink, foot, up), ink];
  const [triangle, stem] = [
    polygon([
      [-0.6, 0],
      [0.6, 0],
      [0, 1],
    ]),
    random.between(2, 4),
  ];
  if (random.chance(0.6))
    ink.fill(
      'symbol',
      triangle.map((side) => mapCurve(place, side)),
    );
  const holder = random.chance(0.8)
    ? sidesOf(boxBetween([-1, stem], [1, stem + 2]))
    : [circle([0, stem + 1], 1)];
  put(ink, place, [...triangle, line([0, 1], [0, stem]), ...holder]);
  ink.write(random.pick(['A', 'B', 'C']), mapPoint(place, [0, stem + 1]));
}

const CHARACTERISTICS: readonly (readonly Curve[])[] = [
  [line([-0.6, -0.6], [0.6, -0.6]), line([0, -0.6], [0, 0.6])],
  [line([-0.6, -0.6], [0, 0.6]), line([0, -0.6], [0.6, 0.6])],
  polygon([
    [-0.7, -0.4],
    [0.3, -0.4],
    [0.7, 0.4],
    [-0.3, 0.4],
  ]),
  [circle([0, 0], 0.45), line([-0.7, 0], [0.7, 0]), line([0, -0.7], [0, 0.7])],
  [circle([0, 0], 0.35), circle([0, 0], 0.65)],
  [arc([0, -0.3], 0.7, 0, Math.PI), line([-0.7, -0.3], [0.7, -0.3])],
];

function toleranceFrame(ink: Ink, foot: Point, up: Point): void {
  const { random, style } = ink;
  const knee = along(foot, up, random.between(3, 6) * style.letter);
  const place = standing(ink, add(knee, [(up[0] < 0 ? -9 : up[0] ? 1 : 3) * style.letter, 0]), [0, 1]);
  ink.path('leader', foot, knee, ...(up[0] ? [] : [mapPoint(place, [-1, 0])]));
  ink.arrow('leader', foot, scale(up, -1));
  const cells = random.chance(0.5)
    ? [
        [-1, 1],
        [1, 7],
        [7, 9],
      ].flatMap(([from, to]) => sidesOf(boxBetween([from, -1], [to, 1])))
    : [...sidesOf(boxBetween([-1, -1], [9, 1])), line([1, -1], [1, 1]), line([7, -1], [7, 1])];
  put(ink, place, [...cells, ...random.pick(CHARACTERISTICS)]);
  ink.write('0.05', mapPoint(place, [4, 0]));
  ink.write('A', mapPoint(place, [8, 0]));
}

function balloon(ink: Ink, foot: Point, up: Point): void {
  const place = standing(ink, foot, up);
  put(ink, place, [
    line([0, 0], [2.1, 2.8]),
    ...(ink.random.chance(0.6)
      ? [circle([3, 4], 1.5)]
      : polygon([
          [1.4, 2.8],
          [4.6, 2.8],
          [3, 5.6],
        ])),
  ]);
  ink.write(String(ink.random.size(1, 9)), mapPoint(place, [3, 4]));
}

/** A letter by a hole, on a bent line with no arrowhead, for a legend to explain. */
export function tagHole(ink: Ink, rim: Point, name: string): void {
  const place = standing(ink, rim, [0, 1]);
  ink.draw(
    'leader',
    path([
      [0, 0],
      [1.4, 1.8],
      [2.6, 1.8],
    ]).map((curve) => mapCurve(place, curve)),
  );
  ink.write(name, mapPoint(place, [3.5, 1.8]));
}

const outwardOf = (box: Box, edge: Line): Point | undefined =>
  (
    [
      [0, 1, box.maxY],
      [0, -1, box.minY],
      [1, 0, box.maxX],
      [-1, 0, box.minX],
    ] as const
  )
    .filter(([x, , at]) => !x === isLevel(edge) && Math.abs(edge.from[x ? 0 : 1] - at) < 0.01)
    .map(([x, y]): Point => [x, y])[0];

/** A ring or a cloud round a place, which no detail goes with. */
export function encircle(ink: Ink, centre: Point): void {
  const { random, style } = ink;
  const ring = arc([0, 0], random.between(1.5, 4) * style.letter, 0.3, random.pick([5.7, 2 * Math.PI]));
  ink.draw('symbol', [mapCurve({ x: [1, 0], y: [0, random.pick([1, 0.9])], origin: centre }, ring)]);
  ink.write('C', add(centre, [ring.radius + style.letter / 2, 0]));
}

/** Stands some symbols on a view's outermost edges. */
export function drawSymbols(ink: Ink, figure: Figure, count: number): void {
  const [{ random }, box] = [ink, boxOfFigure(figure)];
  const edges = curvesOf(figure, 'visible').filter(
    (curve): curve is Line =>
      curve.kind === 'line' && isAxial(curve) && lengthOf(curve) > 6 && !!outwardOf(box, curve),
  );
  for (const edge of random.shuffled(edges).slice(0, count)) {
    const up = outwardOf(box, edge) ?? [0, 1];
    const symbol = random.pick([roughness, roughness, datum, datum, toleranceFrame, toleranceFrame, balloon]);
    if (random.chance(0.6)) symbol(ink, pointAt(edge, random.between(0.2, 0.8)), up);
    else {
      const way = unit(subtract(edge.to, edge.from));
      ink.path('dimension', along(edge.to, way, ink.style.gap), along(edge.to, way, 4 * ink.style.letter));
      symbol(ink, along(edge.to, way, 3 * ink.style.letter), up);
    }
  }
}

/** The trace of a cutting plane, with arrows in the direction of sight. */
export function cutLine(ink: Ink, from: Point, to: Point, sight: Point, label: string): void {
  const { random, style } = ink;
  const [isWhole, pushes] = [random.chance(0.6), random.chance(0.5)];
  if (isWhole) ink.path('cut', from, to);
  for (const [end, other] of [
    [from, to],
    [to, from],
  ]) {
    const inward = unit(subtract(other, end));
    ink.path('cutEnd', end, along(end, inward, 1.6 * style.letter));
    const [tail, tip] = (pushes ? [-2.5, 0] : [0, 2.5]).map((reach) =>
      along(end, sight, reach * style.letter),
    );
    ink.path('cutEnd', tail, tip);
    ink.arrow('cutEnd', tip, sight, 1.3 * style.letter);
    ink.write(label, along(pushes ? tail : tip, inward, -1.4 * style.letter), { height: 1.4 * style.letter });
  }
}
