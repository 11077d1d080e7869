import type { Choices } from '../conventions.ts';
import { designBores } from './bores.ts';
import { designCuts } from './cuts.ts';
import { middleOf, plainOf, radiusOf, type Shaft, spanOf } from './shaft.ts';
import { designSteps } from './steps.ts';
import { designEndHoles, designWheel, NO_WHEEL } from './wheels.ts';

export function designShaft(choices: Choices): Shaft {
  const disc = choices.takes('disc');
  const steps = designSteps(choices, disc);
  const isCoaxial = steps.every(({ surface, offset }) => !offset && surface.kind !== 'spline');
  const endHoles = isCoaxial && !disc && choices.allows('endView') ? designEndHoles(choices, steps[0]) : null;
  const bores = endHoles ? [] : designBores(choices, steps, disc);
  const mayCut = isCoaxial && bores[0]?.kind === 'through';
  const section =
    (mayCut && (['full', 'half'] as const).find((extent) => choices.takes(`${extent}Section`))) || 'none';
  const isWheel = disc && section !== 'none' && choices.allows('endView');
  const wheel = isWheel ? designWheel(choices, steps, bores[0]) : { ...NO_WHEEL, boltCircle: endHoles };
  const cuts = disc ? [] : designCuts(choices, { steps, bores, section }, endHoles ? 1 : 0);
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
  return { steps, bores, cuts, section, shortened, ...wheel };
}
