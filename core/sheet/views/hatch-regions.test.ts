import { expect, it } from 'vitest';
import { circle, line } from '../../geometry/curve.ts';
import { hatchLines } from '../../geometry/hatch-lines.ts';
import { areaOf, regionHolds } from '../../geometry/region.ts';
import { CAD_TOLERANCE } from '../../geometry/tolerance.ts';
import { rectangle } from '../drawings.fixture.ts';
import { regionsHatchedBy } from './hatch-regions.ts';

const lines = hatchLines([rectangle(70, 0, 10, 30)], Math.PI / 4, 2);
const step = [...rectangle(0, 0, 80, 30), circle([20, 15], 2)];

it('keeps hatch within a break line that has a gap', () => {
  const broken = [line([70, 0], [70, 14]), line([70, 16], [70, 29])];
  const regions = regionsHatchedBy(lines, [...step, ...broken], CAD_TOLERANCE);
  expect(regions.map(([contour]) => areaOf(contour))).toEqual([expect.closeTo(300, 3)]);
});

it('takes no far circle for a hollow in hatch that has no border', () => {
  const regions = regionsHatchedBy(lines, step, CAD_TOLERANCE);
  expect(regions.map((region) => [regionHolds(region, [20, 15]), region.length])).toEqual([[true, 1]]);
});
