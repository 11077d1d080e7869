import { type Box, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { boxOf, type Line, line, pointAt } from '../../geometry/curve.ts';
import { add, type Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { isHatched, isLevel, isUpright, type SideView } from '../side-view.ts';
import { areCollinear, type Band, bandAt, highestOf } from './band.ts';
import { gapsIn } from './profile.ts';

/** The stretch of the side view that a break's lines take up. */
export interface BreakZone {
  readonly from: number;
  readonly to: number;
}

/** A break's lines keep within this many radii of its gap. */
const BREAK_REACH = 0.8;

/** Freehand, zigzag, S-shaped or chain: anything but a shoulder or a line along the shaft. */
const mayBreak = ({ role, curve }: Stroke): boolean =>
  !isLevel(curve) && (role === 'visible' ? curve.kind !== 'line' : role === 'thin' || role === 'centre');

function zoneAt(side: SideView, from: number, to: number, radius: number): BreakZone[] {
  const reach = BREAK_REACH * radius;
  const { gap } = side.tolerance;
  // A break in the outline's own pen starts from the gap. Other visible curves nearby are a keyway's or a hole's.
  const lines = side.strokes.filter(mayBreak).flatMap(({ role, curve }) => {
    const box = boxOf(curve);
    const isNear = box.minX >= from - reach && box.maxX <= to + reach;
    return isNear && (role !== 'visible' || (box.minX <= to + gap && box.maxX >= from - gap)) ? [box] : [];
  });
  const box = unite(lines);
  return heightOf(box) > 1.8 * radius ? [{ from: Math.min(from, box.minX), to: Math.max(to, box.maxX) }] : [];
}

/** Thin lines that wander right across the shaft and bound no hatch. The outline may run on through them. */
function wanderingLines(side: SideView, bands: readonly Band[]): Box[] {
  const bordersHatch = (point: Point): boolean =>
    [1, -1].some((way) => isHatched(side, add(point, [way * side.tolerance.gap, 0])));
  const thin = side.strokes.filter(
    (stroke) => stroke.role === 'thin' && mayBreak(stroke) && !bordersHatch(pointAt(stroke.curve, 0.5)),
  );
  return thin
    .filter(({ curve }) => !isUpright(curve) && curve.kind !== 'arc')
    .map(({ curve }) => boxOf(curve))
    .filter((box) => {
      const radius = highestOf(bandAt(bands, box.minX));
      const beside = thin
        .map(({ curve }) => boxOf(curve))
        .filter(({ minX, maxX }) => minX <= box.maxX && maxX >= box.minX);
      const all = unite(beside);
      const hasHatch = side.hatches.some(
        (region) => boxOfCurves(region.flat()).minX < all.maxX && boxOfCurves(region.flat()).maxX > all.minX,
      );
      return !hasHatch && heightOf(all) > 1.95 * radius && widthOf(all) < radius / 2;
    });
}

/** Where the drafter left out a length of the shaft. `bands` is the profile as drawn, with its gaps. */
export function breaksIn(side: SideView, bands: readonly Band[]): BreakZone[] {
  const gaps = gapsIn(bands, side.tolerance.match).flatMap(([from, to]) =>
    zoneAt(
      side,
      from,
      to,
      Math.max(highestOf(bandAt(bands, from)), highestOf(bandAt(bands, (from + to) / 2))),
    ),
  );
  const wandering = wanderingLines(side, bands).flatMap(({ minX, maxX }) =>
    zoneAt(side, minX, maxX, highestOf(bandAt(bands, minX))),
  );
  const zones: BreakZone[] = [];
  for (const zone of [...gaps, ...wandering].sort((a, b) => a.from - b.from)) {
    const last = zones.at(-1);
    if (last && zone.from <= last.to)
      zones[zones.length - 1] = { from: last.from, to: Math.max(last.to, zone.to) };
    else zones.push(zone);
  }
  return zones;
}

/** The view as if nothing were left out: without the break lines, and with the lines that they stop carried on. */
export function mended(side: SideView, zones: readonly BreakZone[]): SideView {
  const { match } = side.tolerance;
  const isIn = ({ minX, maxX }: Box): boolean =>
    zones.some(({ from, to }) => minX >= from - match && maxX <= to + match);
  const kept = side.strokes.filter(({ curve }) => !isIn(boxOf(curve)));
  const rightwards = (curve: Line): Line =>
    curve.from[0] <= curve.to[0] ? curve : line(curve.to, curve.from);
  const lines = kept.flatMap((stroke) =>
    stroke.curve.kind === 'line' ? [{ stroke, curve: rightwards(stroke.curve) }] : [],
  );
  const isInZone = ([x]: Point, { from, to }: BreakZone): boolean => x >= from - match && x <= to + match;
  const links = zones.flatMap((zone) =>
    lines
      .filter(({ curve }) => isInZone(curve.to, zone))
      .flatMap(({ stroke, curve }) => {
        const next = lines.find(
          (other) =>
            other.stroke.role === stroke.role &&
            other.curve.from[0] > curve.to[0] &&
            isInZone(other.curve.from, zone) &&
            areCollinear(curve, other.curve, match),
        );
        return next ? [{ ...stroke, curve: line(curve.to, next.curve.from) }] : [];
      }),
  );
  return {
    ...side,
    strokes: [...kept, ...links],
    hatches: side.hatches.filter((region) => !isIn(boxOfCurves(region.flat()))),
  };
}
