import { convert } from '../core/convert.ts';
import { sum } from '../core/geometry/statistics.ts';
import {
  crowdedBlock,
  drawingOfViews,
  levelsMatched,
  trued,
  type Views,
  viewsOf,
} from '../core/sheet/mending/imprecise.fixture.ts';
import { matchGenetically, matchGreedily } from '../core/sheet/mending/matching.ts';
import { loadKernel } from '../core/solid/kernel.ts';
import { SEEDS } from '../generator/seeds.ts';
import { report } from './figures.ts';

/** Millimetres by which each end may miss. The parts' closest levels are 1 mm apart. */
const ERRORS = [0.1, 0.25, 0.4, 0.55, 0.7];
const PARTS = { matched: 300, built: 40 };
/** The share by which a right solid's volume may be out, as its sizes come from imprecise lines. */
const VOLUME_SHARE = 0.03;

const kernel = await loadKernel();
const built = new Map<string, { faces: number; volume: number } | null>();

/** The solid that agrees with some views, if one does. Both matchers mostly give the same views. */
function solidOf(views: Views): { faces: number; volume: number } | null {
  const key = JSON.stringify(views, (_, value: unknown) =>
    typeof value === 'number' ? value.toFixed(3) : value,
  );
  if (!built.has(key)) {
    using open = convert(drawingOfViews(views, 'curve'), { name: 'block' }, kernel);
    const [{ status, solutions }] = open.conversion.verdicts;
    const solid = ['verified', 'ambiguous'].includes(status) ? open.solidOf(solutions[0]) : null;
    built.set(key, solid && { faces: solid.mesh().faces.length, volume: solid.volume });
  }
  return built.get(key) ?? null;
}

function isRight(views: Views, exact: Views): boolean {
  const [solid, truth] = [solidOf(views), solidOf(exact)];
  return !!solid && solid.faces === truth?.faces && Math.abs(solid.volume / truth.volume - 1) < VOLUME_SHARE;
}

const percentOf = (results: readonly boolean[]): number => (100 * sum(results, Number)) / results.length;

const blocks = Array.from({ length: PARTS.matched }, (_, i) => crowdedBlock(SEEDS.bench + i));
for (const error of ERRORS)
  for (const [name, match] of Object.entries({ greedy: matchGreedily, genetic: matchGenetically })) {
    const start = performance.now();
    const results = blocks.map((block, i) => trued(viewsOf(block, error, i), error, match));
    const milliseconds = (performance.now() - start) / blocks.length;
    const levels = results.map(levelsMatched);
    const solids = results.slice(0, PARTS.built).map((views, i) => isRight(views, viewsOf(blocks[i], 0, i)));
    report(`±${error} mm, ${name}: levels matched rightly`, percentOf(levels.flat()), '%');
    report(
      `  parts with all of them right, of ${PARTS.matched}`,
      percentOf(levels.map((all) => all.every(Boolean))),
      '%',
    );
    report(`  right solids, of ${PARTS.built}`, percentOf(solids), '%');
    report('  drawing and regularising a part', milliseconds, 'ms');
  }
