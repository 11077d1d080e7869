import {
  boxAt,
  boxBetween,
  centreOf,
  diagonalOf,
  distanceToBox,
  grow,
  heightOf,
  overlaps,
  unite,
  widthOf,
} from '../../geometry/box.ts';
import { type Arc, boxOf, distanceTo, isCircle, lengthOf, type Line } from '../../geometry/curve.ts';
import { along, areParallel, directionOf, farEnd, offsetFrom } from '../../geometry/lines.ts';
import { cross, distance, perpendicular, type Point, subtract } from '../../geometry/point.ts';
import { boxOfCurves, type Region } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import { type Draft, endsOf, isEdge, isLine, type Trace, VIEW_REACH } from '../draft/draft.ts';
import { WIDEST_BREAK } from './break-lines.ts';
import type { Figure } from './figures.ts';

/** In its own diagonals: how far from a piece of a section the next may lie. */
const WIDEST_BORE = 3;

/** A figure, with what could show that it is only part of a view. */
interface Piece {
  readonly figure: Figure;
  readonly isCut: boolean;
  readonly rims: readonly Arc[];
  readonly torn: SpatialIndex<Point> | null;
}

const rimsOf = ({ traces, box }: Figure): Arc[] =>
  traces.flatMap(({ curve }) =>
    curve.kind === 'arc' && !isCircle(curve) && 2 * curve.radius > 0.6 * diagonalOf(box) ? [curve] : [],
  );

/** A cross hole parts a shaft's section, but the pieces keep to one circle. */
const shareRim = (a: Piece, b: Piece, reach: number): boolean =>
  a.rims.some((one) =>
    b.rims.some((other) => distance(one.centre, other.centre) + Math.abs(one.radius - other.radius) < reach),
  );

/** A bore parts a lengthwise section in two that face each other across its centre line. */
function faceAcross(a: Figure, b: Figure, axis: Line, reach: number): boolean {
  const direction = directionOf(axis);
  const sideOf = (point: Point): number => cross(direction, subtract(point, axis.from));
  const [one, other] = [centreOf(a.box), centreOf(b.box)];
  const isBeside = (centre: Point): boolean => distanceTo(axis, centre) < Math.abs(sideOf(centre)) + reach;
  if (!(sideOf(one) * sideOf(other) < 0 && isBeside(one) && isBeside(other))) return false;
  const inner = (figure: Figure): number =>
    figure.traces
      .flatMap(({ curve }) => endsOf(curve))
      .reduce((nearest, end) => Math.min(nearest, distanceTo(axis, end)), Infinity);
  const mirrored = along(one, perpendicular(direction), -2 * sideOf(one));
  return distance(mirrored, other) < reach || Math.abs(inner(a) - inner(b)) < reach / 2;
}

/** In letter heights: no break line swings as far to the side as this much of a detail's ring does. */
const NARROWEST_RING = 3;

function isRing({ role, curve }: Trace, letter: number): boolean {
  if (role !== 'thin' || curve.kind === 'line') return false;
  const [short, long] = [widthOf(boxOf(curve)), heightOf(boxOf(curve))].sort((a, b) => a - b);
  return short > NARROWEST_RING * letter && 3 * short > long;
}

/** The ends of a figure's lengthwise edges that no straight face closes: those of a shaft where it is broken off, but not a detail's. */
function tornEnds(draft: Draft, { traces }: Figure): Point[] {
  const reach = VIEW_REACH * draft.letter;
  // A stroke drawn twice doubles back from the same end. One drawn in two pieces goes on.
  const stopsToo = ({ curve }: Trace, edge: Line, end: Point): boolean =>
    curve.kind === 'spline' ||
    (curve.kind === 'line' &&
      areParallel(directionOf(curve), directionOf(edge)) &&
      distance(farEnd(curve, end), farEnd(edge, end)) <
        distance(end, farEnd(edge, end)) + lengthOf(curve) - 2 * reach);
  const isOnRing = (end: Point): boolean =>
    draft.anyThrough(end, reach, (trace) => isRing(trace, draft.letter));
  const torn: Point[] = [];
  for (const { curve, role } of traces)
    if (curve.kind === 'line' && role === 'visible')
      for (const end of [curve.from, curve.to])
        if (
          !draft.anyThrough(end, reach, (other) => isEdge(other) && !stopsToo(other, curve, end)) &&
          !isOnRing(end)
        )
          torn.push(end);
  return torn;
}

function areBrokenApart(draft: Draft, a: Piece, b: Piece): boolean {
  const widest = WIDEST_BREAK * draft.letter;
  const facing = ({ torn }: Piece, { figure: { box } }: Piece): Point[] =>
    torn?.touching(grow(box, widest), (end) => distanceToBox(box, end) < widest) ?? [];
  const far = facing(b, a);
  const isPaired = (end: Point): boolean =>
    draft
      .endingAt(end)
      .filter(isLine)
      .map(({ curve }) => directionOf(curve))
      .some((direction) =>
        far.some(
          (other) =>
            distance(end, other) < widest &&
            offsetFrom(end, direction, other) < 2 * VIEW_REACH * draft.letter,
        ),
      );
  const paired = far.length ? facing(a, b).filter(isPaired) : [];
  return paired.some((end) => distance(end, paired[0]) > VIEW_REACH * draft.letter);
}

/** Groups the figures that are pieces of one view: a section that a hole parts, or a shaft drawn with a break. */
export function severedPieces(
  draft: Draft,
  figures: readonly Figure[],
  hatches: readonly Region[],
): Figure[][] {
  const reach = 2 * VIEW_REACH * draft.letter;
  const contours = new SpatialIndex(hatches.flat().map(boxOfCurves), (box) => box);
  const pieces = figures.map((figure): Piece => {
    const inner = grow(figure.box, -reach);
    const isCut =
      contours.some(figure.box, (hatch) => overlaps(inner, hatch)) ||
      draft.anyTouching(inner, ({ role }) => role === 'hatch');
    const torn = tornEnds(draft, figure);
    return {
      figure,
      isCut,
      rims: isCut ? rimsOf(figure) : [],
      torn: torn.length ? new SpatialIndex(torn, boxAt) : null,
    };
  });
  const index = new SpatialIndex(pieces, ({ figure }) => figure.box);
  const extents = new SpatialIndex(figures, ({ extent }) => extent);
  const axes = new SpatialIndex(
    draft.traces.filter(isLine).flatMap(({ role, curve }) => (role === 'centre' ? [curve] : [])),
    boxOf,
  );
  const areBoredApart = (a: Figure, b: Figure): boolean =>
    axes.some(
      grow(boxBetween(centreOf(a.box), centreOf(b.box)), draft.slack),
      (axis) =>
        [a, b].every(({ box }) => !overlaps(grow(box, -reach), boxOf(axis))) &&
        !extents.some(
          boxOf(axis),
          (other) => other !== a && other !== b && overlaps(other.box, unite([a.box, b.box])),
        ) &&
        faceAcross(a, b, axis, reach),
    );
  const belong = (a: Piece, b: Piece): boolean =>
    (a.isCut && b.isCut && (shareRim(a, b, reach) || areBoredApart(a.figure, b.figure))) ||
    areBrokenApart(draft, a, b);
  const around = ({ figure: { box }, isCut, torn }: Piece): Piece[] =>
    index.touching(
      grow(
        box,
        Math.max(
          isCut ? WIDEST_BORE * diagonalOf(box) : 0,
          (torn?.size ?? 0) > 1 ? WIDEST_BREAK * draft.letter : 0,
        ),
      ),
    );
  return connected(pieces, around, belong).map((group) => group.map(({ figure }) => figure));
}
