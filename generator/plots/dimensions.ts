import { type Box, centreOf } from '../../core/geometry/box.ts';
import {
  type Arc,
  arc,
  circle,
  endOf,
  isCircle,
  lengthOf,
  line,
  type Line,
  pointAt,
  startOf,
  tangentAt,
} from '../../core/geometry/curve.ts';
import { along, directionOf, isAxial } from '../../core/geometry/lines.ts';
import {
  add,
  angleOf,
  degrees,
  distance,
  dot,
  midpoint,
  perpendicular,
  type Point,
  polar,
  scale,
  subtract,
  unit,
} from '../../core/geometry/point.ts';
import { groupBy, most } from '../../core/geometry/statistics.ts';
import { boxOfFigure, BREAK_GAP, curvesOf, type Figure } from './figure.ts';
import type { Ink } from './ink.ts';

/** A view in its place on the paper. */
export interface Placed {
  readonly figure: Figure;
  /** Drawn size over true size. */
  readonly scale: number;
}

export const written = (size: number): string => String(Number(size.toFixed(2)));

/** The side of a view that dimensions stand on: they measure along `axis`, beyond its greater or lesser edge. */
export interface Side {
  readonly axis: 0 | 1;
  readonly sign: 1 | -1;
}

const pointOn = (axis: 0 | 1, measured: number, across: number): Point =>
  axis ? [across, measured] : [measured, across];
const edgeOf = (box: Box, { axis, sign }: Side): number =>
  axis ? (sign > 0 ? box.maxX : box.minX) : sign > 0 ? box.maxY : box.minY;

function sizeBetween(
  { figure: { shortened }, scale: drawn }: Placed,
  axis: 0 | 1,
  from: Point,
  to: Point,
): number {
  const spansBreak = shortened && !axis && from[0] <= shortened.at !== to[0] <= shortened.at;
  return (Math.abs(to[axis] - from[axis]) + (spansBreak ? shortened.by : 0)) / drawn;
}

/** For each coordinate that a corner, a centre or an extreme has, the point that is nearest to a side. */
function stationsOf(figure: Figure, { axis, sign }: Side): Point[] {
  const points = curvesOf(figure, 'visible').flatMap((curve): Point[] =>
    curve.kind === 'arc' && isCircle(curve)
      ? [
          curve.centre,
          ...(curve.radius > 8
            ? [-1, 1].map((way) => add(curve.centre, pointOn(axis, way * curve.radius, 0)))
            : []),
        ]
      : [
          startOf(curve),
          endOf(curve),
          ...(curve.kind === 'arc' && Math.abs(curve.sweep) > 3 ? [pointAt(curve, 0.5)] : []),
        ],
  );
  const isTorn = ([x]: Point): boolean =>
    Math.abs(x - (figure.shortened?.at ?? Infinity) - BREAK_GAP / 2) < BREAK_GAP / 2 + 0.01;
  const rows = groupBy(
    points.filter((point) => !isTorn(point)),
    (point) => Math.round(point[axis] * 20),
  );
  return [...rows.values()]
    .map((row) => most(row, (point) => sign * point[1 - axis]) ?? row[0])
    .sort((a, b) => a[axis] - b[axis]);
}

function extend(ink: Ink, from: Point, to: Point, past: number): void {
  const way = unit(subtract(to, from));
  ink.path('dimension', along(from, way, ink.style.gap), along(to, way, past));
}

function linear(
  ink: Ink,
  axis: 0 | 1,
  [from, to]: readonly Point[],
  level: number,
  value: number,
  prefix: string,
): void {
  const { letter, figures, dimensionEntities } = ink.style;
  const [a, b] = [from, to].map((point) => pointOn(axis, point[axis], level));
  const [way, text] = [unit(subtract(b, a)), prefix + written(value)];
  const angle = axis && figures !== 'level' ? Math.PI / 2 : 0;
  const room = (axis && figures === 'level' ? letter : ink.widthOf(text)) / 2 + letter / 3;
  const fits = distance(a, b) > 2 * (room + letter);
  const middle = fits ? midpoint(a, b) : along(b, way, 2 * letter + room);
  const textAt = figures === 'above' ? along(middle, perpendicular(polar(angle)), 0.8 * letter) : middle;
  if (dimensionEntities) {
    ink.marks.push({
      purpose: 'dimension',
      measurement: { type: 'linear', from, to, direction: way, value, text, textAt },
    });
    return;
  }
  extend(ink, from, a, letter / 2);
  extend(ink, to, b, letter / 2);
  if (!fits) {
    ink.path('dimension', a, along(a, way, -2 * letter));
    if (figures === 'above') ink.path('dimension', a, b);
    ink.path('dimension', b, along(middle, way, figures === 'above' ? room : -room));
  } else if (figures === 'above') ink.path('dimension', a, b);
  else
    for (const [end, sign] of [
      [a, -1],
      [b, 1],
    ] as const)
      ink.path('dimension', end, along(middle, way, sign * room));
  ink.arrow('dimension', a, scale(way, fits ? -1 : 1));
  ink.arrow('dimension', b, scale(way, fits ? 1 : -1));
  ink.write(text, textAt, { angle });
}

/** Each figure stands at the end of its line, which jogs aside where two would collide. */
function ordinates(ink: Ink, view: Placed, side: Side, stations: readonly Point[], edge: number): void {
  const [{ axis, sign }, { letter }] = [side, ink.style];
  let last = -Infinity;
  for (const station of stations) {
    const [own, text] = [station[axis], written(sizeBetween(view, axis, stations[0], station))];
    last = Math.max(own, last + 1.5 * letter);
    const [knee, bend, end] = [
      [own, 1.5],
      [last, 2.5],
      [last, 3.5],
    ].map(([at, out]) => pointOn(axis, at, edge + sign * out * letter));
    extend(ink, station, last === own ? end : knee, 0);
    if (last !== own) ink.path('dimension', knee, bend, end);
    ink.write(text, add(end, pointOn(axis, 0, (sign * (ink.widthOf(text) + letter)) / 2)), {
      angle: axis ? 0 : Math.PI / 2,
    });
  }
}

/** Up to `count` sizes along one side of a view, the overall one outermost. */
export function dimensionSide(ink: Ink, view: Placed, side: Side, count: number, isRound: boolean): void {
  const { random, style } = ink;
  const all = stationsOf(view.figure, side);
  if (all.length < 2 || !count) return;
  const [first, last, edge] = [all[0], all[all.length - 1], edgeOf(boxOfFigure(view.figure), side)];
  const inner = random
    .shuffled([...all.keys()].slice(1, isRound ? all.length >> 1 : -1))
    .slice(0, count - 1)
    .sort((a, b) => a - b);
  if (count > 2 && !isRound && !style.dimensionEntities && random.chance(0.3))
    return ordinates(ink, view, side, [first, ...inner.map((i) => all[i]), last], edge);
  const isChain = !isRound && random.chance(0.35);
  const pairs = isRound
    ? inner.toReversed().map((i) => [all[i], all[all.length - 1 - i]])
    : inner.map((i, place) => [isChain && place ? all[inner[place - 1]] : first, all[i]]);
  [...pairs, [first, last]].forEach((pair, place) => {
    const tier = isChain ? Number(place === pairs.length && place > 0) : place;
    const value = sizeBetween(view, side.axis, pair[0], pair[1]);
    if (value > 0.3)
      linear(
        ink,
        side.axis,
        pair,
        edge + side.sign * (2.6 + 2.1 * tier) * style.letter,
        value,
        isRound ? 'Ø' : '',
      );
  });
}

/** A note on a shelf, or at the end of a short one. */
export function leader(ink: Ink, tip: Point, knee: Point, words: readonly string[], start = tip): void {
  const { letter, figures } = ink.style;
  const [side, width] = [Math.sign(knee[0] - tip[0]) || 1, Math.max(...words.map((row) => ink.widthOf(row)))];
  const isShelved = figures === 'above';
  ink.path('leader', start, knee, add(knee, [side * (isShelved ? width + letter / 2 : letter), 0]));
  if (ink.random.chance(0.2))
    ink.sign(add(knee, [side * (width + 2 * letter), isShelved ? 0.8 * letter : 0]));
  if (ink.random.chance(0.88)) ink.arrow('leader', tip, unit(subtract(tip, knee)));
  words.forEach((row, i) =>
    ink.write(
      row,
      add(knee, [
        side * (width / 2 + (isShelved ? 0.3 : 1.4) * letter),
        ((isShelved ? 0.8 : 0) - 1.6 * i) * letter,
      ]),
    ),
  );
}

/** Points at an arc along a radius. The line may run on to the centre, or right across. */
export function pointAtArc(ink: Ink, round: Arc, box: Box, words: readonly string[]): void {
  const { random, style } = ink;
  const off = subtract(round.centre, centreOf(box));
  const outward = angleOf([Math.sign(off[0]) || 1, Math.sign(off[1]) || 1]) + random.between(-0.45, 0.45);
  const way = polar(isCircle(round) ? outward : round.start + round.sweep * random.between(0.3, 0.7));
  const [tip, far] = [1, -1].map((sign) => along(round.centre, way, sign * round.radius));
  const start = random.pick([tip, tip, round.centre, isCircle(round) ? far : round.centre]);
  const isWhole = random.chance(0.5);
  if (!isWhole && start !== tip) ink.path('leader', start, tip);
  leader(ink, tip, along(tip, way, random.between(2.5, 7) * style.letter), words, isWhole ? start : tip);
  if (start === far && random.chance(0.6)) ink.arrow('leader', far, scale(way, -1));
}

/** The angle of a sloping edge to the level. */
function angular(ink: Ink, edge: Line): void {
  const [way, { letter }] = [directionOf(edge), ink.style];
  const radius = lengthOf(edge) + ink.random.between(2, 4) * letter;
  const flat: Point = [Math.sign(way[0]), 0];
  const bow = arc(edge.from, radius, angleOf(flat), Math.acos(dot(way, flat)) * Math.sign(way[0] * way[1]));
  extend(ink, edge.to, endOf(bow), letter / 2);
  extend(ink, edge.from, startOf(bow), letter / 2);
  ink.draw('dimension', [bow]);
  for (const end of [0, 1])
    ink.arrow('dimension', pointAt(bow, end), scale(tangentAt(bow, end), 2 * end - 1));
  ink.write(`${Math.round(degrees(Math.abs(bow.sweep)))}°`, along(pointAt(bow, 0.5), flat, 2 * letter));
}

/** Radii, an angle, a pitch circle, and lines that tie holes together. */
export function dimensionDetails(ink: Ink, { figure, scale: drawn }: Placed): void {
  const { random, style } = ink;
  const [curves, box] = [random.shuffled(curvesOf(figure, 'visible')), boxOfFigure(figure)];
  const round = curves.find((curve): curve is Arc => curve.kind === 'arc' && !isCircle(curve));
  if (round)
    pointAtArc(ink, round, box, [`${random.pick(['', '', '4x '])}R${written(round.radius / drawn)}`]);
  const slope = curves.find((curve): curve is Line => curve.kind === 'line' && !isAxial(curve));
  if (slope && random.chance(0.6)) {
    const at = pointAt(slope, 0.5);
    if (lengthOf(slope) > 2 * style.letter || Math.abs(Math.abs(directionOf(slope)[0]) - Math.SQRT1_2) > 0.01)
      angular(ink, slope);
    else
      leader(ink, at, along(at, unit(subtract(at, centreOf(box))), 4 * style.letter), [
        `${written(Math.abs(slope.to[0] - slope.from[0]) / drawn)} x 45°`,
      ]);
  }
  const [one, other] = figure.holes.map(({ centre }) => centre);
  if (!other || !random.chance(0.3)) return;
  const radius = distance(one, centreOf(box));
  if (Math.abs(distance(other, centreOf(box)) - radius) < 0.01 && radius < (box.maxY - box.minY) / 2)
    ink.draw('centre', [circle(centreOf(box), radius)]);
  else if (isAxial(line(one, other))) ink.path('centre', one, other);
}
