import { line, pointAt, startOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { curvesOf, isHatched, isLevel, isUpright, type SideView, uprightThrough } from '../side-view.ts';
import { areCollinear, type Band, fromOf, highestOf, mergedBands, middleOf, runsOn, toOf } from './band.ts';
import { heightAt } from './envelope.ts';

/** The points just under the surface, in the upper and the lower half. */
export function underSurface({ curve, centre }: Band, x: number, skin: number): Point[] {
  const radius = heightAt(curve, x) - skin;
  return [
    [x, centre + radius],
    [x, centre - radius],
  ];
}

export const isInHatch = (side: SideView, band: Band, x: number): boolean =>
  underSurface(band, x, 2 * side.tolerance.gap).some((point) => isHatched(side, point));

const isCutMaterial = (side: SideView, bands: readonly Band[]): boolean =>
  bands.some((band) => isInHatch(side, band, middleOf(band)));

/** Whether a band that lies below its neighbour was turned: it runs on from that one, or a line right across the view parts them. */
function isTurnedFrom(side: SideView, rim: Band, sunk: Band): boolean {
  const { gap, match } = side.tolerance;
  const [first, second] = middleOf(rim) < middleOf(sunk) ? [rim, sunk] : [sunk, rim];
  const visible = curvesOf(side, 'visible');
  return (
    runsOn(first, second, match) ||
    underSurface(sunk, fromOf(second), 2 * gap).some((point) => uprightThrough(visible, point, match))
  );
}

/** Whether a dip in both outlines was turned, and not cut as a cross hole or a pair of flats is. In a section, the hatch tells. */
function isTurnedDip(side: SideView, before: Band, dip: readonly Band[], after: Band): boolean {
  const beside = 2 * side.tolerance.gap;
  if (isCutMaterial(side, dip)) return true;
  if (isInHatch(side, before, toOf(before) - beside) && isInHatch(side, after, fromOf(after) + beside))
    return false;
  return isTurnedFrom(side, before, dip[0]) || isTurnedFrom(side, after, dip[dip.length - 1]);
}

/** Carries a straight surface over the dips in it that were not turned. */
function bridged(side: SideView, bands: readonly Band[]): Band[] {
  const { point } = side.tolerance;
  const kept: Band[] = [];
  for (let i = 0; i < bands.length; i++) {
    const rim = bands[i];
    kept.push(rim);
    if (rim.curve.kind !== 'line') continue;
    const surface = rim.curve;
    const resumes = bands.findIndex(
      ({ curve }, j) => j > i && curve.kind === 'line' && areCollinear(surface, curve, point),
    );
    if (resumes < i + 2) continue;
    const span = line(surface.to, startOf(bands[resumes].curve));
    const dip = bands.slice(i + 1, resumes);
    if (dip.some(({ curve }) => pointAt(curve, 0.5)[1] > heightAt(span, pointAt(curve, 0.5)[0]) + point))
      continue;
    if (isTurnedDip(side, rim, dip, bands[resumes])) continue;
    kept.push({ ...rim, curve: span });
    i = resumes - 1;
  }
  return mergedBands(kept, point);
}

/** Where flats have taken a chamfer's whole outline, only its line across the view is left, near the `far` end. */
function chamferLineOn(side: SideView, flats: Band, far: number): number | undefined {
  const { gap, match } = side.tolerance;
  const uprights = curvesOf(side, 'visible').filter(isUpright);
  return uprights
    .map((curve) => startOf(curve)[0])
    .filter(
      (x) => x > fromOf(flats) + gap && x < toOf(flats) - gap && Math.abs(x - far) < highestOf(flats) / 2,
    )
    .find((x) => underSurface(flats, x, match).every((point) => uprightThrough(uprights, point, match)));
}

/** The step that a pair of flats was milled from, and the chamfer at its `far` end. `beyond` is the next band that way. */
function unmilled(
  side: SideView,
  flats: Band,
  radius: number,
  way: number,
  beyond: Band | undefined,
): [step: Band, chamfer?: Band] {
  const [near, far] = way > 0 ? [fromOf(flats), toOf(flats)] : [toOf(flats), fromOf(flats)];
  const floor = highestOf(flats);
  const between = (a: Point, b: Point): Band => ({
    centre: flats.centre,
    curve: way > 0 ? line(a, b) : line(b, a),
  });
  const cone = beyond?.curve.kind === 'line' ? beyond.curve : undefined;
  const [head, tip] = cone ? (way > 0 ? [cone.from, cone.to] : [cone.to, cone.from]) : [];
  if (
    head &&
    tip &&
    Math.abs(head[1] - floor) <= side.tolerance.match &&
    tip[1] < floor - side.tolerance.match
  ) {
    const edge: Point = [far + ((head[0] - tip[0]) * (radius - floor)) / (floor - tip[1]), radius];
    return [between([near, radius], edge), between(edge, tip)];
  }
  const x = chamferLineOn(side, flats, far);
  if (x === undefined) return [between([near, radius], [far, radius])];
  return [
    between([near, radius], [x, radius]),
    { ...between([x, radius], [far, radius - Math.abs(far - x)]), unseen: true },
  ];
}

/** A pair of flats that runs out at a step's end lowers both outlines, with no line across the view where they begin. */
function withoutOpenFlats(side: SideView, bands: readonly Band[]): Band[] {
  const restored = bands.map((band) => [band]);
  bands.forEach((band, i) => {
    for (const way of [1, -1]) {
      const rim = bands[i - way];
      if (!rim || !isLevel(band.curve) || !isLevel(rim.curve) || rim.centre !== band.centre) continue;
      if (highestOf(band) > highestOf(rim) - side.tolerance.match) continue;
      // A broken-out section that begins at the shoulder hides the line that a turned one has.
      const isCutOpen = isInHatch(
        side,
        rim,
        (way > 0 ? toOf(rim) : fromOf(rim)) - 2 * way * side.tolerance.gap,
      );
      if (isCutOpen || isCutMaterial(side, [band]) || isTurnedFrom(side, rim, band)) continue;
      const [step, chamfer] = unmilled(side, band, highestOf(rim), way, bands[i + way]);
      restored[i] = [step];
      if (chamfer?.unseen) restored[i] = way > 0 ? [step, chamfer] : [chamfer, step];
      else if (chamfer) restored[i + way] = [chamfer];
    }
  });
  return mergedBands(restored.flat(), side.tolerance.point);
}

/** The outline without the dips that were milled or drilled, not turned. */
export const withoutDips = (side: SideView, outline: readonly Band[]): Band[] =>
  withoutOpenFlats(side, bridged(side, outline));
