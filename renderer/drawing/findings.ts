import { computed } from 'vue';
import type { Curve } from '../../core/geometry/curve.ts';
import { distance } from '../../core/geometry/point.ts';
import type { Problem } from '../../core/problem.ts';
import type { Dimension } from '../../core/sheet/sheet.ts';
import { sheet, solution, verdict } from './open-drawing.ts';

const distinct = (all: readonly Problem[]): Problem[] => [
  ...new Map(all.map((problem) => [`${problem.message} ${problem.at}`, problem])).values(),
];

/** The dimension whose text contradicts the geometry, where that is the problem. */
export function disputedBy({ code, at }: Problem): Dimension | undefined {
  if (code !== 'typed-dimension' || !at || !sheet.value) return undefined;
  const { dimensions, tolerance } = sheet.value;
  return dimensions.find(({ textAt }) => distance(textAt, at) <= tolerance.point);
}

export const curvesOfProblem = (problem: Problem): readonly Curve[] => {
  const drawn = disputedBy(problem)?.picture.curves;
  return drawn?.length ? drawn : (problem.curves ?? []);
};

/** What keeps the shown solid from being verified, numbered as its pins are. */
export const problems = computed(() =>
  distinct([...(verdict.value?.problems ?? []), ...(solution.value?.check.disagreements ?? [])]),
);

export const assumptions = computed(() => distinct(solution.value?.assumptions ?? []));

export const repairs = computed(() => distinct(sheet.value?.repairs ?? []));

const STANDINGS = { contradicted: 'Contradicted', 'not-understood': 'Not understood', met: 'Met' };

/** The ledger, with what is not met first. */
export const statements = computed(() =>
  Object.entries(STANDINGS).flatMap(([code, title]) =>
    (solution.value?.check.ledger ?? [])
      .filter(({ standing }) => standing === code)
      .map(({ text, at }): Problem => ({ code, message: `${title}: ${text}`, at })),
  ),
);
