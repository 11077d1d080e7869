import { convertFiles } from '../electron/service/convert-files.ts';
import { FORMATS } from '../electron/service/saving/formats.ts';
import { oneOf, OUT, parse } from './arguments.ts';
import { BATCH_OPTIONS, runBatch } from './batch.ts';

const OPTIONS = { ...BATCH_OPTIONS, ...OUT, format: { type: 'string', short: 'f', multiple: true } } as const;

export async function convertCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, OPTIONS);
  const names = (values.format ?? ['step']).flatMap((list) => list.split(','));
  const formats = [...new Set(names.map((name) => oneOf('format', name, FORMATS)))];
  return runBatch(values, positionals, {
    verb: 'convert',
    activity: 'Converting',
    formats,
    work: convertFiles,
  });
}
