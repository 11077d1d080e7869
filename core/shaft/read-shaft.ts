import type { Correction } from '../correction.ts';
import type { Model } from '../crf/model.ts';
import { centreOf } from '../geometry/box.ts';
import { boxOfCurves } from '../geometry/region.ts';
import type { Candidate } from '../part/candidate.ts';
import { type Critique, isMuchNearer, type Proposals } from '../part/proposals.ts';
import { formatPlace, type Problem } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { labellingOf } from './label.ts';
import type { Labelling } from './labelling.ts';
import { loopsAt, relabellings, usableLabels } from './relabelling.ts';
import { type ShaftView, shaftViewOf } from './shaft-view.ts';
import { candidateOf } from './templates/templates.ts';

/** A part, and the labels that it was built with. */
export interface ShaftCandidate extends Candidate {
  readonly labelling: Labelling;
}

export interface ShaftReading {
  readonly labelling: Labelling;
  /** Made on demand. */
  readonly candidates: Proposals<ShaftCandidate>;
}

/** A label that the CRF thinks less likely than this is not taken merely because fewer lines disagree. */
const FAR_FETCHED = 0.1;
/** Below this, a feature is more likely made up to account for a stray line than real, even if the part then agrees. */
const MADE_UP = 0.02;

/** What tells one part's shape from another's. */
const shapeOf = ({ part }: Candidate): string =>
  JSON.stringify(
    part.features
      .filter(({ kind }) => kind !== 'od' && kind !== 'groove')
      .map(({ kind, parameters }) => [kind, parameters]),
  );

function madeUpAmong(relabelled: readonly Labelling['loops'][number][]): Problem[] {
  return relabelled
    .filter(({ label, probabilities }) => label !== 'none' && probabilities[label] < MADE_UP)
    .map(({ label, contour }) => {
      const at = centreOf(boxOfCurves(contour));
      const message = `The loop at ${formatPlace(at)} is taken for a ${label} only because the part then fits. Check it, and give it its label.`;
      return { code: 'unlikely-label', message, at, curves: contour };
    });
}

/**
 * The CRF's best labelling first. Where the check turns that down, its next best for the loops at fault, keeping each
 * change that brings the solid much nearer the drawing: so several wrong labels are mended one after another.
 */
function* candidatesOf(
  shaft: ShaftView,
  labelling: Labelling,
  model: Model,
  name: string,
): Proposals<ShaftCandidate> {
  const free = labelling.loops.filter(({ given }) => !given).map(({ id }) => id);
  const tried = new Set<string>();
  const first = usableLabels(shaft, labelling);
  let queue: (readonly string[])[] = [first];
  let best: Critique | undefined;
  for (let labels = queue.shift(); labels; labels = queue.shift()) {
    const candidate = candidateOf(shaft, labels, name);
    if (tried.has(shapeOf(candidate))) continue;
    tried.add(shapeOf(candidate));
    const loops = labelling.loops.map((loop) => ({ ...loop, label: labels[loop.id] }));
    const relabelled = loops.filter(({ id, label }) => label !== first[id]);
    const critique = yield {
      ...candidate,
      guesses: [...candidate.guesses, ...madeUpAmong(relabelled)],
      labelling: { ...labelling, loops },
      farFetched: relabelled.some(({ label, probabilities }) => probabilities[label] < FAR_FETCHED),
    };
    if (critique ? best && !isMuchNearer(critique, best) : tried.size > 1) continue;
    best = critique;
    const atFault = critique ? critique.disagreements.flatMap((problem) => loopsAt(shaft, problem)) : free;
    queue = relabellings(shaft, model, labels, new Set(atFault.filter((id) => free.includes(id))));
    // Where the likeliest labels make no solid at all, the turned shape alone still saves most of the work.
    if (!critique)
      queue.splice(
        1,
        0,
        labels.map((label, id) => (id >= shaft.bands.length && free.includes(id) ? 'none' : label)),
      );
  }
}

/** Null where the sheet's main view shows no turned part. */
export function readShaft(
  sheet: Sheet,
  model: Model,
  name: string,
  corrections: readonly Correction[],
): ShaftReading | null {
  const shaft = shaftViewOf(sheet, corrections);
  if (!shaft) return null;
  const labelling = labellingOf(shaft, model, corrections);
  return { labelling, candidates: candidatesOf(shaft, labelling, model, name) };
}
