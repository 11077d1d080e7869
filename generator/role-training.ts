import type { Example, Model } from '../core/crf/model.ts';
import { train } from '../core/crf/train.ts';
import { compacted } from '../core/crf/weights.ts';
import { takeIn } from '../core/sheet/draft/intake.ts';
import { ROLES } from '../core/sheet/roles/decision.ts';
import { castRoles } from '../core/sheet/roles/roles.ts';
import { plot } from './plots/plot.ts';
import { type CastDrawing, castShaft, plotShaft } from './plots/shafts.ts';
import { Random } from './random.ts';
import { SEEDS } from './seeds.ts';

/** The shafts' conventions that draw with a thin pen. Each is forced on in turn, as they are rare. */
const THIN_CONVENTIONS = [
  'revolvedSection',
  'brokenOutSection',
  'thread',
  'flatDiagonals',
  'revolvedSection',
  'shortened',
  'tangentEdges',
] as const;

/** Of eight sheets, one is a shaft's DXF, one a shaft's plot, and the others plots of any part. Two in five have slips. */
async function castDrawing(seed: number): Promise<CastDrawing> {
  const slips = seed % 5 < 2;
  const forced = { [THIN_CONVENTIONS[seed % THIN_CONVENTIONS.length]]: true };
  if (seed % 8 === 0) return castShaft(seed, forced);
  return seed % 8 === 1 ? plotShaft(seed, forced, slips) : plot(seed, { slips });
}

export async function castDrawings(firstSeed: number, count: number): Promise<CastDrawing[]> {
  const drawings: CastDrawing[] = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) drawings.push(await castDrawing(seed));
  return drawings;
}

/** An example for each of the model's two passes. The second depends on what `model` makes of the first. */
export function roleExamples({ drawing, roles }: CastDrawing, model: Model): Example[] {
  return castRoles(takeIn(drawing, []), model).casting.examples(
    ({ sources }) => roles.get(sources[0]) ?? null,
  );
}

/** A sheet teaches no more by having more than this many chains that look alike. */
const MOST_ALIKE = 2;
/** Generated sheets are more regular than real ones, so no role is to rest on one attribute. */
const DROPPED = 0.15;
/** An attribute that fewer sheets than this have is chance. */
const FEWEST_SHEETS = 3;
const TRAINING = { labels: ROLES, variance: 0.7, iterations: 70 };

function condensed({ graph, labels }: Example): Example {
  const [counts, places] = [new Map<string, number>(), new Map<number, number>()];
  graph.nodes.forEach((attributes, node) => {
    const key = `${labels[node]} ${attributes.join()}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (labels[node] && (counts.get(key) ?? 0) <= MOST_ALIKE) places.set(node, places.size);
  });
  const edges = graph.edges.flatMap((edge) => {
    const [from, to] = [places.get(edge.from), places.get(edge.to)];
    return from === undefined || to === undefined ? [] : { ...edge, from, to };
  });
  const kept = [...places.keys()];
  return {
    graph: { nodes: kept.map((node) => graph.nodes[node]), edges },
    labels: kept.map((node) => labels[node]),
  };
}

function trainPass(examples: readonly Example[]): Model {
  const [random, sheets] = [new Random(SEEDS.training), new Map<string, number>()];
  for (const { graph } of examples)
    for (const name of new Set(graph.nodes.flat())) sheets.set(name, (sheets.get(name) ?? 0) + 1);
  const isKept = (name: string, place: number): boolean =>
    (sheets.get(name) ?? 0) >= FEWEST_SHEETS && !(place && random.chance(DROPPED));
  const thinned = examples.map(({ graph, labels }) => ({
    graph: { ...graph, nodes: graph.nodes.map((names) => names.filter(isKept)) },
    labels,
  }));
  return compacted(train(thinned, TRAINING));
}

/** Trains the first pass, and then the second on what the first finds. No attribute belongs to both. */
export function trainRoles(drawings: readonly CastDrawing[]): Model {
  const examplesOf = (model: Model, pass: number): Example[] =>
    drawings.map((drawing) => condensed(roleExamples(drawing, model)[pass]));
  const first = trainPass(examplesOf({ labels: ROLES, node: {}, edge: {} }, 0));
  const second = trainPass(examplesOf(first, 1));
  return { ...second, node: { ...first.node, ...second.node } };
}
