import { lerp, type Point } from '../geometry/point.ts';
import { groupBy } from '../geometry/statistics.ts';
import { lengthOfPiece, type Piece, totalLength } from '../verify/piece.ts';

/** Even the shortest line gets so many, since a small hole may be all that tells one side of a part from another. */
const LEAST_SAMPLES = 2;

/** Points along each source's pieces, about `step` apart. */
export function samplesOf(pieces: readonly Piece[], step: number): Point[] {
  const samples: Point[] = [];
  for (const own of groupBy(pieces, ({ of }) => of).values()) {
    const length = totalLength(own);
    const spacing = length / Math.max(LEAST_SAMPLES, Math.ceil(length / step));
    let ahead = spacing / 2;
    for (const piece of spacing ? own : []) {
      const span = lengthOfPiece(piece);
      for (; ahead < span; ahead += spacing) samples.push(lerp(piece.from, piece.to, ahead / span));
      ahead -= span;
    }
  }
  return samples;
}

/** At most `count` of the items, evenly spread. */
export const thinned = <Item>(items: readonly Item[], count: number): readonly Item[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
