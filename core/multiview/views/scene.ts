import { centreOf } from '../../geometry/box.ts';
import type { Line } from '../../geometry/curve.ts';
import type { Plane } from '../../geometry/space.ts';
import type { Sheet, Stroke, View } from '../../sheet/sheet.ts';
import { type Bounds, middleOf } from '../bounds.ts';
import { moved } from '../surface.ts';
import { Ink } from './ink.ts';
import { type Facing, type Layout, towardsOf } from './layout.ts';
import { cutOpen } from './sections.ts';
import type { Scene, Sight } from './sight.ts';

/** The plane through the part's middle on which points drop to their places in a view. */
function planeOf(view: View, { x, y }: Facing, bounds: Bounds): Plane {
  const [u, v] = centreOf(view.box);
  return { origin: moved(moved(middleOf(bounds), x, -u), y, -v), x, y };
}

function sightOf(view: View, facing: Facing, strokes: readonly Stroke[], bounds: Bounds): Sight {
  return {
    view: view.id,
    plane: planeOf(view, facing, bounds),
    towards: towardsOf(facing),
    strokes: strokes.filter(({ role }) => role === 'visible' || role === 'hidden'),
    centreLines: strokes.flatMap(({ role, curve }): Line[] =>
      role === 'centre' && curve.kind === 'line' ? [curve] : [],
    ),
    ink: new Ink(strokes.filter(({ role }) => role !== 'centre')),
    window: null,
    opening: null,
    complete: true,
  };
}

/** The views of a layout as sights, each taken to draw every edge unless it is cut open. */
export function sceneOf(sheet: Sheet, { facings, size }: Layout): Scene {
  const bounds: Bounds = { min: [0, 0, 0], max: size };
  const tolerance = sheet.tolerance.point;
  const whole = [...facings].map(([view, facing]) =>
    sightOf(
      view,
      facing,
      view.strokes.map((id) => sheet.strokes[id]),
      bounds,
    ),
  );
  const sights = whole.flatMap((sight) =>
    sheet.views[sight.view].hatches.length ? cutOpen(sight, whole, sheet) : [sight],
  );
  return { sights, bounds, tolerance, freehand: false };
}
