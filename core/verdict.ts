import type { Solution, Verdict } from './conversion.ts';
import type { Problem } from './problem.ts';
import type { Reconstruction } from './reconstruct.ts';
import type { Sheet } from './sheet/sheet.ts';
import type { Trial } from './trial.ts';
import type { Check } from './verify/check.ts';

export function failure(problems: readonly Problem[]): Verdict {
  return { status: 'failed', problems, solutions: [], reconstructor: null, labelling: null };
}

function solutionOf(sheet: Sheet, { candidate, check }: Trial): Solution {
  return {
    part: candidate.part,
    check,
    assumptions: [...sheet.assumptions, ...candidate.assumptions, ...check.assumptions],
  };
}

/** The texts that may speak of shape, and that could not be compared with the solid. */
export const unreadIn = ({ ledger = [] }: Check): Problem[] =>
  ledger.flatMap(({ standing, problem }) => (standing === 'not-understood' && problem ? [problem] : []));

/** `verified` needs one solid that agrees with the drawing, every word of shape understood, and nothing guessed. */
export function verdictOn(
  sheet: Sheet,
  { trials, refusals, reconstructor, labelling }: Reconstruction,
): Verdict {
  const [best] = trials;
  if (!best) return { ...failure(refusals), reconstructor, labelling };
  const solutions = trials.map((trial) => solutionOf(sheet, trial));
  const problems = [
    ...best.check.disagreements,
    ...sheet.guesses,
    ...best.candidate.guesses,
    ...unreadIn(best.check),
  ];
  if (problems.length)
    return { status: 'review', problems, solutions: solutions.slice(0, 1), reconstructor, labelling };
  if (trials.length === 1) return { status: 'verified', problems, solutions, reconstructor, labelling };
  const message = `${trials.length} different solids agree with the drawing. Choose one, or add a view or a section that tells them apart.`;
  return {
    status: 'ambiguous',
    problems: [{ code: 'ambiguous', message }],
    solutions,
    reconstructor,
    labelling,
  };
}
