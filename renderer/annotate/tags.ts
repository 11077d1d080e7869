import { type Box, overlaps } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';

/** Pixels. */
const ROW = 21;
const MOST_ROWS = 14;

/** How far up or down each tag must go, in pixels, to cover no other. Earlier tags keep their places. */
export function spreadTags(tags: readonly { readonly at: Point; readonly width: number }[]): number[] {
  const taken: Box[] = [];
  const shifts = Array.from({ length: MOST_ROWS }, (_, i) => ROW * Math.ceil(i / 2) * (i % 2 ? -1 : 1));
  return tags.map(({ at: [x, y], width }) => {
    const boxAt = (shift: number): Box => ({
      minX: x - width / 2,
      maxX: x + width / 2,
      minY: y + shift + 1,
      maxY: y + shift + ROW - 1,
    });
    const shift = shifts.find((tried) => !taken.some((box) => overlaps(box, boxAt(tried)))) ?? 0;
    taken.push(boxAt(shift));
    return shift;
  });
}
