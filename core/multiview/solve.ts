import type { Correction } from '../correction.ts';
import { centreOf } from '../geometry/box.ts';
import type { Candidate } from '../part/candidate.ts';
import { formatPlace, type Problem, Refusal } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { candidateOf, estimatesOf } from './candidate.ts';
import type { Fit, Fits } from './fits.ts';
import { plateOf } from './plate.ts';
import { fitsOf, isNearEnough } from './readings.ts';
import { type Steering, steeringOf } from './steering.ts';
import { followsArrows, type Layout, layoutsOf } from './views/layout.ts';
import { sceneOf } from './views/scene.ts';

interface Brief {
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

const otherAngle = ({ angle }: Layout): Problem => ({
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

/**
 * The solids that the views of a sheet may show, the best first and no two alike. Where none fits, those that come
 * nearest; the check against the drawing then says where they differ.
 */
export function* solveViews(sheet: Sheet, { name, corrections = [] }: Brief): Generator<Candidate> {
  const layouts = layoutsOf(sheet, corrections);
  if (!layouts.length) throw new Refusal(NO_VIEW);
  const [front] = layouts[0].facings.keys();
  if (layouts[0].size.some(Number.isNaN)) return yield plateOf(front, sheet, name);
  const steering = steeringOf(sheet, corrections);
  let [found, near] = [false, false];
  for (const fits of fitsOf(layouts, sheet, steering))
    for (const candidate of candidatesOf(fits, sheet, name, steering)) {
      [found, near] = [true, near || isNearEnough(fits.fits[0])];
      yield candidate;
    }
  // An estimate knows nothing of the cells that the user has set.
  if (near || (found && steering.pins.length)) return;
  const possible = layouts.filter(({ angle }) => angle === (steering.stated ?? angle));
  const arrowed = possible.filter((layout) => followsArrows(layout, sheet));
  for (const layout of arrowed.length ? arrowed : possible)
    for (const estimate of estimatesOf(sceneOf(sheet, layout), sheet, name, steering.storeys)) {
      found = true;
      yield estimate;
    }
  if (found) return;
  const at = centreOf(front.box);
  throw new Refusal({
    code: 'no-solid-fits',
    message: `No solid fits the view at ${formatPlace(at)} and those in line with it. Look for a missing line, or set each view's side.`,
    at,
  });
}
