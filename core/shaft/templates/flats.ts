import { heightOf } from '../../geometry/box.ts';
import { line } from '../../geometry/curve.ts';
import { radians } from '../../geometry/point.ts';
import type { Flat } from '../../part/shaft-features.ts';
import { radiusAt } from '../../part/step.ts';
import { type Band, fromOf, highestOf, toOf } from '../profile/band.ts';
import { type Evidence, evidenceFor } from '../sections/evidence.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { degreesApart, floorOf } from '../sections/sighting.ts';
import { isLevel } from '../side-view.ts';
import type { Cut } from './cuts.ts';
import type { Tree } from './tree.ts';

interface Face {
  readonly cut: Cut;
  readonly angle: number;
  /** From the axis. */
  readonly floor: number;
}

const TITLES: Readonly<Record<number, string>> = { 2: 'Flats', 4: 'Square', 6: 'Hexagon' };

const fillsBand = ({ seen, box, surface }: Cut, reach: number): boolean =>
  seen === 'above' && heightOf(box) >= 2 * surface - reach;

/** A sharp square hides the diameter that it was milled from, which is the one over its corners. */
export function overCorners<Turned extends Band>(band: Turned, cuts: readonly Cut[], reach: number): Turned {
  const covers = (cut: Cut): boolean =>
    cut.box.minX <= fromOf(band) + reach && cut.box.maxX >= toOf(band) - reach;
  if (
    !isLevel(band.curve) ||
    !cuts.some((cut) => cut.kind === 'flat' && covers(cut) && fillsBand(cut, reach))
  )
    return band;
  // A hair more, so that the corners are cut and not merely touched.
  const radius = highestOf(band) * Math.SQRT2 + reach;
  return { ...band, curve: line([fromOf(band), radius], [toOf(band), radius]) };
}

function facesOf(cut: Cut, { sighting, angle, others }: Evidence, surface: number, reach: number): Face[] {
  if (sighting?.kind === 'flat') {
    const twins = others.filter(
      (other) => other.sighting.kind === 'flat' && Math.abs(other.sighting.floor - sighting.floor) <= reach,
    );
    return [angle, ...twins.map((twin) => twin.angle)].map((at) => ({
      cut,
      angle: at,
      floor: sighting.floor,
    }));
  }
  if (fillsBand(cut, reach)) return [0, 90, 180, 270].map((at) => ({ cut, angle: at, floor: cut.surface }));
  if (cut.seen === 'side') return [{ cut, angle, floor: floorOf(cut) }];
  const half = heightOf(cut.box) / 2 / Math.abs(Math.cos(radians(angle)));
  return [{ cut, angle, floor: Math.sqrt(Math.max(0, surface ** 2 - half ** 2)) }];
}

/** How many faces there are in an even ring of them. A square's fourth face is hidden behind its first. */
function countOf(angles: readonly number[], shown: boolean): number {
  const count = angles.length === 3 && !shown ? 4 : angles.length;
  const isEven = angles.every((angle) => degreesApart(count * angle, count * angles[0]) < count);
  return isEven ? count : 1;
}

/** Equal flats evenly round one length of the shaft are one feature. */
export function addFlats(tree: Tree, cuts: readonly Cut[], fits: readonly SectionFit[]): void {
  const { match } = tree.shaft.side.tolerance;
  let faces = cuts.flatMap((cut) => {
    const step = tree.stepAt(cut.station);
    return step ? facesOf(cut, evidenceFor(cut, fits), radiusAt(step, cut.station), match) : [];
  });
  while (faces.length) {
    const [first] = faces;
    const alike = faces.filter(
      ({ cut, floor }) =>
        Math.abs(floor - first.floor) <= 2 * match &&
        cut.box.minX < first.cut.station &&
        first.cut.station < cut.box.maxX,
    );
    const angles = alike
      .map(({ angle }) => angle)
      .filter((angle, i, all) => all.findIndex((other) => degreesApart(other, angle) < 1) === i);
    const shown = alike.some(({ cut }) => evidenceFor(cut, fits).sighting);
    const count = countOf(angles, shown);
    const ring = count > 1 ? alike : alike.filter(({ angle }) => degreesApart(angle, first.angle) < 1);
    faces = faces.filter((face) => !ring.includes(face));
    const step = tree.stepAt(first.cut.station);
    if (!step) continue;
    const start = tree.size(Math.min(...ring.map(({ cut }) => cut.box.minX)));
    const length = tree.size(Math.max(...ring.map(({ cut }) => cut.box.maxX)) - start);
    const { floor } = ring.find(({ cut }) => cut.seen === 'side') ?? first;
    const depth = tree.size(radiusAt(step, start + length / 2) - floor);
    const flat = tree.add<Flat>({
      kind: 'flat',
      title: TITLES[count] ?? 'Flat',
      parent: step.id,
      loops: [...new Set(ring.flatMap(({ cut }) => cut.ids))],
      parameters: {
        start,
        length,
        depth,
        angle: count > 1 ? first.angle % (360 / count) : first.angle,
        ...(count > 1 && { count }),
      },
    });
    if (count > angles.length)
      tree.assume(
        'square',
        `No section shows the back of ${flat.name}. It has a fourth face like the other three.`,
        [first.cut.station, 0],
        flat,
      );
  }
}
