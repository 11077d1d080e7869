import { execFileSync } from 'node:child_process';
import { median, sum } from '../core/geometry/statistics.ts';
import { mapCurve, translation } from '../core/geometry/transform.ts';
import { mapLettering } from '../core/read/cad/lettering.ts';
import type { Entity } from '../core/read/drawing.ts';
import { contentOf, pdfOf } from '../core/read/pdf/pdf.fixture.ts';
import { PAPER, PLATE } from '../core/read/scan/paper.fixture.ts';
import { digest } from '../electron/service/digest.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { PAPER_SCOPE } from '../generator/conventions.ts';
import { SEEDS } from '../generator/seeds.ts';
import { report } from './figures.ts';
import { A3, plotsFrom, scanOf } from './plots.ts';

const SHAFTS = 5;
const A0 = [1189, 841] as const;

/** As many copies of the plate as fit on the paper. */
function filled([across, up]: readonly [number, number]): Entity[] {
  const entities: Entity[] = [];
  for (let x = 0; x + PAPER[0] <= across; x += PAPER[0])
    for (let y = 0; y + PAPER[1] <= up; y += PAPER[1]) {
      const move = translation([x, y]);
      for (const entity of PLATE)
        if (entity.kind === 'curve') entities.push({ ...entity, curve: mapCurve(move, entity.curve) });
        else if (entity.kind === 'text') entities.push({ ...entity, ...mapLettering(move, entity) });
        else if (entity.kind === 'hatch')
          entities.push({ ...entity, region: [entity.region[0].map((side) => mapCurve(move, side))] });
    }
  return entities;
}

/** Read in a process of its own, so that making the scan does not count. */
function megabytesToRead(bytes: Uint8Array): number {
  const script = `
    const { readDrawings } = await import(${JSON.stringify(import.meta.resolve('../core/read/read.ts'))});
    await readDrawings(require('node:fs').readFileSync(0));
    console.log(String(process.resourceUsage().maxRSS / 1024));`;
  return Number(execFileSync(process.execPath, ['--eval', `(async () => {${script}})()`], { input: bytes }));
}

const plots = [];
for await (const { entities } of plotsFrom(SEEDS.bench, PAPER_SCOPE))
  if (plots.push(entities) > SHAFTS) break;

/** From the file's bytes to the verdict and the STEP, in a started worker. The first file also loads the reader. */
async function measure(
  what: string,
  name: string,
  files: readonly Uint8Array[],
  target: number,
): Promise<void> {
  using pool = new Pool(1);
  const outcomes = [];
  for (const bytes of files)
    outcomes.push(await pool.run('convertFile', { name, bytes, hash: digest(bytes), formats: ['step'] }));
  const [first, ...rest] = outcomes;
  // A page that gives no solid counts as never.
  const times = rest.map(({ ms, files: written }) => (written.length ? ms : Infinity));
  report(`${what} to STEP, median of ${rest.length}`, median(times), 'ms', target);
  report('  of that, reading', median(rest.map(({ timings }) => timings.read ?? 0)), 'ms');
  report('  the slowest', Math.max(...times), 'ms');
  report('  the first in a worker', first.ms, 'ms');
  report(
    `  verified, of ${outcomes.length}`,
    sum(outcomes, ({ parts }) => Number(parts[0].status === 'verified')),
    '',
  );
}

await measure(
  'an A3 PDF page',
  'shaft.pdf',
  plots.map((entities) => pdfOf([{ content: contentOf(entities) }], {}, [...A3])),
  1500,
);
const scans = [];
for (const entities of plots) scans.push(await scanOf(entities, A3));
await measure('an A3 scan at 300 dpi', 'shaft.jpg', scans, 6000);
report(
  'reading an A0 scan at 300 dpi, peak resident',
  megabytesToRead(await scanOf(filled(A0), A0)),
  'MB',
  2048,
);
