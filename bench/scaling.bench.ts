import { convert } from '../core/convert.ts';
import { sum } from '../core/geometry/statistics.ts';
import { readDrawings } from '../core/read/read.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { CROWDED_SHEETS, scribbledSheet } from './crowded-sheets.ts';
import { report } from './figures.ts';

const GROWTH = 10;
const MOST_COST = 12;
const ROUNDS = 3;

const kernel = await loadKernel();

interface Run {
  readonly entities: number;
  readonly statuses: string;
  /** Of the processor's time, from the bytes to the verdicts. */
  readonly ms: number;
}

async function run(bytes: Uint8Array): Promise<Run> {
  const start = process.threadCpuUsage();
  const [drawing] = await readDrawings(bytes);
  using open = convert(drawing, { name: 'part' }, kernel);
  const { user, system } = process.threadCpuUsage(start);
  const statuses = new Set(open.conversion.verdicts.map(({ status }) => status));
  return { entities: drawing.entities.length, statuses: [...statuses].join(), ms: (user + system) / 1000 };
}

/** The mean of some runs in a row, in the quickest of a few rounds. */
async function timed(bytes: Uint8Array, inARow: number): Promise<Run> {
  const rounds: Run[] = [];
  while (rounds.length < ROUNDS) {
    const runs: Run[] = [];
    while (runs.length < inARow) runs.push(await run(bytes));
    rounds.push({ ...runs[0], ms: sum(runs, ({ ms }) => ms) / inARow });
  }
  return rounds.sort((a, b) => a.ms - b.ms)[0];
}

for (const [kind, sheetOf] of Object.entries(CROWDED_SHEETS)) {
  // The large one goes first, to warm the code up. The small one is run ten times over, so that it too pays for its garbage.
  const large = await timed(sheetOf(GROWTH), 1);
  const small = await timed(sheetOf(1), GROWTH);
  for (const { entities, statuses, ms } of [small, large])
    report(`${kind}, ${entities} entities, ${statuses}`, ms, 'ms');
  const allowance = GROWTH / (large.entities / small.entities);
  report('  the cost of ten times the entities', (large.ms / small.ms) * allowance, '×', MOST_COST);
}

const { entities, statuses, ms } = await run(scribbledSheet(50_000));
report(`a scribble, ${entities} entities, ${statuses}`, ms, 'ms', 10_000);
