import { convert } from '../convert.ts';
import { randomFrom } from '../geometry/random.ts';
import { Refusal } from '../problem.ts';
import { understandSheet } from '../sheet/understand.ts';
import { loadKernel } from '../solid/kernel.ts';
import type { Drawing } from './drawing.ts';
import { readDrawings } from './read.ts';

type Pick = <Item>(items: ArrayLike<Item>) => Item;

/** One to four of some items are changed. */
function mutated<Item>(
  items: Item[],
  seed: number,
  change: (item: Item, pick: Pick) => Item,
  may: (item: Item) => boolean = () => true,
) {
  const random = randomFrom(seed);
  const pick: Pick = (among) => among[Math.floor(random() * among.length)];
  const places = [...items.keys()].filter((place) => may(items[place]));
  for (let left = pick([1, 2, 3, 4]); left; left--) {
    const place = pick(places);
    items[place] = change(items[place], pick);
  }
  return items;
}

const ODD = [
  '0',
  '-1',
  '1e308',
  '1e-300',
  '99999',
  '',
  'nan',
  '10',
  '42',
  '72',
  'HATCH',
  'VIEWPORT',
  'SPLINE',
];
const BYTES = [...Array(256).keys()];

const wordsOf = (file: Uint8Array) =>
  Buffer.from(file)
    .toString('latin1')
    .split(/(?<=\s)(?=\S)/);
const fileOf = (words: string[]) => Buffer.from(words.join(''), 'latin1');

export const inItsBytes = (file: Uint8Array, seed: number) =>
  Uint8Array.from(mutated([...file], seed, (_, pick) => pick(BYTES)));

export const inItsWords = (file: Uint8Array, seed: number) =>
  fileOf(mutated(wordsOf(file), seed, (word, pick) => word.replace(/\S*/, pick(ODD))));

/** The file stays well formed, so the damage reaches the sheet and the solid. */
export const inItsNumbers = (file: Uint8Array, seed: number) =>
  fileOf(
    mutated(
      wordsOf(file),
      seed,
      (word, pick) =>
        word.replace(/\S*/, (size) => String(Number(size) * pick([0, -1, 1.01, 0.5, 1e-9, 1e3, 1e9]))),
      (word) => /^-?\d+\.\d+\s*$/.test(word),
    ),
  );

function assertFinite(data: unknown) {
  JSON.stringify(data, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return value;
  });
}

async function verdictsOn(page: Drawing): Promise<string[]> {
  using open = convert(page, { name: 'part' }, await loadKernel());
  const { sheet, verdicts } = open.conversion;
  assertFinite(sheet);
  for (const { status, problems } of verdicts)
    if (status !== 'verified' && !/^(?!.*(NaN|undefined|Infinity))./.test(problems[0]?.message ?? ''))
      throw new Error(`The reason for ${status} is "${problems[0]?.message}"`);
  return verdicts.map(({ status }) => status);
}

/** What comes of a file: `refused`, `understood`, or its verdicts. Throws at any other end, and at a number that is none. */
export async function endOf(file: Uint8Array, last: 'sheet' | 'verdict'): Promise<string[]> {
  try {
    const ends = [];
    for (const page of await readDrawings(file)) {
      assertFinite(page.entities);
      if (last === 'sheet') assertFinite(understandSheet(page));
      ends.push(...(last === 'sheet' ? ['understood'] : await verdictsOn(page)));
    }
    return ends;
  } catch (error) {
    if (error instanceof Refusal) return ['refused'];
    throw error;
  }
}
