import { convert } from '../core/convert.ts';
import { readDrawings } from '../core/read/read.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { CROWDED_SHEETS, scribbledSheet } from './crowded-sheets.ts';
import { report } from './figures.ts';

const GROWTH = 10;
const MOST_COST = 12;
const RUNS = 3;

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

async function quickest(bytes: Uint8Array): Promise<Run> {
  const runs: Run[] = [];
  while (runs.length < RUNS) runs.push(await run(bytes));
  return runs.sort((a, b) => a.ms - b.ms)[0];
}

for (const [kind, sheetOf] of Object.entries(CROWDED_SHEETS)) {
  // The large one goes first, so that the small one is not flattered by being slow to warm up.
  const large = await quickest(sheetOf(GROWTH));
  const small = await quickest(sheetOf(1));
  for (const { entities, statuses, ms } of [small, large])
    report(`${kind}, ${entities} entities, ${statuses}`, ms, 'ms');
  const allowance = GROWTH / (large.entities / small.entities);
  report('  the cost of ten times the entities', (large.ms / small.ms) * allowance, '×', MOST_COST);
}

const { entities, statuses, ms } = await run(scribbledSheet(50_000));
report(`a scribble, ${entities} entities, ${statuses}`, ms, 'ms', 10_000);
