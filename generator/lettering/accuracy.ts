import { parseArgs } from 'node:util';
import { groupBy } from '../../core/geometry/statistics.ts';
import { wholeNumber } from '../commands/options.ts';
import { Random } from '../random.ts';
import { SEEDS } from '../seeds.ts';
import { fontsOf, UNSEEN_FONTS } from './debian-fonts.ts';
import type { Hand } from './letter.ts';
import { type Outcome, readBack, sheetOfCallouts } from './trial.ts';

const { values } = parseArgs({
  options: {
    callouts: { type: 'string', default: '100' },
    seed: { type: 'string', default: String(SEEDS.unseen) },
    share: { type: 'string', default: '/usr/share' },
    misses: { type: 'boolean', default: false },
  },
});

const tallyOf = (outcomes: readonly Outcome[]): string =>
  [...groupBy(outcomes.toSorted(), String)].map(([outcome, { length }]) => `${length} ${outcome}`).join(', ');

const random = new Random(wholeNumber('seed', values.seed));
const all: Outcome[] = [];
const hands = [...fontsOf(UNSEEN_FONTS, values.share)].flatMap(([name, font]): [string, Hand][] =>
  font.isOutlined
    ? [[name, { font }]]
    : [
        [name, { font }],
        [`${name}, slanted`, { font, slant: 0.27 }],
      ],
);
for (const [name, hand] of hands) {
  const results = readBack(sheetOfCallouts(wholeNumber('callouts', values.callouts), random), hand);
  const outcomes = results.map(({ outcome }) => outcome);
  all.push(...outcomes);
  console.log(`${name.padEnd(24)}${tallyOf(outcomes)}`);
  for (const { written, read, outcome } of values.misses ? results : [])
    if (outcome !== 'right') console.log(`    ${outcome}: ${written} → ${read}`);
}
console.log(`${'All'.padEnd(24)}${tallyOf(all)}`);
