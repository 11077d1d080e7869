import { type Correction, correctionsOf, type LoopAnchor } from '../correction.ts';
import { bestLabellings, marginals } from '../crf/inference.ts';
import type { Model } from '../crf/model.ts';
import { diagonalOf } from '../geometry/box.ts';
import { boxOfCurves } from '../geometry/region.ts';
import { inTurn, mapCurve, scaling } from '../geometry/transform.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { Labelling } from './labelling.ts';
import { type ShaftView, shaftViewOf } from './shaft-view.ts';

/** How far a loop may have shifted, as a share of its size, and still be the one that was labelled. */
const ANCHOR_PLAY = 0.01;

function mismatch(a: LoopAnchor, b: LoopAnchor): number {
  const sides = (['minX', 'minY', 'maxX', 'maxY'] as const).map((side) =>
    Math.abs(a.box[side] - b.box[side]),
  );
  return Math.max(Math.max(...sides) / diagonalOf(a.box), Math.abs(b.area / a.area - 1) / 5);
}

function givenLabels(anchors: readonly LoopAnchor[], corrections: readonly Correction[]): (string | null)[] {
  const given = anchors.map((): string | null => null);
  for (const { loop, label } of correctionsOf(corrections, 'label')) {
    const apart = anchors.map((anchor) => mismatch(anchor, loop));
    const least = Math.min(...apart);
    if (least < ANCHOR_PLAY) given[apart.lastIndexOf(least)] = label;
  }
  return given;
}

/** The loops with the CRF's view of them and the user's. Each `label` is the best that respects the user's. */
export function labellingOf(
  { sheet, side, loops, graph }: ShaftView,
  model: Model,
  corrections: readonly Correction[],
): Labelling {
  const toDrawing = inTurn(side.toSheet, scaling(1 / sheet.scale));
  const anchors = loops.map(({ contour, area }) => ({
    box: boxOfCurves(contour.map((curve) => mapCurve(toDrawing, curve))),
    area: area / sheet.scale ** 2,
  }));
  const given = givenLabels(anchors, corrections);
  const probabilities = marginals(model, graph);
  const [predicted] = bestLabellings(model, graph, 1);
  const [best] = given.some(Boolean) ? bestLabellings(model, graph, 1, given) : [predicted];
  return {
    graph,
    loops: loops.map(({ contour, strokes }, id) => ({
      id,
      contour: contour.map((curve) => mapCurve(side.toSheet, curve)),
      strokes,
      anchor: anchors[id],
      label: best.labels[id],
      predicted: predicted.labels[id],
      probabilities: probabilities[id],
      given: given[id],
    })),
  };
}

/** Null where the sheet's main view shows no turned part. */
export function labelLoops(
  sheet: Sheet,
  model: Model,
  corrections: readonly Correction[] = [],
): Labelling | null {
  const shaft = shaftViewOf(sheet, corrections);
  return shaft && labellingOf(shaft, model, corrections);
}
