import type { Example, Model } from '../core/crf/model.ts';
import { train } from '../core/crf/train.ts';
import { compacted } from '../core/crf/weights.ts';
import { LABELS } from '../core/shaft/labels.ts';
import { CONVENTIONS } from './conventions.ts';
import { examplesOf } from './labelled.ts';
import { Random } from './random.ts';
import { SEEDS } from './seeds.ts';

/** Every other drawing has one convention forced on, each in turn, so that the rare ones are learnt too. */
export async function trainingExamples(drawings: number): Promise<Example[]> {
  const examples: Example[] = [];
  for (let i = 0; i < drawings; i++) {
    const forced = i % 2 ? { [CONVENTIONS[((i - 1) / 2) % CONVENTIONS.length]]: true } : {};
    examples.push(...(await examplesOf(SEEDS.training + i, 1, forced)));
  }
  return examples;
}

const DROPPED = 0.2;
const VARIANCE = 1;

/**
 * Generated drawings are more regular than real ones, so a model of them alone would be too sure of itself. Each is
 * learnt twice, the second time with some attributes left out, so that no label comes to rest on a single one.
 */
export function trainToShip(examples: readonly Example[]): Model {
  const random = new Random(SEEDS.training);
  // A node's first two attributes say what kind of loop it is, which is never in doubt.
  const thin = (attributes: readonly string[]): string[] =>
    attributes.filter((_, i) => i < 2 || !random.chance(DROPPED));
  const thinned = examples.map(({ graph, labels }) => ({
    graph: { ...graph, nodes: graph.nodes.map(thin) },
    labels,
  }));
  return compacted(
    train([...examples, ...thinned], { labels: LABELS.map(({ name }) => name), variance: VARIANCE }),
  );
}
