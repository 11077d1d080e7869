import { centreOf, diagonalOf } from '../geometry/box.ts';
import { type Curve, endOf, lengthOf, startOf } from '../geometry/curve.ts';
import { distance, type Point, scale, subtract } from '../geometry/point.ts';
import { PointSet } from '../geometry/point-set.ts';
import { most } from '../geometry/statistics.ts';
import type { Placement } from '../part/candidate.ts';
import type { Sheet, View } from '../sheet/sheet.ts';
import { allow, type Allowance, type Comparison, NO_ALLOWANCE } from './conventions/allowance.ts';
import { Cover } from './cover.ts';
import { furthestFrom, middleOf, piecesOf, totalLength } from './piece.ts';
import type { Scene } from './scene.ts';

/** How many corners, the nearest to the middle first, are paired off to find where a detail lies. */
const MOST_CORNERS = 12;
/** Beyond this share of a detail's radius lie the lines that break it off. */
const RIM = 0.75;

const drawnCurves = (sheet: Sheet, view: View): Curve[] =>
  view.strokes
    .map((id) => sheet.strokes[id])
    .flatMap(({ role, curve }) => (role === 'visible' || role === 'hidden' ? [curve] : []));

function cornersNear(middle: Point, curves: readonly Curve[], tolerance: number): Point[] {
  const corners = new PointSet(tolerance);
  for (const curve of curves) [startOf(curve), endOf(curve)].forEach((end) => corners.add(end));
  return corners.points.sort((a, b) => distance(a, middle) - distance(b, middle)).slice(0, MOST_CORNERS);
}

/** The centre of the circle that a detail is drawn in, which stands for that of its mark. */
function rimCentreOf({ strokes }: Sheet, { strokes: own, box }: View): Point | undefined {
  const rims = own.flatMap((id) => {
    const { role, curve } = strokes[id];
    return role === 'thin' && curve.kind === 'arc' && curve.radius > diagonalOf(box) / 4 ? [curve] : [];
  });
  return most(rims, lengthOf)?.centre;
}

/**
 * Where a detail lies on the view that it enlarges: the shift at which most of its strokes fall on that view's own.
 * The solid has no say in it. A detail may show what that view leaves out, such as an undercut, so it must be compared.
 */
export function placeDetail(sheet: Sheet, detail: View, scenes: readonly Scene[]): Placement[] {
  const { tie, magnification, box } = detail;
  const host = scenes.find(({ view }) => view.id === tie?.view);
  if (!tie || !host || magnification === 1 || host.legs.length > 1) return [];
  const { frame, placement, strokes, reach } = host;
  const shrunk = (point: Point): Point => scale(point, 1 / magnification);
  const curves = drawnCurves(sheet, detail);
  const pieces = curves.flatMap((curve) => piecesOf(curve, null));
  const cover = new Cover([...strokes.visible, ...strokes.hidden], reach);
  const hostCorners = cornersNear(tie.at, drawnCurves(sheet, host.view), reach).map((corner) =>
    frame.fromSheet(corner),
  );
  const middle = rimCentreOf(sheet, detail) ?? centreOf(box);
  const expected = subtract(shrunk(middle), frame.fromSheet(tie.at));
  const shifts = cornersNear(middle, curves, reach)
    .flatMap((corner) => hostCorners.map((other) => subtract(shrunk(corner), other)))
    .filter((shift) => distance(shift, expected) < diagonalOf(box) / magnification / 2)
    .sort((a, b) => distance(a, expected) - distance(b, expected));
  const misfitAt = (shift: Point): number =>
    totalLength(
      cover.outside(
        pieces.map(({ from, to, of }) => ({
          from: subtract(shrunk(from), shift),
          to: subtract(shrunk(to), shift),
          of,
        })),
      ),
    );
  const fits = [expected, ...shifts].map((shift) => ({ shift, misfit: misfitAt(shift) }));
  // A corner on a corner is exact, where the middle of the detail's box is only near.
  const { shift } = fits.reduce((best, fit) =>
    fit.misfit < best.misfit + (best === fits[0] ? reach : -reach) ? fit : best,
  );
  const cut = placement.cut ?? (detail.hatches.length ? { extent: 'partial' } : null);
  return [{ view: detail.id, plane: placement.plane, at: scale(shift, magnification), cut }];
}

/** The lines that break a detail off from the rest of the part. */
export function detailRims({ scene, differences }: Comparison): Allowance {
  const { view, frame, strokes } = scene;
  if (view.kind !== 'detail' || !differences.unexplained.length) return NO_ALLOWANCE;
  const middle = frame.fromSheet(centreOf(view.box));
  const radius = distance(
    middle,
    furthestFrom(middle, [middle, ...strokes.visible.flatMap(({ from, to }) => [from, to])]),
  );
  const excused = differences.unexplained.filter((piece) => distance(middleOf(piece), middle) > RIM * radius);
  return allow(
    scene,
    excused,
    'break-line',
    (place) => `The lines round the detail at ${place} are taken to break it off.`,
  );
}
