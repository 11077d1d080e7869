import type { Conversion, Settings, Solution } from './conversion.ts';
import { correctionsForPart } from './correction.ts';
import { partsOf } from './multiview/parts.ts';
import { Refusal } from './problem.ts';
import type { Drawing } from './read/drawing.ts';
import { reconstruct } from './reconstruct.ts';
import { understandSheet } from './sheet/understand.ts';
import type { Kernel, Solid } from './solid/kernel.ts';
import { Workbench } from './trial.ts';
import { failure, verdictOn } from './verdict.ts';

/** A conversion whose solids are still in the kernel. Hold it with `using`. */
export interface OpenConversion extends Disposable {
  readonly conversion: Conversion;
  solidOf(solution: Solution): Solid;
}

/** The way through, from one page of a drawing to a verdict on each part that it shows. */
export function convert(drawing: Drawing, settings: Settings, kernel: Kernel): OpenConversion {
  const bench = new Workbench(kernel);
  try {
    return {
      conversion: { ...judge(drawing, settings, bench), timings: bench.timings },
      solidOf: ({ check }) => bench.solidOf(check),
      [Symbol.dispose]: () => bench[Symbol.dispose](),
    };
  } catch (bug) {
    bench[Symbol.dispose]();
    throw bug;
  }
}

function judge(drawing: Drawing, settings: Settings, bench: Workbench): Omit<Conversion, 'timings'> {
  try {
    const sheet = bench.timed('sheet', () => understandSheet(drawing, settings.corrections));
    const parts = bench.timed('sheet', () => partsOf(sheet, settings.corrections));
    const settingsFor = (part: number): Settings => ({
      ...settings,
      corrections: correctionsForPart(settings.corrections ?? [], part),
    });
    return {
      sheet,
      verdicts: parts.map((part, i) => verdictOn(part, reconstruct(part, settingsFor(i), bench))),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { sheet: null, verdicts: [failure([error.problem])] };
  }
}
