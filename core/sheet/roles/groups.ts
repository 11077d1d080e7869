import { type Box, diagonalOf, encloses, grow, heightOf, widthOf } from '../../geometry/box.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { tangles } from '../draft/contact.ts';
import { type Draft, type Trace, VIEW_REACH } from '../draft/draft.ts';
import { areAligned } from '../views/view-kinds.ts';
import { grade } from './grades.ts';
import type { Sightings } from './sightings.ts';

/** More groups than this are no views of one part, and only the largest are compared with each other. */
const MOST_GROUPS = 40;
/** In letter heights: a logo or a general note stands this near the border or the title block. */
const BY_FRAME = 4;

/** Describes the groups of strokes that hang together: each may be a view, something within one, or a symbol. */
export function groupAttributes(
  draft: Draft,
  groups: readonly (readonly Trace[])[],
  { measured }: Sightings,
): Map<Trace, string[]> {
  const boxes = groups.map((group) => boxOfCurves(group.map(({ curve }) => curve)));
  const largest = boxes.toSorted((a, b) => diagonalOf(b) - diagonalOf(a)).slice(0, MOST_GROUPS);
  const reach = draft.letter / 4;
  const gauged = new Set(boxes.filter((_, i) => groups[i].some((trace) => measured.has(trace))));
  const isProjected = (box: Box): boolean =>
    largest.some((other) => diagonalOf(other) > 3 * draft.letter && areAligned(box, other, reach));
  const views = new Set(largest.filter((box) => gauged.has(box) || isProjected(box)));
  const placeOf = (box: Box): string => {
    const hosts = largest.filter((other) => other !== box && encloses(grow(other, reach), box));
    if (hosts.length) return hosts.some((host) => views.has(host)) ? 'within a view' : 'within';
    return isProjected(box) ? 'in projection' : boxes.length > 1 ? 'apart' : 'alone';
  };
  const attributes = new Map<Trace, string[]>();
  groups.forEach((group, i) => {
    const box = boxes[i];
    const place = placeOf(box);
    const held = largest.filter((other) => other !== box && encloses(box, other));
    const size = grade(diagonalOf(box) / draft.letter, [1.6, 4, 8, 16]);
    const measures = gauged.has(box) ? 'measured' : gauged.size ? 'unmeasured' : 'on a bare sheet';
    const isLettered =
      Math.min(widthOf(box), heightOf(box)) < 6 * draft.letter &&
      draft.textsTouching(grow(box, reach)).length > 0;
    const own = [
      `${place}, size ${size}`,
      `${place}, ${measures}`,
      `${place}, share ${grade(diagonalOf(box) / diagonalOf(largest[0]), [0.1, 0.3, 0.99])}`,
      `${place}, strokes ${grade(group.length, [2, 4, 5, 12])}`,
      ...(isLettered ? [`${place}, lettered`, `lettered, ${measures}`] : []),
      ...(held.length
        ? [`round ${held.some((one) => gauged.has(one)) ? 'something measured' : 'others'}, ${measures}`]
        : []),
      ...(Math.min(widthOf(box), heightOf(box)) < draft.slack ? [`${place}, flat`] : []),
      `${place}, ${draft.anyTouching(grow(box, BY_FRAME * draft.letter), (trace) => trace.role === 'frame' && !trace.settled) ? 'by' : 'clear of'} the frame`,
    ].map((attribute) => `group ${attribute}`);
    for (const trace of group) attributes.set(trace, own);
  });
  return attributes;
}

export const groupsOf = (draft: Draft, traces: readonly Trace[]): Trace[][] =>
  tangles(traces, Math.max(draft.slack, VIEW_REACH * draft.letter));
