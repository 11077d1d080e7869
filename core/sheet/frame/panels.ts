import { areaOfBox, type Box, diagonalOf, encloses, grow, holds, overlaps } from '../../geometry/box.ts';
import { boxOf, lengthOf } from '../../geometry/curve.ts';
import { isAxial } from '../../geometry/lines.ts';
import { sum } from '../../geometry/statistics.ts';
import { type Draft, isPlain, type Trace } from '../draft/draft.ts';
import type { Landmarks } from './frame.ts';
import { Ruling } from './rules.ts';

/** In letter heights: no picture fits a narrower box, and extension lines start nearer than this to their edge. */
const PANEL = { narrowest: 6, clearance: 1 };
/** A sheet has few panels. More rectangles than this are a pattern on the part. */
const MOST_PANELS = 24;

/** Most of a picture's lines are slanted or oval, and none is a circle. */
function isPicture(content: readonly Trace[]): boolean {
  const slanted = content.filter(
    ({ curve }) => curve.kind === 'spline' || (curve.kind === 'line' && !isAxial(curve)),
  );
  return (
    slanted.length > 3 &&
    2 * sum(slanted, ({ curve }) => lengthOf(curve)) > sum(content, ({ curve }) => lengthOf(curve))
  );
}

function sidesOfPanel(draft: Draft, box: Box, { measured, lettered }: Landmarks): Trace[] {
  const [outer, inner] = [grow(box, draft.letter / 3), grow(box, -draft.letter / 3)];
  const near = draft.touching(grow(box, PANEL.clearance * draft.letter), ({ role }) => role !== 'frame');
  const content = near.filter(({ curve }) => encloses(inner, boxOf(curve)));
  const sides = near.filter(
    (trace) => isPlain(trace) && encloses(outer, boxOf(trace.curve)) && !overlaps(inner, boxOf(trace.curve)),
  );
  if (!content.length || content.length + sides.length < near.length) return [];
  const points = measured.filter((point) => holds(outer, point));
  if (points.some((point) => !holds(inner, point))) return [];
  if (!points.length) return measured.length && isPicture(content) ? sides : [];
  // A plate may bear dimensions between its holes, but then no large outline stands within it.
  const figures = lettered.filter((point) => holds(inner, point));
  const isLarge = ({ curve, role }: Trace): boolean => !role && lengthOf(curve) > diagonalOf(box) / 6;
  return figures.length > 1 && content.some(isLarge) ? sides : [];
}

/** The sides of the boxes round pictures and round dimensioned views, which nothing touches and nothing measures. */
export function findPanels(draft: Draft, landmarks: Landmarks): Trace[] {
  const boxes = new Ruling(draft).rectangles(PANEL.narrowest * draft.letter);
  const largest = boxes.sort((a, b) => areaOfBox(b) - areaOfBox(a)).slice(0, MOST_PANELS);
  return largest.flatMap((box) => sidesOfPanel(draft, box, landmarks));
}
