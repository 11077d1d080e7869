import { distanceTo, line } from '../../geometry/curve.ts';
import { Moments } from './moments.ts';
import type { Sample } from './skeleton.ts';

/** A stretch of a chain that is straight or round. */
export interface Piece {
  readonly kind: 'line' | 'arc';
  readonly samples: readonly Sample[];
  /** The sum of its samples' squared distances from its line or circle. */
  readonly error: number;
}

/** What a piece must save in squared pixels to be worth having. */
const PRICE = { line: 7, arc: 13 };
/** A scanned stroke wanders by this much, squared, at each sample. An arc that only follows that saves nothing. */
const WANDER = 0.05;
/** Pixels. */
const BEND = 0.8;

/** Douglas and Peucker's corners, and places beside them, since an arc starts before it is seen to. */
function breaksOf(samples: readonly Sample[]): number[] {
  const corners: number[] = [];
  const spans = [[0, samples.length - 1]];
  for (const [from, to] of spans) {
    const chord = line(samples[from].at, samples[to].at);
    let [corner, farthest] = [-1, BEND];
    for (let i = from + 1; i < to; i++) {
      const offset = distanceTo(chord, samples[i].at);
      if (offset > farthest) [corner, farthest] = [i, offset];
    }
    if (corner < 0) continue;
    corners.push(...[-8, -4, -2, 0, 2, 4, 8].map((step) => corner + step));
    spans.push([from, corner], [corner, to]);
  }
  const inner = new Set(corners.filter((i) => i > 0 && i < samples.length));
  return [0, ...[...inner].sort((a, b) => a - b), samples.length];
}

/** Cuts a chain into the lines and arcs that fit it at the least price, by dynamic programming. */
export function piecesOf(samples: readonly Sample[]): Piece[] {
  const breaks = breaksOf(samples);
  const best = breaks.map((_, i) => ({
    price: i ? Infinity : 0,
    from: 0,
    kind: 'line' as Piece['kind'],
    error: 0,
  }));
  for (let from = 0; from + 1 < breaks.length; from++) {
    const moments = new Moments(samples[breaks[from]].at);
    for (let to = from + 1; to < breaks.length; to++) {
      for (let i = breaks[to - 1]; i < breaks[to]; i++) moments.add(samples[i].at);
      const errors = moments.errors();
      const asArc = errors.arc + PRICE.arc + WANDER * moments.count;
      const kind = asArc < errors.line + PRICE.line ? 'arc' : 'line';
      const price = best[from].price + Math.min(asArc, errors.line + PRICE.line);
      if (price < best[to].price) best[to] = { price, from, kind, error: errors[kind] };
      if (errors[kind] > 50 + 2 * moments.count) break;
    }
  }
  const pieces: Piece[] = [];
  for (let to = breaks.length - 1; to > 0; to = best[to].from)
    pieces.push({ ...best[to], samples: samples.slice(breaks[best[to].from], breaks[to]) });
  return pieces.filter((piece) => piece.samples.length > 3);
}
