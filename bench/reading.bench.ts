import { execFileSync } from 'node:child_process';
import { mapCurve, translation } from '../core/geometry/transform.ts';
import { mapLettering } from '../core/read/cad/lettering.ts';
import type { Entity } from '../core/read/drawing.ts';
import { contentOf, pdfOf } from '../core/read/pdf/pdf.fixture.ts';
import { readDrawings } from '../core/read/read.ts';
import { PAPER, PLATE, scanned } from '../core/read/scan/paper.fixture.ts';
import { millisecondsOf, report } from './figures.ts';

const SCANNER = { dpi: 300, skew: 0.8, noise: 10, shade: 0.2 };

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

async function scanOf(paper: readonly [number, number]): Promise<Uint8Array> {
  return (await scanned(filled(paper), paper, SCANNER)).jpeg({ quality: 70 }).toBuffer();
}

/** Read in a process of its own, so that making the scan does not count. */
function megabytesToRead(bytes: Uint8Array): number {
  const script = `
    const { readDrawings } = await import(${JSON.stringify(import.meta.resolve('../core/read/read.ts'))});
    await readDrawings(require('node:fs').readFileSync(0));
    console.log(String(process.resourceUsage().maxRSS / 1024));`;
  return Number(execFileSync(process.execPath, ['--eval', `(async () => {${script}})()`], { input: bytes }));
}

const A3 = [420, 297] as const;
const pdf = pdfOf([{ content: contentOf(filled(A3)) }], {}, [...A3]);
report(
  'reading an A3 PDF page, loading the reader too',
  await millisecondsOf(() => readDrawings(pdf)),
  'ms',
  1500,
);
const scan = await scanOf(A3);
report(
  'reading an A3 scan at 300 dpi, starting OCR too',
  await millisecondsOf(() => readDrawings(scan)),
  'ms',
  6000,
);
report(
  'reading an A0 scan at 300 dpi, peak resident',
  megabytesToRead(await scanOf([1189, 841])),
  'MB',
  2048,
);
