import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../electron/service/digest.ts';
import { LocalService } from '../electron/service/service.ts';
import { openDatabase } from '../electron/store/database.ts';
import { PAPER_SCOPE } from '../generator/conventions.ts';
import { generate } from '../generator/generate.ts';
import { scratchFolder } from './figures.ts';

export const DRAWINGS = 10_000;
/** The first ids are real drawings, and the rest only stand for one. */
export const CONVERTED = 9;
const IN_A_FOLDER = 500;

/** The folder of a closed project in which every drawing has a result. */
export async function largeProject(): Promise<string> {
  const project = scratchFolder();
  using service = new LocalService({ home: scratchFolder() });
  for (let i = 0; i < CONVERTED; i++)
    writeFileSync(path.join(project, `${i}.dxf`), generate(i, PAPER_SCOPE).dxf);
  await service.call('openProject', project);
  await service.call('convert', null);
  await service.idle();
  for (let i = CONVERTED; i < DRAWINGS; i++) {
    const folder = path.join(project, `folder ${Math.floor(i / IN_A_FOLDER)}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, `${i}.dxf`), `${i}`);
  }
  await service.call('rescan');
  await service.call('closeProject');
  copyResults(project);
  return project;
}

/** Converting them all would take most of an hour, so each gets a copy of a real result, pictures and graph included. */
function copyResults(project: string): void {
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
