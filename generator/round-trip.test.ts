import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convert } from '../core/convert.ts';
import { readDrawings } from '../core/read/read.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { featureFaults, shapeFaults } from './agreement.ts';
import { PAPER_SCOPE } from './conventions.ts';
import { exampleDrawing, EXAMPLES } from './examples.ts';
import { generate } from './generate.ts';
import { roundTrip } from './round-trip.ts';
import { SEEDS } from './seeds.ts';

const kernel = await loadKernel();
const RIGHT = { status: 'verified', problems: [], shapeFaults: [], featureFaults: [] };

test.each(EXAMPLES)('the example $file converts to its design', async (example) => {
  const dxf = readFileSync(new URL(`../examples/${example.file}.dxf`, import.meta.url));
  const trip = await roundTrip({ ...exampleDrawing(example), dxf }, kernel);
  const lacksDepth = example.has.includes('keywayWithoutDepth');
  expect(trip).toEqual(
    lacksDepth
      ? {
          ...RIGHT,
          status: 'review',
          problems: [expect.objectContaining({ code: expect.stringContaining('depth') })],
        }
      : RIGHT,
  );
});

/** Each is drawn on an otherwise plain shaft, by an office that is left to chance. */
const CASES = [
  'keyway hole letteredSections',
  'keyway revolvedSection',
  'keyway openKeyway',
  'keyway squareEndedKeyway',
  'keyway sideOnKeyway brokenOutSection',
  'keyway woodruffKeyway',
  'keyway sectionsShowBeyond chainCutLines',
  'hole blindHole sideOnHole simplifiedIntersections',
  'hole counterbore',
  'hole countersink sideOnHole brokenOutSection',
  'hole obliqueHole',
  'hole tappedHole',
  'flat flatDiagonals',
  'flat square',
  'ringGroove undercut detailView',
  'fillet roundedEdge tangentEdges',
  'taper thread endView',
  'gear helixLines',
  'spline',
  'eccentric',
  'blindBore insideThread',
  'centreHole brokenOutSection',
  'throughBore fullSection',
  'disc throughBore halfSection',
  'disc throughBore fullSection recess beltGrooves endView',
  'disc throughBore fullSection boltCircle hubKeyway endView',
  'endHoles endView',
  'keyway sideOnKeyway brokenOutSection keywayOutline',
  'shortened',
  'halfProfile',
  'keyway upright noCentreLine',
  'keyway slanted pictorial',
  'keyway r12 exploded layerZero inches',
];

test.each(CASES)('a shaft drawn with %s is right and verified', async (conventions) => {
  const forced = {
    ...PAPER_SCOPE,
    ...Object.fromEntries(conventions.split(' ').map((name) => [name, true])),
  };
  expect(await roundTrip(generate(SEEDS.unseen + CASES.indexOf(conventions), forced), kernel)).toEqual(RIGHT);
});

test('no shaft with any mix of features is wrong but verified', async () => {
  const trips = [];
  for (let seed = SEEDS.unseen; seed < SEEDS.unseen + 12; seed++)
    trips.push({ seed, ...(await roundTrip(generate(seed), kernel)) });
  const verified = trips.filter(({ status }) => status === 'verified');
  expect(verified.filter((trip) => trip.shapeFaults.length)).toEqual([]);
  expect(verified.length).toBeGreaterThan(trips.length / 2);
});

describe('the comparison with the design', async () => {
  const { dxf, shaft } = exampleDrawing(EXAMPLES[0]);
  using open = convert((await readDrawings(dxf))[0], { name: 'shaft' }, kernel);
  const [solution] = open.conversion.verdicts[0].solutions;
  const [volume, mesh] = [open.solidOf(solution).volume, open.solidOf(solution).mesh()];
  const changed = (change) => ({ ...shaft, cuts: shaft.cuts.with(0, { ...shaft.cuts[0], ...change }) });

  test('notices a keyway of another depth', () => {
    const deeper = changed({ depth: shaft.cuts[0].depth + 0.3 });
    expect(shapeFaults(deeper, volume, mesh)).toHaveLength(2);
    expect(featureFaults(deeper, solution.part.features)).toHaveLength(1);
  });

  test('notices a keyway on another side, which leaves the volume alone', () => {
    expect(shapeFaults(changed({ angle: 90 }), volume, mesh)).toEqual([
      expect.stringContaining('off the surface'),
    ]);
  });
});
