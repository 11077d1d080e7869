import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encloses, grow, overlaps } from '../../core/geometry/box.ts';
import { placeTags } from './tags.ts';

const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const wishes = fc.array(fc.tuple(share, share, fc.integer({ min: 60, max: 100 })), { maxLength: 30 });

test.each([
  ['lying', { minX: 40, minY: 300, maxX: 860, maxY: 400 }],
  ['upright', { minX: 400, minY: 40, maxX: 500, maxY: 660 }],
])('the tags of a %s shaft are in sight, and cover neither it nor each other', (_, part) => {
  const check = (list) => {
    const tags = list.map(([u, v, width]) => ({
      at: [part.minX + u * (part.maxX - part.minX), part.minY + v * (part.maxY - part.minY)],
      width,
    }));
    const boxes = placeTags(tags, part, { width: 900, height: 700 }).map(([x, y], i) => ({
      minX: x - tags[i].width / 2,
      maxX: x + tags[i].width / 2,
      minY: y - 9,
      maxY: y + 9,
    }));
    boxes.forEach((box, i) => {
      expect(encloses(grow({ minX: 0, minY: 0, maxX: 900, maxY: 700 }, 1), box)).toBe(true);
      expect([part, ...boxes.slice(i + 1)].some((other) => overlaps(box, other))).toBe(false);
    });
  };
  fc.assert(fc.property(wishes, check), { seed: 1, numRuns: 60 });
});
