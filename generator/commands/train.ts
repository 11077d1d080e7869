import { parseArgs } from 'node:util';
import { evaluate } from '../../core/crf/evaluation.ts';
import { castDrawings, trainRoles } from '../role-training.ts';
import { SEEDS } from '../seeds.ts';
import { trainingExamples, trainToShip } from '../shipped-training.ts';
import { trainViews, viewExamples } from '../view-training.ts';
import { writeModel } from './model-file.ts';
import { wholeNumber } from './options.ts';
import { summaryOf } from './report.ts';

/** In the order in which they read a drawing, since each is trained on what the earlier ones find. */
const TRAINERS: Record<string, (drawings?: number) => Promise<void>> = {
  async roles(drawings = 1400) {
    writeModel('core/sheet/roles/model.json', trainRoles(await castDrawings(SEEDS.training, drawings)));
  },
  async views(drawings = 700) {
    writeModel('core/sheet/views/kinds/model.json', trainViews(await viewExamples(SEEDS.training, drawings)));
  },
  async shafts(drawings = 800) {
    const examples = await trainingExamples(drawings);
    if (!examples.length) throw new Error('No drawing gave any loops, so the model is left as it was.');
    const model = trainToShip(examples);
    writeModel('core/shaft/model.json', model);
    console.log(`On the ${drawings} drawings it was trained on: ${summaryOf(evaluate(model, examples))}`);
  },
};

const { values } = parseArgs({
  options: { model: { type: 'string', default: 'shafts' }, drawings: { type: 'string' } },
});
if (!Object.hasOwn(TRAINERS, values.model))
  throw new Error(`--model takes one of ${Object.keys(TRAINERS).join(', ')}.`);
await TRAINERS[values.model](
  values.drawings === undefined ? undefined : wholeNumber('drawings', values.drawings),
);
