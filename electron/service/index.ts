import { z } from 'zod';
import { convertFiles, plan } from './convert-files.ts';
import { overridesOf, UNIT_NAMES } from './overrides.ts';
import type { ConvertOptions, PartResult } from './public.d.ts';
import { FORMATS } from './saving/formats.ts';
import { MOST_SECONDS } from './workers/convert-source.ts';
import { Pool } from './workers/pool.ts';

const OPTIONS: z.ZodType<ConvertOptions> = z.strictObject({
  out: z.string().min(1).optional(),
  formats: z.array(z.enum(FORMATS)).optional(),
  scale: z.number().positive().optional(),
  units: z.enum(UNIT_NAMES).optional(),
  jobs: z.int().min(1).max(64).optional(),
  timeout: z.number().positive().max(MOST_SECONDS).optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onResult: z.custom<ConvertOptions['onResult']>((value) => typeof value === 'function').optional(),
});

const CALL = z.object({ inputs: z.array(z.string().min(1)), options: OPTIONS });

export const convert: typeof import('./public.d.ts').convert = async (inputs, options = {}) => {
  const call = CALL.safeParse({ inputs: [inputs].flat(), options });
  if (!call.success) throw new TypeError(z.prettifyError(call.error));
  const { out, formats = ['step'], scale, units, jobs, timeout, signal, onResult } = options;
  const order = { formats: [...new Set(formats)], overrides: overridesOf(scale, units) };
  const planned = await plan(call.data.inputs, out);
  const results = new Map<string, readonly PartResult[]>();
  using pool = new Pool(jobs);
  await convertFiles(planned, {
    pool,
    signal,
    seconds: timeout,
    withProject: false,
    orderOf: () => order,
    onFile(parts, source) {
      results.set(source.file, parts);
      for (const part of parts) onResult?.(part);
    },
  });
  return planned.flatMap(({ source }) => results.get(source.file) ?? []);
};
