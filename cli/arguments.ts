import path from 'node:path';
import { parseArgs, type ParseArgsOptionsConfig } from 'node:util';

export class UsageError extends Error {}

type Parsed<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

export const JOBS = { jobs: { type: 'string', short: 'j' } } as const;
export const OUT = { out: { type: 'string', short: 'o' } } as const;

export function parse<const Options extends ParseArgsOptionsConfig>(
  args: string[],
  options: Options,
): Parsed<Options> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, '.'));
  }
}

export function wholeNumber(flag: string, text: string | undefined, most: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new UsageError(`--${flag} takes a whole number from 1 to ${most}, not "${text}".`);
}

export const jobsOf = ({ jobs }: { jobs?: string }): number | undefined => wholeNumber('jobs', jobs, 64);

export function oneOf<Choice extends string>(flag: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((one) => one === text.trim().toLowerCase());
  if (choice) return choice;
  throw new UsageError(`--${flag} takes ${choices.join(', ').replace(/, (\w+)$/, ' or $1')}, not "${text}".`);
}

export function located(typed: string): string {
  if (!typed) throw new UsageError('A path is empty.');
  return path.resolve(typed);
}

export function onlyProject(positionals: readonly string[]): string {
  if (positionals.length !== 1) throw new UsageError('Name one project: a folder or a zip.');
  return located(positionals[0]);
}

/** Holding it to an extension keeps a slip of the hand from overwriting a drawing. */
export function outputFile(typed: string | undefined, extensions: readonly string[]): string | undefined {
  if (typed === undefined) return undefined;
  if (extensions.includes(path.extname(typed).toLowerCase())) return located(typed);
  throw new UsageError(`--out takes a file whose name ends in ${extensions.join(' or ')}, not "${typed}".`);
}
