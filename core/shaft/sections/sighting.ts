import { heightOf, widthOf } from '../../geometry/box.ts';
import { degrees, radians, wrapAngle } from '../../geometry/point.ts';
import { type Cut, isRound } from '../templates/cuts.ts';
import { tidyAngle } from '../tidy.ts';
import type { CrossSection } from './cross-section.ts';
import type { Drilling } from './drilling.ts';
import { directionsIn, drillingFrom, flatsIn, showsTeeth, type Slot, slotsIn } from './section-cuts.ts';

/** A cut as a cross-section shows it. `direction` is the way that it opens there, in degrees. */
export type Sighting = { readonly direction: number } & (
  | { readonly kind: 'keyway'; readonly slot: Slot }
  | { readonly kind: 'flat'; readonly floor: number }
  | { readonly kind: 'hole'; readonly drilling: Drilling }
);

/** How a cross-section lies: which way along the axis it looks, and how far it is turned on the sheet, in degrees. */
export interface Orientation {
  readonly sight: 1 | -1;
  readonly turn: number;
}

/** The angle round the shaft that a direction in a section stands for. Looking along +x, the front is to the right. */
export const angleAt = ({ sight, turn }: Orientation, direction: number): number =>
  tidyAngle(degrees(wrapAngle(radians(sight > 0 ? direction - turn : 180 - direction + turn)))) % 360;

export const degreesApart = (a: number, b: number): number =>
  180 - Math.abs(degrees(wrapAngle(radians(a - b))) - 180);

/** All that a section shows of one kind. `radii` are those that a hole is known to have. */
export function sightingsIn(
  section: CrossSection,
  kind: Cut['kind'],
  radii: readonly number[] = [],
): Sighting[] {
  // The flanks and roots of teeth would pass for any of them.
  if (showsTeeth(section)) return [];
  return directionsIn(section).flatMap((direction): Sighting[] => {
    if (kind === 'keyway') return slotsIn(section, direction).map((slot) => ({ kind, direction, slot }));
    if (kind === 'flat') return flatsIn(section, direction).map((floor) => ({ kind, direction, floor }));
    const drilling = drillingFrom(section, direction, radii);
    return drilling ? [{ kind, direction, drilling }] : [];
  });
}

/** Half the lengths along the shaft of a hole's loops: its radii, from whichever side it is seen. */
export const radiiOfHole = ({ loops, box }: Cut): number[] =>
  [box, ...loops.filter(isRound).map((loop) => loop.box)].map((own) => widthOf(own) / 2);

/** How far from the axis a cut seen from the side reaches in. */
export const floorOf = ({ box, angle }: Cut): number => (degreesApart(angle, 90) < 90 ? box.minY : -box.maxY);

/** Whether a sighting has the size that the side view gives the cut. Seen aslant, a keyway or flat has none there. */
export function hasSizeOf(cut: Cut, sighting: Sighting, reach: number): boolean {
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= reach;
  if (sighting.kind === 'hole') {
    const { diameter, counterboreDiameter, countersinkDiameter } = sighting.drilling.sizes;
    return [diameter, counterboreDiameter, countersinkDiameter].some(
      (size) => size && radiiOfHole(cut).some((radius) => near(size, 2 * radius)),
    );
  }
  if (cut.seen === 'aslant') return true;
  if (sighting.kind === 'flat')
    return cut.seen === 'side'
      ? near(floorOf(cut), sighting.floor)
      : heightOf(cut.box) / 2 <= Math.sqrt(Math.max(0, cut.surface ** 2 - sighting.floor ** 2)) + reach;
  const { floor, width, inward } = sighting.slot;
  return cut.seen === 'above'
    ? near(heightOf(cut.box), width)
    : near(floor, inward ? Math.max(cut.box.maxY, -cut.box.minY) : floorOf(cut));
}
