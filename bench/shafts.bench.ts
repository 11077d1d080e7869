import { median, quantile } from '../core/geometry/statistics.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { report } from './figures.ts';
import { shaftJob } from './jobs.ts';
import { Stopwatch } from './stopwatch.ts';

const DRAWINGS = 100;

using pool = new Pool(1);
await pool.run('convertFile', shaftJob(DRAWINGS));
const stopwatch = new Stopwatch(pool);
for (let index = 0; index < DRAWINGS; index++) await stopwatch.convert(shaftJob(index));

const times = stopwatch.outcomes.map(({ ms }) => ms);
const verified = stopwatch.outcomes.filter(({ parts }) => parts[0].status === 'verified');
report(`a shaft in a started worker, median of ${DRAWINGS}`, median(times), 'ms', 400);
report('the same, 95th percentile', quantile(times, 0.95), 'ms');
stopwatch.reportStages();
report('verified', (100 * verified.length) / DRAWINGS, '%');
