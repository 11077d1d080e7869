import { boxOf, type Curve, distanceTo, lengthOf, pointAt, tangentAt } from '../../geometry/curve.ts';
import { angleOf, degrees, norm, polar, radians, wrapAngle } from '../../geometry/point.ts';
import { mapCurve, rotation } from '../../geometry/transform.ts';
import { holding } from '../graph/bins.ts';
import { curvesOf, isHatched, isLevel, isUpright } from '../side-view.ts';
import type { CrossSection } from './cross-section.ts';
import { type Drilling, drillingIn } from './drilling.ts';

/** A floor between two walls. `floor` is its distance from the centre. */
export interface Slot {
  readonly floor: number;
  readonly width: number;
  /** Whether the walls run in towards the centre, as in a bore's keyway. */
  readonly inward: boolean;
}

/** What a cross-section through some station shows cut into the shaft. */
export interface SectionHint {
  readonly station: number;
  readonly shows: readonly string[];
}

/** A view of the end shows cuts by hidden lines too. */
const linesOf = (section: CrossSection): Curve[] =>
  [...section.rim, ...(section.hatches.length ? [] : curvesOf(section, 'hidden'))].filter(
    (curve) => curve.kind === 'line',
  );

/** The section's lines, turned so that the direction in question, in degrees, is +x. */
const facing = (section: CrossSection, direction: number): Curve[] =>
  linesOf(section).map((curve) => mapCurve(rotation(-radians(direction)), curve));

/** The directions, in degrees, along which something may be cut: along each line and square to it. */
export function directionsIn(section: CrossSection): number[] {
  const lines = linesOf(section).toSorted((a, b) => lengthOf(b) - lengthOf(a));
  const quarters = lines.map(
    (curve) => degrees(wrapAngle(4 * angleOf(tangentAt(curve, 0)) + 0.01) - 0.01) / 4,
  );
  const distinct = quarters.filter(
    (angle, i) => quarters.findIndex((other) => Math.abs(other - angle) < 0.3) === i,
  );
  return distinct.flatMap((angle) => [0, 90, 180, 270].map((turn) => angle + turn));
}

const isMaterial = (section: CrossSection, direction: number, fromCentre: number): boolean =>
  isHatched(section, polar(radians(direction), fromCentre));

function slotsAmong(lines: readonly Curve[], reach: number): Slot[] {
  const walls = lines.filter(isLevel).map(boxOf);
  const paired = walls.filter(
    (wall) => wall.minY > reach && walls.some((other) => Math.abs(other.minY + wall.minY) <= reach),
  );
  return lines
    .filter(isUpright)
    .map(boxOf)
    .flatMap((floor) =>
      paired.flatMap((wall) => {
        // A corner may be rounded or chamfered by up to this much.
        const corner = wall.minY - floor.maxY;
        if (floor.minX <= reach || corner < -reach || corner > wall.minY / 3) return [];
        const [outward, inward] = [wall.minX - floor.minX, floor.minX - wall.maxX].map(
          (rise) => Math.abs(rise - corner) <= 2 * reach,
        );
        return outward || inward
          ? [{ floor: floor.minX, width: wall.minY + wall.maxY, inward: !outward }]
          : [];
      }),
    );
}

export const slotsIn = (section: CrossSection, direction: number): Slot[] =>
  slotsAmong(facing(section, direction), section.tolerance.match).filter(
    ({ floor, inward }) =>
      !isMaterial(section, direction, floor + (inward ? -2 : 2) * section.tolerance.match),
  );

/** The distances from the centre of the flats that face one way: chords that reach the outside at both ends. */
export function flatsIn(section: CrossSection, direction: number): number[] {
  const { match } = section.tolerance;
  const lines = facing(section, direction);
  const chords = lines
    .filter(isUpright)
    .map(boxOf)
    .filter(({ minX }) => minX > match);
  const reachesOut = (x: number, y: number): boolean =>
    Math.abs(Math.hypot(x, y) - section.radius) <= 2 * match ||
    lines.some(
      (other) =>
        !isUpright(other) &&
        distanceTo(other, [x, y]) <= match &&
        pointAt(other, 0.5)[0] < x - match &&
        Math.abs(pointAt(other, 0.5)[1]) > Math.abs(y) - match &&
        Math.hypot(x, y) > 0.8 * section.radius,
    );
  return chords
    .filter((chord) => chord.maxY > match && reachesOut(chord.minX, chord.maxY))
    .filter((chord) =>
      chords.some(
        (other) =>
          Math.abs(other.minX - chord.minX) <= match && Math.abs(other.minY + chord.maxY) <= 2 * match,
      ),
    )
    .map(({ minX }) => minX);
}

/** The hole drilled from one direction. A view of the end shows all holes at once, so there `radii` picks out one's walls. */
export function drillingFrom(
  section: CrossSection,
  direction: number,
  radii: readonly number[] = [],
): Drilling | null {
  const { match } = section.tolerance;
  const isOwn = (curve: Curve): boolean =>
    section.hatches.length > 0 ||
    !isLevel(curve) ||
    radii.some((radius) => Math.abs(Math.abs(pointAt(curve, 0)[1]) - radius) <= match);
  const drilling = drillingIn(facing(section, direction).filter(isOwn), section.radius, section.tolerance);
  // Teeth, and the sides of a square, have parallel walls too, with material between them.
  const deepest = section.radius - (drilling?.sizes.depth ?? section.radius) + 2 * match;
  return drilling &&
    !isMaterial(section, direction, deepest) &&
    drilling.sizes.diameter < 1.4 * section.radius
    ? drilling
    : null;
}

/** The kinds of cut that a section shows, for the CRF. A keyway and a flat-bottomed hole look alike in it. */
export function cutsShownIn(section: CrossSection): string[] {
  const directions = directionsIn(section);
  const drillings = directions.flatMap((direction) => drillingFrom(section, direction) ?? []);
  return holding({
    teeth: showsTeeth(section),
    slot: directions.some((direction) => slotsIn(section, direction).length > 0),
    flat: directions.some((direction) => flatsIn(section, direction).length > 0),
    drilled: drillings.some(
      ({ sizes }) =>
        sizes.depth === undefined || sizes.pointAngle !== undefined || sizes.depth > sizes.diameter,
    ),
  });
}

/** Teeth leave the tip circle in several short pieces, with two flanks or more between each and the next. A square has one. */
export function showsTeeth({ rim, radius, tolerance }: CrossSection): boolean {
  const isTip = (curve: Curve): boolean =>
    curve.kind === 'arc' &&
    Math.abs(curve.radius - radius) <= tolerance.match &&
    Math.abs(curve.sweep) < Math.PI / 3;
  const tips = rim.filter(isTip).length;
  const flanks = rim.filter((curve) => !isTip(curve) && norm(pointAt(curve, 0.5)) > 0.7 * radius).length;
  return tips >= 4 && flanks >= 2 * tips;
}
