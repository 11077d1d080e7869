import type { Source } from './archive/source.ts';
import { StepFiles } from './archive/step-files.ts';
import type { Run } from './convert-files.ts';
import { partResultOf } from './saving/part-result.ts';
import { convertSource } from './workers/convert-source.ts';
import { lanesFor, sideBySide } from './workers/side-by-side.ts';

/** Checks each drawing against its model, which is in the folder `models` or beside it. No file is touched. */
export function checkFiles(sources: readonly Source[], models: string | undefined, run: Run): Promise<void> {
  const { pool, seconds, signal } = run;
  const stepFiles = new StepFiles(models);
  return sideBySide(sources, lanesFor(pool), async (source) => {
    let model: Source | undefined;
    const options = { signal, ...(seconds && { seconds }) };
    const findStep = async (): Promise<Source> => (model = await stepFiles.of(source));
    const outcome = await convertSource(pool, source, run.orderOf(source), options, findStep);
    const results = outcome.parts.map((part) => ({
      ...partResultOf(source.file, part, outcome, { files: [], removed: [] }),
      model: model?.file ?? null,
    }));
    run.onFile(results, source);
  });
}
