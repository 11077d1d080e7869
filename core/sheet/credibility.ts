import { areaOfBox, centreOf, holds, unite } from '../geometry/box.ts';
import { boxOf } from '../geometry/curve.ts';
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
  const frame = sheet.views.find((view) => showsPart(view) && isFrame(view, sheet));
  if (!frame) return null;
  const at = [frame.box.minX, frame.box.minY] as const;
  const message = `The outline from ${formatPlace(at)} holds the sheet's lettering, so it is a frame, and the views could not be told from it. Mark its sides as frame. If it is the part, make it the main view.`;
  return { code: 'frame-as-view', message, at };
}

const isEdge = ({ role }: Stroke): boolean => role === 'visible' || role === 'hidden';

const edgesOf = ({ views, strokes }: Sheet): Stroke[] =>
  views
    .filter((view) => showsPart(view) || view.kind === 'detail')
    .flatMap((view) => view.strokes.map((id) => strokes[id]).filter(isEdge));

/**
 * A solid agrees more easily with fewer lines. So a later reading that makes less of a line or a view than the
 * likeliest did is a guess, however well its solid fits.
 */
export function guessesIn(later: Sheet, likeliest: Sheet): Problem[] {
  const keyed = (sheet: Sheet): { key: string; stroke: Stroke }[] => {
    const placed = new Set(sheet.views.filter(showsPart).flatMap(({ strokes }) => strokes));
    return edgesOf(sheet).flatMap((stroke) =>
      stroke.sources
        .flatMap((source) => [source, ...(placed.has(stroke.id) ? [`${source} in a view`] : [])])
        .map((key) => ({ key, stroke })),
    );
  };
  const left = new Map<string, number>();
  for (const { key } of keyed(later)) left.set(key, (left.get(key) ?? 0) + 1);
  const dropped = keyed(likeliest).find(({ key }) => {
    left.set(key, (left.get(key) ?? 0) - 1);
    return (left.get(key) ?? 0) < 0;
  });
  if (!dropped) return [];
  const [x, y] = centreOf(boxOf(dropped.stroke.curve));
  const at = [(x * later.scale) / likeliest.scale, (y * later.scale) / likeliest.scale] as const;
  const message = `No solid fits the likeliest reading of the sheet. This one leaves out the lines at ${formatPlace(at)}: check that they are no edges of the part.`;
  return [{ code: 'reading-unsure', message, at }];
}
