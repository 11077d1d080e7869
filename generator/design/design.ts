import type { Choices } from '../conventions.ts';
import { designBores } from './bores.ts';
import { designCuts } from './cuts.ts';
import { middleOf, plainOf, radiusOf, type Shaft, spanOf } from './shaft.ts';
import { designSteps } from './steps.ts';

export function designShaft(choices: Choices): Shaft {
  const disc = choices.takes('disc');
  const steps = designSteps(choices, disc);
  const bores = designBores(choices, steps, disc);
  // Teeth are not hatched, and a half section takes a part that is the same above and below.
  const isTurned = steps.every(
    ({ surface, offset }) => !offset && surface.kind !== 'gear' && surface.kind !== 'spline',
  );
  const mayCut = isTurned && bores[0]?.kind === 'through';
  const section =
    mayCut && choices.takes('fullSection')
      ? 'full'
      : mayCut && choices.takes('halfSection')
        ? 'half'
        : 'none';
  const cuts = disc ? [] : designCuts(choices, { steps, bores, section });
  const step = steps
    .slice(1, -1)
    .find(
      (one) =>
        one.surface.kind === 'od' &&
        !one.offset &&
        spanOf(plainOf(one)) > 24 &&
        !cuts.some((cut) => cut.step === one),
    );
  const shortened =
    step && bores[0]?.kind !== 'through' && choices.takes('shortened')
      ? {
          step,
          at: middleOf(plainOf(step)),
          omitted: choices.size(6 * radiusOf(step), 30 * radiusOf(step), 10),
        }
      : null;
  return { steps, bores, cuts, section, shortened };
}
