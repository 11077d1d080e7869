import { statsOf } from '../electron/service/archive/file.ts';
import { isZip } from '../electron/service/archive/source.ts';
import { checkFiles } from '../electron/service/check-files.ts';
import { located, parse, UsageError } from './arguments.ts';
import { BATCH_OPTIONS, runBatch } from './batch.ts';

const OPTIONS = { ...BATCH_OPTIONS, models: { type: 'string' } } as const;

function modelsAt(typed: string): string {
  const place = located(typed);
  const stats = statsOf(place);
  if (stats?.isDirectory() || (stats?.isFile() && isZip(place))) return place;
  throw new UsageError(`--models takes a folder or a zip, which "${typed}" is not.`);
}

export async function checkCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, OPTIONS);
  const models = values.models === undefined ? undefined : modelsAt(values.models);
  return runBatch(values, positionals, {
    verb: 'check',
    activity: 'Checking',
    formats: [],
    work: (planned, run) =>
      checkFiles(
        planned.map(({ source }) => source),
        models,
        run,
      ),
  });
}
