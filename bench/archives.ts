import { mkdtempSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { convertFiles, plan } from '../electron/service/convert-files.ts';
import type { Host } from '../electron/service/host.ts';
import { Batches } from '../electron/service/project/batches.ts';
import { Catalogue } from '../electron/service/project/catalogue.ts';
import { reportOf } from '../electron/service/report/report.ts';
import type { Pool } from '../electron/service/workers/pool.ts';
import { generate } from '../generator/generate.ts';
import { SEEDS } from '../generator/seeds.ts';
import { millisecondsOf, report, scratchFolder } from './figures.ts';

/** How many times as long ten times the drawings may take. */
const MOST_GROWTH = 12;

const scratch = scratchFolder();
const newFolder = (): string => mkdtempSync(scratch + path.sep);

/** A benchmark's usual number of drawings, unless its script is run with another. */
export const countOr = (usual: number): number => Number(process.argv[2] ?? usual);

export const generatedShafts = (count: number): Uint8Array[] =>
  Array.from({ length: count }, (_, i) => generate(SEEDS.bench + i).dxf);

/** One folder with so many copies of each drawing, so that a larger archive is the same work more often. */
export function archiveOf(drawings: readonly Uint8Array[], copies = 1): string {
  const folder = newFolder();
  for (let copy = 0; copy < copies; copy++)
    drawings.forEach((bytes, i) => writeFileSync(path.join(folder, `${copy}-${i}.dxf`), bytes));
  return folder;
}

/** What `orthosolid convert` does with a folder, in milliseconds. */
export async function timeOfConvert(pool: Pool, folder: string): Promise<number> {
  let solids = 0;
  const ms = await millisecondsOf(async () =>
    convertFiles(await plan([folder], newFolder()), {
      pool,
      withProject: false,
      orderOf: () => ({ formats: ['step'] }),
      onFile: ([{ step }]) => step && solids++,
    }),
  );
  if (!solids) throw new Error('No drawing gave a solid.');
  return ms;
}

/** What the app does with a folder that it has not seen, in milliseconds for each step. */
export async function timesOfProject(pool: Pool, folder: string): Promise<Record<string, number>> {
  const host: Host = { home: newFolder(), emit() {}, foreground: pool, background: pool };
  const start = performance.now();
  const catalogue = await Catalogue.open(folder, host);
  catalogue.rows();
  const opening = performance.now() - start;
  const batches = new Batches(catalogue);
  const converting = await millisecondsOf(() => (batches.convert(null), batches.idle()));
  const reporting = await millisecondsOf(() => [reportOf(catalogue, 'csv'), reportOf(catalogue, 'html')]);
  if (catalogue.rows().some(({ status }) => status === 'new')) throw new Error('The batch stopped short.');
  catalogue.close();
  return { opening, converting, reporting };
}

export function reportGrowth(what: string, count: number, small: number, large: number): void {
  report(`${what}, ${count} drawings`, small, 'ms');
  report(`${what}, ${10 * count} drawings`, large, 'ms');
  report(`${what}, growth`, large / small, '×', MOST_GROWTH);
}
