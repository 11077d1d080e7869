import { distance, type Point, polar, radians, TURN } from '../../core/geometry/point.ts';
import type { Point3 } from '../../core/geometry/space.ts';
import { type Band, bandAt, bandsOf, hollowAt, radiusAt, radiusOn, valueAt } from './profile.ts';
import {
  type BoltCircle,
  type Bore,
  type Cut,
  type Flat,
  type Hole,
  type Keyway,
  middleOf,
  radiusOf,
  type Shaft,
  spanOf,
  type Stretch,
} from './shaft.ts';

/** Half the width of a keyway at `x`. */
export function halfWidthAt(keyway: Keyway, x: number): number {
  const { form, start, end } = keyway;
  const half = keyway.width / 2;
  if (form === 'woodruff' || form === 'squareEnded') return half;
  const beyond = Math.max(
    0,
    form === 'openAtStart' ? 0 : start + half - x,
    form === 'openAtEnd' ? 0 : x - end + half,
  );
  return Math.sqrt(Math.max(0, half ** 2 - beyond ** 2));
}

export const cutterRadiusOf = (woodruff: Keyway): number =>
  ((spanOf(woodruff) / 2) ** 2 + woodruff.depth ** 2) / (2 * woodruff.depth);

export function floorOf(cut: Keyway | Flat, x: number): number {
  if (cut.kind === 'flat') return cut.height;
  const deepest = radiusOf(cut.step) - cut.depth;
  if (cut.form !== 'woodruff') return deepest;
  const cutter = cutterRadiusOf(cut);
  return deepest + cutter - Math.sqrt(cutter ** 2 - (x - middleOf(cut)) ** 2);
}

/** The height above which a hole leaves nothing, at a distance from its axis. */
function bottomOf({ profile, diameter, depth }: Hole, apart: number): number {
  if (depth === null && apart < diameter / 2) return -Infinity;
  return valueAt(profile, apart) ?? Infinity;
}

/** A point's y and z, from its place across and along the direction in which a cut faces. */
export function turnedBy(angle: number, [across, height]: Point): Point {
  const [cos, sin] = polar(radians(angle));
  return [height * sin + across * cos, height * cos - across * sin];
}

function removes(cut: Cut, [x, y, z]: Point3): boolean {
  if (x < cut.start || x > cut.end) return false;
  const [across, height] = turnedBy(-cut.angle, [y, z]);
  if (cut.kind === 'hole') return height > bottomOf(cut, Math.hypot(x - middleOf(cut), across));
  return height > floorOf(cut, x) && (cut.kind === 'flat' || Math.abs(across) < halfWidthAt(cut, x));
}

/** The y and z of each hole. */
export const centresOf = ({ count, radius }: BoltCircle): Point[] =>
  Array.from({ length: count }, (_, i) => polar((TURN * i) / count, radius));

function isInWheelCut({ recesses, boltCircle, hubKeyway }: Shaft, [x, y, z]: Point3): boolean {
  const radius = Math.hypot(y, z);
  if (
    recesses.some(
      ({ start, end, inner, outer }) => start <= x && x <= end && inner < radius && radius < outer,
    )
  )
    return true;
  if (hubKeyway && y > 0 && y < hubKeyway.height && Math.abs(z) < hubKeyway.width / 2) return true;
  return (
    boltCircle !== null &&
    centresOf(boltCircle).some((centre) => distance(centre, [y, z]) < hollowAt([boltCircle.hole], x))
  );
}

export function isMaterial(shaft: Shaft, bands: readonly Band[], point: Point3): boolean {
  const [x, y, z] = point;
  const band = bandAt(bands, x);
  if (!band || Math.hypot(y - band.step.offset, z) > radiusOn(band, x)) return false;
  if (Math.hypot(y, z) < hollowAt(shaft.bores, x) || isInWheelCut(shaft, point)) return false;
  const { surface } = band.step;
  if (surface.kind === 'spline' && Math.hypot(y, z) > surface.root) {
    const pitch = TURN / surface.teeth;
    const angle = Math.atan2(z, y);
    return (
      Math.abs(Math.hypot(y, z) * Math.sin(angle - pitch * Math.round(angle / pitch))) < surface.width / 2
    );
  }
  return !shaft.cuts.some((cut) => removes(cut, point));
}

function integrate({ start, end }: Stretch, valueOf: (x: number) => number, slices = 400): number {
  const width = (end - start) / slices;
  let sum = 0;
  for (let i = 0.5; i < slices; i++) sum += valueOf(start + i * width) * width;
  return sum;
}

/** The area of a disc that lies above `floor` and within `half` of its upright diameter. */
function areaAbove(radius: number, floor: number, half: number): number {
  if (floor >= radius) return 0;
  const reach = Math.min(half, Math.sqrt(radius ** 2 - floor ** 2));
  return (
    reach * Math.sqrt(radius ** 2 - reach ** 2) + radius ** 2 * Math.asin(reach / radius) - 2 * reach * floor
  );
}

function volumeOfHole(hole: Hole): number {
  const radius = radiusOf(hole.step);
  const ring = (apart: number): number =>
    integrate(
      { start: 0, end: TURN },
      (angle) => {
        const surface = Math.sqrt(radius ** 2 - (apart * Math.sin(angle)) ** 2);
        return apart * Math.max(0, surface - Math.max(-surface, bottomOf(hole, apart)));
      },
      60,
    );
  const bore = hole.diameter / 2;
  return (
    integrate({ start: 0, end: bore }, ring, 60) + integrate({ start: bore, end: spanOf(hole) / 2 }, ring, 60)
  );
}

function areaOn(band: Band, x: number): number {
  const { surface } = band.step;
  const radius = radiusOn(band, x);
  if (surface.kind !== 'spline') return Math.PI * radius ** 2;
  const tooth = areaAbove(radius, 0, surface.width / 2) - areaAbove(surface.root, 0, surface.width / 2);
  return Math.PI * surface.root ** 2 + surface.teeth * tooth;
}

const volumeOfBore = ({ profile }: Bore): number =>
  profile.slice(1).reduce((sum, [x, radius], i) => {
    const [before, other] = profile[i];
    return sum + (Math.PI / 3) * Math.abs(x - before) * (radius ** 2 + radius * other + other ** 2);
  }, 0);

function volumeOfWheelCuts({ recesses, boltCircle, hubKeyway, bores: [bore] }: Shaft): number {
  const rings = recesses.reduce(
    (sum, recess) => sum + Math.PI * (recess.outer ** 2 - recess.inner ** 2) * spanOf(recess),
    0,
  );
  const slot =
    hubKeyway &&
    spanOf(bore) *
      (hubKeyway.width * hubKeyway.height - areaAbove(bore.diameter / 2, 0, hubKeyway.width / 2));
  return rings + (slot ?? 0) + (boltCircle ? boltCircle.count * volumeOfBore(boltCircle.hole) : 0);
}

/** Cubic millimetres, by quadrature. Threads and gears count as plain cylinders. No two cuts or bores meet. */
export function volumeOf(shaft: Shaft): number {
  const bands = bandsOf(shaft);
  let volume = shaft.shortened ? Math.PI * radiusOf(shaft.shortened.step) ** 2 * shaft.shortened.omitted : 0;
  for (const band of bands) volume += integrate(band, (x) => areaOn(band, x));
  for (const bore of shaft.bores) volume -= volumeOfBore(bore);
  volume -= volumeOfWheelCuts(shaft);
  for (const cut of shaft.cuts)
    volume -=
      cut.kind === 'hole'
        ? volumeOfHole(cut)
        : integrate(cut, (x) =>
            areaAbove(
              radiusAt(bands, x),
              floorOf(cut, x),
              cut.kind === 'flat' ? Infinity : halfWidthAt(cut, x),
            ),
          );
  return volume;
}
