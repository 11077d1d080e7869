import { heightOf, widthOf } from '../geometry/box.ts';
import { line, polygon } from '../geometry/curve.ts';
import { type Point, polar, radians, TURN } from '../geometry/point.ts';
import { boxOfCurves } from '../geometry/region.ts';
import { add3, dot3, lift, normalOf, type Point3, scale3, subtract3 } from '../geometry/space.ts';
import { groupBy } from '../geometry/statistics.ts';
import { EXACT } from '../geometry/tolerance.ts';
import type { Body, Extrusion } from './body.ts';
import type { AnyMark, Mark, RibMark } from './candidate.ts';
import { eased, standingOut, stretched } from './machined-contours.ts';
import {
  type Corner,
  type Drilled,
  isShaped,
  type MachinedFeature,
  type Shaped,
  type Swept,
  type Turned,
} from './machined-features.ts';
import { withSeamsClear } from './seams.ts';

/** Millimetres by which a hole runs on into the clear. */
const CLEARANCE = 1000;

const placeOf = ({ parameters: { x, y, z } }: Shaped): Point3 => [x, y, z];

/** Moves what lies past `middle` by `by`. */
const past = (value: number, middle: number, by: number): number =>
  value > middle && Math.abs(by) > EXACT ? value + by : value;

function sweptBody(feature: Swept, origin: Point3, children: readonly MachinedFeature[]): Extrusion {
  const corners = children.filter((child) => child.form === 'corner');
  const rims = children.filter((child) => child.form === 'rim');
  const [near, far] = (['near', 'far'] as const).map((side) => {
    const { radius = feature.rounded === side ? (feature.parameters.filletRadius ?? 0) : 0, length = 0 } =
      rims.find(({ end }) => end === side)?.parameters ?? {};
    return { radius, length };
  });
  const { id, outline, axes, direction, parameters } = feature;
  const { length, width, height, depth = height ?? 0 } = parameters;
  const box = boxOfCurves(outline[0]);
  const [across, up] = [widthOf(box), heightOf(box)];
  const move = ([u, v]: Point): Point => [past(u, across / 2, length - across), past(v, up / 2, width - up)];
  return {
    kind: 'extrusion',
    feature: id,
    plane: { origin, ...axes },
    region: outline.map((contour, i) =>
      standingOut(
        eased(stretched(contour, move), i, id, corners).map(({ curve }) => curve),
        i ? [] : (feature.clear ?? []),
      ),
    ),
    by: scale3(direction, depth),
    ...(near.radius + far.radius > 0 && { rounds: [near.radius, far.radius] }),
    ...(near.length + far.length > 0 && { chamfers: [near.length, far.length] }),
  };
}

function turnedBody(
  { id, profile, axes, parameters: { diameter, length } }: Turned,
  origin: Point3,
  corners: readonly Corner[],
): Body {
  const { maxX, maxY } = boxOfCurves(profile);
  const move = ([along, radius]: Point): Point => [
    past(along, maxX / 2, length - maxX),
    past(radius, 0.98 * maxY, diameter / 2 - maxY),
  ];
  return {
    kind: 'revolution',
    plane: { origin, ...axes },
    profile: eased(stretched(profile, move), 0, id, corners),
  };
}

function drilledBody({ id, axes, clear, parameters }: Drilled, origin: Point3): Body {
  const {
    diameter,
    depth,
    pointAngle,
    counterboreDiameter,
    counterboreDepth = 0,
    countersinkDiameter,
    countersinkAngle = 90,
  } = parameters;
  const radius = diameter / 2;
  const runOf = (rise: number, angle: number): number => rise / Math.tan(radians(angle / 2));
  const [start, end] = [clear[0] ? -CLEARANCE : 0, clear[1] ? depth + CLEARANCE : depth];
  const mouth: Point[] = counterboreDiameter
    ? [
        [start, counterboreDiameter / 2],
        [counterboreDepth, counterboreDiameter / 2],
        [counterboreDepth, radius],
      ]
    : countersinkDiameter
      ? [
          ...(start ? [[start, countersinkDiameter / 2] as const] : []),
          [0, countersinkDiameter / 2],
          [runOf(countersinkDiameter / 2 - radius, countersinkAngle), radius],
        ]
      : [[start, radius]];
  const corners: Point[] = [
    [start, 0],
    ...mouth,
    [end, radius],
    [end + (pointAngle ? runOf(radius, pointAngle) : 0), 0],
  ];
  return {
    kind: 'revolution',
    plane: { origin, ...axes },
    profile: polygon(corners).map((curve) => ({ feature: id, curve })),
  };
}

function bodyAt(feature: Shaped, origin: Point3, children: readonly MachinedFeature[]): Body {
  const corners = children.filter((child) => child.form === 'corner');
  if (feature.form === 'swept') return sweptBody(feature, origin, children);
  if (feature.form === 'turned') return turnedBody(feature, origin, corners);
  if (feature.form === 'drilled') return drilledBody(feature, origin);
  const faces = feature.faces.map((rings) => rings.map((ring) => ring.map((corner) => add3(origin, corner))));
  return { kind: 'polyhedron', feature: feature.id, faces };
}

const upTo = (count: number): number[] => Array.from({ length: Math.max(1, Math.round(count)) }, (_, i) => i);

/** Where a feature lies, and where its pattern repeats it. */
function placesOf(feature: Shaped, children: readonly MachinedFeature[]): Point3[] {
  const origin = placeOf(feature);
  const pattern = children.find((child) => child.form === 'rows' || child.form === 'circle');
  if (!pattern) return [origin];
  if (pattern.form === 'rows') {
    const { count, pitch, rows = 1, rowPitch = 0 } = pattern.parameters;
    return upTo(rows).flatMap((row) =>
      upTo(count).map((i) => lift({ origin, ...pattern.axes }, [i * pitch, row * rowPitch])),
    );
  }
  const plane = { origin: pattern.centre, ...pattern.axes };
  const height = dot3(subtract3(origin, pattern.centre), normalOf(plane));
  return upTo(pattern.parameters.count).map((i, _, all) =>
    lift(plane, polar((i * TURN) / all.length, pattern.parameters.pitchDiameter / 2), height),
  );
}

/** The features applied in order. Neighbours that all add, or all cut, are one Boolean. */
export function machinedBody(features: readonly MachinedFeature[]): Body {
  const childrenOf = groupBy(features, ({ parent }) => parent);
  const steps = features.filter(isShaped).flatMap((feature) => {
    const children = childrenOf.get(feature.id) ?? [];
    return placesOf(feature, children).map((place) => ({
      adds: feature.adds,
      body: bodyAt(feature, place, children),
    }));
  });
  let made: { kind: 'union' | 'difference'; of: Body[] } = { kind: 'union', of: [] };
  withSeamsClear(steps.map(({ body }) => body)).forEach((body, i) => {
    const kind = steps[i].adds ? 'union' : 'difference';
    if (kind !== made.kind) made = { kind, of: [made] };
    made.of.push(body);
  });
  return made;
}

function ribMarks(rib: Swept, children: readonly MachinedFeature[]): RibMark[] {
  return placesOf(rib, children).map((place) => {
    const { plane, region, by } = sweptBody(rib, place, []);
    return { feature: rib.id, plane: { ...plane, origin: add3(place, scale3(by, 0.5)) }, outline: region[0] };
  });
}

function rootMarks(feature: Drilled | Turned, children: readonly MachinedFeature[]): Mark[] {
  return children.flatMap(({ id, kind, form, parameters }) => {
    if (form !== 'root') return [];
    const { start, length, rootDiameter } = parameters;
    const profile = [line([start, rootDiameter / 2], [start + length, rootDiameter / 2])];
    return placesOf(feature, children).map((origin) => ({
      feature: id,
      plane: { origin, ...feature.axes },
      profile,
      unhatched: kind === 'gear',
    }));
  });
}

/** What convention draws differently: the roots of threads and teeth, unhatched ribs, and patterns drawn in part. */
export function machinedMarks(features: readonly MachinedFeature[]): AnyMark[] {
  const childrenOf = groupBy(features, ({ parent }) => parent);
  return features.flatMap((feature): AnyMark[] => {
    const children = childrenOf.get(feature.id) ?? [];
    if (feature.form === 'drilled' || feature.form === 'turned') return rootMarks(feature, children);
    if (feature.form === 'circle' && feature.sparse && feature.parent)
      return [{ feature: feature.parent, repeated: true }];
    return feature.form === 'swept' && feature.kind === 'rib' ? ribMarks(feature, children) : [];
  });
}
