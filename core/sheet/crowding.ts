import { centreOf, grow } from '../geometry/box.ts';
import { boxOf } from '../geometry/curve.ts';
import { intersections } from '../geometry/intersect.ts';
import { distance, type Point } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { LIMITS } from '../limits.ts';
import { formatPlace, Refusal } from '../problem.ts';
import { type Draft, endsOf, VIEW_REACH } from './draft/draft.ts';
import type { Figure } from './views/figures.ts';

const tooCrowded = (limit: number, what: string, at: Point): Refusal =>
  new Refusal({
    code: 'too-large',
    message: `Near ${formatPlace(at)} the sheet has more than ${limit.toLocaleString('en')} ${what}, which is the limit. If that is a traced picture, a texture or a pile of copies, delete it or switch its layer off.`,
  });

/** So many cost no more than the stroke itself, so they are not held against a large sheet. */
const USUAL_NEIGHBOURS = 50;

const pairsAmong = (count: number): number => (count * (count - 1)) / 2;

/** Every later stage compares each stroke with those about it, so this bounds them all. */
export function refuseHeapedStrokes(draft: Draft): void {
  if (pairsAmong(draft.traces.length) <= LIMITS.overlaps) return;
  let pairs = 0;
  for (const { curve } of draft.traces) {
    const box = grow(boxOf(curve), VIEW_REACH * draft.letter);
    pairs += Math.max(0, draft.index.count(box) - USUAL_NEIGHBOURS) / 2;
    if (pairs > LIMITS.overlaps)
      throw tooCrowded(LIMITS.overlaps, 'pairs of strokes that lie over each other', centreOf(box));
  }
}

function hasTooManyCrossings({ traces }: Figure, slack: number): boolean {
  if (pairsAmong(traces.length) <= LIMITS.viewCrossings) return false;
  const curves = traces.map(({ curve }) => curve);
  const index = new SpatialIndex([...curves.keys()], (i) => boxOf(curves[i]));
  let crossings = 0;
  return curves.some((curve, i) =>
    index.some(boxOf(curve), (j) => {
      const isMidway = (point: Point): boolean =>
        [...endsOf(curve), ...endsOf(curves[j])].every((end) => distance(end, point) > slack);
      if (j > i) crossings += intersections(curve, curves[j], slack).filter(isMidway).length;
      return crossings > LIMITS.viewCrossings;
    }),
  );
}

/** No part's view is so intricate, and mending it and finding its faces would take minutes. */
export function refuseTangledView(figure: Figure, { slack }: Draft): void {
  const at = centreOf(figure.box);
  if (figure.traces.length > LIMITS.viewStrokes)
    throw tooCrowded(LIMITS.viewStrokes, 'strokes in one view', at);
  if (hasTooManyCrossings(figure, slack)) throw tooCrowded(LIMITS.viewCrossings, 'crossings in one view', at);
}
