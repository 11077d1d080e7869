import { sum } from '../core/geometry/statistics.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import {
  archiveOf,
  countOr,
  generatedShafts,
  reportGrowth,
  timeOfConvert,
  timesOfProject,
} from './archives.ts';

const drawings = generatedShafts(countOr(15));
using pool = new Pool(2);

const WAYS = {
  convert: (folder: string) => timeOfConvert(pool, folder),
  'a project': async (folder: string) => sum(Object.values(await timesOfProject(pool, folder)), Number),
};

// The small archive comes last, so that starting and warming the workers cannot flatter the growth.
await timeOfConvert(pool, archiveOf(drawings));
for (const [what, timeOf] of Object.entries(WAYS)) {
  const large = await timeOf(archiveOf(drawings, 10));
  reportGrowth(what, drawings.length, await timeOf(archiveOf(drawings)), large);
}
