import { boxOf, type Curve, type Line } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { type Region, regionHolds } from '../geometry/region.ts';
import { NEARLY_PARALLEL, type Tolerance } from '../geometry/tolerance.ts';
import { inverse, mapCurve, mapDirection, mapPoint, scaling, type Transform } from '../geometry/transform.ts';
import type { Dimension, Note, Role, Sheet, Stroke, View } from '../sheet/sheet.ts';
import type { Axis } from './axis.ts';

/** A view of the shaft from the side, turned so that the axis is y = 0. */
export interface SideView {
  readonly view: View;
  readonly toShaft: Transform;
  readonly toSheet: Transform;
  readonly tolerance: Tolerance;
  /** A half profile is completed by its mirror image. */
  readonly half: boolean;
  readonly strokes: readonly Stroke[];
  readonly hatches: readonly Region[];
  readonly dimensions: readonly Dimension[];
  readonly notes: readonly Note[];
}

export const MIRROR = scaling(1, -1);

/** A view drawn by eye has lines that should be level and mirror each other, and miss by a little. Points that near are one. */
function toleranceFor(visible: readonly Curve[], tolerance: Tolerance): Tolerance {
  const levels = visible.filter(isLevel).map(boxOf);
  const misses = levels.flatMap((level) => [
    level.maxY - level.minY,
    ...levels
      .filter(({ minX, maxX }) => minX < level.maxX && level.minX < maxX)
      .map(({ minY }) => Math.abs(minY + level.maxY)),
  ]);
  const widest = 0.8 * tolerance.match;
  const worst = Math.max(0, ...misses.filter((miss) => miss < widest));
  return worst > tolerance.point / 2 ? { ...tolerance, point: Math.max(tolerance.point, widest) } : tolerance;
}

export function sideViewOf(sheet: Sheet, { view, toShaft, half }: Omit<Axis, 'score'>): SideView {
  const place = (point: Point): Point => mapPoint(toShaft, point);
  const images = (curve: Curve): Curve[] => (half ? [curve, mapCurve(MIRROR, curve)] : [curve]);
  const drawn = view.hatches.map((region) =>
    region.map((contour) => contour.map((curve) => mapCurve(toShaft, curve))),
  );
  const mirrored = half
    ? drawn.map((region) => region.map((contour) => contour.map((curve) => mapCurve(MIRROR, curve))))
    : [];
  const strokes = view.strokes.flatMap((id) =>
    images(mapCurve(toShaft, sheet.strokes[id].curve)).map((curve) => ({ ...sheet.strokes[id], curve })),
  );
  return {
    view,
    half,
    toShaft,
    toSheet: inverse(toShaft),
    tolerance: toleranceFor(curvesOf({ strokes }, 'visible'), sheet.tolerance),
    strokes,
    hatches: [...drawn, ...mirrored],
    dimensions: sheet.dimensions
      .filter((dimension) => dimension.view === view.id)
      .map((dimension) => ({
        ...dimension,
        from: place(dimension.from),
        to: place(dimension.to),
        direction: mapDirection(toShaft, dimension.direction),
      })),
    notes: sheet.notes.flatMap((note) => (note.target ? [{ ...note, target: place(note.target) }] : [])),
  };
}

/** Every band and loop asks for the same few roles. */
const CURVES = new WeakMap<readonly Stroke[], Map<string, readonly Curve[]>>();

export function curvesOf({ strokes }: Pick<SideView, 'strokes'>, ...roles: Role[]): readonly Curve[] {
  const known = CURVES.get(strokes) ?? new Map<string, readonly Curve[]>();
  const curves =
    known.get(roles.join()) ?? strokes.filter(({ role }) => roles.includes(role)).map(({ curve }) => curve);
  CURVES.set(strokes, known.set(roles.join(), curves));
  return curves;
}

export const isHatched = ({ hatches }: Pick<SideView, 'hatches'>, point: Point): boolean =>
  hatches.some((region) => regionHolds(region, point));

const runs = (curve: Curve, along: 0 | 1): curve is Line =>
  curve.kind === 'line' &&
  Math.abs(curve.to[1 - along] - curve.from[1 - along]) <
    (NEARLY_PARALLEL / 4) * Math.abs(curve.to[along] - curve.from[along]);

/** A straight line along the axis. */
export const isLevel = (curve: Curve): boolean => runs(curve, 0);

/** A straight line square to the axis. */
export const isUpright = (curve: Curve): boolean => runs(curve, 1);

/** Whether a line square to the axis passes through a point. */
export function uprightThrough(curves: readonly Curve[], [x, y]: Point, reach: number): boolean {
  return curves.some((curve) => {
    if (!isUpright(curve)) return false;
    const { minX, minY, maxY } = boxOf(curve);
    return Math.abs(minX - x) <= reach && minY <= y && y <= maxY;
  });
}
