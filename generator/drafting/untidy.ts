import { lengthOf, reversed, trimmed } from '../../core/geometry/curve.ts';
import type { Random } from '../random.ts';
import { type Mark, strokes } from './marks.ts';

/** Millimetres by which a line may stop short: too little to see on a plot. */
const GAP = 0.04;

/** The same picture as an edited drawing holds it: in no order, with lines in pieces, drawn twice or not quite closed. */
export const untidied = (random: Random, marks: readonly Mark[]): Mark[] =>
  random.shuffled(
    marks.flatMap((mark): Mark[] => {
      if (mark.kind !== 'stroke' || mark.pen !== 'visible' || mark.curve.kind !== 'line') return [mark];
      const { curve } = mark;
      if (lengthOf(curve) < 5 || random.chance(0.7)) return [mark];
      const t = random.between(0.2, 0.8);
      const ways = [
        [trimmed(curve, 0, t), reversed(trimmed(curve, t, 1))],
        [curve, trimmed(curve, t, 1)],
        [curve, reversed(curve)],
        [trimmed(curve, GAP / lengthOf(curve), 1)],
      ];
      return strokes('visible', random.pick(ways));
    }),
  );
