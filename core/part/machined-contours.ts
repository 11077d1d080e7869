import {
  arc,
  type Curve,
  endOf,
  isCircle,
  lengthOf,
  line,
  spline,
  startOf,
  tangentAt,
} from '../geometry/curve.ts';
import {
  add,
  angleOf,
  cross,
  distance,
  dot,
  midpoint,
  perpendicular,
  type Point,
  scale,
  subtract,
} from '../geometry/point.ts';
import type { Contour } from '../geometry/region.ts';
import { CAD_TOLERANCE, EXACT } from '../geometry/tolerance.ts';
import { Refusal } from '../problem.ts';
import type { Corner } from './machined-features.ts';

/** The arc of a given sweep between two points. */
function arcThrough(from: Point, to: Point, sweep: number): Curve {
  const centre = add(midpoint(from, to), scale(perpendicular(subtract(to, from)), 0.5 / Math.tan(sweep / 2)));
  return arc(centre, distance(centre, from), angleOf(subtract(from, centre)), sweep);
}

/** A contour with its corners moved. Arcs keep their sweep. */
export function stretched(contour: Contour, move: (point: Point) => Point): Contour {
  return contour.map((curve) => {
    if (curve.kind === 'spline') return spline(curve.points.map(move));
    if (curve.kind === 'line') return line(move(curve.from), move(curve.to));
    if (isCircle(curve)) return { ...curve, centre: move(curve.centre) };
    const ends = [startOf(curve), endOf(curve)];
    return ends.every((end) => distance(end, move(end)) < EXACT)
      ? curve
      : arcThrough(move(ends[0]), move(ends[1]), curve.sweep);
  });
}

function easing(
  { parameters: { radius, length = 0, otherLength = length } }: Corner,
  before: Curve,
  after: Curve,
): Curve {
  const [corner, into, onwards] = [startOf(after), tangentAt(before, 1), tangentAt(after, 0)];
  const turn = Math.atan2(cross(into, onwards), dot(into, onwards));
  const [back, on] = radius ? [1, 1].map(() => radius * Math.abs(Math.tan(turn / 2))) : [length, otherLength];
  const [from, to] = [add(corner, scale(into, -back)), add(corner, scale(onwards, on))];
  return radius ? arcThrough(from, to, turn) : line(from, to);
}

/** A contour with its fillets and chamfers, each curve under the feature that it belongs to. */
export function eased(
  contour: Contour,
  number: number,
  owner: string,
  corners: readonly Corner[],
): { feature: string; curve: Curve }[] {
  const easings = contour.map((curve, i) => {
    const feature = corners.find((corner) => corner.corners.some(([c, at]) => c === number && at === i));
    return (
      feature && {
        feature: feature.id,
        name: feature.name,
        curve: easing(feature, contour.at(i - 1) ?? curve, curve),
      }
    );
  });
  return contour.flatMap((curve, i) => {
    const [first, last] = [easings[i], easings[(i + 1) % contour.length]];
    const culprit = first ?? last;
    if (!culprit) return [{ feature: owner, curve }];
    const rest = line(first ? endOf(first.curve) : startOf(curve), last ? startOf(last.curve) : endOf(curve));
    if (dot(subtract(rest.to, rest.from), tangentAt(curve, 0)) < -EXACT)
      throw new Refusal({
        code: 'feature-overlap',
        message: `${culprit.name} is larger than the side that it lies on.`,
        feature: culprit.feature,
      });
    return [
      ...(first ? [{ feature: first.feature, curve: first.curve }] : []),
      ...(lengthOf(rest) > EXACT ? [{ feature: owner, curve: rest }] : []),
    ];
  });
}

/** Millimetres by which a cutter stands out of the part. */
const STAND_OUT = 1;

/**
 * A cutter's anticlockwise contour, with its outermost straight sides in some directions moved out into the air. A side
 * that only just meets the part's face leaves slivers, which the kernel takes for separate pieces.
 */
export function standingOut(contour: Contour, directions: readonly Point[]): Contour {
  const reachOf = (direction: Point): number =>
    Math.max(...contour.map((curve) => dot(startOf(curve), direction)));
  const outwards = contour.map((curve) =>
    directions.find(
      (direction) =>
        curve.kind === 'line' &&
        [curve.from, curve.to].every(
          (end) => dot(end, direction) > reachOf(direction) - CAD_TOLERANCE.point,
        ) &&
        cross(direction, tangentAt(curve, 0)) > 0,
    ),
  );
  return contour.flatMap((curve, i) => {
    const own = outwards[i];
    if (!own) return [curve];
    const [before, next] = [outwards.at(i - 1), outwards[(i + 1) % contour.length]];
    const moved = (end: Point, other?: Point): Point =>
      add(end, scale(other && other !== own ? add(own, other) : own, STAND_OUT));
    const [from, to] = [moved(startOf(curve), before), moved(endOf(curve), next)];
    return [
      ...(before ? [] : [line(startOf(curve), from)]),
      line(from, to),
      ...(next ? [] : [line(to, endOf(curve))]),
    ];
  });
}
