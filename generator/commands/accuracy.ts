import { evaluate } from '../../core/crf/evaluation.ts';
import { SHIPPED_MODEL } from '../../core/shaft/shipped-model.ts';
import { examplesOf } from '../labelled.ts';
import { paperTrial } from '../paper-trial.ts';
import { SEEDS } from '../seeds.ts';
import { confusionTable, summaryOf } from './report.ts';

console.log(`Trained on 30 in the paper's scope, tested on 20:  ${summaryOf(await paperTrial(20))}`);
console.log(`The same model, tested on 500:                     ${summaryOf(await paperTrial(500))}`);
const unseen = evaluate(SHIPPED_MODEL, await examplesOf(SEEDS.unseen, 500));
console.log(
  `The shipped model on 500 with every feature:       ${summaryOf(unseen)}\n\n${confusionTable(unseen)}`,
);
