import type { Correction } from '../correction.ts';
import type { Candidate } from '../part/candidate.ts';
import { type Problem, Refusal } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { candidateOf } from './candidate.ts';
import type { Fit, Fits } from './fits.ts';
import { fitsOf, type Readings } from './readings.ts';
import { type Steering, steeringOf } from './steering.ts';
import { type Layout, layoutsOf } from './views/layout.ts';
import { atTrueSize } from './views/true-size.ts';

export interface Brief {
  /** The part's name where the title block gives none. */
  readonly name: string;
  readonly corrections?: readonly Correction[];
}

const NO_VIEW: Problem = { code: 'no-view', message: 'The sheet has no view that shows a part square-on.' };

const CUT_SHORT: Problem = {
  code: 'search-cut-short',
  message: 'The search was stopped before it had ruled out other solids. Compare this one with the drawing.',
};

/** For a solid whose rival has no features, or none that the kernel can build. */
export const RIVAL: Problem = {
  code: 'rival-not-built',
  message: 'Another solid may fit the views too, but could not be built. Compare this one with the drawing.',
};

export const otherAngle = ({ angle }: Layout): Problem => ({
  code: 'projection-angle',
  message: `The views fit only in ${angle}-angle projection, which is not what the sheet says. The solid may be the part's mirror image: set the angle.`,
});

function* candidatesOf(
  { fits, cutShort }: Fits,
  sheet: Sheet,
  name: string,
  steering: Steering,
): Generator<Candidate> {
  const build = (fit: Fit): Candidate | null => candidateOf(fit, sheet, name, steering.storeys);
  const leading = fits.slice(0, 2).map(build);
  const alone = leading.filter(Boolean).length < 2;
  const [{ layout }] = fits;
  const guesses = [
    ...(layout.angle === (steering.stated ?? layout.angle) ? [] : [otherAngle(layout)]),
    ...(alone && cutShort ? [CUT_SHORT] : []),
    ...(alone && fits.length > 1 ? [RIVAL] : []),
  ];
  for (const [i, fit] of fits.entries()) {
    const candidate = i < leading.length ? leading[i] : build(fit);
    if (candidate) yield { ...candidate, guesses: [...candidate.guesses, ...guesses] };
  }
}

/** The solids that the patch solver finds for the views, the best first and no two alike. */
export function* solveViews(
  drawn: Sheet,
  { name, corrections = [] }: Brief,
  among: Readings,
): Generator<Candidate> {
  const { sheet, asDrawn } = atTrueSize(drawn);
  const layouts = layoutsOf(sheet, corrections);
  if (!layouts.length) throw new Refusal(NO_VIEW);
  if (layouts[0].size.some(Number.isNaN)) return;
  const steering = steeringOf(sheet, corrections);
  for (const fits of fitsOf(layouts, sheet, steering, among))
    for (const candidate of candidatesOf(fits, sheet, name, steering)) yield asDrawn(candidate);
}
