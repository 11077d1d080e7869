import type { Correction } from '../correction.ts';
import { centreOf } from '../geometry/box.ts';
import type { Candidate } from '../part/candidate.ts';
import { formatPlace, type Problem, Refusal } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { candidateOf } from './candidate.ts';
import { type Fits, Fitter } from './fits.ts';
import { plateOf } from './plate.ts';
import { steeringOf } from './steering.ts';
import { frontOf, type Layout, layoutFrom, projectionsOf } from './views/layout.ts';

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

const RIVAL: Problem = {
  code: 'rival-not-built',
  message: 'Another solid fits the views too, but could not be built. Compare this one with the drawing.',
};

const otherAngle = ({ angle }: Layout): Problem => ({
  code: 'projection-angle',
  message: `The views fit only in ${angle}-angle projection, which is not what the sheet says. The part may be its own mirror image: set the angle.`,
});

/**
 * The solids that the views of a sheet may show, the best first and no two alike. Where none fits, those that come
 * nearest; the check against the drawing then says where they differ.
 */
export function* solveViews(sheet: Sheet, { name, corrections = [] }: Brief): Generator<Candidate> {
  const views = projectionsOf(sheet, corrections);
  const front = frontOf(views, sheet);
  if (!front) throw new Refusal(NO_VIEW);
  const steering = steeringOf(sheet, corrections);
  const stated = steering.angle ?? sheet.title.projection;
  const layouts = (['first', 'third'] as const).map((angle) =>
    layoutFrom(front, views, angle, sheet, corrections),
  );
  if (layouts[0].size.some(Number.isNaN)) return yield plateOf(front, sheet, name);
  const likely = layouts.filter(({ angle }) => !stated || angle === stated);
  const fitter = new Fitter(sheet, steering);
  function* candidatesOf({ fits, cutShort }: Fits, doubts: readonly Problem[]): Generator<Candidate> {
    const build = (i: number): Candidate | null => candidateOf(fits[i], sheet, name, steering.storeys);
    const leading = [...fits.keys()].slice(0, 2).map(build);
    const alone = leading.filter(Boolean).length < 2;
    const guesses = [
      ...doubts,
      ...(alone && cutShort ? [CUT_SHORT] : []),
      ...(alone && fits.length > 1 ? [RIVAL] : []),
    ];
    for (const i of fits.keys()) {
      const candidate = i < leading.length ? leading[i] : build(i);
      if (candidate) yield { ...candidate, guesses: [...candidate.guesses, ...guesses] };
    }
  }
  const exact = fitter.exact(likely);
  if (exact.fits.length) return yield* candidatesOf(exact, []);
  const unlikely = steering.angle ? [] : layouts.filter((layout) => !likely.includes(layout));
  const mirrored = fitter.exact(unlikely, 1);
  if (mirrored.fits.length) return yield* candidatesOf(mirrored, unlikely.map(otherAngle));
  let found = false;
  for (const near of fitter.near(likely))
    for (const candidate of candidatesOf(near, [])) {
      found = true;
      yield candidate;
    }
  const at = centreOf(front.box);
  if (!found)
    throw new Refusal({
      code: 'no-solid-fits',
      message: `No solid fits the view at ${formatPlace(at)} and those in line with it.`,
      at,
    });
}
