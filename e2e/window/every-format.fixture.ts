import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as acad from '@node-projects/acad-ts';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { line } from '../../core/geometry/curve.ts';
import { contentOf, pdfOf } from '../../core/read/pdf/pdf.fixture.ts';
import { label, scanned, stroke } from '../../core/read/scan/paper.fixture.ts';
import { filesIn, folderWith } from '../../electron/service/disk.fixture.ts';
import { shaftDxf } from '../../electron/service/drawings.fixture.ts';
import { ROOT } from '../../electron/service/installation.ts';
import { pin } from '../drawings.fixture.ts';

const PAPER = [120, 80];
const CHAIN = [10, -1.5, 1.5, -1.5];

/** A shaft of two steps, Ø20 by 40 and Ø30 by 30. */
const OUTLINE = [
  ...[1, -1].flatMap((side) => [
    line([25, 45 + 10 * side], [65, 45 + 10 * side]),
    line([65, 45 + 15 * side], [95, 45 + 15 * side]),
  ]),
  line([25, 35], [25, 55]),
  line([65, 30], [65, 60]),
  line([95, 30], [95, 60]),
];
const AXIS = line([20, 45], [100, 45]);
const SHEET = [
  ...OUTLINE.map((edge) => stroke(edge, 0.5)),
  stroke(AXIS, 0.25, CHAIN),
  label('SCALE 1:1', [60, 12]),
];

function dwg() {
  const document = new acad.CadDocument();
  document.header.version = acad.ACadVersion.AC1015;
  const lineType = new acad.LineType('CENTER');
  for (const length of CHAIN) lineType.addSegment(Object.assign(new acad.LineTypeSegment(), { length }));
  document.lineTypes.add(lineType);
  for (const edge of [...OUTLINE, AXIS]) {
    const [startPoint, endPoint] = [edge.from, edge.to].map(([x, y]) => new acad.XYZ(x, y, 0));
    const pen = edge === AXIS && { lineType };
    document.modelSpace.entities.add(Object.assign(new acad.Line(), { startPoint, endPoint, ...pen }));
  }
  return acad.DwgWriter.writeToBuffer(document);
}

async function everyFormat() {
  const scan = await scanned(SHEET, PAPER, { dpi: 200, skew: 0.5 });
  return {
    'a.dxf': shaftDxf({ stray: true }),
    'b.dwg': dwg(),
    'c.pdf': pdfOf([{ content: contentOf(SHEET) }], {}, PAPER),
    'd.png': await scan.clone().png().toBuffer(),
    'e.jpg': await scan.clone().jpeg({ quality: 90 }).toBuffer(),
    'f.tif': await scan.clone().tiff({ compression: 'lzw' }).toBuffer(),
    'g.zip': zipSync({ 'h.dxf': Buffer.from(pin()) }),
  };
}

async function onTheCommandLine(files) {
  const folder = folderWith(files);
  const command = [path.join(ROOT, 'dist/cli.js'), 'convert', folder, '--json', '--jobs', '1'];
  // Its exit code says that a drawing needs a look.
  const lines = await new Promise((resolve) =>
    execFile(process.execPath, command, (_, text) => resolve(text)),
  );
  const results = lines
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text));
  const statuses = Object.fromEntries(results.map(({ file, status }) => [path.basename(file), status]));
  return { statuses, files: filesIn(folder) };
}

/** Opens, converts and saves a drawing of every format, and holds the outcome to that of the command line under Node. */
export async function convertEveryFormat(window) {
  const files = await everyFormat();
  const project = window.folderWith(files);
  const [expected] = await Promise.all([
    onTheCommandLine(files),
    window.launch(project).then(() => window.convertAll()),
  ]);
  const rows = await window.call('drawings');
  expect(rows.filter(({ status }) => status === 'failed')).toEqual([]);
  expect(Object.fromEntries(rows.map((row) => [path.basename(row.path), row.status]))).toEqual(
    expected.statuses,
  );

  await window.button('Save all…').click();
  await window.button('Save', window.page.getByRole('dialog')).click();
  await window.button('Done').click();
  expect(filesIn(project)).toEqual(expected.files);
  const solids = filesIn(project).filter((file) => file.endsWith('.step'));
  expect(new Set(solids.map((file) => path.basename(file)[0]))).toEqual(new Set('abcdefh'));
  for (const solid of solids)
    expect(readFileSync(path.join(project, solid), 'utf8')).toContain('CYLINDRICAL_SURFACE');
  expect(window.output).not.toMatch(/SharpElectronLinux/);
  return project;
}
