import { line } from '../../core/geometry/curve.ts';
import {
  add,
  angleOf,
  distance,
  dot,
  lerp,
  perpendicular,
  type Point,
  scale,
  subtract,
  unit,
} from '../../core/geometry/point.ts';
import { PARALLEL } from '../../core/geometry/tolerance.ts';
import {
  type Arrow,
  type Dimension,
  type Leader,
  type Stroke,
  strokes,
  type Text,
} from '../drafting/marks.ts';

/** What is left of a dimension or a leader that has been exploded. Lengths here are millimetres of paper. */
export type Picture = (Stroke | Arrow | Text)[];

export const LETTER = 3.5;
export const ARROW = 3;
const EXTENSION = 2;

const widthOf = (words: string, height = LETTER): number => words.replace(/%%./g, 'O').length * height * 0.72;
const arrow = (at: Point, direction: Point): Arrow => ({ kind: 'arrow', at, direction, pen: 'dimension' });

/** The ends of a dimension's line. */
export function feetOf({ from, to, at, direction }: Dimension): [Point, Point] {
  const foot = (point: Point): Point => add(at, scale(direction, dot(subtract(point, at), direction)));
  return [foot(from), foot(to)];
}

/** Its first text is the size. */
export function pictureOfDimension(dimension: Dimension, words: string): Picture {
  const [first, second] = feetOf(dimension);
  const along = unit(subtract(second, first));
  const reading = along[0] > PARALLEL || (along[0] > -PARALLEL && along[1] > 0) ? along : scale(along, -1);
  const extensions = [line(dimension.from, first), line(dimension.to, second)].flatMap(({ from, to }) => {
    const outwards = unit(subtract(to, from));
    return distance(from, to) < 1
      ? []
      : [line(add(from, scale(outwards, 0.6)), add(to, scale(outwards, EXTENSION)))];
  });
  const isTight = distance(first, second) < 2.5 * ARROW;
  const tail = scale(along, isTight ? 2 * ARROW : 0);
  const tolerances = dimension.tolerance ?? [];
  const extra = Math.max(0, ...tolerances.map((value) => widthOf(value, 2) + 1));
  const middle = add(
    lerp(first, second, 0.5),
    scale(reading, (dimension.shift ?? 0) * distance(first, second) - extra / 2),
  );
  const lettering = (text: string, forwards: number, up: number, height: number): Text => ({
    kind: 'text',
    text,
    at: add(middle, add(scale(reading, forwards), scale(perpendicular(reading), up))),
    height,
    angle: angleOf(reading),
    pen: 'dimension',
  });
  return [
    ...strokes('dimension', [...extensions, line(subtract(first, tail), add(second, tail))]),
    arrow(first, scale(along, isTight ? 1 : -1)),
    arrow(second, scale(along, isTight ? -1 : 1)),
    lettering(words, 0, LETTER / 2 + 1, LETTER),
    ...tolerances.map((value, i) => ({
      ...lettering(value, widthOf(words) / 2 + 1, i ? 2 : 4.5, 2),
      flushLeft: true,
    })),
  ];
}

export function shelfOf({ at, knee, text }: Leader): Point {
  return add(knee, [(knee[0] < at[0] ? -1 : 1) * (widthOf(text) + 1), 0]);
}

export function pictureOfLeader(leader: Leader): Picture {
  const { at, knee, text } = leader;
  const end = shelfOf(leader);
  return [
    ...strokes('dimension', [line(at, knee), line(knee, end)]),
    arrow(at, unit(subtract(at, knee))),
    {
      kind: 'text',
      text,
      at: add(lerp(knee, end, 0.5), [0, LETTER / 2 + 1]),
      height: LETTER,
      pen: 'dimension',
    },
  ];
}

/** Its tip between its two barbs. */
export function cornersOf({ at, direction }: Arrow): [Point, Point, Point] {
  const [base, aside] = [subtract(at, scale(direction, ARROW)), scale(perpendicular(direction), ARROW / 6)];
  return [add(base, aside), at, subtract(base, aside)];
}
