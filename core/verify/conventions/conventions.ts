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
import { roundedMouths, simplifiedCurves } from './simplified-curves.ts';
import { helixLines, looseEnds, seams } from './stray-lines.ts';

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
  return { comparisons, assumptions };
}
