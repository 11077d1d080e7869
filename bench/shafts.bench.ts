import type { Stage } from '../core/conversion.ts';
import type { Outcome } from '../electron/service/workers/outcome.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { median, quantile, report } from './figures.ts';
import { shaftJob } from './jobs.ts';

const DRAWINGS = 100;
const STAGES: readonly Stage[] = ['read', 'sheet', 'reconstruct', 'build', 'verify', 'write'];

using pool = new Pool(1);
await pool.run('convertFile', shaftJob(DRAWINGS));
const outcomes: Outcome[] = [];
for (let index = 0; index < DRAWINGS; index++) outcomes.push(await pool.run('convertFile', shaftJob(index)));

const timesOf = (stage: Stage): number[] => outcomes.map(({ timings }) => timings[stage] ?? 0);
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const totals = outcomes.map(({ ms }) => ms);

for (const stage of STAGES) report(`${stage}, median`, median(timesOf(stage)), 'ms');
report(
  "the kernel's share (build and write)",
  (100 * sum([...timesOf('build'), ...timesOf('write')])) / sum(totals),
  '%',
);
report(`a shaft in a started worker, median of ${DRAWINGS}`, median(totals), 'ms', 400);
report('the same, 95th percentile', quantile(totals, 0.95), 'ms');
report(
  'verified',
  (100 * outcomes.filter(({ parts }) => parts[0].status === 'verified').length) / DRAWINGS,
  '%',
);
