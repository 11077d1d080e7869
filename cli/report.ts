import { writeAtomically } from '../electron/service/saving/atomic.ts';
import { JOBS, jobsOf, oneOf, onlyProject, OUT, outputFile, parse } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { inProject } from './in-project.ts';

const OPTIONS = { ...JOBS, ...OUT, format: { type: 'string', short: 'f' } } as const;

export async function reportCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, OPTIONS);
  const out = outputFile(values.out, ['.html', '.htm', '.csv']);
  const format = oneOf('format', values.format ?? (/\.html?$/i.test(out ?? '') ? 'html' : 'csv'), [
    'html',
    'csv',
  ]);
  const { text } = await inProject(onlyProject(positionals), jobsOf(values), async (service) => {
    await service.call('convert', null);
    await service.idle();
    return service.call('report', format);
  });
  if (!out) process.stdout.write(text);
  else {
    writeAtomically(out, text);
    console.log(`Wrote ${out}`);
  }
  return EXIT.done;
}
