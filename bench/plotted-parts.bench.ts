import { convert } from '../core/convert.ts';
import { median } from '../core/geometry/statistics.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { isLike } from '../generator/plots/likeness.ts';
import { plot } from '../generator/plots/plot.ts';
import { SEEDS } from '../generator/seeds.ts';
import { countOr } from './archives.ts';
import { report } from './figures.ts';

/** Millimetres by which a face may miss the designed one. */
const REACH = 0.15;

const count = countOr(100);
const kernel = await loadKernel();
const tally = {
  'right, verified': 0,
  'right, not verified': 0,
  'wrong, not verified': 0,
  'wrong, verified': 0,
};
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
  tally[`${isRight ? 'right' : 'wrong'}, ${status === 'verified' ? 'verified' : 'not verified'}`]++;
}
for (const [outcome, number] of Object.entries(tally))
  report(
    `${outcome}, of ${count} milled parts with no hidden lines`,
    number,
    '',
    outcome === 'wrong, verified' ? 0 : undefined,
  );
report('a part, median', median(times), 'ms');
