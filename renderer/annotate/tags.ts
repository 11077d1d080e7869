import { type Box, centreOf, heightOf, widthOf } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import { sum } from '../../core/geometry/statistics.ts';
import type { Size } from '../design/size.ts';

interface Tag {
  /** The pixel that it points at. */
  readonly at: Point;
  readonly width: number;
}

/** Pixels. */
const [HEIGHT, GAP, CLEARANCE] = [18, 4, 26];

/**
 * Where the middle of each tag goes, in pixels. Like the balloons of an assembly drawing, they stand in rows on both
 * sides of the part, so that they hide neither it nor each other.
 */
export function placeTags(tags: readonly Tag[], part: Box, canvas: Size): Point[] {
  const [along, across] = widthOf(part) >= heightOf(part) ? [0, 1] : [1, 0];
  const sizeOf = (tag: Tag, axis: number): number => (axis ? HEIGHT : tag.width) + GAP;
  const room = [canvas.width, canvas.height];
  const edges = across ? [part.minY, part.maxY] : [part.minX, part.maxX];
  const places = new Map<Tag, Point>();

  sidesOf(tags, along, centreOf(part)[across]).forEach((side, far) => {
    const lengths = side.map((tag) => sizeOf(tag, along));
    const rowCount = Math.ceil(sum(lengths, Number) / (0.92 * room[along]));
    const pitch = Math.max(...side.map((tag) => sizeOf(tag, across)));
    const depth = rowCount * pitch;
    const wanted = far ? edges[1] + CLEARANCE : edges[0] - CLEARANCE - depth;
    const start = Math.max(GAP, Math.min(room[across] - depth - GAP, wanted));
    for (let row = 0; row < rowCount; row++) {
      const own = side.filter((_, i) => i % rowCount === row);
      const level = start + (row + 0.5) * pitch;
      const spread = spreadOut(
        own.map((tag) => ({ wanted: tag.at[along], length: sizeOf(tag, along) })),
        room[along],
      );
      own.forEach((tag, i) => places.set(tag, along ? [level, spread[i]] : [spread[i], level]));
    }
  });
  return tags.map((tag) => places.get(tag)!);
}

/** Each goes to the nearer side, and those on the axis take turns. */
function sidesOf(tags: readonly Tag[], along: number, axis: number): [Tag[], Tag[]] {
  const sides: [Tag[], Tag[]] = [[], []];
  for (const tag of tags.toSorted((a, b) => a.at[along] - b.at[along])) {
    const off = tag.at[1 - along] - axis;
    sides[Number(Math.abs(off) > GAP ? off > 0 : sides[1].length < sides[0].length)].push(tag);
  }
  return sides;
}

/** The middles nearest to those wanted at which nothing overlaps. Neighbours that touch move as one block. */
function spreadOut(items: readonly { wanted: number; length: number }[], room: number): number[] {
  const blocks: { offsets: number[]; length: number; pull: number }[] = [];
  const startOf = ({ offsets, length, pull }: (typeof blocks)[number]): number =>
    Math.max(GAP, Math.min(room - length - GAP, pull / offsets.length));
  for (const { wanted, length } of items) {
    let block = { offsets: [length / 2], length, pull: wanted - length / 2 };
    for (
      let last = blocks.at(-1);
      last && startOf(last) + last.length > startOf(block);
      last = blocks.at(-1)
    ) {
      blocks.pop();
      const shift = last.length;
      block = {
        offsets: [...last.offsets, ...block.offsets.map((offset) => offset + shift)],
        length: shift + block.length,
        pull: last.pull + block.pull - shift * block.offsets.length,
      };
    }
    blocks.push(block);
  }
  return blocks.flatMap((block) => block.offsets.map((offset) => startOf(block) + offset));
}
