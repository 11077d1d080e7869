import { DRAWING_EXTENSIONS, type Source } from '../electron/service/archive/source.ts';
import { plan, type Planned, type Run } from '../electron/service/convert-files.ts';
import { refusal } from '../electron/service/failure.ts';
import { overridesOf, UNIT_NAMES } from '../electron/service/overrides.ts';
import type { PartResult } from '../electron/service/public.d.ts';
import { parseScale } from '../electron/service/wording.ts';
import { MOST_SECONDS } from '../electron/service/workers/convert-source.ts';
import type { Order } from '../electron/service/workers/outcome.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { JOBS, jobsOf, located, oneOf, UsageError, wholeNumber } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { ProgressBar } from './progress-bar.ts';
import { needStore } from './store-support.ts';
import { Table } from './table.ts';

/** What the commands that go through drawings have in common. */
export const BATCH_OPTIONS = {
  ...JOBS,
  json: { type: 'boolean' },
  scale: { type: 'string' },
  units: { type: 'string' },
  timeout: { type: 'string' },
  project: { type: 'string' },
} as const;

type Values = { readonly json?: boolean } & Partial<
  Record<'jobs' | 'out' | 'scale' | 'units' | 'timeout' | 'project', string>
>;

interface Batch {
  readonly verb: string;
  /** For the progress bar. */
  readonly activity: string;
  readonly formats: Order['formats'];
  work(planned: readonly Planned[], run: Run): Promise<void>;
}

function scaleOf(text: string): number {
  const scale = parseScale(text);
  if (scale) return scale;
  throw new UsageError(`--scale takes a ratio such as 1:2 or 2:1, not "${text}".`);
}

async function workOf(project: string): Promise<(source: Source) => Partial<Order>> {
  needStore('--project');
  return (await import('../electron/service/project/stored-work.ts')).storedWork(project);
}

const exitCodeOf = (statuses: ReadonlySet<PartResult['status']>): number => {
  if (statuses.has('failed')) return EXIT.failed;
  return statuses.has('review') || statuses.has('ambiguous') ? EXIT.doubtful : EXIT.done;
};

/** Finds the drawings, prints each one's results as they come, and gives the exit code. */
export async function runBatch(
  values: Values,
  positionals: readonly string[],
  batch: Batch,
): Promise<number> {
  const overrides = overridesOf(
    values.scale === undefined ? undefined : scaleOf(values.scale),
    values.units === undefined ? undefined : oneOf('units', values.units, UNIT_NAMES),
  );
  const seconds = wholeNumber('timeout', values.timeout, MOST_SECONDS);
  const inputs = positionals.length || !values.project ? positionals : [values.project];
  if (!inputs.length) throw new UsageError(`Name a drawing, a folder or a zip to ${batch.verb}.`);

  using pool = new Pool(jobsOf(values));
  pool.warm();
  const stored = values.project === undefined ? null : await workOf(located(values.project));
  const planned = await plan(inputs.map(located), values.out === undefined ? undefined : located(values.out));
  if (!planned.length)
    throw refusal(
      'no-drawings',
      `There are no drawings (${DRAWING_EXTENSIONS.join(', ')}) in ${inputs.join(', ')}.`,
    );

  const table = values.json ? null : new Table(planned.map(({ source }) => source.path));
  const statuses = new Set<PartResult['status']>();
  using bar = new ProgressBar();
  let done = 0;
  bar.show(batch.activity, done, planned.length);
  await batch.work(planned, {
    pool,
    seconds,
    withProject: stored !== null,
    orderOf: (source) => ({ formats: batch.formats, overrides, ...stored?.(source) }),
    onFile(results, source) {
      bar.clear();
      console.log(table?.rows(source.path, results) ?? results.map((one) => JSON.stringify(one)).join('\n'));
      for (const { status } of results) statuses.add(status);
      bar.show(batch.activity, ++done, planned.length);
    },
  });
  bar.clear();
  if (table) console.log(table.summary());
  return exitCodeOf(statuses);
}
