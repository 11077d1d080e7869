import type { Step } from '../../part/shaft-features.ts';
import { endOfSpan } from '../../part/step.ts';
import { fromOf, middleOf, toOf } from '../profile/band.ts';
import type { Tree } from './tree.ts';

/** The bands with one label, as stretches that follow each other on one step. */
export function stretchesOf(
  tree: Tree,
  labels: readonly string[],
  label: string,
): { step: Step; ids: number[] }[] {
  const stretches: { step: Step; ids: number[] }[] = [];
  tree.shaft.bands.forEach((band, id) => {
    const [step, last] = [tree.stepAt(middleOf(band)), stretches.at(-1)];
    if (!step || labels[id] !== label) return;
    if (last?.step === step && last.ids.at(-1) === id - 1) last.ids.push(id);
    else stretches.push({ step, ids: [id] });
  });
  return stretches;
}

/** A stretch of bands, carried on over the chamfers that end its step. */
export function spanOf(
  { shaft: { bands }, features }: Tree,
  step: Step,
  ids: readonly number[],
): { start: number; length: number } {
  const chamfered = (end: 'start' | 'end', id: number): boolean =>
    features.some(
      (feature) =>
        feature.kind === 'chamfer' &&
        feature.parent === step.id &&
        feature.end === end &&
        feature.loops.includes(id),
    );
  const [first, last] = [ids[0], ids[ids.length - 1]];
  const start = chamfered('start', first - 1) ? step.parameters.start : fromOf(bands[first]);
  const end = chamfered('end', last + 1) ? endOfSpan(step) : toOf(bands[last]);
  return { start, length: end - start };
}
