/**
 * All that an archive costs besides converting: searching, reading, saving, storing and reporting. One real outcome
 * answers for every drawing, which allows archives large enough to show what grows faster than they do.
 */
import { median } from '../core/geometry/statistics.ts';
import type { Job } from '../electron/service/workers/outcome.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { archiveOf, countOr, reportGrowth, timeOfConvert, timesOfProject } from './archives.ts';
import { shaftJob } from './jobs.ts';

const COPIES = countOr(300);

const job = shaftJob(0);
using pool = new Pool(2);
const outcome = await pool.run('convertFile', { ...job, depth: 'record' });
pool.run = async (_, input) => ({ ...outcome, hash: (input as Job).hash }) as never;

async function timesOf(copies: number): Promise<Record<string, number>> {
  const folder = archiveOf([job.bytes], copies);
  return { convert: await timeOfConvert(pool, folder), ...(await timesOfProject(pool, folder)) };
}

// Some steps take milliseconds on the small archive, so it is timed before, and twice after.
const smalls = [await timesOf(COPIES)];
const large = await timesOf(10 * COPIES);
smalls.push(await timesOf(COPIES), await timesOf(COPIES));
for (const [step, ms] of Object.entries(large))
  reportGrowth(
    step === 'convert' ? step : `a project: ${step}`,
    COPIES,
    median(smalls.map((times) => times[step])),
    ms,
  );
