import { checkModel } from '../../../core/model/check-model.ts';
import { loadKernel } from '../../../core/solid/kernel.ts';
import { settingsOf, throughPages } from './convert-file.ts';
import type { Job, Outcome } from './outcome.ts';

/** Each page of a drawing against a STEP file's solid. Reading that counts as the `build` stage. */
export async function checkFile({ job, step }: { job: Job; step: Uint8Array }): Promise<Outcome> {
  const kernel = await loadKernel();
  const start = performance.now();
  const mesh = kernel.readStep(step);
  const build = performance.now() - start;
  const { pages, ...outcome } = await throughPages(job, async (drawing, page) => {
    const conversion = checkModel(drawing, mesh, settingsOf(job, page));
    const parts = conversion.verdicts.map(({ status, solutions }) => ({
      status,
      accepted: null,
      meshes: solutions.map(() => mesh),
    }));
    const detail = {
      name: drawing.name,
      conversion,
      parts,
      corrections: job.work?.[page]?.corrections ?? [],
    };
    return { detail, entities: drawing.entities.length, files: [], writeMs: 0 };
  });
  return {
    ...outcome,
    ...(job.depth === 'detail' && { pages }),
    timings: { ...outcome.timings, build },
    ms: build + outcome.ms,
  };
}
