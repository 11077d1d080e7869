import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { evaluate } from '../../core/crf/evaluation.ts';
import type { Example, Model } from '../../core/crf/model.ts';
import { train } from '../../core/crf/train.ts';
import { compacted } from '../../core/crf/weights.ts';
import { LABELS } from '../../core/shaft/labels.ts';
import { CONVENTIONS } from '../conventions.ts';
import { examplesOf } from '../labelled.ts';
import { SEEDS } from '../seeds.ts';
import { wholeNumber } from './options.ts';
import { summaryOf } from './report.ts';

const { values } = parseArgs({ options: { drawings: { type: 'string', default: '800' } } });

/** One attribute a line, in order, so that retraining gives a readable diff. */
function jsonOf({ labels, node, edge }: Model): string {
  const table = (rows: Model['node']): string =>
    Object.keys(rows)
      .sort()
      .map((name) => `${JSON.stringify(name)}:${JSON.stringify(rows[name])}`)
      .join(',\n');
  return `{"labels":${JSON.stringify(labels)},\n"node":{\n${table(node)}\n},\n"edge":{\n${table(edge)}\n}}\n`;
}

const examples: Example[] = [];
const drawings = wholeNumber('drawings', values.drawings);
for (let i = 0; i < drawings; i++) {
  // Every other drawing has one convention forced on, each in turn, so that the rare ones are learnt too.
  const forced = i % 2 ? { [CONVENTIONS[((i - 1) / 2) % CONVENTIONS.length]]: true } : {};
  examples.push(...(await examplesOf(SEEDS.training + i, 1, forced)));
}
if (!examples.length) throw new Error('No drawing gave any loops, so the model is left as it was.');
const model = compacted(train(examples, { labels: LABELS.map(({ name }) => name) }));
writeFileSync(new URL('../../core/shaft/model.json', import.meta.url), jsonOf(model));
console.log(`Wrote core/shaft/model.json. On the ${drawings} drawings it was trained on:`);
console.log(summaryOf(evaluate(model, examples)));
