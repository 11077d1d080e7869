import { type Arrangement, arrange, type Face } from '../../geometry/arrangement.ts';
import { type Box, centreOf, diagonalOf, grow, overlaps } from '../../geometry/box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  endOf,
  lengthOf,
  line,
  pointAt,
  startOf,
  tangentAt,
} from '../../geometry/curve.ts';
import { add, perpendicular, type Point, scale } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour, lengthOfCurves } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { type Band, bandAt, contourOf, fromOf, outlinesOf, toOf } from '../profile/band.ts';
import { heightAt } from '../profile/envelope.ts';
import { curvesOf, isHatched, isLevel, isUpright, type SideView } from '../side-view.ts';

/**
 * A `band` is a length of the outline. The others lie within bands: a `face` of visible lines, an `opening` in a
 * hatched area, a loop with `hidden` lines, or a `notch` between the drawn outline and the turned one.
 */
export type LoopKind = 'band' | 'face' | 'opening' | 'hidden' | 'notch';

/** In the side view's coordinates. */
export interface Loop {
  readonly kind: LoopKind;
  readonly contour: Contour;
  readonly box: Box;
  readonly area: number;
  /** A point inside it. */
  readonly inside: Point;
  /** Whether it runs along the turned outline, above the axis and below. */
  readonly onOutline: readonly [upper: boolean, lower: boolean];
  readonly strokes: readonly number[];
}

/** A curve to search loops among. One that is not drawn has no stroke. */
interface Wire {
  readonly curve: Curve;
  readonly stroke?: Stroke;
  readonly outline?: 'upper' | 'lower';
}

const drawn = (side: SideView, role: Stroke['role']): Wire[] =>
  side.strokes.flatMap((stroke) => (stroke.role === role ? [{ curve: stroke.curve, stroke }] : []));

/** The turned outline, with its shoulders and end faces. */
function outlineWires(bands: readonly Band[]): Wire[] {
  const outlines = bands.map(outlinesOf);
  const [first, last] = [outlines[0], outlines[outlines.length - 1]];
  const shoulders = outlines
    .slice(1)
    .flatMap((next, i) => next.map((curve, half) => line(endOf(outlines[i][half]), startOf(curve))));
  const ends = [line(startOf(first[0]), startOf(first[1])), line(endOf(last[0]), endOf(last[1]))];
  return [
    ...outlines.flatMap(([upper, lower]): Wire[] => [
      { curve: upper, outline: 'upper' },
      { curve: lower, outline: 'lower' },
    ]),
    ...[...shoulders, ...ends].map((curve) => ({ curve })),
  ];
}

/** In a half section the axis parts what is cut open from what is not. */
function halfSectionWires(side: SideView, bands: readonly Band[]): Wire[] {
  if (!side.hatches.length) return [];
  const { match } = side.tolerance;
  const { minX, minY, maxX, maxY } = boxOfCurves(side.hatches.flat(2));
  const [from, to] = [fromOf(bands[0]), toOf(bands[bands.length - 1])];
  const endsOnAxis = curvesOf(side, 'visible').some(
    (curve) => isUpright(curve) && [startOf(curve), endOf(curve)].some(([, y]) => Math.abs(y) < match),
  );
  // A plain bush has no shoulder to end there.
  const isEndToEnd = minX < from + match && maxX > to - match;
  const oneSided = minY > -match || maxY < match;
  return oneSided && (endsOnAxis || isEndToEnd) ? [{ curve: line([from, 0], [to, 0]) }] : [];
}

/** Hidden lines are not drawn where visible ones lie over them, so a loose hidden end goes on along a visible line. */
function coveringWires(side: SideView): Wire[] {
  const { match } = side.tolerance;
  const hidden = curvesOf(side, 'hidden');
  const loose = hidden.flatMap((curve) =>
    [startOf(curve), endOf(curve)].filter(
      (end) => !hidden.some((other) => other !== curve && distanceTo(other, end) <= match),
    ),
  );
  return drawn(side, 'visible').filter(({ curve }) => loose.some((end) => distanceTo(curve, end) <= match));
}

interface Found {
  readonly loop: Omit<Loop, 'kind'>;
  /** For each curve of the contour, the wires along it. */
  readonly wires: readonly (readonly Wire[])[];
}

function facesAmong(side: SideView, wires: readonly Wire[]): Found[] {
  const plane: Arrangement = arrange(
    wires.map(({ curve }) => curve),
    side.tolerance.point,
  );
  const isSliver = ({ area, contour }: Face): boolean =>
    area < (side.tolerance.point / 2) * lengthOfCurves(contour);
  return plane.faces
    .filter((face) => !isSliver(face))
    .map(({ contour, area, edges, islands }) => {
      const along = edges.map((edge) => plane.edges[edge].sources.map((source) => wires[source]));
      const all = along.flat();
      const loop = {
        contour,
        area,
        box: boxOfCurves(contour),
        inside: pointInside([contour, ...islands.map((island) => island.contour)]),
        onOutline: [
          all.some(({ outline }) => outline === 'upper'),
          all.some(({ outline }) => outline === 'lower'),
        ] as const,
        strokes: [...new Set(all.flatMap(({ stroke }) => (stroke ? [stroke.id] : [])))],
      };
      return { loop, wires: along };
    });
}

const isNotch = ({ wires, loop }: Found): boolean =>
  !loop.onOutline.every(Boolean) &&
  wires.some((along) => along.some(({ outline }) => outline) && !along.some(({ stroke }) => stroke));

/** Whether hatch lies against a loop's drawn lines. A break line has hatch against it too, but opens nothing. */
function isBesideHatch(side: SideView, { loop, wires }: Found): boolean {
  const beyond = (curve: Curve): Point =>
    add(pointAt(curve, 0.5), scale(perpendicular(tangentAt(curve, 0.5)), -side.tolerance.gap));
  const isEdge = (i: number): boolean => wires[i].some(({ stroke }) => stroke?.role === 'visible');
  const isBreak = (i: number): boolean =>
    !isEdge(i) && !wires[i].some(({ outline }) => outline) && !isLevel(loop.contour[i]);
  return (
    loop.contour.some((curve, i) => isEdge(i) && isHatched(side, beyond(curve))) &&
    !loop.contour.some((_, i) => isBreak(i) && !isUpright(loop.contour[i]))
  );
}

/** Whether a centre line runs across the axis through a loop's middle, as it does through a hole's. */
export const hasCentreLine = (side: SideView, { box }: Pick<Loop, 'box'>): boolean =>
  curvesOf(side, 'centre')
    .filter(isUpright)
    .map(boxOf)
    .some(
      ({ minX, minY, maxY }) =>
        Math.abs(minX - centreOf(box)[0]) <= side.tolerance.match && minY < box.maxY && maxY > box.minY,
    );

/** The thin diagonals by which a drafter says that a face is flat. */
export function hasDiagonals(side: SideView, { box }: Pick<Loop, 'box'>): boolean {
  const [diagonal, middle] = [diagonalOf(box), centreOf(box)];
  const slanting = curvesOf(side, 'thin').filter(
    (curve) => curve.kind === 'line' && !isLevel(curve) && !isUpright(curve),
  );
  return (
    slanting.filter((curve) => distanceTo(curve, middle) < diagonal / 10 && lengthOf(curve) > diagonal / 3)
      .length >= 2
  );
}

/** What is left of a band reaches from outline to outline, or to a notch in it, and stands for nothing more than the band. */
function spansBand(
  bands: readonly Band[],
  { inside, box }: Found['loop'],
  notches: readonly Found[],
  isHalved: boolean,
  reach: number,
): boolean {
  const { curve, centre } = bandAt(bands, inside[0]);
  const radius = heightAt(curve, inside[0]);
  return [1, -1].every((up) => {
    const edge = up > 0 ? box.maxY : box.minY;
    const sunk = notches.some(
      ({ loop }) =>
        loop.box.minX < inside[0] &&
        inside[0] < loop.box.maxX &&
        loop.box.minY - reach < edge &&
        edge < loop.box.maxY + reach,
    );
    return sunk || up * (edge - centre) > radius - reach || (isHalved && Math.abs(edge) <= reach);
  });
}

function isWithin(bands: readonly Band[], [x, y]: Point): boolean {
  const { curve, centre } = bandAt(bands, x);
  return Math.abs(y - centre) < heightAt(curve, x);
}

function visibleLoops(side: SideView, bands: readonly Band[]): Loop[] {
  const hatchEdges = side.hatches.flat(2).map((curve) => ({ curve }));
  const [visible, axis] = [drawn(side, 'visible'), halfSectionWires(side, bands)];
  const isBreakLine = ({ curve }: Wire): boolean =>
    !visible.some((wire) => distanceTo(wire.curve, pointAt(curve, 0.5)) <= side.tolerance.match);
  const wires = [...visible, ...outlineWires(bands), ...hatchEdges.filter(isBreakLine), ...axis];
  const faces = facesAmong(side, wires).filter(
    ({ loop }) => !isHatched(side, loop.inside) && isWithin(bands, loop.inside),
  );
  const notches = faces.filter(isNotch);
  return faces.flatMap((found): Loop[] => {
    if (notches.includes(found)) return [{ ...found.loop, kind: 'notch' }];
    if (isBesideHatch(side, found)) return [{ ...found.loop, kind: 'opening' }];
    const isRest =
      spansBand(bands, found.loop, notches, axis.length > 0, side.tolerance.match) &&
      !hasDiagonals(side, found.loop);
    return isRest ? [] : [{ ...found.loop, kind: 'face' }];
  });
}

function hiddenLoops(side: SideView, bands: readonly Band[]): Loop[] {
  const hidden = drawn(side, 'hidden');
  if (!hidden.length) return [];
  return facesAmong(side, [...hidden, ...outlineWires(bands), ...coveringWires(side)])
    .filter(({ wires }) => wires.flat().some(({ stroke }) => stroke?.role === 'hidden'))
    .map(({ loop }) => ({ ...loop, kind: 'hidden' }));
}

function bandLoop(side: SideView, band: Band): Loop {
  const contour = contourOf(band);
  const box = boxOfCurves(contour);
  const reach = grow(box, side.tolerance.match);
  const isOnIt = (curve: Curve): boolean =>
    overlaps(reach, boxOf(curve)) &&
    [0.25, 0.75].some((t) =>
      contour.some((own) => distanceTo(own, pointAt(curve, t)) <= side.tolerance.match),
    );
  const strokes = side.strokes
    .filter(({ role, curve }) => role === 'visible' && isOnIt(curve))
    .map(({ id }) => id);
  const inside: Point = [(fromOf(band) + toOf(band)) / 2, band.centre];
  return {
    kind: 'band',
    contour,
    box,
    area: areaOf(contour),
    inside,
    onOutline: [true, true],
    strokes: [...new Set(strokes)],
  };
}

/** The two stages of the loop search: the bands of the outline, in order, then the loops within them. */
export function loopsOf(side: SideView, bands: readonly Band[]): Loop[] {
  const inner = [...visibleLoops(side, bands), ...hiddenLoops(side, bands)];
  const inOrder = inner.sort(
    (a, b) => Math.round(a.box.minX - b.box.minX) || Math.round(b.box.maxY - a.box.maxY) || b.area - a.area,
  );
  return [...bands.map((band) => bandLoop(side, band)), ...inOrder];
}
