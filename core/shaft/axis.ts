import { type Box, centreOf, grow, heightOf, overlaps, widthOf } from '../geometry/box.ts';
import { boxOf, type Curve, flatten, lengthOf, type Line, tangentAt } from '../geometry/curve.ts';
import { angleOf, dot, perpendicular, polar, wrapAngle } from '../geometry/point.ts';
import { boxOfCurves, lengthOfCurves } from '../geometry/region.ts';
import { median, most } from '../geometry/statistics.ts';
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

/** With less of its outline mirrored than this, a view shows no turned part. Eccentric steps, flats and keyways spoil much. */
const LEAST_SYMMETRY = 0.15;

const STATIONS = 60;

export const curvesIn = (sheet: Sheet, view: View, role: Role): Curve[] =>
  view.strokes.flatMap((id) => (sheet.strokes[id].role === role ? [sheet.strokes[id].curve] : []));

const linesAmong = (curves: readonly Curve[]): Line[] => curves.filter((curve) => curve.kind === 'line');
const runsAlong = (curve: Line, angle: number): boolean =>
  Math.abs(dot(tangentAt(curve, 0), perpendicular(polar(angle)))) < NEARLY_PARALLEL / 2;

/** The direction that most of the line runs along or across, and the one square to it. */
function directionsOf(lines: readonly Line[]): number[] {
  const longest = lines.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, 12);
  const weigh = (angle: number): number =>
    lengthOfCurves(lines.filter((curve) => runsAlong(curve, angle) || runsAlong(curve, angle + Math.PI / 2)));
  const angles = [0, ...longest.map((curve) => wrapAngle(4 * angleOf(tangentAt(curve, 0))) / 4)];
  const best = most(angles, weigh) ?? 0;
  return [best, best > 0 ? best - Math.PI / 2 : Math.PI / 2];
}

/** Halfway between the highest and the lowest line, at even stations along the view. */
function middlesOf(curves: readonly Curve[], reach: number): number[] {
  const box = boxOfCurves(curves);
  const stations = Array.from(
    { length: STATIONS },
    (_, i) => box.minX + (widthOf(box) * (i + 0.47)) / STATIONS,
  );
  const heights = stations.map((): number[] => []);
  for (const points of curves.map((curve) => flatten(curve, reach / 4)))
    points.slice(1).forEach(([x2, y2], i) => {
      const [x1, y1] = points[i];
      stations.forEach((x, k) => {
        if (x1 > x !== x2 > x) heights[k].push(y1 + ((x - x1) / (x2 - x1)) * (y2 - y1));
      });
    });
  return heights.filter((all) => all.length > 1).map((all) => (Math.min(...all) + Math.max(...all)) / 2);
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

/** Whether a round view as wide as the part lies on the level `y`. It tells a disc's axis from its long middle line. */
function hasEndViewOn(sheet: Sheet, turn: Transform, y: number, across: number): boolean {
  const { gap } = sheet.tolerance;
  return sheet.views.some(
    (view) =>
      view.kind === 'orthographic' &&
      Math.abs(mapPoint(turn, centreOf(view.box))[1] - y) <= gap &&
      Math.abs(widthOf(view.box) - across) <= 2 * gap &&
      isEndOn(sheet, view),
  );
}

function axesAlong(sheet: Sheet, view: View, angle: number): Axis[] {
  const turn = rotation(-angle);
  // A half profile's centre line lies on the view's edge, and may not be counted as its own.
  const reach = grow(view.box, sheet.tolerance.gap);
  const centreLines = sheet.strokes.flatMap(({ role, curve }) =>
    role === 'centre' && overlaps(reach, boxOf(curve)) ? [curve] : [],
  );
  const [visible, centres] = [curvesIn(sheet, view, 'visible'), centreLines].map((curves) =>
    curves.map((curve) => mapCurve(turn, curve)),
  );
  const box = boxOfCurves(visible);
  const { match } = sheet.tolerance;
  const levels = linesAmong(centres).filter((curve) => runsAlong(curve, 0));
  const lengthways =
    lengthOfCurves(linesAmong(visible).filter((curve) => runsAlong(curve, 0))) / lengthOfCurves(visible);
  const middles = middlesOf(visible, match);
  // Lines that were drawn a little off must not draw the axis with them, so each height is the median of those near it.
  const amid = (y: number): number => median(middles.filter((middle) => Math.abs(middle - y) <= match));
  const heights = [...middles.map(amid), ...levels.map((level) => level.from[1])];
  const distinct = heights.filter((y, i) => heights.findIndex((other) => Math.abs(other - y) <= match) === i);
  return distinct.flatMap((y) => {
    const drawn = Math.min(
      1,
      lengthOfCurves(levels.filter((level) => Math.abs(level.from[1] - y) < match)) / widthOf(box),
    );
    const half = drawn > 0.9 && Math.min(Math.abs(box.minY - y), Math.abs(box.maxY - y)) < match;
    const symmetry = half ? 1 : middles.filter((middle) => Math.abs(middle - y) <= match).length / STATIONS;
    if (symmetry < LEAST_SYMMETRY) return [];
    const slender = widthOf(box) / (widthOf(box) + heightOf(box));
    const diameters = Math.min(2, diametersAbout(sheet, view, turn, y));
    // An eccentric step has a centre line too, but the shaft's own axis runs through its ends.
    const ends = [middles[0], middles[middles.length - 1]].filter(
      (middle) => half || Math.abs(middle - y) <= match,
    ).length;
    const endView = Number(hasEndViewOn(sheet, turn, y, heightOf(box)));
    const score = symmetry + endView + 0.4 * (drawn + diameters) + 0.2 * (ends + slender + lengthways);
    return [{ view, toShaft: inTurn(turn, translation([0, -y])), half, score }];
  });
}

/** Whether a view looks along an axis: its outline is mostly one circle. */
export function isEndOn(sheet: Sheet, view: View): boolean {
  const size = Math.max(widthOf(view.box), heightOf(view.box));
  const rim = curvesIn(sheet, view, 'visible').filter(
    (curve) => curve.kind === 'arc' && Math.abs(2 * curve.radius - size) < 0.1 * size,
  );
  return (
    lengthOfCurves(rim) > 0.6 * Math.PI * size && Math.min(widthOf(view.box), heightOf(view.box)) > 0.7 * size
  );
}

export const sideViewsOf = (sheet: Sheet): View[] =>
  sheet.views.filter((view) => view.kind === 'orthographic' && !isEndOn(sheet, view));

function bestAxisIn(sheet: Sheet, view: View): Axis | undefined {
  const lines = linesAmong(curvesIn(sheet, view, 'visible'));
  if (!lines.length || isEndOn(sheet, view)) return undefined;
  const axes = directionsOf(lines).flatMap((angle) => axesAlong(sheet, view, angle));
  return most(axes, ({ score }) => score);
}

/** Of two side views of one shaft, the one that is cut open shows more. */
function cutOpenTwin(sheet: Sheet, axis: Axis): Axis | undefined {
  const extentOf = (view: View): Box =>
    boxOfCurves(curvesIn(sheet, view, 'visible').map((curve) => mapCurve(axis.toShaft, curve)));
  const own = extentOf(axis.view);
  const isTwin = (box: Box): boolean =>
    Math.abs(box.minX - own.minX) + Math.abs(box.maxX - own.maxX) < 2 * sheet.tolerance.gap;
  const twin = sheet.views.find(
    (view) => view.kind === 'orthographic' && view.hatches.length && isTwin(extentOf(view)),
  );
  return twin && !axis.view.hatches.length ? bestAxisIn(sheet, twin) : undefined;
}

/** The axis of the main view, or of the largest side view where the main one looks at the part's end. */
export function findAxis(sheet: Sheet, isChosen: boolean): Axis | null {
  if (sheet.mainView === null) return null;
  const main = sheet.views[sheet.mainView];
  const area = ({ box }: View): number => widthOf(box) * heightOf(box);
  const side = isEndOn(sheet, main) ? most(sideViewsOf(sheet), area) : main;
  const axis = side && bestAxisIn(sheet, side);
  return axis ? ((isChosen ? undefined : cutOpenTwin(sheet, axis)) ?? axis) : null;
}
