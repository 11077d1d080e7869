import { groupBy } from '../../geometry/statistics.ts';
import type { AnyMark } from '../../part/candidate.ts';
import type { Problem } from '../../problem.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { detailRims } from '../details.ts';
import { differencesIn, less } from '../differences.ts';
import { trustedSizes } from '../dimensions.ts';
import type { Trace } from '../projecting/traces.ts';
import type { Scene } from '../scene.ts';
import type { Comparison, Convention } from './allowance.ts';
import { breakLines, dashedOutlines, thinLines } from './loose-lines.ts';
import {
  backsOfCircles,
  chamferCircles,
  conventionalTeeth,
  hiddenLines,
  repeatedFeatures,
  revolvedSections,
} from './omitted-lines.ts';
import { optionalLines, picturesPassedOver } from './optional-lines.ts';
import { dashGaps, lineEnds, plottedCurves } from './plotted-lines.ts';
import { roundedMouths, simplifiedCurves } from './simplified-curves.ts';
import { helixLines, looseEnds, seams } from './stray-lines.ts';
import { threadLines } from './threads.ts';

/** The differences in each view that no drafting convention excuses, and the conventions that were relied on. */
export function compareLines(
  sheet: Sheet,
  scenes: readonly Scene[],
  marks: readonly AnyMark[],
  featureOf: (trace: Trace) => string,
): { comparisons: Comparison[]; assumptions: Problem[] } {
  const conventions: Convention[] = [
    breakLines,
    detailRims,
    threadLines(sheet),
    thinLines,
    revolvedSections,
    simplifiedCurves,
    roundedMouths,
    (comparison) => trustedSizes(comparison, sheet),
    dashedOutlines,
    seams,
    helixLines,
    chamferCircles,
    backsOfCircles,
    conventionalTeeth,
    (comparison) => repeatedFeatures(comparison, marks),
    looseEnds,
    lineEnds,
    plottedCurves,
    dashGaps,
    (comparison, all) => hiddenLines(comparison, all, featureOf),
  ];
  const assumptions: Problem[] = [];
  let comparisons = scenes.map((scene): Comparison => ({ scene, differences: differencesIn(scene) }));
  for (const convention of conventions)
    comparisons = comparisons.map((comparison, _, all) => {
      const allowance = convention(comparison, all);
      assumptions.push(...allowance.assumptions);
      return { ...comparison, differences: less(comparison.differences, allowance.excused) };
    });
  const optional = [...scenes.flatMap(optionalLines), ...picturesPassedOver(sheet)];
  return { comparisons, assumptions: onceEach([...assumptions, ...optional]) };
}

/** These hold for a whole sheet as a rule, so each is told once, with all its lines to highlight. */
const HABITS = new Set([
  'break-line',
  'conventional-lines',
  'dash-gaps',
  'hidden-lines-omitted',
  'imprecise-line',
  'removed-section',
  'tangent-edges-omitted',
  'thin-lines',
  'thread-lines',
]);

function onceEach(assumptions: readonly Problem[]): Problem[] {
  return [...groupBy(assumptions, (one) => (HABITS.has(one.code) ? one.code : one)).values()].map(
    ([first, ...others]) =>
      others.length
        ? {
            ...first,
            message: `${first.message} The same holds elsewhere.`,
            curves: [first, ...others].flatMap(({ curves = [] }) => curves),
          }
        : first,
  );
}
