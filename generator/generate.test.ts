import { describe, expect, test } from 'vitest';
import { boxOfCurves } from '../core/geometry/region.ts';
import { inverse, mapCurve } from '../core/geometry/transform.ts';
import { readDrawings } from '../core/read/read.ts';
import { CONVENTIONS, PAPER_SCOPE } from './conventions.ts';
import { isMaterial, volumeOf } from './design/material.ts';
import { bandsOf } from './design/profile.ts';
import { lengthOfShaft, reachOf } from './drafting/openings.ts';
import { generate } from './generate.ts';
import { LANGUAGES } from './languages.ts';
import { Random } from './random.ts';

test('a seed gives the same bytes each time, and the next seed gives others', () => {
  expect(Buffer.compare(generate(7).dxf, generate(7).dxf)).toBe(0);
  expect(Buffer.compare(generate(7).dxf, generate(8).dxf)).not.toBe(0);
});

test('each convention can be forced on, and off', () => {
  CONVENTIONS.forEach((name, seed) => {
    expect(generate(seed, { [name]: true }).conventions).toContain(name);
    expect(generate(seed, { [name]: false }).conventions).not.toContain(name);
  });
});

test("the paper's scope has only diameters, chamfers, keyways and holes", () => {
  const shafts = Array.from({ length: 20 }, (_, seed) => generate(seed, PAPER_SCOPE).shaft);
  const kinds = shafts.flatMap((shaft) => [
    ...bandsOf(shaft).map(({ label }) => label),
    ...[...shaft.cuts, ...shaft.bores].map(({ kind }) => kind),
  ]);
  expect(new Set(kinds)).toEqual(new Set(['od', 'chamfer', 'keyway', 'hole']));
});

test.each([
  'keyway',
  'woodruffKeyway',
  'countersink',
  'square',
  'spline',
  'eccentric',
  'blindBore',
  'recess',
  'boltCircle',
  'hubKeyway',
])('what is cut away agrees with a count of random points: %s', (convention) => {
  const { shaft } = generate(1, { [convention]: true, shortened: false });
  const [random, bands, samples] = [new Random(1), bandsOf(shaft), 150_000];
  const [length, reach] = [lengthOfShaft(shaft), reachOf(shaft)];
  const blank = {
    ...shaft,
    cuts: [],
    bores: [],
    recesses: [],
    boltCircle: null,
    hubKeyway: null,
    steps: shaft.steps.map((step) => ({ ...step, surface: { kind: 'od' } })),
  };
  const blankBands = bandsOf(blank);
  let [inBlank, cutAway] = [0, 0];
  for (let i = 0; i < samples; i++) {
    const point = [random.between(0, length), random.between(-reach, reach), random.between(-reach, reach)];
    if (!isMaterial(blank, blankBands, point)) continue;
    inBlank++;
    if (!isMaterial(shaft, bands, point)) cutAway++;
  }
  const pointsIn = (volume) => (volume * samples) / (length * 4 * reach ** 2);
  expect(Math.abs(pointsIn(volumeOf(blank)) - inBlank)).toBeLessThan(4 * Math.sqrt(inBlank));
  expect(Math.abs(pointsIn(volumeOf(blank) - volumeOf(shaft)) - cutAway)).toBeLessThan(
    4 * Math.sqrt(cutAway) + 1,
  );
});

describe('the DXF', () => {
  test.each(Object.keys(LANGUAGES))('carries a name in %s, however it is encoded', async (language) => {
    for (const forced of [{ r12: true, codePage: true }, { r12: true, codePage: false }, { r12: false }]) {
      const { dxf, title } = generate(3, { ...forced, frame: true }, { language });
      const [{ entities, notices }] = await readDrawings(dxf);
      expect(entities.map(({ text }) => text)).toContain(title.name);
      expect(notices).toEqual([]);
    }
  });

  test.each(['inches', 'viewsInBlocks', 'slanted', 'scaledGeometry'])(
    'has the shaft where it says: %s',
    async (convention) => {
      const { dxf, shaft, placement } = generate(5, {
        [convention]: true,
        layerZero: false,
        polylines: false,
        untidyStrokes: false,
        halfProfile: false,
        throughBore: false,
      });
      const [{ entities }] = await readDrawings(dxf);
      const boxes = entities.flatMap(({ curve }) =>
        curve ? [boxOfCurves([mapCurve(inverse(placement), curve)])] : [],
      );
      for (const { end } of shaft.steps)
        expect(
          boxes.some(
            ({ minX, maxX, minY, maxY }) =>
              Math.abs(minX - end) + Math.abs(maxX - end) < 1e-3 && minY < 0 && maxY > 0,
          ),
        ).toBe(true);
    },
  );
});
