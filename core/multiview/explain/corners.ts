import {
  type Curve,
  endOf,
  isLevelOrUpright,
  lengthOf,
  line,
  startOf,
  tangentAt,
} from '../../geometry/curve.ts';
import { meetOfLines } from '../../geometry/intersect.ts';
import { distance, dot, TURN } from '../../geometry/point.ts';
import type { Contour, Region } from '../../geometry/region.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Corner } from '../../part/machined-features.ts';
import { tidy } from '../tidy.ts';

/** A fillet or chamfer, before it has a name. */
export type Easing = Pick<Corner, 'kind' | 'parameters' | 'corners' | 'form'>;

/** A slope that takes more than this share of a side is part of the shape, and no chamfer. */
const LARGEST_CHAMFER = 0.4;

function easingOf(
  before: Curve,
  curve: Curve,
  after: Curve,
  tolerance: number,
): Pick<Corner, 'kind' | 'parameters'> | null {
  const corner = before.kind === 'line' && after.kind === 'line' ? meetOfLines(before, after) : null;
  if (!corner) return null;
  const [back, on] = [distance(corner, startOf(curve)), distance(corner, endOf(curve))];
  if (curve.kind === 'arc') {
    const blends =
      Math.min(
        dot(tangentAt(before, 1), tangentAt(curve, 0)),
        dot(tangentAt(curve, 1), tangentAt(after, 0)),
      ) > Math.cos(NEARLY_PARALLEL / 10);
    const isTrue = Math.abs(curve.radius * Math.abs(Math.tan(curve.sweep / 2)) - back) < tolerance / 10;
    return blends && isTrue && Math.abs(curve.sweep) < 0.34 * TURN
      ? { kind: 'fillet', parameters: { radius: tidy(curve.radius) } }
      : null;
  }
  if (isLevelOrUpright(curve) || !isLevelOrUpright(before) || !isLevelOrUpright(after)) return null;
  const cutsOff =
    distance(startOf(before), corner) > lengthOf(before) && distance(endOf(after), corner) > lengthOf(after);
  if (
    !cutsOff ||
    back > LARGEST_CHAMFER * (back + lengthOf(before)) ||
    on > LARGEST_CHAMFER * (on + lengthOf(after))
  )
    return null;
  return {
    kind: 'chamfer',
    parameters:
      Math.abs(back - on) < tolerance / 10
        ? { length: tidy(back) }
        : { length: tidy(back), otherLength: tidy(on) },
  };
}

/** A region with sharp corners in place of its fillets and chamfers, and those, with the equal ones together. */
export function sharpened(region: Region, tolerance: number): { outline: Region; easings: Easing[] } {
  const easings = new Map<string, Easing>();
  const outline = region.map((contour, number): Contour => {
    const neighbours = (i: number): [Curve, Curve] => [
      contour.at(i - 1) ?? contour[i],
      contour[(i + 1) % contour.length],
    ];
    const found = contour.map((curve, i) =>
      contour.length > 3 ? easingOf(neighbours(i)[0], curve, neighbours(i)[1], tolerance) : null,
    );
    const eases = found.map((easing, i) =>
      found.at(i - 1) || found[(i + 1) % found.length] ? null : easing,
    );
    const sides = [...contour.keys()].filter((i) => !eases[i]);
    return sides.map((i, place) => {
      const [curve, easing] = [contour[i], eases.at(i - 1)];
      if (curve.kind !== 'line') return curve;
      if (easing) {
        const key = JSON.stringify(easing);
        easings.set(key, {
          ...easing,
          form: 'corner',
          corners: [...(easings.get(key)?.corners ?? []), [number, place]],
        });
      }
      const [from, to] = [-1, 1].map((step) => {
        const other = contour[sides.at((place + step) % sides.length) ?? i];
        return eases.at((i + step) % contour.length) && other.kind === 'line'
          ? meetOfLines(curve, other)
          : null;
      });
      return line(from ?? curve.from, to ?? curve.to);
    });
  });
  return { outline, easings: [...easings.values()] };
}
