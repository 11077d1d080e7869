import { train } from '../core/crf/train.ts';
import { LABELS } from '../core/shaft/labels.ts';
import { SHIPPED_MODEL } from '../core/shaft/shipped-model.ts';
import { examplesOf } from '../generator/labelled.ts';
import { SEEDS } from '../generator/seeds.ts';
import { millisecondsOf, report } from './figures.ts';

const examples = await examplesOf(SEEDS.bench, 500);
const labels = LABELS.map(({ name }) => name);

report(
  `${examples.length} drawings, from nothing`,
  await millisecondsOf(() => train(examples, { labels })),
  'ms',
  10_000,
);
report(
  'the same, from the shipped model',
  await millisecondsOf(() => train(examples, { prior: SHIPPED_MODEL })),
  'ms',
  10_000,
);
