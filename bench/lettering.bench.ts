import { execFileSync } from 'node:child_process';
import { median } from '../core/geometry/statistics.ts';
import { readDrawings } from '../core/read/read.ts';
import { sansFont } from '../generator/lettering/font-files.ts';
import { type Hand, withDrawnLettering } from '../generator/lettering/letter.ts';
import { strokeFont } from '../generator/lettering/stroke-font.ts';
import { pdfOfPlot } from '../generator/plots/pdf.ts';
import { type Plot, plot } from '../generator/plots/plot.ts';
import { SEEDS } from '../generator/seeds.ts';
import { millisecondsOf, report } from './figures.ts';
import { A3 } from './plots.ts';

const PAGES = 7;

const font = sansFont();
const HANDS: Record<string, Hand> = {
  outlines: { font },
  triangles: { font, outlines: 'triangles' },
  strokes: { font: strokeFont(SEEDS.bench) },
};

const plots: Plot[] = [];
for (let seed = SEEDS.bench; plots.length <= PAGES; seed++) {
  const page = plot(seed, { dimensions: true, style: { dimensionEntities: false, lettering: 'text' } });
  if (page.paper[0] === A3[0]) plots.push(page);
}

/** In a process of its own, so that making the page does not count. */
function megabytesToRead(bytes: Uint8Array): number {
  const script = `
    const { readDrawings } = await import(${JSON.stringify(import.meta.resolve('../core/read/read.ts'))});
    await readDrawings(require('node:fs').readFileSync(0));
    console.log(String(process.resourceUsage().maxRSS / 1024));`;
  return Number(execFileSync(process.execPath, ['--eval', `(async () => {${script}})()`], { input: bytes }));
}

const digitsOf = ({ entities }: Plot['drawing']): number =>
  entities.flatMap((entity) => (entity.kind === 'text' ? (entity.text.match(/\d/g) ?? []) : [])).length;

for (const [name, hand] of Object.entries(HANDS)) {
  const files = plots.map(({ drawing, ...page }) =>
    pdfOfPlot({ ...page, drawing: { ...drawing, entities: withDrawnLettering(drawing.entities, hand) } }),
  );
  const times: number[] = [];
  let [written, read] = [0, 0];
  for (const [i, file] of files.entries()) {
    times.push(await millisecondsOf(async () => (read += digitsOf((await readDrawings(file))[0]))));
    written += digitsOf(plots[i].drawing);
  }
  // The first page also loads the reader.
  report(`reading an A3 page lettered in ${name}, median of ${PAGES}`, median(times.slice(1)), 'ms', 1500);
  report('  digits found, of those written', (100 * read) / written, '%');
  report('  peak resident', megabytesToRead(files[0]), 'MB');
}
