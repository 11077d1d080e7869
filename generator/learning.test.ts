import { expect, test } from 'vitest';
import { evaluate } from '../core/crf/evaluation.ts';
import { train } from '../core/crf/train.ts';
import { SHIPPED_MODEL } from '../core/shaft/shipped-model.ts';
import { examplesOf } from './labelled.ts';
import { paperTrial } from './paper-trial.ts';
import { SEEDS } from './seeds.ts';

test("the paper's trial: trained on 30 drawings, every label on 20 others is right", async () => {
  expect(await paperTrial(20)).toMatchObject({ examples: 20, whollyRight: 20, accuracy: 1 });
});

const unseen = await examplesOf(SEEDS.unseen, 30);

test('the shipped model labels drawings that it has not seen', () => {
  expect(evaluate(SHIPPED_MODEL, unseen).accuracy).toBeGreaterThan(0.98);
});

test('five drawings teach the shipped model a new label, and it keeps the others', async () => {
  const renamed = ({ graph, labels }) => ({
    graph,
    labels: labels.map((label) => (label === 'thread' ? 'screw' : label)),
  });
  const lessons = await examplesOf(SEEDS.training, 5, { thread: true });
  const taught = train(lessons.map(renamed), { prior: SHIPPED_MODEL });
  const only = (keeps) =>
    unseen
      .map(renamed)
      .map(({ graph, labels }) => ({ graph, labels: labels.map((label) => (keeps(label) ? label : null)) }));
  const [screws, others] = [only((label) => label === 'screw'), only((label) => label !== 'screw')];
  expect(evaluate(SHIPPED_MODEL, screws).accuracy).toBe(0);
  expect(evaluate(taught, screws).accuracy).toBeGreaterThan(0.8);
  expect(evaluate(taught, others).accuracy).toBeGreaterThan(evaluate(SHIPPED_MODEL, others).accuracy - 0.01);
});
