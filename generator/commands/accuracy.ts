import { evaluate } from '../../core/crf/evaluation.ts';
import { SHIPPED_MODEL } from '../../core/shaft/shipped-model.ts';
import { examplesOf } from '../labelled.ts';
import { paperTrial } from '../paper-trial.ts';
import { roleAccuracy } from '../role-accuracy.ts';
import { castDrawings } from '../role-training.ts';
import { SEEDS } from '../seeds.ts';
import { confusionTable, summaryOf } from './report.ts';

console.log(`Trained on 30 in the paper's scope, tested on 20:  ${summaryOf(await paperTrial(20))}`);
console.log(`The same model, tested on 500:                     ${summaryOf(await paperTrial(500))}`);
const unseen = evaluate(SHIPPED_MODEL, await examplesOf(SEEDS.unseen, 500));
console.log(
  `The shipped model on 500 with every feature:       ${summaryOf(unseen)}\n\n${confusionTable(unseen)}`,
);
const { strokes, right, edges, lost, intruding, sheets, cleanSheets } = roleAccuracy(
  await castDrawings(SEEDS.unseen, 300),
);
console.log(
  `\nStrokes' roles on ${sheets} sheets: ${right} of ${strokes} right. Of ${edges} visible edges ${lost} are set aside, ` +
    `and ${intruding} other strokes are taken for edges. ${cleanSheets} sheets have neither fault.`,
);
