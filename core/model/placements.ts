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
import type { Placed } from './cuts.ts';
import type { Extent, Projections } from './projections.ts';

/** The claim that the check is to test. */
export function placementOf({ drawn, fit }: Placed, model: Projections, sheet: Sheet): Placement {
  const { view } = drawn;
  const { plane, shift, cutOpen } = fit;
  const whole: Placement = { view: view.id, plane, at: shift, cut: null };
  if (!cutOpen) return whole;
  const around = grow(view.box, diagonalOf(view.box));
  const stripOf = (axis: 0 | 1, extent: Extent): Region => {
    const [low, high] = extent.map((level) => shift[axis] + level);
    const { minX, minY, maxX, maxY } = around;
    const strip = axis
      ? { minY: Math.max(low, minY), maxY: Math.min(high, maxY) }
      : { minX: Math.max(low, minX), maxX: Math.min(high, maxX) };
    return [sidesOf({ ...around, ...strip })];
  };
  const legs = fit.legs?.map(({ plane, axis, extent }) => ({ plane, within: stripOf(axis, extent) }));
  const cutAs = (extent: Cut['extent']): Placement => ({ ...whole, cut: { extent, ...(legs && { legs }) } });
  // The strictest comes first, and so is taken where the others fit no better.
  const extents =
    view.tie || view.kind === 'section'
      ? (['full', 'removed', 'partial'] as const)
      : (['full', 'partial'] as const);
  const options = [...extents.map(cutAs), ...(drawn.rim.length ? [] : [whole])];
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
