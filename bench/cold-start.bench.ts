import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { EXAMPLES, ROOT } from '../electron/service/installation.ts';
import { median, millisecondsOf, report, scratchFolder } from './figures.ts';

const run = (script: string, ...args: string[]): unknown =>
  execFileSync(process.execPath, [path.join(ROOT, script), ...args], { cwd: ROOT });

run('build/build.ts', 'program');
const out = scratchFolder();
const times: number[] = [];
for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith('.dxf')))
  times.push(
    await millisecondsOf(() => run('dist/cli.js', 'convert', path.join(EXAMPLES, file), '--out', out)),
  );

report(`the built command on one example, median of ${times.length}`, median(times), 'ms', 2500);
