import { boxOf, line } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { distance, lerp } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { isEdge, JOINED } from './join.ts';
import type { InkTest } from './raster.ts';
import { indexOf, isLoose, type Stroke, WIDEST_GAP } from './strokes.ts';

/** The share of an extension line that may be white, as where it starts short of the outline. */
const MOST_LOST = 0.1;

/** Parts a hidden line from the extension line that carries it on beyond the outline, unbroken and into the open. */
export function withExtensionsApart(strokes: readonly Stroke[], isInked: InkTest): Stroke[] {
  const edges = indexOf(strokes.filter(isEdge));
  const parted = (stroke: Stroke, end: number): Stroke[] => {
    if (stroke.style !== 'dashed' || stroke.curve.kind !== 'line') return [stroke];
    const [tip, far] = end ? [stroke.curve.to, stroke.curve.from] : [stroke.curve.from, stroke.curve.to];
    if (!isLoose(stroke, tip, edges, WIDEST_GAP)) return [stroke];
    const crossings = edges
      .touching(boxOf(stroke.curve), ({ isThick }) => isThick)
      .flatMap(({ curve }) => intersections(curve, stroke.curve, JOINED));
    const exit = least(crossings, (at) => distance(at, tip));
    if (!exit || distance(exit, far) < WIDEST_GAP) return [stroke];
    const probes = Array.from({ length: 40 }, (_, i) => lerp(exit, tip, i / 40));
    if (probes.filter((probe) => !isInked(probe)).length > MOST_LOST * probes.length) return [stroke];
    return [
      { ...stroke, curve: end ? line(far, exit) : line(exit, far) },
      { ...stroke, curve: line(exit, tip), style: 'continuous', doubts: [0, 0] },
    ];
  };
  return strokes.flatMap((stroke) => parted(stroke, 0)).flatMap((stroke) => parted(stroke, 1));
}
