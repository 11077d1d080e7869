import { median } from '../core/geometry/statistics.ts';
import { readDrawings } from '../core/read/read.ts';
import { understandSheet } from '../core/sheet/understand.ts';
import { pdfOfPlot } from '../generator/plots/pdf.ts';
import { plot, type PlotWishes } from '../generator/plots/plot.ts';
import { SEEDS } from '../generator/seeds.ts';
import { millisecondsOf, report } from './figures.ts';
import { A3 } from './plots.ts';

const PAGES = 15;
const WISHES: PlotWishes = {
  dimensions: true,
  frame: true,
  picture: true,
  style: { dimensionEntities: false, lettering: 'text' },
};

const files: Uint8Array[] = [];
for (let seed = SEEDS.bench; files.length <= PAGES; seed++) {
  const page = plot(seed, WISHES);
  if (page.paper[0] === A3[0]) files.push(pdfOfPlot(page));
}

const times: number[] = [];
for (const file of files)
  times.push(await millisecondsOf(async () => understandSheet((await readDrawings(file))[0])));
const [first, ...rest] = times;
report(`a plotted A3 PDF page to its sheet, median of ${PAGES}`, median(rest), 'ms', 500);
report('  the slowest', Math.max(...rest), 'ms');
report('  the first, which loads the reader', first, 'ms');
report('  peak resident', process.resourceUsage().maxRSS / 1024, 'MB');
