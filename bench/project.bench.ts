import { readFileSync, writeFileSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../electron/service/digest.ts';
import { LocalService } from '../electron/service/service.ts';
import { decode, encode } from '../electron/service/wire.ts';
import { openDatabase } from '../electron/store/database.ts';
import { PAPER_SCOPE } from '../generator/conventions.ts';
import { generate } from '../generator/generate.ts';
import { median, millisecondsOf, report, scratchFolder } from './figures.ts';

const DRAWINGS = 10_000;
const CONVERTED = 10;
const IN_A_FOLDER = 500;

const project = scratchFolder();
using service = new LocalService({ home: scratchFolder() });

for (let i = 0; i < CONVERTED; i++)
  writeFileSync(path.join(project, `${i}.dxf`), generate(i, PAPER_SCOPE).dxf);
await service.call('openProject', project);
await service.call('convert', null);
await service.idle();

const corrections = [];
for (const { id } of await service.call('drawings')) {
  const { pages } = await service.call('openDrawing', id);
  const step = pages[0].conversion.verdicts[0].solutions
    .at(0)
    ?.part.features.find(({ kind }) => kind === 'od');
  if (!step) continue;
  const longer = { kind: 'parameter', feature: step.id, parameter: 'length', value: 33 } as const;
  const correct = (): Promise<unknown> =>
    service.call('correct', { drawing: id, page: 0 }, [longer], 'Length');
  corrections.push(await millisecondsOf(async () => decode(encode(await correct()))));
  await service.call('undo', id);
}
report('a correction, stored, rebuilt and sent (median)', median(corrections), 'ms', 1000);

/** Converting them all would take most of an hour, so each gets a copy of a real result, pictures and graph included. */
function copyResults(): void {
  const database = openDatabase(path.join(project, '.orthosolid/project.sqlite'));
  const copy = (table: string, columns: string): unknown =>
    database.exec(`INSERT INTO ${table} SELECT d.id, ${columns} FROM drawings d
      JOIN ${table} t ON t.drawing = 1 + d.id % ${CONVERTED} WHERE d.id > ${CONVERTED}`);
  database.function('digest_of', (file) => digest(readFileSync(path.join(project, file as string))));
  database.exec('UPDATE drawings SET hash = digest_of(path)');
  copy('results', 'engine, d.hash, 0, model, revision, solids, saved, summary');
  copy('result_details', 'parts, sheet, solid');
  copy('result_loops', 'page, loops, labelled, certainty, example');
  database.close();
}

for (let i = CONVERTED; i < DRAWINGS; i++) {
  const folder = path.join(project, `folder ${Math.floor(i / IN_A_FOLDER)}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, `${i}.dxf`), `${i}`);
}

async function reopen(): Promise<number> {
  await service.call('closeProject');
  return millisecondsOf(async () => {
    await service.call('openProject', project);
    decode(encode(await service.call('drawings')));
  });
}

report('first opening of 10,000 drawings', await reopen(), 'ms');
await service.call('closeProject');
copyResults();
report('reopening them, converted, and listing them', await reopen(), 'ms', 2000);
const rows = await service.call('drawings');
if (rows.length !== DRAWINGS || rows.some(({ status, outdated }) => status === 'new' || outdated))
  throw new Error('The reopened project would convert drawings again.');
report('their annotation queue', await millisecondsOf(() => service.call('annotationQueue')), 'ms');
