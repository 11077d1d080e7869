import { expect, test } from 'vitest';
import { integral, segmentArea, throughHoleVolume, turnedVolume } from '../shaft/shafts.fixture.ts';
import { loadKernel } from '../solid/kernel.ts';
import { withParameter } from './edit.ts';
import { bodyOf } from './shape.ts';

const feature = (id, parent, parameters, more = {}) => ({
  id,
  kind: id.replace(/\d+$/, ''),
  name: id,
  parent,
  parameters,
  properties: {},
  loops: [],
  strokes: [],
  ...more,
});
const partOf = (...features) => ({ name: 'shaft', number: null, material: null, features });

async function volumeOf(part) {
  using solid = (await loadKernel()).build(bodyOf(part));
  return solid.volume;
}

const bar = feature('od1', null, { start: 0, length: 100, diameter: 40 });
const BAR = Math.PI * 400 * 100;
const rise = (radius, y) => Math.sqrt(radius ** 2 - y ** 2);

test.each([
  [
    'a square',
    feature('flat1', 'od1', { start: 0, length: 30, depth: 4, angle: 0, count: 4 }),
    4 * 30 * segmentArea(20, 16),
  ],
  [
    'a Woodruff keyway',
    feature(
      'keyway1',
      'od1',
      { start: 42, length: 16, width: 6, depth: 4, angle: 90, cutterDiameter: 20 },
      { ends: ['arc', 'arc'] },
    ),
    integral(-3, 3, (y) => segmentArea(10, 26 - rise(20, y)), 200),
  ],
  [
    'a counterbored hole at an angle',
    feature('hole1', 'od1', {
      position: 50,
      diameter: 6,
      angle: 30,
      counterboreDiameter: 10,
      counterboreDepth: 5,
    }),
    throughHoleVolume(20, 6) +
      (throughHoleVolume(20, 10) - throughHoleVolume(20, 6)) / 2 -
      15 * Math.PI * (25 - 9),
  ],
  [
    'a rounded edge',
    feature('fillet1', 'od1', { radius: 4, sweepAngle: 90 }, { end: 'start', concave: false }),
    Math.PI * integral(0, 4, (x) => 400 - (16 + rise(4, x)) ** 2),
  ],
])('%s takes away what the formula says', async (_, cut, removed) => {
  expect((BAR - (await volumeOf(partOf(bar, cut)))) / removed).toBeCloseTo(1, 3);
});

const stepped = partOf(
  feature('od1', null, { start: 0, length: 60, diameter: 30 }),
  feature('chamfer1', 'od1', { length: 2, angle: 45 }, { end: 'start' }),
  feature('groove1', 'od1', { start: 57, width: 3, diameter: 28 }, { flanks: [[], []] }),
  feature('od2', null, { start: 60, length: 50, diameter: 40 }),
  feature('hole1', 'od2', { position: 85, diameter: 6, angle: 0 }),
);
const sizes = (part, id) => part.features.find((own) => own.id === id).parameters;

test('a longer step pushes on its undercut and all beyond it', () => {
  const longer = withParameter(stepped, 'od1', 'length', 70);
  expect(sizes(longer, 'groove1')).toMatchObject({ start: 67, width: 3 });
  expect(sizes(longer, 'od2')).toMatchObject({ start: 70, length: 50 });
  expect(sizes(longer, 'hole1').position).toBe(95);
});

test('a new start moves only the shoulder', () => {
  const moved = withParameter(stepped, 'od2', 'start', 50);
  expect([sizes(moved, 'od1').length, sizes(moved, 'od2').length, sizes(moved, 'hole1').position]).toEqual([
    50, 60, 85,
  ]);
});

test('a chamfer follows its step’s diameter', async () => {
  const expected =
    turnedVolume([0, 15], [2, 17], [57, 17], [57, 14], [60, 14], [60, 20], [110, 20]) -
    throughHoleVolume(20, 6);
  expect((await volumeOf(withParameter(stepped, 'od1', 'diameter', 34))) / expected).toBeCloseTo(1, 5);
});

test('sizes that make no part are refused by name', () => {
  expect(() => withParameter(stepped, 'hole1', 'diameter', 0)).toThrow(
    'The diameter of hole1 must be more than 0.',
  );
  expect(() => bodyOf(withParameter(stepped, 'chamfer1', 'length', 59))).toThrow(
    'groove1 does not fit on its step',
  );
});
