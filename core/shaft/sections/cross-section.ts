import { centreOf, diagonalOf, encloses, grow } from '../../geometry/box.ts';
import { type Arc, boxOf, circle, type Curve, distanceTo, pointAt } from '../../geometry/curve.ts';
import { planarGraph } from '../../geometry/planar-graph.ts';
import { distance, type Point, scale } from '../../geometry/point.ts';
import { boxOfCurves, lengthOfCurves, type Region } from '../../geometry/region.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import { inTurn, mapCurve, mapDirection, mapPoint, scaling, translation } from '../../geometry/transform.ts';
import type { Sheet, Stroke, View } from '../../sheet/sheet.ts';
import { curvesIn, isEndOn } from '../axis.ts';
import type { SideView } from '../side-view.ts';

/** A section across the shaft, or a view of its end: at full size, about its own centre, and turned as the side view is. */
export interface CrossSection {
  readonly view: View;
  readonly tolerance: Tolerance;
  /** On the sheet. */
  readonly centre: Point;
  readonly radius: number;
  readonly strokes: readonly Stroke[];
  readonly hatches: readonly Region[];
  /** The lines round the cut face, or all visible ones where nothing is hatched. */
  readonly rim: readonly Curve[];
  /** Where the sheet says it was cut, and which way along the axis its arrows look. */
  readonly station: number | null;
  readonly sight: 1 | -1 | null;
}

/** The circle that has most line on it, of those that hold all the curves. A view of a bore and its keyway alone has none such. */
function outerCircle(curves: readonly Curve[], reach: number): Arc | undefined {
  const arcs = curves.filter((curve) => curve.kind === 'arc');
  const drawn = ({ centre, radius }: Arc): number =>
    lengthOfCurves(
      arcs.filter(
        (other) => distance(other.centre, centre) <= reach && Math.abs(other.radius - radius) <= reach,
      ),
    );
  const box = boxOfCurves(curves);
  const ranked = arcs
    .filter(({ radius }) => radius < diagonalOf(box))
    .map((arc) => ({ arc, length: drawn(arc) }))
    .sort((a, b) => b.length - a.length);
  const holdsAll = ({ centre, radius }: Arc): boolean =>
    encloses(grow(boxOf(circle(centre, radius)), 2 * reach), box);
  return (
    ranked.find(({ arc }) => holdsAll(arc)) ?? ranked.find(({ arc, length }) => length > Math.PI * arc.radius)
  )?.arc;
}

function crossSectionOf(sheet: Sheet, side: SideView, view: View): CrossSection | null {
  const { match } = sheet.tolerance;
  const visible = curvesIn(sheet, view, 'visible');
  const edges = view.hatches.flat(2);
  const isOnCut = (curve: Curve): boolean =>
    [0.3, 0.7].every((t) => edges.some((edge) => distanceTo(edge, pointAt(curve, t)) <= match));
  const drawn = [...visible, ...(view.tie?.by === 'revolved' ? curvesIn(sheet, view, 'thin') : [])];
  const onCut = planarGraph(drawn, sheet.tolerance.point)
    .edges.map(({ curve }) => curve)
    .filter(isOnCut);
  const rim = onCut.length ? onCut : edges.length ? edges : drawn;
  if (!rim.length) return null;
  const round = outerCircle(rim, match);
  const centre = round?.centre ?? centreOf(boxOfCurves(rim));
  const reach = round?.radius ?? Math.max(...rim.map((curve) => distance(pointAt(curve, 0), centre)));
  const local = inTurn(
    translation(scale(centre, -1)),
    { ...side.toShaft, origin: [0, 0] },
    scaling(1 / view.magnification),
  );
  const tie = view.tie?.view === side.view.id ? view.tie : null;
  const sight = tie && tie.cutLine !== null ? sheet.cutLines[tie.cutLine].sight : null;
  const along = sight ? mapDirection(side.toShaft, sight)[0] : 0;
  if (sight && Math.abs(along) < 0.5) return null;
  return {
    view,
    tolerance: sheet.tolerance,
    centre,
    radius: reach / view.magnification,
    strokes: view.strokes.map((id) => ({
      ...sheet.strokes[id],
      curve: mapCurve(local, sheet.strokes[id].curve),
    })),
    hatches: view.hatches.map((region) =>
      region.map((contour) => contour.map((curve) => mapCurve(local, curve))),
    ),
    rim: rim.map((curve) => mapCurve(local, curve)),
    station: tie ? mapPoint(side.toShaft, tie.at)[0] : null,
    sight: sight ? (along > 0 ? 1 : -1) : null,
  };
}

/** The sections, and the views that look along the axis: round ones, and those in line with it. */
export function crossSectionsOf(sheet: Sheet, side: SideView): CrossSection[] {
  const isInLine = ({ box }: View): boolean =>
    Math.abs(mapPoint(side.toShaft, centreOf(box))[1]) < diagonalOf(box) / 10;
  return sheet.views
    .filter((view) => view !== side.view)
    .filter(
      (view) =>
        view.kind === 'section' || (view.kind === 'orthographic' && (isEndOn(sheet, view) || isInLine(view))),
    )
    .flatMap((view) => crossSectionOf(sheet, side, view) ?? []);
}
