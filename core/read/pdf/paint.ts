import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { type Curve, endOf, line, startOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { determinantOf } from '../../geometry/transform.ts';
import type { Entity, Pen, Provenance } from '../drawing.ts';
import type { State } from './state.ts';

const EVEN_ODD_FILLS = [OPS.eoFill, OPS.eoFillStroke, OPS.closeEOFillStroke];
const FILLS = [OPS.fill, OPS.fillStroke, OPS.closeFillStroke, ...EVEN_ODD_FILLS];
const STROKES = [
  OPS.stroke,
  OPS.closeStroke,
  ...FILLS.filter((one) => one !== OPS.fill && one !== OPS.eoFill),
];

/** A tiling's own lines are not looked into: on a drawing it is hatch. */
const TILED_HATCH = [{ angle: Math.PI / 4, spacing: 2 }];

/** From 0 for black to 1 for white: fills from the first on are masks and tints, and strokes from the second on do not show. */
const [PALE, WHITE] = [0.7, 0.97];

/** Text's rendering modes, less the bit that makes it a clip. */
const [FILLED, STROKED, BOTH] = [0, 1, 2];

export const lightnessOf = (colour: number): number =>
  Math.min(colour >> 16, (colour >> 8) & 255, colour & 255) / 255;

/** The lightness of paint on white paper. */
const toneOf = (colour: number, opacity: number): number => 1 - (1 - lightnessOf(colour)) * opacity;

export const fills = (operator: number): boolean => FILLS.includes(operator);
export const isEvenOdd = (operator: number): boolean => EVEN_ODD_FILLS.includes(operator);

export function closed(chain: readonly Curve[]): Contour {
  const closing = line(endOf(chain[chain.length - 1]), startOf(chain[0]));
  return distance(closing.from, closing.to) > EXACT ? [...chain, closing] : chain;
}

function fillTone({ fill, fillOpacity, groupOpacity }: State): number {
  return fill === 'none' ? 1 : toneOf(typeof fill === 'number' ? fill : 0, fillOpacity * groupOpacity);
}

const strokeShows = ({ stroke, strokeOpacity, groupOpacity }: State): boolean =>
  toneOf(stroke, strokeOpacity * groupOpacity) < WHITE;

export function textShows(state: State): boolean {
  const mode = state.textMode & 3;
  return (
    ((mode === FILLED || mode === BOTH) && fillTone(state) < WHITE) ||
    ((mode === STROKED || mode === BOTH) && strokeShows(state))
  );
}

/** Whether nothing shows through a fill or an image. */
export const isOpaque = ({ fillOpacity, groupOpacity, blends, groupBlends }: State): boolean =>
  fillOpacity * groupOpacity > WHITE && !blends && !groupBlends;

/** Whether a fill leaves the paper blank, whatever was on it. */
export const blanks = (state: State): boolean =>
  typeof state.fill === 'number' && lightnessOf(state.fill) >= PALE && isOpaque(state);

function penOf({ transform, width, dashes, stroke }: State): Pen {
  const size = Math.sqrt(Math.abs(determinantOf(transform)));
  const pattern = (dashes.length % 2 ? [...dashes, ...dashes] : dashes).map(
    (dash, i) => dash * size * (i % 2 ? -1 : 1),
  );
  const isDashed = pattern.some((dash) => dash < 0);
  const weight = Math.round(width * size * 100) / 100;
  return {
    dashes: isDashed ? pattern : [],
    linetype: isDashed ? 'Dashes' : 'Continuous',
    weight,
    colour: stroke,
  };
}

/** The ink that painting a path leaves. */
export function inkOf(
  operator: number,
  chains: readonly Curve[][],
  state: State,
  origin: Provenance,
): Entity[] {
  const { fill, stroke } = state;
  const isInk = fills(operator) && fill !== 'shading' && fillTone(state) < PALE;
  // The outline of a fill in its own colour only fattens it.
  const strokes = STROKES.includes(operator) && !(isInk && fill === stroke) && strokeShows(state);
  const pen = penOf(state);
  const entities = (strokes ? chains.flat() : []).map((curve): Entity => ({
    kind: 'curve',
    ...origin,
    curve,
    pen,
  }));
  if (isInk && chains.length)
    entities.push({
      kind: 'hatch',
      ...origin,
      region: chains.map(closed),
      pattern: fill === 'tiles' ? TILED_HATCH : [],
    });
  return entities;
}
