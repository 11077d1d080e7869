import { areaOfBox, centreOf, holds, unite } from '../geometry/box.ts';
import { boxOf, lengthOf, pointAt } from '../geometry/curve.ts';
import { scale } from '../geometry/point.ts';
import { groupBy, sum } from '../geometry/statistics.ts';
import { formatPlace, type Problem } from '../problem.ts';
import type { Sheet, Stroke, View } from './sheet.ts';

const showsPart = ({ kind }: View): boolean => kind === 'orthographic' || kind === 'section';

/** A frame takes up nearly all that is drawn, and holds nearly all that is written, which is more than a plate's few notes. */
const FRAME = { area: 0.75, share: 0.8, fewestTexts: 12 };

function isFrame({ box, id }: View, { strokes, notes, dimensions, lettering = [] }: Sheet): boolean {
  const written = [
    ...[...notes, ...lettering].map(({ centre }) => centre),
    ...dimensions.map(({ textAt }) => textAt),
  ];
  const inside = written.filter((point) => holds(box, point)).length;
  if (inside < Math.max(FRAME.fewestTexts, FRAME.share * written.length)) return false;
  if (dimensions.some(({ view, textAt }) => view === id && !holds(box, textAt))) return false;
  return areaOfBox(box) > FRAME.area * areaOfBox(unite(strokes.map(({ curve }) => boxOf(curve))));
}

/** Fewer dimensions than this may be misread marks. */
const FEWEST_LENGTHS = 3;

/** Why no solid should be made of a reading, if there is a reason. */
export function flawIn(sheet: Sheet): Problem | null {
  const picture = sheet.views.find(({ kind }) => kind === 'pictorial');
  if (picture && !sheet.views.some(({ kind }) => kind !== 'pictorial' && kind !== 'stray'))
    return {
      code: 'no-view',
      message:
        'The sheet shows the part only in a picture, and in no view square-on. If that is a view, make it the main one.',
      at: centreOf(picture.box),
    };
  const lengths = sheet.dimensions.filter(({ type }) => type === 'linear');
  if (
    lengths.length >= FEWEST_LENGTHS &&
    sheet.dimensions.every(({ view }) => view === null || sheet.views[view].kind === 'stray')
  )
    return {
      code: 'no-view',
      message: `The dimensions, such as the one at ${formatPlace(lengths[0].textAt)}, measure nothing that was read as a view. Mark the part's outline there as visible.`,
      at: lengths[0].textAt,
    };
  const frame = sheet.views.find((view) => showsPart(view) && isFrame(view, sheet));
  if (!frame) return null;
  const at = [frame.box.minX, frame.box.minY] as const;
  const message = `The outline from ${formatPlace(at)} holds the sheet's lettering, so it is a frame, and the views could not be told from it. Mark its sides as frame. If it is the part, make it the main view.`;
  return { code: 'frame-as-view', message, at };
}

/** How much a stroke has to say of the solid: an edge of a placed view most, and then one of a detail. */
const weightOf = ({ role }: Stroke, view: View): number =>
  role === 'visible' || role === 'hidden' ? (showsPart(view) ? 2 : view.kind === 'detail' ? 1 : 0) : 0;

interface Edge {
  readonly stroke: Stroke;
  readonly weight: number;
}

/** By what they were made from, which is all that two readings of a sheet have in common. */
function edgesOf({ views, strokes }: Sheet): Map<string, Edge[]> {
  const edges = views.flatMap((view) =>
    view.strokes.map((id) => ({ stroke: strokes[id], weight: weightOf(strokes[id], view) })),
  );
  const bySource = edges
    .filter(({ weight }) => weight)
    .flatMap((edge) => edge.stroke.sources.map((source) => ({ ...edge, source })));
  return groupBy(bySource, ({ source, stroke }) => `${stroke.role} ${source}`);
}

export const edgeCountOf = ({ views, strokes }: Sheet): number =>
  sum(views, (view) => view.strokes.filter((id) => weightOf(strokes[id], view)).length);

/** The edges of one reading of which another makes less. */
function edgesLost(from: Sheet, to: Sheet): Stroke[] {
  const kept = edgesOf(to);
  const total = (edges: readonly Edge[] = []): number => sum(edges, ({ weight }) => weight);
  const lost = [...edgesOf(from)].flatMap(([key, edges]) =>
    total(kept.get(key)) < total(edges) ? edges : [],
  );
  return [...new Set(lost.map(({ stroke }) => stroke))];
}

/** Millimetres of edge that two readings of a sheet differ in. */
export const differenceOf = (a: Sheet, b: Sheet): number =>
  sum([...edgesLost(a, b), ...edgesLost(b, a)], ({ curve }) => lengthOf(curve));

/**
 * A solid agrees more easily with fewer lines. So a later reading that makes less of a line or a view than the
 * likeliest did is a guess, however well its solid fits.
 */
export function guessesIn(later: Sheet, likeliest: Sheet): Problem[] {
  const [lost] = edgesLost(likeliest, later);
  if (!lost) return [];
  const at = scale(pointAt(lost.curve, 0.5), later.scale / likeliest.scale);
  const message = `No solid fits the likeliest reading of the sheet. This one leaves out the lines at ${formatPlace(at)}: check that they are no edges of the part.`;
  return [{ code: 'reading-unsure', message, at }];
}
