import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { evaluate } from '../../core/crf/evaluation.ts';
import type { Model } from '../../core/crf/model.ts';
import { trainingExamples, trainToShip } from '../shipped-training.ts';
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

const drawings = wholeNumber('drawings', values.drawings);
const examples = await trainingExamples(drawings);
if (!examples.length) throw new Error('No drawing gave any loops, so the model is left as it was.');
const model = trainToShip(examples);
writeFileSync(new URL('../../core/shaft/model.json', import.meta.url), jsonOf(model));
console.log(`Wrote core/shaft/model.json. On the ${drawings} drawings it was trained on:`);
console.log(summaryOf(evaluate(model, examples)));
