import { arrange } from '../../geometry/arrangement.ts';
import { boxOf, type Curve, distanceTo, pointAt, startOf } from '../../geometry/curve.ts';
import { inTurn, mapCurve, translation } from '../../geometry/transform.ts';
import { curvesOf, isLevel, MIRROR, type SideView } from '../side-view.ts';
import { type Band, mergedBands } from './band.ts';
import { heightAt, type Slice, slicesOf } from './envelope.ts';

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

/** The outline as it is drawn, with whatever is cut into both of its sides. */
export function outlineOf(side: SideView): Band[] {
  const { point, match } = side.tolerance;
  const curves = outlineCurves(side);
  const slices = slicesOf(curves, point).filter(
    ({ from, to, top, bottom }) => heightAt(top, (from + to) / 2) - heightAt(bottom, (from + to) / 2) > match,
  );
  return mergedBands(
    withoutSymbols(curves, slices, match).map((slice) => bandOf(side, slice)),
    point,
  );
}
