import { expect, test } from 'vitest';
import { read, stepOf } from '../model/models.fixture.ts';
import { block, SHAFT } from './bodies.fixture.ts';

const BLOCK = stepOf(block('block', [1e6, 0, 0], [30, 20, 10]));

const sizesOf = ({ positions }) =>
  [0, 1, 2].map((axis) => {
    const levels = positions.filter((_, i) => i % 3 === axis);
    return Math.max(...levels) - Math.min(...levels);
  });

test('a solid comes back with its faces, and at its size however far out it lies', () => {
  const far = stepOf(block('block', [1e7 + 0.3, 0, 0], [30.01, 20, 10]));
  expect(sizesOf(read(far))[0]).toBeCloseTo(30.01, 4);
  expect(read(stepOf(SHAFT)).faces.filter(({ surface }) => surface === 'cone')).toHaveLength(2);
});

test('lengths are taken from the file’s unit to millimetres', () => {
  const near = stepOf(block('block', [0, 0, 0], [3, 2, 1]));
  expect(sizesOf(read(near.replace('.MILLI.', '$')))).toEqual([3000, 2000, 1000]);
  const inches = near.replace(
    /(#\d+) = \( LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(\.MILLI\.,\.METRE\.\) \);/,
    `$1 = ( CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9002) );
     #9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9003);
     #9002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
     #9003 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );`,
  );
  expect(sizesOf(read(inches))[0]).toBeCloseTo(76.2, 4);
});

test('an assembly is refused', () => {
  const data = BLOCK.slice(BLOCK.indexOf('DATA;') + 5, BLOCK.lastIndexOf('ENDSEC;'));
  const second = data.replace(/#(\d+)/g, (_, id) => `#${Number(id) + 10_000}`);
  expect(() => read(BLOCK.replace('DATA;', () => `DATA;${second}`))).toThrow('an assembly of 2 solids');
});

test.each([
  ['is empty', ''],
  ['is no STEP file', 'Dear Sir,'],
  ['is cut off', BLOCK.slice(0, BLOCK.length / 2)],
  ['holds no solid', BLOCK.replace(/#\d+ = MANIFOLD_SOLID_BREP[^;]*;/, '')],
  ['holds no solid', BLOCK.replace(/(CLOSED_SHELL\('',\()#\d+,/, '$1')],
])('a file that %s is refused, and the kernel goes on', (why, step) => {
  expect(() => read(step)).toThrow(why);
  expect(read(BLOCK).faces).toHaveLength(6);
});
