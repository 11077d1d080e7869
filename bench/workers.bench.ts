import { Pool } from '../electron/service/workers/pool.ts';
import { archiveOf, countOr, generatedShafts, timeOfConvert } from './archives.ts';
import { report } from './figures.ts';

const LEAST_GAIN = 1.7;

const count = countOr(250);
const archive = archiveOf(generatedShafts(count));

/** Starting the workers is part of it. */
async function timeWith(workers: number): Promise<number> {
  using pool = new Pool(workers);
  const ms = await timeOfConvert(pool, archive);
  report(`drawings a minute, ${count} with --jobs ${workers}`, (60_000 * count) / ms, '');
  return ms;
}

const [one, two] = [await timeWith(1), await timeWith(2)];
report("two workers' throughput over one's", one / two, '×');
report(
  `their time as a share of one's (1 / ${LEAST_GAIN})`,
  (100 * two) / one,
  '%',
  Math.floor(1000 / LEAST_GAIN) / 10,
);
