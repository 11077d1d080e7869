import { diagonalOf, grow } from '../../geometry/box.ts';
import { boxOf, isCircle, lengthOf } from '../../geometry/curve.ts';
import { directionOf, isAxial, offsetFrom } from '../../geometry/lines.ts';
import { type Draft, samePen, type Trace, VIEW_REACH } from '../draft/draft.ts';
import type { Chain } from './chains.ts';
import { grade } from './grades.ts';
import { compareWeights, isFree, lengthOfAll, penAttributes, weightOf } from './pens.ts';
import type { Sightings } from './sightings.ts';

export function shapeOf({ traces, ends }: Chain): string {
  const [{ curve }] = traces;
  const isSquare = traces.every((trace) => isAxial(trace.curve));
  if (isCircle(curve)) return 'circle';
  if (!ends.length) return isSquare ? 'square loop' : traces.length === 3 ? 'triangle' : 'loop';
  if (traces.length > 1) return isSquare ? 'square bends' : traces.length > 3 ? 'path' : 'bends';
  return curve.kind === 'line' ? (isSquare ? 'axial' : 'slanted') : curve.kind;
}

function endOf(draft: Draft, { at, trace }: Chain['ends'][number], { blots, centres }: Sightings): string {
  const reach = Math.max(draft.slack, VIEW_REACH * draft.letter);
  const met = draft.through(at, reach).filter((other) => other !== trace && other.style !== 'chain');
  const [free, ending] = [met.filter(isFree), draft.endingAt(at, reach)];
  const own = free.filter((other) => samePen(other, trace));
  const isArm = (other: Trace): boolean =>
    ending.includes(other) && Math.abs(lengthOf(other.curve) - lengthOf(trace.curve)) < draft.slack;
  if ((own.length && centres.near(at, draft.slack).length) || (own.length === 3 && own.every(isArm)))
    return 'centre';
  if (own.length) return own.some((other) => ending.includes(other)) ? 'corner' : 'tee';
  if (blots.near(at, draft.slack).length) return 'arrowhead';
  if (free.length) return `on ${compareWeights(weightOf(free[0]), weightOf(trace))}`;
  if (met.length) return `on ${met[0].role}`;
  if (draft.anyThrough(at, reach, ({ style }) => style === 'chain')) return 'on axis';
  return draft.textsNear(at, draft.letter).length ? 'at text' : 'loose';
}

/** Whether a line passes through an arc's centre, or stops a little short of it. */
function isRadial(draft: Draft, { curve }: Trace, { centres }: Sightings): boolean {
  if (curve.kind !== 'line') return false;
  const way = directionOf(curve);
  return centres.some(
    grow(boxOf(curve), 2 * draft.letter),
    (centre) => offsetFrom(curve.from, way, centre) < draft.slack,
  );
}

/** What each chain looks like before anything is known of the views: of its pen, and of itself. */
export function looksOf(
  draft: Draft,
  chains: readonly Chain[],
  sightings: Sightings,
): { pen: string[]; own: string[] }[] {
  const pens = penAttributes([...new Set(chains.map(({ habit }) => habit))], draft.letter);
  return chains.map((chain) => {
    const { traces, habit, found, ends, box } = chain;
    const [shape, length] = [shapeOf(chain), grade(lengthOfAll(traces) / draft.letter, [0.5, 1.2, 3, 8, 25])];
    const own = [
      `${shape}, length ${length}`,
      `ends ${
        ends
          .map((end) => endOf(draft, end, sightings))
          .sort()
          .join(' and ') || 'none'
      }`,
      found ? `found ${found}` : habit.enclosing.has(traces[0]) ? 'enclosing' : 'open',
      ...(traces.some((trace) => isRadial(draft, trace, sightings)) ? [`${shape} radial`] : []),
      ...(traces.some((trace) => sightings.measured.has(trace)) ? ['measured'] : []),
      ...(traces.some((trace) => sightings.hatched.has(trace)) ? ['bounds a hatch'] : []),
      ...(traces.some((trace) => sightings.panels.has(trace)) ? ['panel'] : []),
      ...(diagonalOf(box) < 12 * draft.letter && draft.textsTouching(grow(box, draft.letter / 2)).length
        ? [`${shape} by text`]
        : []),
    ];
    return { pen: pens.get(habit) ?? [], own };
  });
}
