import type { Example, Model } from '../core/crf/model.ts';
import { train } from '../core/crf/train.ts';
import { compacted } from '../core/crf/weights.ts';
import { diagonalOf } from '../core/geometry/box.ts';
import { lengthOf } from '../core/geometry/curve.ts';
import { groupBy, most, sum } from '../core/geometry/statistics.ts';
import type { Drawing } from '../core/read/drawing.ts';
import { readDrawings } from '../core/read/read.ts';
import { takeIn } from '../core/sheet/draft/intake.ts';
import { castRoles } from '../core/sheet/roles/roles.ts';
import type { Kind } from '../core/sheet/views/kinds/kinds.ts';
import { VIEW_TRAINING } from '../core/sheet/views/kinds/shipped-model.ts';
import { type Panel, surveyOf } from '../core/sheet/views/layout.ts';
import { readTitleBlock, titleTableOf } from '../core/sheet/frame/title-block.ts';
import { generate } from './generate.ts';
import { variedPlot } from './plots/varied.ts';
import { Random } from './random.ts';
import { SEEDS } from './seeds.ts';

function exampleOf(drawing: Drawing, kindOf: (panel: Panel, letter: number) => Kind | null): Example {
  const intake = takeIn(drawing, []);
  const annotation = castRoles(intake);
  const { scale } = readTitleBlock(titleTableOf(annotation.framing.tables), intake.draft.texts);
  const { panels, kinds } = surveyOf(intake, annotation, drawing.viewports, scale, []);
  const closed = panels.filter(({ figure }) => kinds.figures.includes(figure));
  return { graph: kinds.graph, labels: closed.map((panel) => kindOf(panel, intake.draft.letter)) };
}

/** A figure is the kind of view that most of its lines were drawn for, and a stray if none was. */
function plotExample(seed: number): Example {
  const { drawing, kinds } = variedPlot(seed);
  return exampleOf(drawing, ({ figure }) => {
    const drawn = groupBy(
      figure.traces.filter(({ sources }) => kinds.has(sources[0])),
      ({ sources }) => kinds.get(sources[0]),
    );
    return most(drawn, ([, traces]) => sum(traces, ({ curve }) => lengthOf(curve)))?.[0] ?? 'stray';
  });
}

/** In letter heights: on a shaft's sheet, a larger figure is no symbol. */
const LARGEST_SYMBOL = 4;

/** With no picture asked for, a shaft's sheet has views, sections, keyways' outlines and a captioned detail. */
async function shaftExample(seed: number): Promise<Example> {
  const [drawing] = await readDrawings(generate(seed, { pictorial: false }).dxf);
  return exampleOf(drawing, ({ figure, caption, dimensions }, letter) => {
    if (caption?.scale && caption.kind !== 'section') return 'detail';
    return dimensions.length || diagonalOf(figure.box) > LARGEST_SYMBOL * letter ? 'view' : null;
  });
}

/** From generated sheets with `count` seeds in a row: one in five is a shaft's DXF, and the rest are plots. */
export async function viewExamples(firstSeed: number, count: number): Promise<Example[]> {
  const examples: Example[] = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++)
    examples.push(seed % 5 ? plotExample(seed) : await shaftExample(seed));
  return examples;
}

const DROPPED = 0.25;

/** Each sheet is learnt a second time with some attributes left out, so that no kind comes to rest on a single one. */
export function trainViews(examples: readonly Example[]): Model {
  const random = new Random(SEEDS.training);
  const thin = (attributes: readonly string[]): string[] =>
    attributes.filter((_, i) => !i || !random.chance(DROPPED));
  const thinned = examples.map(({ graph, labels }) => ({
    graph: { ...graph, nodes: graph.nodes.map(thin) },
    labels,
  }));
  return compacted(train([...examples, ...thinned], VIEW_TRAINING));
}
