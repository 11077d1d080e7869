import { lengthOf } from '../geometry/curve.ts';
import { sum } from '../geometry/statistics.ts';
import { NOISE } from '../geometry/tolerance.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Fit, type Fits, Fitter, isTwin, type Reading } from './fits.ts';
import type { Steering } from './steering.ts';
import { followsArrows, type Layout } from './views/layout.ts';

/** From the strictest. A looser reading always admits more solids, so it is tried only if those before it admit none. */
const USUAL_READINGS: readonly Reading[] = [
  { trusted: 'all', lenient: false, repairs: false },
  { trusted: 'all', lenient: true, repairs: false },
  { trusted: 'those with hidden lines', lenient: false, repairs: false },
  { trusted: 'those with hidden lines', lenient: true, repairs: false },
  { trusted: 'all', lenient: true, repairs: false, coarse: true },
];

/** A solid that misses no more than this share of the strokes' length is near enough to spare the loosest search. */
const NEAR_ENOUGH = 0.02;
/** One that misses more than this has lost more than a detail. */
const FAR = 0.15;

/** No more solids than this are listed for one reading. */
const MOST_SOLIDS = 48;
/** Of those that miss the same strokes, some are listed so that the ranking has a choice, and a few are kept. */
const SOME_SOLIDS = 16;
const FEW_SOLIDS = 3;

const shareMissed = ({ unmet, scene }: Fit): number =>
  sum(unmet, ({ curve }) => lengthOf(curve)) /
  sum(scene.sights, ({ strokes }) => sum(strokes, ({ curve }) => lengthOf(curve)));

const missedBy = ({ fits: [fit] }: Fits): number => (fit ? shareMissed(fit) : 1);

function nearestOf(attempts: readonly Fits[]): Fits {
  const nearest = attempts.filter((some) => missedBy(some) < Math.min(...attempts.map(missedBy)) + NOISE);
  const fits = nearest.flatMap((some) => some.fits);
  return {
    fits: fits.filter((fit, i) => !fits.slice(0, i).some((known) => isTwin(known, fit.shell))),
    cutShort: nearest.some(({ cutShort }) => cutShort),
  };
}

/** The solids that fit, by the strictest reading that admits any. */
function exactFits(fitter: Fitter, layouts: readonly Layout[], readings: readonly Reading[]): Fits {
  let cutShort = false;
  for (const reading of readings) {
    const found = fitter.fit(layouts, reading, MOST_SOLIDS);
    cutShort ||= found.cutShort;
    if (found.fits.length) return { ...found, cutShort };
  }
  return { fits: [], cutShort };
}

/** For where no usual reading fits: solids that meet as much of the drawing as they can, by one reading after another. */
function* nearFits(fitter: Fitter, layouts: readonly Layout[]): Generator<Fits> {
  const repairing = (layout: Layout, trusted: Reading['trusted']): Fits => {
    const { fits, cutShort } = fitter.fit([layout], { trusted, lenient: true, repairs: true }, SOME_SOLIDS);
    return { fits: fits.slice(0, FEW_SOLIDS), cutShort: cutShort || fits.length > FEW_SOLIDS };
  };
  const attempts = layouts.map((layout) => repairing(layout, 'all'));
  const first = nearestOf(attempts);
  if (first.fits[0]?.unmet.every(({ kind }) => kind === 'visibility')) return yield first;
  const likeliest = layouts.filter(
    (_, i) => missedBy(first) > 0.5 || missedBy(attempts[i]) < 1.2 * missedBy(first) + NOISE,
  );
  // Most often the fault is in one view, and the other two still rule out nearly every edge.
  const doubting = likeliest.flatMap((layout) =>
    [...layout.facings.keys()].map(({ id }) => repairing(layout, { allBut: id })),
  );
  const nearest = nearestOf([first, ...doubting]);
  if (missedBy(nearest) < NEAR_ENOUGH) return yield nearest;
  const loose = fitter.fit(likeliest, { trusted: 'none', lenient: true, repairs: false }, MOST_SOLIDS);
  if (loose.fits.length) return yield loose;
  yield { ...nearest, fits: nearest.fits.slice(0, 1) };
  if (missedBy(nearest) > FAR)
    yield fitter.fit(likeliest.slice(0, 1), { trusted: 'none', lenient: true, repairs: true }, 1);
}

/** Whether solids must meet every stroke, or only as many as they can. */
export type Readings = 'exact' | 'near';

/** In readings' budgets. A near fit has the feature search for a rival, and is worth only a short look. */
const IN_ALL: Readonly<Record<Readings, number>> = { exact: 1.25, near: 0.8 };

/** The solids that fit. Or those that come near, by one reading after another. */
export function* fitsOf(
  layouts: readonly Layout[],
  sheet: Sheet,
  steering: Steering,
  among: Readings,
): Generator<Fits> {
  const fitter = new Fitter(sheet, steering, IN_ALL[among]);
  const likely = layouts.filter(({ angle }) => angle === (steering.stated ?? angle));
  if (among === 'near') {
    for (const near of nearFits(fitter, likely)) if (near.fits.length) yield near;
    return;
  }
  const exact = exactFits(fitter, likely, USUAL_READINGS);
  const arrowed = exact.fits.filter(({ layout }) => followsArrows(layout, sheet));
  if (exact.fits.length) return yield arrowed.length ? { ...exact, fits: arrowed } : exact;
  const others = steering.angle ? [] : layouts.filter((layout) => !likely.includes(layout));
  const mirrored = exactFits(fitter, others, USUAL_READINGS.slice(0, 1));
  if (mirrored.fits.length) yield mirrored;
}
