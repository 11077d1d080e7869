import { convert } from '../core/convert.ts';
import { median } from '../core/geometry/statistics.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { isLike } from '../generator/plots/likeness.ts';
import { plot } from '../generator/plots/plot.ts';
import { SEEDS } from '../generator/seeds.ts';
import { countOr } from './archives.ts';
import { report } from './figures.ts';
import { Tally } from './tally.ts';

/** Millimetres by which a face may miss the designed one. */
const REACH = 0.15;

const count = countOr(100);
const kernel = await loadKernel();
const tally = new Tally();
const times: number[] = [];

for (let i = 0; i < count; i++) {
  const { drawing, design } = plot(SEEDS.bench + i, {
    kind: 'milled',
    dimensions: true,
    style: { hiddenLines: false },
  });
  const started = performance.now();
  using open = convert(drawing, { name: 'part' }, kernel);
  times.push(performance.now() - started);
  const [{ status, solutions }] = open.conversion.verdicts;
  const isRight = solutions.some((solution) => isLike(open.solidOf(solution).mesh(), design.material, REACH));
  tally.add(isRight, status);
}
tally.report(`${count} milled parts with no hidden lines`);
report('a part, median', median(times), 'ms');
