import { convert } from '../core/convert.ts';
import { readDrawings } from '../core/read/read.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { shapeFaults } from '../generator/agreement.ts';
import { PAPER_SCOPE } from '../generator/conventions.ts';
import { SEEDS } from '../generator/seeds.ts';
import { countOr } from './archives.ts';
import { A3, plotsFrom, scanOf } from './plots.ts';
import { Tally } from './tally.ts';

const count = countOr(40);
const kernel = await loadKernel();
const tally = new Tally();

let done = 0;
for await (const { entities, shaft } of plotsFrom(SEEDS.bench + 5000, PAPER_SCOPE)) {
  const [drawing] = await readDrawings(await scanOf(entities, A3));
  using open = convert(drawing, { name: 'shaft' }, kernel);
  const [{ status, solutions }] = open.conversion.verdicts;
  const solid = solutions.length ? open.solidOf(solutions[0]) : null;
  const isRight =
    solid && !shapeFaults(shaft, solid.volume, solid.mesh(), open.conversion.sheet?.tolerance.match).length;
  tally.add(!!isRight, status);
  if (++done === count) break;
}
tally.report(`${count} scanned shafts`);
