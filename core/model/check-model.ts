import type { Conversion, Settings, Verdict } from '../conversion.ts';
import { correctionsOf } from '../correction.ts';
import { partsOf } from '../multiview/parts.ts';
import { Refusal } from '../problem.ts';
import type { Drawing } from '../read/drawing.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { understandSheet } from '../sheet/understand.ts';
import type { Mesh } from '../solid/mesh.ts';
import { failure, verdictOn } from '../verdict.ts';
import { verify } from '../verify/verify.ts';
import { withFeatures } from './features.ts';
import { placeModel } from './place-model.ts';

const NO_VIEW = { code: 'no-view', message: 'The page has no view that the model could be compared with.' };

/** Whether a model that came from elsewhere is what one page shows. The solutions have no features: the model is their solid. */
export function checkModel(drawing: Drawing, model: Mesh, settings: Settings): Conversion {
  const started = performance.now();
  try {
    const sheet = understandSheet(drawing, settings.corrections);
    const understood = performance.now();
    const verdicts = verdictsOn(sheet, withFeatures(model), settings);
    return {
      sheet,
      verdicts,
      timings: { sheet: understood - started, verify: performance.now() - understood },
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { sheet: null, verdicts: [failure([error.problem])], timings: {} };
  }
}

/** The model is held against the whole sheet, unless that shows several parts and it is one of them. */
export function verdictsOn(sheet: Sheet, mesh: Mesh, settings: Settings): Verdict[] {
  const whole = verdictFor(sheet, mesh, settings);
  const parts = whole.status === 'verified' ? [] : partsOf(sheet, settings.corrections);
  const each = parts.length > 1 ? parts.map((part) => verdictFor(part, mesh, settings)) : [];
  return each.some(({ status }) => status === 'verified') ? each : [whole];
}

function verdictFor(sheet: Sheet, mesh: Mesh, { name, corrections = [] }: Settings): Verdict {
  const { title } = sheet;
  const angle = correctionsOf(corrections, 'projection').at(-1)?.angle ?? title.projection;
  const placing = placeModel(sheet, mesh, angle);
  if (!placing.placements.length) return failure([NO_VIEW]);
  const part = { name: title.name ?? name, number: title.number, material: title.material, features: [] };
  const check = verify({ sheet, placements: placing.placements, mesh, marks: [] });
  const trials = [{ candidate: { ...placing, part }, check }];
  return verdictOn(sheet, { trials, refusals: [], reconstructor: null, labelling: null });
}
