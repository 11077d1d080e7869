import { diagonalOf, grow } from '../geometry/box.ts';
import { sidesOf } from '../geometry/curve.ts';
import type { Region } from '../geometry/region.ts';
import { sum } from '../geometry/statistics.ts';
import type { Cut, Placement } from '../part/candidate.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { differencesIn } from '../verify/differences.ts';
import { hatchFaults } from '../verify/hatch.ts';
import { totalLength } from '../verify/piece.ts';
import { sceneOf } from '../verify/scene.ts';
import { legsOfBreakouts } from './broken-out.ts';
import type { Placed } from './cuts.ts';
import type { Extent, Projections } from './projections.ts';
import { sizeMisfit } from './sights.ts';

/** A view that is smaller than the part by more than this share may show only some of it. */
const PARTIAL = 0.1;

/** The strictest first. */
function cutsOf(placed: Placed, model: Projections): (Cut | null)[] {
  const {
    drawn: { view, rim },
    fit,
  } = placed;
  if (!fit.cutOpen) return [null];
  const around = grow(view.box, diagonalOf(view.box));
  const stripOf = (axis: 0 | 1, extent: Extent): Region => {
    const [low, high] = extent.map((level) => fit.shift[axis] + level);
    const { minX, minY, maxX, maxY } = around;
    const strip = axis
      ? { minY: Math.max(low, minY), maxY: Math.min(high, maxY) }
      : { minX: Math.max(low, minX), maxX: Math.min(high, maxX) };
    return [sidesOf({ ...around, ...strip })];
  };
  const cutAs = (extent: Cut['extent'], legs = fit.legs): Cut => ({
    extent,
    ...(legs && { legs: legs.map((leg) => ({ plane: leg.plane, within: stripOf(leg.axis, leg.extent) })) }),
  });
  const breakouts = legsOfBreakouts(placed, model);
  return [
    cutAs('full'),
    ...(view.tie || view.kind === 'section' ? [cutAs('removed')] : []),
    cutAs('partial'),
    ...(breakouts ? [cutAs('full', breakouts), cutAs('partial', breakouts)] : []),
    ...(rim.length ? [] : [null]),
  ];
}

/** The claim that the check is to test. A looser kind of view is taken only where it fits better. `isOnly` says that no other shows the part whole. */
export function placementOf(placed: Placed, model: Projections, sheet: Sheet, isOnly: boolean): Placement {
  const {
    drawn: { view, mayBePartial },
    fit: { plane, shift },
  } = placed;
  const wholes = cutsOf(placed, model).map((cut): Placement => ({ view: view.id, plane, at: shift, cut }));
  const drawnWithin = [sidesOf(grow(view.box, model.reach))];
  const partials =
    mayBePartial && !isOnly && sizeMisfit(model, placed.drawn, plane) > PARTIAL
      ? wholes.map((one) => ({ ...one, drawnWithin }))
      : [];
  const options = [...wholes, ...partials];
  if (options.length === 1) return options[0];
  let best = { placement: options[0], misfit: Infinity };
  for (const placement of options) {
    if (!best.misfit) break;
    const scene = sceneOf(sheet, placement, model.mesh, []);
    const { unexplained, undrawn } = differencesIn(scene);
    const misfit =
      totalLength([...unexplained, ...undrawn]) + sum(hatchFaults(scene, sheet, []), ({ weight }) => weight);
    if (misfit < best.misfit - scene.slip) best = { placement, misfit };
  }
  return best.placement;
}
