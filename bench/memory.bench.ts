import { convertFile } from '../electron/service/workers/convert-file.ts';
import { median, report } from './figures.ts';
import { shaftJob } from './jobs.ts';

const DRAWINGS = 1000;

// This process runs a worker's task itself, and is never replaced, so a leak has nowhere to hide.
const megabytes: number[] = [];
for (let index = 0; index < DRAWINGS; index++) {
  await convertFile(shaftJob(index));
  megabytes.push(process.memoryUsage.rss() / 2 ** 20);
}

for (const from of [100, 500, 900])
  report(
    `resident, median over drawings ${from + 1} to ${from + 100}`,
    median(megabytes.slice(from, from + 100)),
    'MB',
  );
report(`resident, peak over ${DRAWINGS} drawings`, process.resourceUsage().maxRSS / 1024, 'MB', 500);
