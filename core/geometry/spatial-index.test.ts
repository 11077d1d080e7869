import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxBetween, overlaps } from './box.ts';
import { SpatialIndex } from './spatial-index.ts';

const point = fc.tuple(fc.nat(60), fc.nat(60));
const box = fc.tuple(point, point).map(([a, b]) => boxBetween(a, b));

test.each([0, 5, 300])('among %i boxes, those that touch are found in their order', (count) => {
  const boxes = (length) => fc.array(box, { minLength: length, maxLength: length });
  const property = fc.property(boxes(count), boxes(20), (items, searches) => {
    const index = new SpatialIndex(items, (item) => item);
    const isWide = ({ minX, maxX }) => maxX - minX > 10;
    for (const search of searches) {
      const touching = items.filter((item) => overlaps(item, search));
      expect(index.touching(search)).toEqual(touching);
      expect(index.touching(search, isWide)).toEqual(touching.filter(isWide));
      expect(index.some(search, isWide)).toBe(touching.some(isWide));
      expect(index.count(search)).toBe(touching.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3 });
});
