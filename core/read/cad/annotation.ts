import { add, type Point, polar } from '../../geometry/point.ts';
import { formattedText } from './text-codes.ts';
import type { Lettering } from '../drawing.ts';
import { type DimensionStyle, variable } from './dimension-text.ts';
import type { Leader } from './document.ts';
import { paragraph, PLAIN_STYLE } from './lettering.ts';
import { linesThrough } from './shapes.ts';

/** Each path runs from its arrow's tip. The texts go with the first. */
export const leaders = (paths: readonly (readonly Point[])[], texts: readonly Lettering[] = []): Leader[] =>
  (paths.length ? paths : [[]]).map((path, i) => ({
    kind: 'leader',
    path,
    curves: linesThrough(path),
    texts: i ? [] : texts,
  }));

/** A TOLERANCE, whose point is the middle of its first row's left side. `%%v` parts its cells. */
export function toleranceFrame(raw: string, at: Point, angle: number, style: DimensionStyle): Leader {
  const height = variable(style, 'DIMTXT') * (variable(style, 'DIMSCALE') || 1);
  const place = (along: number, up: number): Point =>
    add(at, add(polar(angle, along), polar(angle + Math.PI / 2, up * height)));
  const rows = formattedText(raw.replace(/%%v/gi, ' ')).text.split('\n');
  const texts = rows.map((text, i) =>
    paragraph({ raw: text, style: PLAIN_STYLE, at: place(height / 2, -2 * i), height, angle, attachment: 4 }),
  );
  const curves = texts.flatMap(({ width }, i) => {
    const [right, top, bottom] = [width + height, 1 - 2 * i, -1 - 2 * i];
    return linesThrough([place(0, top), place(right, top), place(right, bottom), place(0, bottom)], true);
  });
  return { kind: 'leader', path: [], curves, texts };
}
