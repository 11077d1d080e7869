import { grow } from '../../geometry/box.ts';
import { type Arc, boxOf, distanceTo } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { type Draft, endsOf, recast, type Text, type Trace } from '../draft/draft.ts';
import { captionTextsOf } from '../views/caption-texts.ts';
import { letterIn } from '../wording/captions.ts';

/** Where a detail view is taken. */
export interface DetailMark {
  readonly centre: Point;
  readonly label: string;
}

/** In letter heights: from the ring to its letter, where no leader joins them. */
const LETTER_REACH = 3;

function letterOf(draft: Draft, ring: Arc, labels: ReadonlySet<string>): Text | undefined {
  const apart = ({ target, centre }: Text): number =>
    target && distanceTo(ring, target) < draft.letter / 2
      ? 0
      : Math.abs(distance(centre, ring.centre) - ring.radius);
  const near = draft
    .textsTouching(grow(boxOf(ring), 10 * draft.letter))
    .filter(({ text, owner }) => !owner && labels.has(letterIn(text) ?? ''));
  return least(near, (text) => (apart(text) < LETTER_REACH * draft.letter ? apart(text) : Infinity));
}

/** Finds the rings that cross a view's edges and bear the letter of a detail's caption, and sets them aside. */
export function findDetailMarks(draft: Draft): DetailMark[] {
  const captions = captionTextsOf(draft).map(({ caption }) => caption);
  const magnifies = captions.some(({ kind, scale }) => kind === 'detail' || (scale && !kind));
  const labels = new Set(
    magnifies ? captions.flatMap(({ kind, label }) => (kind !== 'section' && label) || []) : [],
  );
  return (labels.size ? draft.traces : []).flatMap((trace) => {
    const ring = trace.curve;
    if (
      ring.kind !== 'arc' ||
      Math.abs(ring.sweep) < Math.PI ||
      trace.role === 'frame' ||
      trace.role === 'hidden'
    )
      return [];
    const isCrossed = (edge: Trace): boolean =>
      edge.role === 'visible' &&
      edge !== trace &&
      intersections(edge.curve, ring, draft.slack / 10).length > 0 &&
      endsOf(edge.curve).some((end) => distance(end, ring.centre) > ring.radius + 3 * draft.slack) &&
      distanceTo(edge.curve, ring.centre) < ring.radius - 3 * draft.slack;
    const letter = draft.touching(boxOf(ring)).some(isCrossed) && letterOf(draft, ring, labels);
    if (!letter) return [];
    letter.owner = 'mark';
    recast(trace, 'annotation');
    return [{ centre: ring.centre, label: letterIn(letter.text) ?? '' }];
  });
}
