import { evaluate, type Evaluation } from '../core/crf/evaluation.ts';
import { train } from '../core/crf/train.ts';
import { PAPER_SCOPE } from './conventions.ts';
import { examplesOf } from './labelled.ts';
import { SEEDS } from './seeds.ts';

const TRAINED_ON = 30;

/** The paper's experiment: a model trained from nothing on 30 drawings labels others. */
export async function paperTrial(tested = 20): Promise<Evaluation> {
  const first = SEEDS.paper;
  const model = train(await examplesOf(first, TRAINED_ON, PAPER_SCOPE));
  return evaluate(model, await examplesOf(first + TRAINED_ON, tested, PAPER_SCOPE));
}
