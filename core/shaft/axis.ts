import { centreOf, heightOf, widthOf } from '../geometry/box.ts';
import { boxOf, type Curve, distanceTo, lengthOf, type Line, pointAt, tangentAt } from '../geometry/curve.ts';
import { angleOf, dot, perpendicular, type Point, polar, wrapAngle } from '../geometry/point.ts';
import { boxOfCurves } from '../geometry/region.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { NEARLY_PARALLEL } from '../geometry/tolerance.ts';
import { inTurn, mapCurve, mapPoint, rotation, type Transform, translation } from '../geometry/transform.ts';
import type { Role, Sheet, View } from '../sheet/sheet.ts';

/** A line of the sheet that a view may be turned about. */
export interface Axis {
  readonly view: View;
  /** Turns and moves the sheet so that the axis is y = 0. It runs rightwards, or upwards on an upright shaft. */
  readonly toShaft: Transform;
  /** Whether only the half on one side of it is drawn. */
  readonly half: boolean;
  readonly score: number;
}

/** With less of its line mirrored than this, a view shows no turned part. Eccentric steps and flats spoil some. */
const LEAST_SYMMETRY = 0.45;

export const curvesIn = (sheet: Sheet, view: View, role: Role): Curve[] =>
  view.strokes.flatMap((id) => (sheet.strokes[id].role === role ? [sheet.strokes[id].curve] : []));

const linesAmong = (curves: readonly Curve[]): Line[] => curves.filter((curve) => curve.kind === 'line');
const total = (curves: readonly Curve[]): number => curves.reduce((sum, curve) => sum + lengthOf(curve), 0);
const runsAlong = (curve: Line, angle: number): boolean =>
  Math.abs(dot(tangentAt(curve, 0), perpendicular(polar(angle)))) < NEARLY_PARALLEL / 2;

/** The direction that most of the line runs along or across, and the one square to it. */
function directionsOf(lines: readonly Line[]): number[] {
  const longest = lines.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, 12);
  const weigh = (angle: number): number =>
    total(lines.filter((curve) => runsAlong(curve, angle) || runsAlong(curve, angle + Math.PI / 2)));
  const angles = [0, ...longest.map((curve) => wrapAngle(4 * angleOf(tangentAt(curve, 0))) / 4)];
  const best = angles.reduce((a, b) => (weigh(b) > weigh(a) ? b : a));
  return [best, best > 0 ? best - Math.PI / 2 : Math.PI / 2];
}

/** The share of the curves' length that has a mirror image across the level `y`. */
function symmetryAbout(curves: readonly Curve[], y: number, reach: number): number {
  const index = new SpatialIndex(curves, boxOf);
  const mirrored = ([px, py]: Point): boolean => {
    const image: Point = [px, 2 * y - py];
    return index.near(image, reach).some((curve) => distanceTo(curve, image) <= reach);
  };
  const shares = [0.1, 0.35, 0.65, 0.9];
  const matched = curves.map(
    (curve) => lengthOf(curve) * shares.filter((t) => mirrored(pointAt(curve, t))).length,
  );
  return matched.reduce((sum, length) => sum + length, 0) / shares.length / total(curves);
}

/** How many dimensions call a size across the level `y` a diameter. */
function diametersAbout(sheet: Sheet, view: View, turn: Transform, y: number): number {
  return sheet.dimensions.filter(({ view: id, type, callout, from, to }) => {
    const [a, b] = [mapPoint(turn, from), mapPoint(turn, to)];
    const round = callout?.kind === 'diameter' || callout?.kind === 'thread';
    const across = Math.abs(a[1] - b[1]) > Math.abs(a[0] - b[0]);
    return (
      id === view.id &&
      type === 'linear' &&
      round &&
      across &&
      Math.abs(a[1] + b[1] - 2 * y) < sheet.tolerance.gap
    );
  }).length;
}

function axesAlong(sheet: Sheet, view: View, angle: number): Axis[] {
  const turn = rotation(-angle);
  const [visible, centres] = (['visible', 'centre'] as const).map((role) =>
    curvesIn(sheet, view, role).map((curve) => mapCurve(turn, curve)),
  );
  const box = boxOfCurves(visible);
  const { match } = sheet.tolerance;
  const levels = linesAmong(centres).filter((curve) => runsAlong(curve, 0));
  const lengthways = total(linesAmong(visible).filter((curve) => runsAlong(curve, 0))) / total(visible);
  const faces = linesAmong(visible).filter((curve) => runsAlong(curve, Math.PI / 2));
  const heights = [
    centreOf(box)[1],
    ...faces.map((face) => pointAt(face, 0.5)[1]),
    ...levels.map((level) => level.from[1]),
  ];
  const distinct = heights.filter(
    (y, i) => heights.findIndex((other) => Math.abs(other - y) < match / 2) === i,
  );
  return distinct.slice(0, 40).flatMap((y) => {
    const drawn = Math.min(
      1,
      total(levels.filter((level) => Math.abs(level.from[1] - y) < match)) / widthOf(box),
    );
    const half = drawn > 0.9 && Math.min(Math.abs(box.minY - y), Math.abs(box.maxY - y)) < match;
    const symmetry = half ? LEAST_SYMMETRY : symmetryAbout(visible, y, match);
    if (symmetry < LEAST_SYMMETRY) return [];
    const slender = widthOf(box) / (widthOf(box) + heightOf(box));
    const diameters = Math.min(2, diametersAbout(sheet, view, turn, y));
    const score = symmetry + 0.4 * drawn + 0.4 * diameters + 0.2 * (slender + lengthways);
    return [{ view, toShaft: inTurn(turn, translation([0, -y])), half, score }];
  });
}

/** Whether a view looks along an axis: its outline is mostly one circle. */
export function isEndOn(sheet: Sheet, view: View): boolean {
  const size = Math.max(widthOf(view.box), heightOf(view.box));
  const rim = curvesIn(sheet, view, 'visible').filter(
    (curve) => curve.kind === 'arc' && Math.abs(2 * curve.radius - size) < 0.1 * size,
  );
  return total(rim) > 0.6 * Math.PI * size && Math.min(widthOf(view.box), heightOf(view.box)) > 0.7 * size;
}

function bestAxisIn(sheet: Sheet, view: View): Axis | undefined {
  const lines = linesAmong(curvesIn(sheet, view, 'visible'));
  if (!lines.length || isEndOn(sheet, view)) return undefined;
  return directionsOf(lines)
    .flatMap((angle) => axesAlong(sheet, view, angle))
    .sort((a, b) => b.score - a.score)[0];
}

/** The axis of the main view, or of the largest side view where the main one looks at the part's end. */
export function findAxis(sheet: Sheet): Axis | null {
  if (sheet.mainView === null) return null;
  const main = sheet.views[sheet.mainView];
  if (!isEndOn(sheet, main)) return bestAxisIn(sheet, main) ?? null;
  const area = ({ box }: View): number => widthOf(box) * heightOf(box);
  const [side] = sheet.views
    .filter((view) => view.kind === 'orthographic' && !isEndOn(sheet, view))
    .sort((a, b) => area(b) - area(a));
  return (side && bestAxisIn(sheet, side)) ?? null;
}
