import { DRAWING_EXTENSIONS, type Source } from '../electron/service/archive/source.ts';
import { convertFiles, plan } from '../electron/service/convert-files.ts';
import { refusal } from '../electron/service/failure.ts';
import { overridesOf, UNIT_NAMES } from '../electron/service/overrides.ts';
import { FORMATS } from '../electron/service/saving/formats.ts';
import type { PartResult } from '../electron/service/public.d.ts';
import { parseScale } from '../electron/service/wording.ts';
import { MOST_SECONDS } from '../electron/service/workers/convert-source.ts';
import type { Order } from '../electron/service/workers/outcome.ts';
import { Pool } from '../electron/service/workers/pool.ts';
import { JOBS, jobsOf, located, oneOf, OUT, parse, UsageError, wholeNumber } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { ProgressBar } from './progress-bar.ts';
import { needStore } from './store-support.ts';
import { Table } from './table.ts';

const OPTIONS = {
  ...JOBS,
  ...OUT,
  format: { type: 'string', short: 'f', multiple: true },
  json: { type: 'boolean' },
  scale: { type: 'string' },
  units: { type: 'string' },
  timeout: { type: 'string' },
  project: { type: 'string' },
} as const;

function scaleOf(text: string): number {
  const scale = parseScale(text);
  if (scale) return scale;
  throw new UsageError(`--scale takes a ratio such as 1:2 or 2:1, not "${text}".`);
}

function orderOf({
  format = ['step'],
  scale,
  units,
}: {
  format?: string[];
  scale?: string;
  units?: string;
}): Order {
  const formats = format.flatMap((list) => list.split(',')).map((name) => oneOf('format', name, FORMATS));
  return {
    formats: [...new Set(formats)],
    overrides: overridesOf(
      scale === undefined ? undefined : scaleOf(scale),
      units === undefined ? undefined : oneOf('units', units, UNIT_NAMES),
    ),
  };
}

async function workOf(project: string): Promise<(source: Source) => Partial<Order>> {
  needStore('--project');
  return (await import('../electron/service/project/stored-work.ts')).storedWork(project);
}

const exitCodeOf = (statuses: ReadonlySet<PartResult['status']>): number => {
  if (statuses.has('failed')) return EXIT.failed;
  return statuses.has('review') || statuses.has('ambiguous') ? EXIT.doubtful : EXIT.done;
};

export async function convertCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, OPTIONS);
  const order = orderOf(values);
  const seconds = wholeNumber('timeout', values.timeout, MOST_SECONDS);
  const inputs = positionals.length || !values.project ? positionals : [values.project];
  if (!inputs.length) throw new UsageError('Name a drawing, a folder or a zip to convert.');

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
  bar.show('Converting', done, planned.length);
  await convertFiles(planned, {
    pool,
    seconds,
    withProject: stored !== null,
    orderOf: (source) => ({ ...order, ...stored?.(source) }),
    onFile(results, source) {
      bar.clear();
      console.log(table?.rows(source.path, results) ?? results.map((one) => JSON.stringify(one)).join('\n'));
      for (const { status } of results) statuses.add(status);
      bar.show('Converting', ++done, planned.length);
    },
  });
  bar.clear();
  if (table) console.log(table.summary());
  return exitCodeOf(statuses);
}
