import { median } from '../core/geometry/statistics.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import type { Memory } from '../electron/service/workers/worker-process.ts';
import { report } from './figures.ts';
import { shaftJob } from './jobs.ts';

const DRAWINGS = 1000;

using pool = new Pool(1);

const readings: Memory[] = [];
for (let index = 0; index < DRAWINGS; index++)
  await pool.run('convertFile', shaftJob(index), { onMemory: (memory) => readings.push(memory) });

const residents = readings.map(({ resident }) => resident);
const peaks = readings.map(({ peak }) => peak);
for (const from of [100, 500, 900])
  report(
    `a worker, median over drawings ${from + 1} to ${from + 100}`,
    median(residents.slice(from, from + 100)),
    'MB',
    500,
  );
report(`its peak over ${DRAWINGS} drawings`, Math.max(...peaks), 'MB', 500);
// A peak can fall only with a new process.
report('workers replaced for their size', peaks.filter((peak, i) => peak < peaks[i - 1]).length, '');
