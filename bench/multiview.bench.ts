import { median, quantile } from '../core/geometry/statistics.ts';
import { digest } from '../electron/service/digest.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { pocketedPlate, randomBlocks, sketchOf } from '../generator/machined/blocks.ts';
import { MACHINED_EXAMPLES } from '../generator/machined/parts.ts';
import { dxfOf, type Sketch } from '../generator/machined/sketch.ts';
import { Random } from '../generator/random.ts';
import { SEEDS } from '../generator/seeds.ts';
import { report } from './figures.ts';
import { Stopwatch } from './stopwatch.ts';

const DRAWINGS = 40;
const CURVED = ['baffle-ring', 'piston', 'four-way-pipe', 'filleted-hull'];
/** Each plate has ten times the pockets of the one before. */
const PLATES = [
  [5, 2],
  [10, 10],
  [40, 25],
];

using pool = new Pool(1);
let stopwatch = new Stopwatch(pool);

/** From reading the drawing to its STEP, in a started worker. A drawing that is not solved counts as never. */
async function millisecondsFor(sketch: Sketch): Promise<number> {
  const bytes = dxfOf(sketch);
  const { ms, parts } = await stopwatch.convert({
    name: 'part.dxf',
    bytes,
    hash: digest(bytes),
    formats: ['step'],
  });
  return ['verified', 'ambiguous'].includes(parts[0].status) ? ms : Infinity;
}

for (const sketch of Object.values(MACHINED_EXAMPLES)) await millisecondsFor(sketch);

stopwatch = new Stopwatch(pool);
const times: number[] = [];
for (let i = 0; i < DRAWINGS; i++)
  times.push(await millisecondsFor(sketchOf('Block', randomBlocks(new Random(SEEDS.bench + i)))));
report(`a milled block in three views, median of ${DRAWINGS}`, median(times), 'ms', 300);
report('the same, 95th percentile', quantile(times, 0.95), 'ms');
stopwatch.reportStages();

for (const file of CURVED)
  report(
    MACHINED_EXAMPLES[file].name.toLowerCase(),
    await millisecondsFor(MACHINED_EXAMPLES[file]),
    'ms',
    1000,
  );

const plates: number[] = [];
for (const [columns, rows] of PLATES) {
  plates.push(await millisecondsFor(pocketedPlate(columns, rows)));
  report(`a plate with ${columns * rows} pockets`, plates[plates.length - 1], 'ms');
}
report('ten times the pockets take', plates[2] / plates[1], '×', 15);
