import { add, angleOf, distance, midpoint, norm, type Point, polar, subtract } from '../../geometry/point.ts';
import { determinantOf, mapDirection, mapPoint, rotation, type Transform } from '../../geometry/transform.ts';
import type { Lettering } from '../drawing.ts';
import { formattedText, plainText } from './text-codes.ts';

/** The distance between baselines, in capital heights. */
export const LINE_PITCH = 5 / 3;

export interface TextStyle {
  readonly font: string;
  readonly stretch: number;
}

export const PLAIN_STYLE: TextStyle = { font: '', stretch: 1 };

const NARROW = " .,:;'|!()1Iil";

/** In capital heights, between the usual drafting fonts' figures. */
function advanceOf(line: string): number {
  let advance = 0;
  for (const letter of line) advance += letter >= '\u2e80' ? 1.2 : NARROW.includes(letter) ? 0.45 : 0.8;
  return advance;
}

export function mapLettering(transform: Transform, lettering: Lettering): Lettering {
  const along = mapDirection(transform, polar(lettering.angle));
  const stretch = norm(along) || 1;
  const determinant = determinantOf(transform);
  // Mirrored text is given the direction in which it would be read.
  const reversed = determinant < 0 && along[0] < -Math.abs(along[1]) / 1000;
  return {
    text: lettering.text,
    centre: mapPoint(transform, lettering.centre),
    width: lettering.width * stretch,
    height: (lettering.height * Math.abs(determinant)) / stretch,
    angle: angleOf(reversed ? [-along[0], -along[1]] : along),
  };
}

export interface SingleLine {
  readonly raw: string;
  readonly font: string;
  readonly start: Point;
  /** The point that justified text is aligned to. */
  readonly anchor: Point | null;
  readonly height: number;
  readonly stretch: number;
  readonly angle: number;
  /** Left, centre, right, aligned, middle, fit. */
  readonly horizontal: number;
  /** Baseline, bottom, middle, top. */
  readonly vertical: number;
  readonly backwards: boolean;
}

export function singleLine(data: SingleLine): Lettering {
  const { start, anchor, height, horizontal, vertical } = data;
  const text = plainText(data.raw, data.font);
  if (anchor && (horizontal === 3 || horizontal === 5) && distance(start, anchor)) {
    const angle = angleOf(subtract(anchor, start));
    const centre = add(midpoint(start, anchor), polar(angle + Math.PI / 2, height / 2));
    return { text, centre, width: distance(start, anchor), height, angle };
  }
  const width = advanceOf(text) * height * (data.stretch || 1);
  const justified = anchor && (horizontal || vertical);
  const across = justified ? ([0.5, 0, -0.5, 0.5, 0][horizontal] ?? 0.5) : 0.5;
  const up = !justified ? 0.5 : horizontal === 4 ? 0 : ([0.5, 0.8, 0, -0.5][vertical] ?? 0.5);
  const offset = mapDirection(rotation(data.angle), [
    across * width * (data.backwards ? -1 : 1),
    up * height,
  ]);
  return { text, centre: add(justified ? anchor : start, offset), width, height, angle: data.angle };
}

export interface Paragraph {
  readonly raw: string;
  readonly style: TextStyle;
  readonly at: Point;
  readonly height: number;
  readonly angle: number;
  /** From 1 at the top left to 9 at the bottom right. */
  readonly attachment: number;
  /** The width at which it wraps, or 0. */
  readonly column?: number;
}

export function paragraph({ raw, style, at, angle, attachment, column, ...data }: Paragraph): Lettering {
  const { text, height, stretch = style.stretch || 1 } = formattedText(raw, style.font, data.height);
  let [width, rows] = [0, 0];
  for (const line of text.split('\n')) {
    const length = advanceOf(line) * height * stretch;
    // Widths are estimates, so a line must overrun its column clearly to count as wrapped.
    const wraps = column && column > 4 * height && length > 1.4 * column && /[ \u2e80-\uffff]/.test(line);
    width = Math.max(width, wraps ? column : length);
    rows += wraps ? Math.ceil(length / column) : 1;
  }
  const depth = height * (1 + (rows - 1) * LINE_PITCH);
  const place = Math.max(0, Math.min(8, attachment - 1));
  const offset: Point = [((1 - (place % 3)) * width) / 2, ((Math.floor(place / 3) - 1) * depth) / 2];
  return { text, centre: add(at, mapDirection(rotation(angle), offset)), width, height, angle };
}
