import { heightOf, widthOf } from '../../geometry/box.ts';
import { type Curve, isCircle, isLevelOrUpright, pointAt, sidesOf, tangentAt } from '../../geometry/curve.ts';
import { add, dot, perpendicular, scale } from '../../geometry/point.ts';
import { boxOfCurves, contourHolds } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import {
  add3,
  AXES,
  lift,
  moved,
  type Plane,
  planeAcross,
  type Point3,
  scale3,
  subtract3,
} from '../../geometry/space.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Drilled, Faceted, Rim, Shaped, Swept, Turned } from '../../part/machined-features.ts';
import {
  type Bounds,
  boundsAround,
  isEmpty,
  reachOf,
  shared,
  sizeOf,
  widened,
  within,
} from '../space/bounds.ts';
import { frameAlong, meridianOf, turnedTo } from '../space/surface.ts';
import { tidy, withoutNoise } from '../tidy.ts';
import { type Easing, sharpened } from './corners.ts';
import type { Block, Prism, Shape, Turning } from './family.ts';
import { sizesOfHole } from './holes.ts';

type Unnamed<Feature> = Feature extends Shaped
  ? Omit<Feature, 'id' | 'name' | 'parent' | 'properties' | 'loops' | 'strokes'>
  : never;

type RimEasing = Pick<Rim, 'form' | 'kind' | 'end' | 'parameters'>;

/** A feature before it has a name, with its fillets and chamfers. */
export interface Form {
  readonly feature: Unnamed<Shaped>;
  readonly easings: readonly (Easing | RimEasing)[];
}

/** What is known of the solid round a feature. */
export interface Setting {
  readonly holds: (point: Point3) => boolean | null;
  readonly bounds: Bounds;
  readonly tolerance: number;
  readonly turnings: readonly (Turning & { readonly adds: boolean })[];
}

/** A rib is thinner than this share of its own outline, and a bore wider than this share of the part. */
const THIN = 0.6;
const WIDE = 0.5;

export const placed = ([x, y, z]: Point3): { x: number; y: number; z: number } => ({
  x: withoutNoise(x),
  y: withoutNoise(y),
  z: withoutNoise(z),
});

export function isRib({ region: [outline], from, to }: Prism): boolean {
  const box = boxOfCurves(outline);
  const isSloping = outline.some((curve) => curve.kind === 'line' && !isLevelOrUpright(curve));
  return to - from < THIN * Math.min(widthOf(box), heightOf(box)) && outline.length < 6 && isSloping;
}

function kindOfCut(
  { region: [outline], from, to }: Prism,
  plane: Plane,
  { holds, tolerance, turnings }: Setting,
): Swept['kind'] {
  const outside = (curve: Curve): Point3 =>
    lift(
      plane,
      add(pointAt(curve, 0.46), scale(perpendicular(tangentAt(curve, 0.46)), -5 * tolerance)),
      0.46 * from + 0.54 * to,
    );
  const walls = outline.filter((curve) => holds(outside(curve)));
  const open = outline.filter((curve) => !walls.includes(curve));
  if (!open.length)
    return outline.length === 4 && outline.filter(({ kind }) => kind === 'arc').length === 2
      ? 'slot'
      : 'pocket';
  if (walls.length === 1 && walls[0].kind === 'line' && !isLevelOrUpright(walls[0])) return 'chamfer';
  const inBore = (point: Point3): boolean =>
    turnings.some(({ adds, frame, contour }) => !adds && contourHolds(contour, meridianOf(frame, point)));
  if (open.length === 1 && inBore(outside(open[0]))) return 'keyway';
  const facing = walls.some((a) => walls.some((b) => dot(tangentAt(a, 0), tangentAt(b, 1)) < -0.1));
  return facing || (open.length === 1 && walls.length > 1) ? 'slot' : 'step';
}

function sweptOf(prism: Prism, adds: boolean, setting: Setting): Form {
  const { axis, region, from, to, rounds, rims, clear } = prism;
  const plane = planeAcross(AXES[axis]);
  const { outline, easings } = sharpened(region, setting.tolerance);
  const box = boxOfCurves(outline[0]);
  // A boss grows from the end that stands on material, and a cut from the end that is open.
  const [below, above] = [from - 3 * setting.tolerance, to + 3 * setting.tolerance].map(
    (height) => setting.holds(lift(plane, pointInside(region), height)) === adds,
  );
  const downwards = adds ? above && !below : above;
  const feature: Unnamed<Swept> = {
    form: 'swept',
    kind: adds ? (isRib(prism) ? 'rib' : 'boss') : kindOfCut(prism, plane, setting),
    adds,
    axes: { x: plane.x, y: plane.y },
    direction: add3(scale3(AXES[axis], downwards ? -1 : 1), [0, 0, 0]),
    outline: outline.map((contour) =>
      contour.map((curve) => mapCurve(translation([-box.minX, -box.minY]), curve)),
    ),
    ...(clear?.length && { clear }),
    ...(rounds && { rounded: rounds[0] > 0 === downwards ? 'far' : 'near' }),
    parameters: {
      ...placed(lift(plane, [box.minX, box.minY], downwards ? to : from)),
      length: withoutNoise(widthOf(box)),
      width: withoutNoise(heightOf(box)),
      [adds ? 'height' : 'depth']: withoutNoise(to - from),
      ...(rounds && { filletRadius: Math.max(...rounds) }),
    },
  };
  const eased = (rims ?? []).flatMap((rim, end): RimEasing[] =>
    rim
      ? [
          {
            form: 'rim',
            kind: rim.kind,
            end: (end === 1) === downwards ? 'near' : 'far',
            parameters: { [rim.kind === 'fillet' ? 'radius' : 'length']: rim.size },
          },
        ]
      : [],
  );
  return { feature, easings: [...easings, ...eased] };
}

function turnedOf({ frame, contour }: Turning, adds: boolean, setting: Setting): Form {
  const { holds, bounds, tolerance, turnings } = setting;
  const { minX, maxX, minY, maxY } = boxOfCurves(contour);
  const [low, high] = reachOf(bounds, frame.x, frame.origin);
  const readings = [-1, 1].map((sense) => {
    const start = sense > 0 ? minX : maxX;
    const profile = contour.map((curve) =>
      mapCurve({ x: [sense, 0], y: [0, 1], origin: [-sense * start, 0] }, curve),
    );
    const clear = [minX < low + tolerance, maxX > high - tolerance];
    return {
      profile,
      place: placed(moved(frame.origin, frame.x, start)),
      axes: { x: add3(scale3(frame.x, sense), [0, 0, 0]), y: frame.y },
      clear: (sense > 0 ? clear : clear.reverse()) as [boolean, boolean],
      onMaterial:
        holds(turnedTo(frame, [start - sense * 3 * tolerance, 0.1 * minY + 0.9 * maxY], 1)) === true,
    };
  });
  const isBore =
    turnings.some((other) => other.adds && other.frame === frame) ||
    2 * maxY > WIDE * sizeOf(bounds).toSorted((a, b) => a - b)[1];
  for (const { profile, place, axes, clear } of adds
    ? []
    : readings.toSorted((a, b) => Number(a.onMaterial) - Number(b.onMaterial))) {
    const sizes = sizesOfHole(profile, tolerance);
    if (!sizes) continue;
    const kind = isBore ? 'bore' : 'hole';
    const feature: Unnamed<Drilled> = {
      form: 'drilled',
      kind,
      adds: false,
      axes,
      clear: [clear[0], clear[1] && !sizes.pointAngle],
      parameters: { ...place, ...sizes },
    };
    return { feature, easings: [] };
  }
  const { profile, place, axes } = readings.findLast(({ onMaterial }) => onMaterial === adds) ?? readings[1];
  const { outline, easings } = sharpened([profile], tolerance);
  const box = boxOfCurves(outline[0]);
  const kept =
    box.minY > -tolerance && box.minX > -tolerance
      ? { profile: outline[0], easings }
      : { profile, easings: [] };
  const size = boxOfCurves(kept.profile);
  const kind = adds ? 'boss' : minY > tolerance ? 'groove' : 'bore';
  const feature: Unnamed<Turned> = {
    form: 'turned',
    kind,
    adds,
    axes,
    profile: kept.profile,
    parameters: { ...place, diameter: tidy(2 * size.maxY), length: withoutNoise(size.maxX) },
  };
  return { feature, easings: kept.easings };
}

function facetedOf({ faces }: Block, adds: boolean, { bounds, tolerance }: Setting): Form {
  const own = boundsAround(faces.flat(2));
  const isOutside =
    !within(widened(bounds, tolerance), own.min) || !within(widened(bounds, tolerance), own.max);
  const kind = adds
    ? 'boss'
    : isEmpty(shared(own, widened(bounds, -tolerance)))
      ? 'flat'
      : isOutside
        ? 'bevel'
        : 'pocket';
  const place = placed(own.min);
  const measured = faces.map((rings) =>
    rings.map((ring) => ring.map((corner) => subtract3(corner, [place.x, place.y, place.z]))),
  );
  const feature: Unnamed<Faceted> = { form: 'faceted', kind, adds, faces: measured, parameters: place };
  return { feature, easings: [] };
}

/** A swept circle is a turned feature, so that it has a diameter. */
export function asTurning(shape: Shape): Shape {
  if (shape.kind !== 'prism' || shape.rounds || shape.region.length > 1) return shape;
  const [[curve]] = shape.region;
  if (curve.kind !== 'arc' || !isCircle(curve)) return shape;
  const frame = frameAlong(lift(planeAcross(AXES[shape.axis]), curve.centre), AXES[shape.axis]);
  return {
    kind: 'turning',
    frame,
    contour: sidesOf({ minX: shape.from, minY: 0, maxX: shape.to, maxY: curve.radius }),
  };
}

/** What an engineer would call a shape, and the sizes that they would give it. */
export const formOf = (shape: Shape, adds: boolean, setting: Setting): Form =>
  shape.kind === 'prism'
    ? sweptOf(shape, adds, setting)
    : shape.kind === 'turning'
      ? turnedOf(shape, adds, setting)
      : facetedOf(shape, adds, setting);
