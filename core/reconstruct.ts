import type { Settings, Verdict } from './conversion.ts';
import { correctionsOf } from './correction.ts';
import type { Candidate } from './part/candidate.ts';
import { withParameter } from './part/edit.ts';
import type { Problem } from './problem.ts';
import type { Labelling } from './shaft/labelling.ts';
import { readShaft } from './shaft/read-shaft.ts';
import { SHIPPED_MODEL } from './shaft/shipped-model.ts';
import type { Sheet } from './sheet/sheet.ts';
import type { Trial, Workbench } from './trial.ts';

/** What a reconstructor came to. */
export interface Reconstruction {
  readonly reconstructor: Verdict['reconstructor'];
  /** Those that agree with the drawing, the best first. Where none does, the nearest alone. */
  readonly trials: readonly Trial[];
  /** Why there is no trial. */
  readonly refusals: readonly Problem[];
  readonly labelling: Labelling | null;
}

/** Each costs a build and a check, and one further down than this is seldom right. */
const MOST_LABELLINGS_TRIED = 5;

const NO_SHAFT: Problem = {
  code: 'no-shaft',
  message: 'The main view shows no turned part: it has no axis that its outline is symmetric about.',
};

function asShaft(
  sheet: Sheet,
  { name, model = SHIPPED_MODEL, corrections = [] }: Settings,
  bench: Workbench,
): Reconstruction {
  const reading = bench.timed('reconstruct', () => readShaft(sheet, model, name, corrections));
  if (!reading) return { reconstructor: null, trials: [], refusals: [NO_SHAFT], labelling: null };
  const { trials, refusals } = bench.tryAll(reading.candidates, sheet, {
    most: MOST_LABELLINGS_TRIED,
    wanted: 1,
  });
  return {
    reconstructor: 'shaft',
    trials,
    refusals,
    labelling: trials[0]?.candidate.labelling ?? reading.labelling,
  };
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
  function* candidates({ part, guesses, ...rest }: Candidate): Generator<Candidate> {
    yield {
      ...rest,
      guesses,
      part: edits.reduce((done, edit) => withParameter(done, edit.feature, edit.parameter, edit.value), part),
    };
  }
  return { ...found, ...bench.tryAll(candidates(best.candidate), sheet, { most: 1, wanted: 1 }) };
}

export function reconstruct(sheet: Sheet, settings: Settings, bench: Workbench): Reconstruction {
  return edited(asShaft(sheet, settings, bench), sheet, settings, bench);
}
