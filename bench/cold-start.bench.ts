import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { median } from '../core/geometry/statistics.ts';
import { EXAMPLES as FOLDER, ROOT } from '../electron/service/installation.ts';
import { EXAMPLES } from '../generator/examples.ts';
import { millisecondsOf, report, scratchFolder } from './figures.ts';

const run = (script: string, ...args: string[]): unknown =>
  execFileSync(process.execPath, [path.join(ROOT, script), ...args], { cwd: ROOT });

run('build/build.ts', 'program');
const out = scratchFolder();
const times: number[] = [];
// The command's exit code is 0 only for a verified shaft.
for (const { file } of EXAMPLES.filter(({ has }) => !has.includes('keywayWithoutDepth')))
  times.push(
    await millisecondsOf(() => run('dist/cli.js', 'convert', path.join(FOLDER, `${file}.dxf`), '--out', out)),
  );

report(`the built command on one shaft, median of ${times.length}`, median(times), 'ms', 2500);
