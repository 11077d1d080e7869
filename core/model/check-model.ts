import type { Conversion, Settings, Verdict } from '../conversion.ts';
import { correctionsOf } from '../correction.ts';
import { partsOf } from '../multiview/parts.ts';
import { atTrueSize } from '../multiview/views/true-size.ts';
import type { Placement } from '../part/candidate.ts';
import { Refusal } from '../problem.ts';
import type { Drawing } from '../read/drawing.ts';
import { guessesIn } from '../sheet/credibility.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Reading, readSheet } from '../sheet/understand.ts';
import type { Mesh } from '../solid/mesh.ts';
import { failure, verdictOn } from '../verdict.ts';
import type { Check } from '../verify/check.ts';
import { verify } from '../verify/verify.ts';
import { withFeatures } from './features.ts';
import { placeModel } from './place-model.ts';
import { withThreadsAsDrawn } from './threads.ts';

const NO_VIEW = { code: 'no-view', message: 'The page has no view that the model could be compared with.' };
const OTHER_DIAMETER = {
  code: 'thread-diameter',
  message:
    'The model has a thread at another of its usual diameters than the one that is drawn, which is allowed.',
};
const SIZE_CONFIRMED = {
  code: 'scale-from-model',
  message:
    'The sheet leaves its scale or its unit in doubt. The likeliest is taken, since the model fits it.',
};

/** Each costs a search and a check, and one further down than this is seldom right. */
const MOST_OTHER_READINGS = 2;

const fitsLines = (verdicts: readonly Verdict[]): boolean =>
  verdicts.some(({ solutions: [one] }) => one && !one.check.misfit);

/** Whether a model that came from elsewhere is what one page shows. The solutions have no features: the model is their solid. */
export function checkModel(drawing: Drawing, model: Mesh, settings: Settings): Conversion {
  const timings = { sheet: 0, verify: 0 };
  const timed = <Result>(stage: keyof typeof timings, work: () => Result): Result => {
    const started = performance.now();
    const result = work();
    timings[stage] += performance.now() - started;
    return result;
  };
  const mesh = timed('verify', () => withFeatures(model));
  const judge = (read: () => Sheet): Omit<Conversion, 'timings'> => {
    try {
      const sheet = timed('sheet', read);
      return { sheet, verdicts: timed('verify', () => verdictsOn(sheet, mesh, settings)) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { sheet: null, verdicts: [failure([error.problem])] };
    }
  };
  let likeliest: Reading | undefined;
  const first = judge(
    () => (likeliest = readSheet(drawing, settings.corrections, settings.sheetModels)).sheet,
  );
  if (!likeliest || fitsLines(first.verdicts)) return { ...first, timings };
  const { sheet: likeliestSheet } = likeliest;
  for (const readOther of likeliest.others(MOST_OTHER_READINGS)) {
    const other = judge(() => {
      const { sheet } = readOther();
      return { ...sheet, guesses: [...sheet.guesses, ...guessesIn(sheet, likeliestSheet)] };
    });
    if (fitsLines(other.verdicts)) return { ...other, timings };
  }
  return { ...first, timings };
}

/** The model is held against the whole sheet, unless that shows several parts and it is one of them. */
export function verdictsOn(sheet: Sheet, mesh: Mesh, settings: Settings): Verdict[] {
  const whole = verdictFor(sheet, mesh, settings);
  const parts = whole.status === 'verified' ? [] : partsOf(sheet, settings.corrections);
  const each = parts.length > 1 ? parts.map((part) => verdictFor(part, mesh, settings)) : [];
  return each.some(({ status }) => status === 'verified') ? each : [whole];
}

/** The model as it is, or with its threads at the diameters that are drawn where that comes nearer. */
function checkOf(sheet: Sheet, model: Mesh, placements: readonly Placement[]): Check {
  const asModelled = verify({ sheet, placements, mesh: model, marks: [] });
  const rethreaded = asModelled.disagreements.length ? withThreadsAsDrawn(model, sheet, placements) : null;
  const asDrawn = rethreaded && verify({ sheet, placements, mesh: rethreaded, marks: [] });
  return asDrawn && asDrawn.misfit < asModelled.misfit
    ? { ...asDrawn, assumptions: [...asDrawn.assumptions, OTHER_DIAMETER] }
    : asModelled;
}

/** A model that fits settles a scale or a unit that the sheet leaves open. */
function withSizeConfirmed(sheet: Sheet): Sheet {
  const guesses = sheet.guesses.filter(({ code }) => code !== 'scale-unsure' && code !== 'units-unsure');
  return guesses.length < sheet.guesses.length
    ? { ...sheet, guesses, assumptions: [...sheet.assumptions, SIZE_CONFIRMED] }
    : sheet;
}

function verdictFor(sheet: Sheet, model: Mesh, { name, corrections = [] }: Settings): Verdict {
  const { title } = sheet;
  const angle = correctionsOf(corrections, 'projection').at(-1)?.angle ?? title.projection;
  const whole = atTrueSize(sheet);
  const { causes, ...placing } = whole.asDrawn(placeModel(whole.sheet, model, angle));
  if (!placing.placements.length) return failure([NO_VIEW]);
  const found = checkOf(sheet, model, placing.placements);
  const agrees = !found.disagreements.length;
  const check = agrees ? found : { ...found, disagreements: [...causes, ...found.disagreements] };
  const part = { name: title.name ?? name, number: title.number, material: title.material, features: [] };
  const trials = [{ candidate: { ...placing, part }, check }];
  return verdictOn(agrees ? withSizeConfirmed(sheet) : sheet, {
    trials,
    refusals: [],
    reconstructor: null,
    labelling: null,
  });
}
