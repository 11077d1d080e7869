import { parseArgs } from 'node:util';
import { type Convention, CONVENTIONS, type Forced } from '../conventions.ts';
import { SEEDS } from '../seeds.ts';

export function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

export function wholeNumber(flag: string, text: string): number {
  return /^\d{1,9}$/.test(text) ? Number(text) : refuse(`--${flag} takes a whole number, not "${text}".`);
}

function conventionsIn(list: string): Convention[] {
  return (list.match(/[^,\s]+/g) ?? []).map(
    (name) =>
      CONVENTIONS.find((known) => known === name) ??
      refuse(`"${name}" is no convention. There are: ${CONVENTIONS.join(', ')}.`),
  );
}

/** Which drawings a command is to generate, and where to put any that it writes. */
export function selection(usualCount: number): { seeds: number[]; forced: Forced; out: string | undefined } {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: String(SEEDS.unseen) },
      count: { type: 'string', default: String(usualCount) },
      with: { type: 'string', default: '' },
      without: { type: 'string', default: '' },
      out: { type: 'string' },
    },
  });
  const first = wholeNumber('seed', values.seed);
  return {
    seeds: Array.from({ length: wholeNumber('count', values.count) }, (_, i) => first + i),
    forced: Object.fromEntries([
      ...conventionsIn(values.with).map((name) => [name, true]),
      ...conventionsIn(values.without).map((name) => [name, false]),
    ]),
    out: values.out,
  };
}
