import type { Conversion, Settings, Solution, Verdict } from './conversion.ts';
import { correctionsForPart, correctionsOf } from './correction.ts';
import { sum } from './geometry/statistics.ts';
import { partsOf } from './multiview/parts.ts';
import { Refusal } from './problem.ts';
import type { Drawing } from './read/drawing.ts';
import { reconstruct } from './reconstruct.ts';
import { differenceOf, edgeCountOf, flawIn, guessesIn } from './sheet/credibility.ts';
import type { SheetExamples } from './sheet/models.ts';
import type { Sheet } from './sheet/sheet.ts';
import { type Reading, readSheet } from './sheet/understand.ts';
import type { Kernel, Solid } from './solid/kernel.ts';
import { Workbench } from './trial.ts';
import { failure, verdictOn } from './verdict.ts';

/** A conversion whose solids are still in the kernel. Hold it with `using`. */
export interface OpenConversion extends Disposable {
  readonly conversion: Conversion;
  solidOf(solution: Solution): Solid;
  /** What the reading that was chosen has to teach the sheet's models. None where the page was refused. */
  examples(): SheetExamples;
}

/** What one reading of a page came to. */
interface Outcome {
  readonly reading: Reading | null;
  readonly verdicts: readonly Verdict[];
}

/** Each costs a whole reconstruction, and one further down than this is seldom right. */
const MOST_OTHER_READINGS = 2;
/** A stroke that is misread puts a solid out by no more than so many times its length, as a rule. */
const MOST_MENDED = 4;
/** With more edges a reconstruction takes many seconds, and one misread stroke is seldom all that is wrong. */
const MOST_EDGES = 200;
/** Millimetres. Dropping a line to mend less than this gives much the same solid, and is still to be reviewed. */
const SLIGHT_MISFIT = 5;

/** The way through, from one page of a drawing to a verdict on each part that it shows. */
export function convert(drawing: Drawing, settings: Settings, kernel: Kernel): OpenConversion {
  const bench = new Workbench(kernel);
  try {
    const { reading, verdicts } = choose(drawing, settings, bench);
    return {
      conversion: { sheet: reading?.sheet ?? null, verdicts, timings: bench.timings },
      solidOf: ({ check }) => bench.solidOf(check),
      examples: () => reading?.examples() ?? { roles: [], views: [] },
      [Symbol.dispose]: () => bench[Symbol.dispose](),
    };
  } catch (bug) {
    bench[Symbol.dispose]();
    throw bug;
  }
}

function verdictsOn(sheet: Sheet, settings: Settings, bench: Workbench): Verdict[] {
  const { corrections = [] } = settings;
  const flaw = sheet.assembly || correctionsOf(corrections, 'mainView').length ? null : flawIn(sheet);
  if (flaw) return [failure([flaw])];
  return bench
    .timed('sheet', () => partsOf(sheet, corrections))
    .map((part, i) =>
      verdictOn(
        part,
        reconstruct(part, { ...settings, corrections: correctionsForPart(corrections, i) }, bench),
      ),
    );
}

function judge(read: () => Reading, settings: Settings, bench: Workbench): Outcome {
  try {
    const reading = bench.timed('sheet', read);
    return { reading, verdicts: verdictsOn(reading.sheet, settings, bench) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { reading: null, verdicts: [failure([error.problem])] };
  }
}

const hasSolids = ({ verdicts }: Outcome): boolean => verdicts.every(({ solutions }) => solutions.length);

const agrees = ({ verdicts }: Outcome): boolean =>
  verdicts.every(({ solutions: [best] }) => best && !best.check.disagreements.length);

/** Another reading, with what it guesses. Null where it is refused. */
function guessed(read: () => Reading, likeliest: Sheet): Reading | null {
  try {
    const reading = read();
    const { sheet } = reading;
    return { ...reading, sheet: { ...sheet, guesses: [...sheet.guesses, ...guessesIn(sheet, likeliest)] } };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** The likeliest reading, unless its solid disagrees and another's agrees, or it has none and another has. */
function likeliestThatFits(read: () => Reading, settings: Settings, bench: Workbench): Outcome {
  const first = judge(read, settings, bench);
  const likeliest = first.reading;
  if (!likeliest || likeliest.sheet.assembly || agrees(first)) return first;
  const misfit = sum(first.verdicts, ({ solutions: [best] }) => best?.check.misfit ?? 0);
  if (hasSolids(first) && edgeCountOf(likeliest.sheet) > MOST_EDGES) return first;
  for (const readOther of bench.timed('sheet', () => likeliest.others(MOST_OTHER_READINGS))) {
    const reading = bench.timed('sheet', () => guessed(readOther, likeliest.sheet));
    if (!reading || MOST_MENDED * differenceOf(reading.sheet, likeliest.sheet) <= misfit) continue;
    const onlyTidies =
      hasSolids(first) && misfit < SLIGHT_MISFIT && guessesIn(reading.sheet, likeliest.sheet).length > 0;
    if (onlyTidies) continue;
    const other = judge(() => reading, settings, bench);
    if (agrees(other) || (!hasSolids(first) && hasSolids(other))) return other;
  }
  return first;
}

/** The user's sizes go into the part of the reading that was chosen without them, so that an edit cannot change which that is. */
function choose(drawing: Drawing, settings: Settings, bench: Workbench): Outcome {
  const { corrections = [] } = settings;
  const unedited = corrections.filter(({ kind }) => kind !== 'parameter');
  const read = (): Reading => readSheet(drawing, corrections, settings.sheetModels);
  if (unedited.length === corrections.length) return likeliestThatFits(read, settings, bench);
  const first = judge(read, settings, bench);
  const { reading } = first;
  if (!reading?.others(1).length) return first;
  const chosen = likeliestThatFits(() => reading, { ...settings, corrections: unedited }, bench).reading;
  return chosen && chosen !== reading ? judge(() => chosen, settings, bench) : first;
}
