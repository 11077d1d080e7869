import { centreOf } from '../geometry/box.ts';
import { arc, arcBetween, type Curve, endOf, line, polygon, startOf } from '../geometry/curve.ts';
import { distance, type Point, radians, TURN } from '../geometry/point.ts';
import { boxOfCurves, type Contour } from '../geometry/region.ts';
import { lift, normalOf, type Plane, scale3 } from '../geometry/space.ts';
import { EXACT } from '../geometry/tolerance.ts';
import { mapCurve, rotation } from '../geometry/transform.ts';
import type { Body, Extrusion } from './body.ts';
import type { Flat, Gear, Hole, Keyway, Recess, Step } from './shaft-features.ts';
import { centreOfStep, endOfSpan, isInside, meridian, radial, radiusAt } from './step.ts';

/** Where a cutter works. */
export interface Seat {
  readonly step: Step;
  /** A distance from the axis that is clear of the whole shaft. */
  readonly clear: number;
}

/** Closes some curves into a contour, with lines across the gaps between them. */
function joined(pieces: readonly (Curve | Point)[]): Contour {
  return pieces.flatMap((piece, i) => {
    const next = pieces[(i + 1) % pieces.length];
    const [from, to] = ['kind' in piece ? endOf(piece) : piece, 'kind' in next ? startOf(next) : next];
    return [...('kind' in piece ? [piece] : []), ...(distance(from, to) > EXACT ? [line(from, to)] : [])];
  });
}

/** A side outline (along the axis, and out from it), swept evenly to both sides of its meridian. */
function sweptAcross(feature: string, plane: Plane, outline: Contour, width: number): Extrusion {
  const origin = lift(plane, [0, 0], -width / 2);
  return {
    kind: 'extrusion',
    feature,
    plane: { ...plane, origin },
    region: [outline],
    by: scale3(normalOf(plane), width),
  };
}

/** Depths are measured at the feature's middle, and a floor runs level even on a taper. */
const surfaceOf = (step: Step, { parameters: { start, length } }: Keyway | Flat): number =>
  radiusAt(step, start + length / 2);

function keywayFromAbove(keyway: Keyway, step: Step, floor: number, top: number): Extrusion {
  const { start, width, angle } = keyway.parameters;
  const end = (x: number, side: number, shape: string): Curve =>
    shape === 'round'
      ? arc([x - (side * width) / 2, 0], width / 2, (-side * Math.PI) / 2, Math.PI)
      : line([x, (-side * width) / 2], [x, (side * width) / 2]);
  const outline = joined([end(start, -1, keyway.ends[0]), end(endOfSpan(keyway), 1, keyway.ends[1])]);
  const plane: Plane = {
    origin: lift(meridian(step, angle), [0, floor]),
    x: [1, 0, 0],
    y: radial(angle + 90),
  };
  return {
    kind: 'extrusion',
    feature: keyway.id,
    plane,
    region: [outline],
    by: scale3(radial(angle), top - floor),
  };
}

/** A disc cutter leaves an arc that reaches the surface at the keyway's end. */
function keywayFromSide(keyway: Keyway, step: Step, floor: number, top: number): Extrusion {
  const { start, width, depth, angle, cutterDiameter = 2 * depth } = keyway.parameters;
  const [end, surface, radius] = [endOfSpan(keyway), floor + depth, cutterDiameter / 2];
  const runout = Math.sqrt(radius ** 2 - Math.max(0, radius - depth) ** 2);
  const [first, last] = keyway.ends.map((shape) => shape === 'arc');
  const bottom: (Curve | Point)[] =
    first && last && end - start < 2.01 * runout
      ? [arcBetween([start, surface], [end, surface], ((end - start) ** 2 / 4 + depth ** 2) / (2 * depth))]
      : [
          first ? arcBetween([start, surface], [start + runout, floor], radius) : [start, floor],
          last ? arcBetween([end - runout, floor], [end, surface], radius) : [end, floor],
        ];
  return sweptAcross(keyway.id, meridian(step, angle), joined([...bottom, [end, top], [start, top]]), width);
}

export function keywayCutter(keyway: Keyway, { step, clear }: Seat): Body {
  const [surface, { depth }] = [surfaceOf(step, keyway), keyway.parameters];
  if (isInside(step)) return keywayFromAbove(keyway, step, 0, surface + depth);
  if (!keyway.ends.includes('arc')) return keywayFromAbove(keyway, step, surface - depth, clear);
  const side = keywayFromSide(keyway, step, surface - depth, clear);
  return keyway.ends.includes('round')
    ? { kind: 'intersection', of: [side, keywayFromAbove(keyway, step, surface - depth - 1, clear + 1)] }
    : side;
}

export const anglesOfFlat = ({ parameters: { angle, count = 1 } }: Flat): number[] =>
  Array.from({ length: count }, (_, i) => angle + (360 * i) / count);

export function flatCutters(flat: Flat, { step, clear }: Seat): Body[] {
  const [start, end, floor] = [
    flat.parameters.start,
    endOfSpan(flat),
    surfaceOf(step, flat) - flat.parameters.depth,
  ];
  const outline = polygon([
    [start, floor],
    [end, floor],
    [end, clear],
    [start, clear],
  ]);
  return anglesOfFlat(flat).map((angle) => sweptAcross(flat.id, meridian(step, angle), outline, 2 * clear));
}

export function toothCutters(gear: Gear, { step }: Seat): Body[] {
  const {
    gap,
    parameters: { start, length, count = 1 },
  } = gear;
  if (!gap) return [];
  const plane: Plane = { origin: [start, ...centreOfStep(step)], x: [0, 1, 0], y: [0, 0, 1] };
  return Array.from({ length: count }, (_, i) => {
    const region = [gap.map((curve) => mapCurve(rotation((TURN * i) / count), curve))];
    return { kind: 'extrusion', feature: gear.id, plane, region, by: [length, 0, 0] };
  });
}

export function recessCutter({ id, profile, parameters }: Recess, { step }: Seat): Body {
  const box = boxOfCurves(profile);
  const [middleX, middleY] = centreOf(box);
  const moved = ([x, y]: Point): Point => [
    x + (x < middleX ? parameters.start - box.minX : endOfSpan({ parameters }) - box.maxX),
    y + (y < middleY ? parameters.innerDiameter / 2 - box.minY : parameters.outerDiameter / 2 - box.maxY),
  ];
  const stretched = (curve: Curve): Curve => {
    const [from, to] = [moved(startOf(curve)), moved(endOf(curve))];
    return curve.kind === 'arc'
      ? arcBetween(from, to, Math.sign(curve.sweep) * curve.radius)
      : line(from, to);
  };
  return {
    kind: 'revolution',
    plane: meridian(step, 90),
    profile: profile.map((curve) => ({ feature: id, curve: stretched(curve) })),
  };
}

/** The plane through a cross hole's axis, with x running down it from the step's surface. */
export function holePlane({ parameters: { position, angle } }: Hole, step: Step): Plane {
  return {
    origin: lift(meridian(step, angle), [position, radiusAt(step, position)]),
    x: radial(angle + 180),
    y: [1, 0, 0],
  };
}

/** From `above` the surface down to where the plain hole begins, as (depth, radius). */
function mouthOf({ parameters }: Hole, above: number): Point[] {
  const {
    diameter,
    counterboreDiameter,
    counterboreDepth,
    countersinkDiameter,
    countersinkAngle = 90,
  } = parameters;
  const wall = (counterboreDiameter ?? diameter) / 2;
  const rim = (countersinkDiameter ?? 0) / 2;
  const sink: Point[] =
    rim > wall
      ? [
          [-above, rim],
          [0, rim],
          [(rim - wall) / Math.tan(radians(countersinkAngle / 2)), wall],
        ]
      : [[-above, wall]];
  return counterboreDepth ? [...sink, [counterboreDepth, wall], [counterboreDepth, diameter / 2]] : sink;
}

export function holeCutter(hole: Hole, { step, clear }: Seat): Body {
  const { position, diameter, depth, pointAngle = 180 } = hole.parameters;
  const surface = radiusAt(step, position);
  const above = clear - surface;
  const mouth = mouthOf(hole, above);
  const exit = (hole.bothEnds ? mouth : [[-above, diameter / 2]]).map(([x, radius]): Point => [
    2 * surface - x,
    radius,
  ]);
  const bottom: Point[] =
    depth === undefined
      ? [...exit.toReversed(), [2 * surface + above, 0]]
      : [
          [depth, diameter / 2],
          [depth + diameter / 2 / Math.tan(radians(pointAngle / 2)), 0],
        ];
  const profile = joined([[-above, 0], ...mouth, ...bottom]).map((curve) => ({ feature: hole.id, curve }));
  return { kind: 'revolution', plane: holePlane(hole, step), profile };
}
