import { arrange } from '../geometry/arrangement.ts';
import { boxOf, type Curve, distanceTo, endOf, line, pointAt, startOf } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { inTurn, mapCurve, translation } from '../geometry/transform.ts';
import {
  areCollinear,
  type Band,
  bandAt,
  fromOf,
  highestOf,
  mergedBands,
  middleOf,
  runsOn,
  toOf,
} from './band.ts';
import { parallelsAmong } from './convention-lines.ts';
import { between, heightAt, type Slice, slicesOf } from './envelope.ts';
import {
  curvesOf,
  isHatched,
  isLevel,
  isUpright,
  MIRROR,
  type SideView,
  uprightThrough,
} from './side-view.ts';

const hasImageAmong = (curves: readonly Curve[], curve: Curve, reach: number): boolean => {
  const image = pointAt(mapCurve(MIRROR, curve), 0.5);
  return Math.abs(image[1]) > reach && curves.some((other) => distanceTo(other, image) <= reach);
};

/** The visible line that can be outline: what encloses something, has a mirror image, or runs along the axis between other lines. */
function outlineCurves(side: SideView): Curve[] {
  const { point, match } = side.tolerance;
  const { edges, sides } = arrange(curvesOf(side, 'visible', 'thin'), point);
  const roles = side.strokes.flatMap(({ role }) => (role === 'visible' || role === 'thin' ? [role] : []));
  const ends = edges.flatMap(({ from, to }) => [from, to]);
  const isJoined = (vertex: number): boolean => ends.indexOf(vertex) !== ends.lastIndexOf(vertex);
  const visible = edges.flatMap((edge, i) =>
    edge.sources.some((source) => roles[source] === 'visible') ? [{ ...edge, encloses: !!sides[i] }] : [],
  );
  const curves = visible.map(({ curve }) => curve);
  return visible
    .filter(
      ({ curve, encloses, from, to }) =>
        encloses || (isLevel(curve) && isJoined(from) && isJoined(to)) || hasImageAmong(curves, curve, match),
    )
    .map(({ curve }) => curve);
}

const heightsOf = ({ top, bottom }: Slice): number[] => [pointAt(top, 0.5)[1], -pointAt(bottom, 0.5)[1]];

/** A symbol that stands on the outline, in the same pen, lies beyond a line that is outline elsewhere and on the side opposite. */
function withoutSymbols(curves: readonly Curve[], slices: readonly Slice[], reach: number): Slice[] {
  const radii = slices
    .map(heightsOf)
    .flatMap(([upper, lower]) => (Math.abs(upper - lower) <= reach ? [upper] : []));
  return slices.map((slice) => {
    const [upper, lower] = heightsOf(slice);
    const inner = upper < lower ? slice.top : slice.bottom;
    const isOutline =
      radii.some((radius) => Math.abs(radius - Math.min(upper, lower)) <= reach) &&
      hasImageAmong(curves, inner, reach);
    if (Math.abs(upper - lower) <= reach || !isOutline) return slice;
    return upper < lower
      ? { ...slice, bottom: mapCurve(MIRROR, inner) }
      : { ...slice, top: mapCurve(MIRROR, inner) };
  });
}

/** The heights of other axes over a station: a centre line there, or the middle of a dimensioned diameter. */
function offsetsAt(side: SideView, x: number): number[] {
  const drawn = curvesOf(side, 'centre').filter(
    (curve) => isLevel(curve) && boxOf(curve).minX < x && x < boxOf(curve).maxX,
  );
  const dimensioned = side.dimensions.filter(
    ({ callout, direction }) => callout?.kind === 'diameter' && Math.abs(direction[1]) > 0.9,
  );
  return [
    ...drawn.map((curve) => startOf(curve)[1]),
    ...dimensioned.map(({ from, to }) => (from[1] + to[1]) / 2),
  ];
}

/** What is cut into one side leaves the other whole, so the outer side is the turned one. An eccentric step looks the same but for its axis. */
function bandOf(side: SideView, { from, to, top, bottom }: Slice): Band {
  const x = (from + to) / 2;
  const [high, low] = [heightAt(top, x), heightAt(bottom, x)];
  const middle = (high + low) / 2;
  const { match } = side.tolerance;
  const isAbout = (y: number): boolean =>
    [0, 1].every((t) => Math.abs(pointAt(top, t)[1] + pointAt(bottom, t)[1] - 2 * y) <= match);
  const eccentric = Math.abs(middle) > match && isAbout(middle) && offsetsAt(side, x).some(isAbout);
  const centre = eccentric ? middle : 0;
  const down = translation([0, -centre]);
  const topIsTurned =
    Math.abs(middle - centre) < side.tolerance.point / 2 ? top.kind !== 'spline' : middle > centre;
  return { centre, curve: topIsTurned ? mapCurve(down, top) : mapCurve(inTurn(down, MIRROR), bottom) };
}

/** The points just under the surface, in the upper and the lower half. */
function underSurface({ curve, centre }: Band, x: number, skin: number): Point[] {
  const radius = heightAt(curve, x) - skin;
  return [
    [x, centre + radius],
    [x, centre - radius],
  ];
}

const isInHatch = (side: SideView, band: Band, x: number): boolean =>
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
      if (isCutMaterial(side, [band]) || isTurnedFrom(side, rim, band)) continue;
      const [step, chamfer] = unmilled(side, band, highestOf(rim), way, bands[i + way]);
      restored[i] = [step];
      if (chamfer?.unseen) restored[i] = way > 0 ? [step, chamfer] : [chamfer, step];
      else if (chamfer) restored[i + way] = [chamfer];
    }
  });
  return mergedBands(restored.flat(), side.tolerance.point);
}

/** A line right across a straight band, such as the end of a thread or of teeth, parts it in two. */
function parted(side: SideView, band: Band): Band[] {
  if (band.curve.kind !== 'line') return [band];
  const { gap, match } = side.tolerance;
  const uprights = curvesOf(side, 'visible').filter(isUpright);
  const crosses = (x: number): boolean =>
    underSurface(band, x, match).every((point) => uprightThrough(uprights, point, match)) &&
    [-2 * gap, 2 * gap].every(
      (aside) => !underSurface(band, x + aside, 2 * gap).some((point) => isHatched(side, point)),
    );
  const stations = [fromOf(band)];
  for (const x of uprights.map((curve) => startOf(curve)[0]).sort((a, b) => a - b))
    if (x > stations[stations.length - 1] + gap && x < toOf(band) - gap && crosses(x)) stations.push(x);
  return stations.map((from, i) => ({
    ...band,
    curve: between(band.curve, from, stations[i + 1] ?? toOf(band), 0),
  }));
}

/** The shape that the shaft was turned to, before anything was milled or drilled: its outline cut into bands. */
export function profileOf(side: SideView): Band[] {
  const { point, match } = side.tolerance;
  const curves = outlineCurves(side);
  const slices = slicesOf(curves, point).filter(
    ({ from, to, top, bottom }) => heightAt(top, (from + to) / 2) - heightAt(bottom, (from + to) / 2) > match,
  );
  const drawn = mergedBands(
    withoutSymbols(curves, slices, match).map((slice) => bandOf(side, slice)),
    point,
  );
  return withoutOpenFlats(side, bridged(side, drawn)).flatMap((band) => parted(side, band));
}

/** The stations between which a profile has no outline. */
export const gapsIn = (bands: readonly Band[], reach: number): [from: number, to: number][] =>
  bands
    .slice(1)
    .flatMap((band, i) =>
      fromOf(band) - toOf(bands[i]) > reach ? [[toOf(bands[i]), fromOf(band)] as [number, number]] : [],
    );

/** Carries a profile across its gaps: on the line that is drawn there, on one side only, or else level with the lower end. */
export function closed(side: SideView, bands: readonly Band[]): Band[] {
  const links = gapsIn(bands, side.tolerance.point).map(([from, to]): Band => {
    const [before, after] = [bandAt(bands, from), bandAt(bands, (from + to) / 2)];
    const over = parallelsAmong(curvesOf(side, 'visible'), 0).filter(
      (line) => line.from < (from + to) / 2 && line.to > (from + to) / 2,
    );
    const radius =
      Math.max(0, ...over.map((line) => line.radius)) ||
      Math.min(endOf(before.curve)[1], startOf(after.curve)[1]);
    return { centre: over.length ? 0 : before.centre, curve: line([from, radius], [to, radius]) };
  });
  return [...bands, ...links].sort((a, b) => fromOf(a) - fromOf(b));
}
