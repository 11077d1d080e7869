import { centreOf } from '../../geometry/box.ts';
import { type Curve, distanceTo, endOf, startOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { add3, lift, moved, normalOf, type Plane } from '../../geometry/space.ts';
import type { Role, Sheet, Stroke, View } from '../../sheet/sheet.ts';
import { type Bounds, boundsAround, middleOf } from '../space/bounds.ts';
import { aligned } from './alignment.ts';
import { Ink } from './ink.ts';
import type { Facing, Layout } from './layout.ts';
import { omittedCirclesIn } from './repeats.ts';
import { cutOpen } from './sections.ts';
import type { Scene, Sight } from './sight.ts';
import { teethIn, withoutSampleTeeth } from './teeth.ts';
import { dashedRootsIn, type Drawn, threadLimitsIn } from './threads.ts';
import { withHolesTurned } from './turned-holes.ts';

/** The plane through the part's middle on which points drop to their places in a view. */
function planeOf([u, v]: Point, { x, y }: Facing, bounds: Bounds): Plane {
  return { origin: moved(moved(middleOf(bounds), x, -u), y, -v), x, y };
}

function sightOf(
  view: View,
  { plane, strokes: drawn }: Drawn,
  roots: ReadonlySet<number>,
  sheet: Sheet,
): Sight {
  const tolerance = sheet.tolerance.point;
  const own = withoutSampleTeeth(drawn, sheet.tolerance.gap).map((stroke): Stroke =>
    roots.has(stroke.id) ? { ...stroke, role: 'thin' } : stroke,
  );
  const omitted = omittedCirclesIn(own, sheet);
  const strokes = [...own, ...omitted];
  const curvesOf = (wanted: Role): Curve[] =>
    strokes.filter(({ role }) => role === wanted).map(({ curve }) => curve);
  const teeth = teethIn(view, strokes, tolerance);
  const isToothRoot = ({ curve }: Stroke): boolean =>
    teeth.some(({ root }) =>
      [startOf(curve), endOf(curve)].every((end) => distanceTo(root, end) < 2 * tolerance),
    );
  const hatches = [...view.hatches, ...teeth.map(({ region }) => region)];
  return {
    view: view.id,
    plane,
    towards: add3(normalOf(plane), [0, 0, 0]),
    strokes: strokes.filter(
      (stroke) => (stroke.role === 'visible' || stroke.role === 'hidden') && !isToothRoot(stroke),
    ),
    excused: new Set(threadLimitsIn(strokes, tolerance)),
    centreLines: curvesOf('centre').filter((curve) => curve.kind === 'line'),
    thin: curvesOf('thin'),
    toothRoots: teeth.map(({ root }) => root),
    omitted: omitted.flatMap(({ curve }) => (curve.kind === 'arc' ? [curve.centre] : [])),
    ink: new Ink(strokes.filter(({ role }) => role !== 'centre')),
    window: null,
    opening: hatches.length ? { hatches, area: null, rough: false, mirror: null } : null,
    complete: !hatches.length,
  };
}

const drawnIn = (sheet: Sheet, { facings, middles, size }: Layout): Drawn[] =>
  aligned(
    [...facings].map(([view, facing]) => ({
      plane: planeOf(middles.get(view) ?? centreOf(view.box), facing, { min: [0, 0, 0], max: size }),
      strokes: view.strokes.map((id) => sheet.strokes[id]),
    })),
    sheet.tolerance,
  );

/** The views of a layout as sights, with what convention draws taken out and what it omits put in. */
export function sceneOf(sheet: Sheet, layout: Layout, tolerance = sheet.tolerance.point): Scene {
  const [views, drawn] = [[...layout.facings.keys()], drawnIn(sheet, layout)];
  const roots = dashedRootsIn(drawn, sheet);
  const whole = views.map((view, i) => sightOf(view, drawn[i], roots, sheet));
  const sights = whole.flatMap((sight) =>
    sight.opening ? cutOpen(sight, sight.opening.hatches, whole, sheet) : [sight],
  );
  const corners = views.flatMap(({ box }, i) => [
    lift(drawn[i].plane, [box.minX, box.minY]),
    lift(drawn[i].plane, [box.maxX, box.maxY]),
  ]);
  return {
    sights: sights.flatMap((sight) => withHolesTurned(sight, sights, sheet)),
    bounds: boundsAround(corners),
    tolerance,
    slack: 2 * tolerance,
    freehand: false,
  };
}
