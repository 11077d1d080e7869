import type { Correction } from '../correction.ts';
import { bestLabellings } from '../crf/inference.ts';
import type { Model } from '../crf/model.ts';
import type { Candidate } from '../part/candidate.ts';
import type { Role, Sheet } from '../sheet/sheet.ts';
import { highestOf } from './band.ts';
import { holding } from './bins.ts';
import { isCalledThread, rootLinesOf } from './convention-lines.ts';
import { labellingOf } from './label.ts';
import type { Labelling } from './labelling.ts';
import { showsTeeth } from './section-cuts.ts';
import { type ShaftView, shaftViewOf } from './shaft-view.ts';
import { isLevel } from './side-view.ts';
import { candidateOf } from './templates.ts';

/** A part, and the labels that it was built with. */
export interface ShaftCandidate extends Candidate {
  readonly labelling: Labelling;
}

export interface ShaftReading {
  readonly labelling: Labelling;
  /** From the most probable labelling down. Made on demand, and may throw a `Refusal`. */
  readonly candidates: Iterable<ShaftCandidate>;
}

const MOST_LABELLINGS = 40;

const INNER_LABELS = ['keyway', 'hole', 'flat', 'bore', 'none'];

/** The labels whose templates can make anything of a loop. A thread or teeth need some sign of them on the sheet. */
function labelsFor({ bands, side, sections }: ShaftView, id: number): readonly string[] {
  const band = bands[id];
  if (!band) return INNER_LABELS;
  if (band.curve.kind !== 'line') return ['fillet', 'groove', 'taper'];
  const hasLines = (...roles: Role[]): boolean => roles.some((role) => rootLinesOf(side, band, role).length);
  const isCut = sections.some(
    (section) => showsTeeth(section) && Math.abs(section.radius - highestOf(band)) <= side.tolerance.gap,
  );
  return [
    ...(isLevel(band.curve) ? ['od', 'groove'] : ['chamfer', 'taper', 'groove']),
    ...holding({
      thread: hasLines('thin') || isCalledThread(side, band),
      gear: hasLines('thin', 'centre', 'visible', 'hidden') || isCut,
    }),
  ];
}

/** The user's labels, and for a loop that the CRF gives a label with no use for it, its likeliest label that has one. */
function clampsOf(shaft: ShaftView, { loops }: Labelling): (string | null)[] {
  return loops.map(({ id, label, given, probabilities }) => {
    const usable = labelsFor(shaft, id);
    if (given || usable.includes(label)) return given;
    return usable.reduce((a, b) => ((probabilities[b] ?? 0) > (probabilities[a] ?? 0) ? b : a));
  });
}

function* candidatesOf(
  shaft: ShaftView,
  labelling: Labelling,
  model: Model,
  name: string,
): Generator<ShaftCandidate> {
  const clamps = clampsOf(shaft, labelling);
  const made = (labels: readonly string[]): ShaftCandidate => ({
    ...candidateOf(shaft, labels, name),
    labelling: { ...labelling, loops: labelling.loops.map((loop) => ({ ...loop, label: labels[loop.id] })) },
  });
  const [best] = bestLabellings(model, shaft.graph, 1, clamps);
  yield made(best.labels);
  // Another name for the same shape would fare no better, so what changes nothing but names is held fast.
  const shapesNothing = (id: number): boolean => id < shaft.bands.length && !isLevel(shaft.bands[id].curve);
  const held = clamps.map((label, id) => label ?? (shapesNothing(id) ? best.labels[id] : null));
  const kindOf = (label: string): string => (label === 'groove' ? 'od' : label);
  const seen = new Set([best.labels.map(kindOf).join()]);
  for (const { labels } of bestLabellings(model, shaft.graph, MOST_LABELLINGS, held)) {
    const key = labels.map(kindOf).join();
    if (seen.has(key) || labels.some((label, id) => !held[id] && !labelsFor(shaft, id).includes(label)))
      continue;
    seen.add(key);
    yield made(labels);
  }
}

/** Null where the sheet's main view shows no turned part. */
export function readShaft(
  sheet: Sheet,
  model: Model,
  name: string,
  corrections: readonly Correction[],
): ShaftReading | null {
  const shaft = shaftViewOf(sheet);
  if (!shaft) return null;
  const labelling = labellingOf(shaft, model, corrections);
  return { labelling, candidates: candidatesOf(shaft, labelling, model, name) };
}
