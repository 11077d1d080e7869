import { arrange } from '../../geometry/arrangement.ts';
import { type Box, centreOf } from '../../geometry/box.ts';
import { circle, isCircle, type Line, parameterAtAngle, pointAt } from '../../geometry/curve.ts';
import { angleOf, distance, norm, type Point, subtract } from '../../geometry/point.ts';
import { boxOfCurves, type Region, regionHolds } from '../../geometry/region.ts';
import { most } from '../../geometry/statistics.ts';
import type { Stroke, View } from '../../sheet/sheet.ts';

/** Teeth are no higher than this share of the view. */
const HIGHEST = 0.15;

/** Teeth as a section shows them, and the line along their root. */
export interface Teeth {
  readonly region: Region;
  readonly root: Line;
}

const spanOn = ({ minX, minY, maxX, maxY }: Box, axis: number): [number, number] =>
  axis ? [minY, maxY] : [minX, maxX];

/** A section leaves teeth unhatched: a strip at the very edge of the view, on hatch, with the pitch line along it. */
export function teethIn({ box, hatches }: View, strokes: readonly Stroke[], tolerance: number): Teeth[] {
  if (!hatches.length) return [];
  const isHatched = (at: Point): boolean => hatches.some((hatch) => regionHolds(hatch, at));
  const pitchLines = strokes.flatMap(({ role, curve }) =>
    role === 'centre' && curve.kind === 'line' ? [curve] : [],
  );
  const { faces } = arrange(
    strokes.filter(({ role }) => role === 'visible').map(({ curve }) => curve),
    tolerance,
  );
  return faces.flatMap(({ contour }) =>
    [0, 1].flatMap((axis): Teeth[] => {
      const own = boxOfCurves(contour);
      const [[low, high], [first, last], [start, end]] = [
        spanOn(own, axis),
        spanOn(box, axis),
        spanOn(own, 1 - axis),
      ];
      const inwards = low < first + tolerance ? 1 : high > last - tolerance ? -1 : 0;
      const at = (along: number, across: number): Point => (axis ? [along, across] : [across, along]);
      const level = inwards > 0 ? high : low;
      const hasPitch = pitchLines.some(({ from, to }) =>
        [from, to].every((point) => point[axis] > low && point[axis] < high),
      );
      const isStrip =
        inwards && high - low < HIGHEST * (last - first) && hasPitch && !isHatched(centreOf(own));
      if (!isStrip || !isHatched(at((start + end) / 2, level + inwards * 0.1 * (high - low)))) return [];
      return [{ region: [contour], root: { kind: 'line', from: at(start, level), to: at(end, level) } }];
    }),
  );
}

/** A few teeth drawn in a gap of the tip circle stand for all of them. The circle is closed, as if none were drawn. */
export function withoutSampleTeeth(strokes: readonly Stroke[], reach: number): readonly Stroke[] {
  const arcs = strokes.flatMap((stroke) =>
    stroke.curve.kind === 'arc' && Math.abs(stroke.curve.sweep) > Math.PI
      ? [{ stroke, arc: stroke.curve }]
      : [],
  );
  const tip = most(
    arcs.filter(({ stroke }) => stroke.role === 'visible'),
    ({ arc }) => arc.radius,
  );
  if (!tip || isCircle(tip.arc)) return strokes;
  const { centre, radius } = tip.arc;
  const pitch = arcs.find(
    ({ stroke, arc }) =>
      stroke.role === 'centre' &&
      distance(arc.centre, centre) < reach &&
      arc.radius < radius &&
      arc.radius > (1 - HIGHEST) * radius,
  );
  if (!pitch) return strokes;
  // A tooth reaches a little further below the pitch circle than above it.
  const root = pitch.arc.radius - 1.6 * (radius - pitch.arc.radius);
  const isTooth = ({ curve, role }: Stroke): boolean => {
    const points = [0, 0.5, 1].map((t) => subtract(pointAt(curve, t), centre));
    return (
      role === 'visible' &&
      parameterAtAngle(tip.arc, angleOf(points[1])) > 1 &&
      points.every((point) => norm(point) > root && norm(point) < radius + reach)
    );
  };
  if (strokes.filter(isTooth).length < 3) return strokes;
  return strokes
    .filter((stroke) => !isTooth(stroke))
    .map((stroke) => (stroke === tip.stroke ? { ...stroke, curve: circle(centre, radius) } : stroke));
}
