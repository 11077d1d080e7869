import { encloses, grow, widthOf } from '../../geometry/box.ts';
import { type Curve, distanceTo, pointAt, sidesOf } from '../../geometry/curve.ts';
import { angleOf, degrees, type Point } from '../../geometry/point.ts';
import { boxOfCurves, type Region } from '../../geometry/region.ts';
import { lift, type Plane } from '../../geometry/space.ts';
import { mapDirection, mapPoint } from '../../geometry/transform.ts';
import type { Placement } from '../../part/candidate.ts';
import { radial } from '../../part/step.ts';
import type { View } from '../../sheet/sheet.ts';
import { bandAt, highestOf, toOf } from '../profile/band.ts';
import { type Companion, outlineIn } from '../sections/companions.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { angleAt } from '../sections/sighting.ts';
import type { ShaftView } from '../shaft-view.ts';
import { curvesOf, type SideView } from '../side-view.ts';
import type { Cut } from './cuts.ts';
import type { Lengthening } from './lengthening.ts';

const regionRound = ({ box }: View, margin: number): Region => [sidesOf(grow(box, margin))];

/** The hatch of a full section reaches every side of its view, and no break line bounds it. */
function isCutRightThrough(side: SideView): boolean {
  const { gap } = side.tolerance;
  const [rim, visible] = [side.hatches.flat(2), curvesOf(side, 'visible')];
  const isEdge = (curve: Curve): boolean =>
    curve.kind !== 'spline' && visible.some((stroke) => distanceTo(stroke, pointAt(curve, 0.5)) <= gap);
  return encloses(grow(boxOfCurves(rim), gap), boxOfCurves(visible)) && rim.every(isEdge);
}

/** A view from the side, at an angle round the shaft. */
function fromSide(side: SideView, angle: number, { breaks }: Lengthening): Placement {
  const facing: Plane = { origin: [0, 0, 0], x: [1, 0, 0], y: angle ? radial(angle + 90) : [0, 1, 0] };
  const along = (direction: Point): Plane['x'] => lift(facing, mapDirection(side.toShaft, direction));
  return {
    view: side.view.id,
    plane: { origin: [0, 0, 0], x: along([1, 0]), y: along([0, 1]) },
    at: mapPoint(side.toSheet, [0, 0]),
    cut: side.hatches.length ? { extent: isCutRightThrough(side) ? 'full' : 'partial' } : null,
    ...(breaks.length ? { breaks } : {}),
    ...(side.half && { drawnWithin: regionRound(side.view, side.tolerance.gap) }),
  };
}

/** A companion that shows a cut's outline looks into that cut, wherever it stands on the sheet. */
function ofCompanion(
  shaft: ShaftView,
  companion: Companion,
  cuts: readonly Cut[],
  lengthening: Lengthening,
): Placement {
  const shown = cuts.find((cut) => cut.seen === 'side' && outlineIn(companion, cut));
  const isEitherSide = cuts.some((cut) => cut.angle === companion.angle && outlineIn(companion, cut));
  const placement = fromSide(
    companion.side,
    shown && !isEitherSide ? shown.angle : companion.angle,
    lengthening,
  );
  const { gap } = shaft.side.tolerance;
  if (!shown || widthOf(companion.box) > toOf(shaft.bands[shaft.bands.length - 1]) - 2 * gap)
    return placement;
  return { ...placement, drawnWithin: regionRound(companion.side.view, gap) };
}

function ofSection({ bands, side }: ShaftView, fit: SectionFit, { stationOf }: Lengthening): Placement {
  const { section, station } = fit;
  const across = degrees(angleOf(mapDirection(side.toShaft, [1, 0])));
  const widest = bands.reduce((a, b) => (highestOf(b) > highestOf(a) ? b : a));
  const isBoreAlone =
    station === null && bands.every((band) => highestOf(band) > section.radius + side.tolerance.gap);
  const { centre } = station === null ? widest : bandAt(bands, station);
  return {
    view: section.view.id,
    plane: {
      origin: [stationOf(station ?? 0), centre, 0],
      x: radial(angleAt(fit, across)),
      y: radial(angleAt(fit, across + 90)),
    },
    at: section.centre,
    cut: station === null ? null : { extent: 'removed' },
    ...(isBoreAlone && { drawnWithin: regionRound(section.view, side.tolerance.gap) }),
  };
}

/** How each view shows the shaft. */
export function placementsOf(
  shaft: ShaftView,
  cuts: readonly Cut[],
  fits: readonly SectionFit[],
  lengthening: Lengthening,
): Placement[] {
  return [
    fromSide(shaft.side, 0, lengthening),
    ...shaft.companions.map((companion) => ofCompanion(shaft, companion, cuts, lengthening)),
    ...fits.map((fit) => ofSection(shaft, fit, lengthening)),
  ];
}
