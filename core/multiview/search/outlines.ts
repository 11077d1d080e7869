import { arrange, type Arrangement } from '../../geometry/arrangement.ts';
import { diagonalOf } from '../../geometry/box.ts';
import { type Curve, line } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour } from '../../geometry/region.ts';
import { least } from '../../geometry/statistics.ts';
import type { Sight } from '../views/sight.ts';

/** As shares of a view's diagonal: the widest gap that is bridged, and the least that its outline spans. */
const WIDEST_GAP = 0.2;
const WHOLE = 0.8;
/** With more loose ends than this a view is mostly stray strokes, and no gap can be told among them. */
const MOST_ENDS = 200;

/** Lines between the loose ends that are each other's nearest. */
function bridgesIn({ vertices, edges }: Arrangement, widest: number): Curve[] {
  const degrees = vertices.map(() => 0);
  for (const { from, to } of edges) for (const end of [from, to]) degrees[end]++;
  const ends = [...vertices.keys()].filter((vertex) => degrees[vertex] === 1);
  if (ends.length > MOST_ENDS) return [];
  const nearestTo = (end: number): number | undefined =>
    least(ends, (other) => (other === end ? Infinity : distance(vertices[end], vertices[other])));
  return ends.flatMap((end) => {
    const other = nearestTo(end) ?? -1;
    return other > end && nearestTo(other) === end && distance(vertices[end], vertices[other]) < widest
      ? [line(vertices[end], vertices[other])]
      : [];
  });
}

/**
 * The areas that a view's visible strokes enclose, and its outline on the sheet. Where that is open, as a reader may lose
 * a stroke or mistake its role, gaps are closed ever more freely. The check still holds the solid to what is drawn.
 */
export function enclosuresOf(
  sight: Sight,
  all: Arrangement,
  tolerance: number,
  gap: number,
): { visible: Arrangement; outline: Contour | null } {
  const seen = sight.strokes.flatMap(({ role, curve }) => (role === 'visible' ? [curve] : []));
  const drawn = seen.length === sight.strokes.length ? all : arrange(seen, tolerance);
  if (sight.window || !seen.length) return { visible: drawn, outline: null };
  const size = diagonalOf(boxOfCurves(seen));
  const attempts = [
    (): Arrangement => drawn,
    (): Arrangement => arrange(seen, gap),
    (): Arrangement => arrange([...seen, ...bridgesIn(arrange(seen, gap), WIDEST_GAP * size)], gap),
    (): Arrangement => arrange([...sight.strokes.map(({ curve }) => curve), ...sight.thin], gap),
  ];
  let best = { visible: drawn, outline: null as Contour | null, area: 0 };
  for (const [i, attempt] of attempts.entries()) {
    const plan = attempt();
    const outline = least(plan.outlines, ({ contour }) => areaOf(contour))?.contour ?? [];
    const [area, spanned] = [-areaOf(outline), outline.length ? diagonalOf(boxOfCurves(outline)) : 0];
    if (spanned > WHOLE * size && area > best.area + gap * size)
      best = { visible: i < 3 ? plan : drawn, outline, area };
    // A loose end may belong to a side that is still open.
    if (spanned > size - gap && plan.sides.every(Boolean)) break;
  }
  return { visible: best.visible, outline: best.outline };
}
