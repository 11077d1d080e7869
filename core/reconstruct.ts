import type { Settings, Verdict } from './conversion.ts';
import { correctionsOf } from './correction.ts';
import { heightOf, widthOf } from './geometry/box.ts';
import { lengthOf } from './geometry/curve.ts';
import { most, sum } from './geometry/statistics.ts';
import { searchViews } from './multiview/search/candidates.ts';
import { RIVAL, solveViews } from './multiview/solve.ts';
import { boundsAround, sizeOf } from './multiview/space/bounds.ts';
import { linesOf } from './multiview/views/lines.ts';
import type { Candidate } from './part/candidate.ts';
import { withParameter } from './part/edit.ts';
import { isMachined } from './part/machined-features.ts';
import type { Proposals } from './part/proposals.ts';
import { shaftFeaturesOf } from './part/shape.ts';
import { endOfSpan, isStep, radiusAt } from './part/step.ts';
import type { Problem } from './problem.ts';
import { sideViewsOf } from './shaft/axis.ts';
import type { Labelling } from './shaft/labelling.ts';
import { readShaft } from './shaft/read-shaft.ts';
import { SHIPPED_MODEL } from './shaft/shipped-model.ts';
import type { Sheet } from './sheet/sheet.ts';
import { agrees, type Trial, type Workbench } from './trial.ts';

/** What a reconstructor came to. */
export interface Reconstruction {
  readonly reconstructor: Verdict['reconstructor'];
  /** Those that agree with the drawing, the best first. Where none does, the nearest alone. */
  readonly trials: readonly Trial[];
  /** Why candidates made no solid. */
  readonly refusals: readonly Problem[];
  readonly labelling: Labelling | null;
}

type Reconstructor = (sheet: Sheet, settings: Settings, bench: Workbench) => Reconstruction;

/** Each costs a build and a check, and one further down than this is seldom right. */
const MOST_LABELLINGS = 6;
/** The best solid and eight alternatives, and a few more tries for those that the check turns down. */
const MOST_SOLUTIONS = 9;
const MOST_CANDIDATES = 12;

/** The share by which two views may differ in a size that they have in common. */
const SAME_SIZE = 0.05;

const NO_SHAFT: Problem = {
  code: 'no-shaft',
  message: 'The main view shows no turned part: it has no axis that its outline is symmetric about.',
};

/** Other labels can mend neither a dimension's text nor a view that the shaft has no place for. */
const isPastRelabelling = ({ check }: Trial): boolean =>
  !check.misfit || check.disagreements.some(({ code }) => code === 'unused-view');

const asShaft: Reconstructor = (sheet, { name, model = SHIPPED_MODEL, corrections = [] }, bench) => {
  const reading = bench.timed('reconstruct', () => readShaft(sheet, model, name, corrections));
  if (!reading) return { reconstructor: null, trials: [], refusals: [NO_SHAFT], labelling: null };
  const isEnough = (tried: readonly Trial[]): boolean =>
    tried.some((trial) => agrees(trial) || isPastRelabelling(trial)) ||
    (tried.length > (sidesShownBy(sheet) > 1 ? 0 : 1) &&
      tried.every(({ check }) => check.misfit > FAR * drawnLengthOf(sheet)));
  const { trials, refusals } = bench.tryAll(reading.candidates, sheet, MOST_LABELLINGS, isEnough);
  return {
    reconstructor: 'shaft',
    trials,
    refusals,
    labelling: trials[0]?.candidate.labelling ?? reading.labelling,
  };
};

function tried(candidates: Proposals, sheet: Sheet, bench: Workbench): Reconstruction {
  const isEnough = (so: readonly Trial[]): boolean => so.filter(agrees).length >= MOST_SOLUTIONS;
  const { trials, refusals } = bench.tryAll(candidates, sheet, MOST_CANDIDATES, isEnough);
  const doubted = ({ candidate, check }: Trial): Trial => ({
    check,
    candidate: { ...candidate, guesses: [...candidate.guesses, RIVAL] },
  });
  const mayHaveRival =
    refusals.length > 0 && trials.length === 1 && agrees(trials[0]) && !trials[0].candidate.guesses.length;
  return {
    reconstructor: 'multiview',
    trials: mayHaveRival ? trials.map(doubted) : trials,
    refusals,
    labelling: null,
  };
}

/** A solid that misses no more than this share of the views' lines is not worth a slow search for a nearer one. */
const NEAR_ENOUGH = 0.02;
/** One that misses more than this is of another part altogether, which no other label mends. */
const FAR = 0.4;
/** In views of more lines than this, the patch solver comes to no near fit within its budget. */
const MOST_LINES = 120;

const drawnLengthOf = (sheet: Sheet): number => sum(linesOf(sheet), ({ curve }) => lengthOf(curve));

const isNear = ({ trials: [best] }: Reconstruction, sheet: Sheet): boolean =>
  !!best && best.check.misfit < NEAR_ENOUGH * drawnLengthOf(sheet);

/** The share by which the volumes of two solids may differ for them to be one. */
const SAME_VOLUME = 1e-4;

/** Several solids fit, or nothing shows the inside: no hidden line and no section. */
const leavesMuchOpen = ({ trials }: Reconstruction): boolean =>
  trials.length > 1 ||
  (trials[0].check.assumptions.some(({ code }) => code === 'hidden-lines-omitted') &&
    trials[0].candidate.placements.every(({ cut }) => !cut));

/** Views that leave much open allow more solids than are listed. The one that convention points to is put first, if it is not among them. */
function withPlainest(listed: Reconstruction, grown: Reconstruction, bench: Workbench): Reconstruction {
  if (!isSettled(grown)) return listed;
  const [plainest] = grown.trials;
  const volumeOf = ({ check }: Trial): number => bench.solidOf(check).volume;
  const isListed = listed.trials.some(
    (trial) => Math.abs(volumeOf(trial) / volumeOf(plainest) - 1) < SAME_VOLUME,
  );
  return isListed ? listed : { ...listed, trials: [plainest, ...listed.trials] };
}

/** The patch solver lists all the solids of fully drawn views. Where that settles nothing, the part is grown feature by feature. */
const fromViews: Reconstructor = (sheet, settings, bench) => {
  const exact = tried(solveViews(sheet, settings, 'exact'), sheet, bench);
  const grow = (): Reconstruction =>
    tried(searchViews(sheet, settings, exact.trials.at(0)?.candidate.part), sheet, bench);
  if (isSettled(exact)) return leavesMuchOpen(exact) ? withPlainest(exact, grow(), bench) : exact;
  if (exact.refusals[0]?.code === 'no-view') return exact;
  const best = nearer(exact, grow());
  if (exact.trials.length || isNear(best, sheet) || linesOf(sheet).length > MOST_LINES) return best;
  return nearer(best, tried(solveViews(sheet, settings, 'near'), sheet, bench));
};

const isSettled = ({ trials: [best] }: Reconstruction): boolean =>
  !!best && agrees(best) && !best.candidate.guesses.length;

/** Of two that leave something open, the one whose solid lies nearer the drawing; of two as near, the first. */
function nearer(first: Reconstruction, second: Reconstruction): Reconstruction {
  const [[a], [b]] = [first.trials, second.trials];
  if (!a || !b) return a || (!b && first.reconstructor && first.refusals.length) ? first : second;
  return isSettled(second) || b.check.misfit < a.check.misfit / 2 ? second : first;
}

/** From how many sides the whole part is drawn. Each such view shares a size with the largest, as a keyway's local view does not. */
function sidesShownBy(sheet: Sheet): number {
  const sizes = sideViewsOf(sheet).map(({ box }) => [widthOf(box), heightOf(box)]);
  const largest = most(sizes, ([width, height]) => width * height) ?? [];
  const isShared = (size: number): boolean => largest.some((own) => Math.abs(size / own - 1) < SAME_SIZE);
  return sizes.filter((both) => both.some(isShared)).length;
}

/** Past this many times its diameter, a round part with one side view is a shaft, and a slow search for other solids is spared. */
const SLENDER = 3;

/** A part that is known to be round, and that agrees with its drawing, is slender, or has no second view to solve it from. */
function isSurelyShaft({ reconstructor, trials: [best] }: Reconstruction, sheet: Sheet): boolean {
  if (reconstructor !== 'shaft' || !best || best.candidate.guesses.some(({ code }) => code === 'roundness'))
    return false;
  const steps = shaftFeaturesOf(best.candidate.part).filter(isStep);
  const diameter = 2 * Math.max(...steps.map((step) => radiusAt(step, step.parameters.start)));
  const isSlender = sidesShownBy(sheet) === 1 && Math.max(...steps.map(endOfSpan)) > SLENDER * diameter;
  return agrees(best) || isSlender || sheet.views.filter(({ kind }) => kind === 'orthographic').length < 2;
}

/** A part whose views all but agree with a solid that has nothing turned but its holes. */
function isSurelyMilled(found: Reconstruction, sheet: Sheet): boolean {
  const features = found.trials[0]?.candidate.part.features.filter(isMachined) ?? [];
  return features.length > 0 && isNear(found, sheet) && features.every(({ form }) => form !== 'turned');
}

/** A shaft that misses up to so many times as much as a milled part is still the better start. */
const SHAFT_ODDS = 1.5;

/**
 * A plate of guessed thickness fits any one view, and the feature search some of any views. Neither says much against a
 * shaft that comes near, or against one that is known to be round where both are far off.
 */
function isRatherShaft(shaft: Reconstruction, milled: Reconstruction, sheet: Sheet): boolean {
  const [[turned], [other]] = [shaft.trials, milled.trials];
  if (!turned || !other) return false;
  const guesses = ({ candidate }: Trial, wanted: string): boolean =>
    candidate.guesses.some(({ code }) => code === wanted);
  if (sidesShownBy(sheet) < 2 && guesses(other, 'open-size') && isNear(shaft, sheet)) return true;
  const isFar = other.check.misfit > (FAR / 2) * drawnLengthOf(sheet);
  return isFar && !guesses(turned, 'roundness') && turned.check.misfit < SHAFT_ODDS * other.check.misfit;
}

/** A shaft that leaves out a view which the other solid is placed in, or is smaller than the views, shows some other part. */
function isRatherMilled(
  { trials: [turned] }: Reconstruction,
  { trials: [other] }: Reconstruction,
  bench: Workbench,
): boolean {
  if (!turned || !other || agrees(turned) || other.candidate.placements.length < 2) return false;
  const unusedBy = ({ check }: Trial): number =>
    check.disagreements.filter(({ code }) => code === 'unused-view').length;
  const [own, drawn] = [turned, other].map(({ check }) => {
    const mesh = bench.solidOf(check).mesh();
    return sizeOf(boundsAround(mesh.edges.flatMap(({ points }) => points))).toSorted((a, b) => a - b);
  });
  return unusedBy(turned) > unusedBy(other) || own.some((size, i) => size < (1 - SAME_SIZE) * drawn[i]);
}

/** A part drawn from several sides goes to the multi-view solver first, and one drawn from a single side to the shaft reader. */
function automatically(sheet: Sheet, settings: Settings, bench: Workbench): Reconstruction {
  const [likelier, other] = sidesShownBy(sheet) > 1 ? [fromViews, asShaft] : [asShaft, fromViews];
  const first = likelier(sheet, settings, bench);
  if (isSettled(first) || isSurelyShaft(first, sheet) || isSurelyMilled(first, sheet)) return first;
  const second = other(sheet, settings, bench);
  const [shaft, milled] = likelier === asShaft ? [first, second] : [second, first];
  if (isRatherMilled(shaft, milled, bench)) return milled;
  return isRatherShaft(shaft, milled, sheet) ? shaft : nearer(first, second);
}

/** The user's sizes go into the part that was chosen without them, so that an edit cannot change which that is. */
function edited(
  found: Reconstruction,
  sheet: Sheet,
  { corrections = [] }: Settings,
  bench: Workbench,
): Reconstruction {
  const [best] = found.trials;
  const edits = correctionsOf(corrections, 'parameter');
  if (!best || !edits.length) return found;
  function* withEdits(candidate: Candidate): Generator<Candidate> {
    const part = edits.reduce(
      (done, { feature, parameter, value }) => withParameter(done, feature, parameter, value),
      candidate.part,
    );
    yield { ...candidate, part };
  }
  return { ...found, ...bench.tryAll(withEdits(best.candidate), sheet, 1) };
}

export function reconstruct(sheet: Sheet, settings: Settings, bench: Workbench): Reconstruction {
  const chosen = correctionsOf(settings.corrections ?? [], 'reconstructor').at(-1)?.reconstructor;
  if (sheet.assembly && !chosen)
    return { reconstructor: null, trials: [], refusals: [sheet.assembly], labelling: null };
  const reconstructor = chosen ? { shaft: asShaft, multiview: fromViews }[chosen] : automatically;
  return edited(reconstructor(sheet, settings, bench), sheet, settings, bench);
}
