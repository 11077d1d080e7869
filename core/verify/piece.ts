import { type Box, boxAround } from '../geometry/box.ts';
import { type Curve, flatten, line, spline } from '../geometry/curve.ts';
import { PointSet } from '../geometry/point-set.ts';
import { cross, distance, lerp, type Point, subtract } from '../geometry/point.ts';
import { groupBy, sum } from '../geometry/statistics.ts';
import { CAD_TOLERANCE, NOISE } from '../geometry/tolerance.ts';

/** A straight bit of a stroke, or of one of the solid's lines. All comparison is between pieces. */
export interface Piece<Source = unknown> {
  readonly from: Point;
  readonly to: Point;
  readonly of: Source;
}

/** Shares of a piece's length, from 0 to 1. */
export type Span = readonly [start: number, end: number];

/** Millimetres. Small beside any tolerance, and above the rounding of a mesh's single-precision points. */
export const HAIR = CAD_TOLERANCE.point / 5;

export function piecesOf<Source>(curve: Curve, of: Source): Piece<Source>[] {
  const points = flatten(curve, 2 * HAIR);
  return points.slice(1).map((to, i) => ({ from: points[i], to, of }));
}

export const lengthOfPiece = ({ from, to }: Piece): number => distance(from, to);
export const totalLength = (pieces: readonly Piece[]): number => sum(pieces, lengthOfPiece);
export const middleOf = ({ from, to }: Piece): Point => lerp(from, to, 0.5);
export const boxOfPieces = (pieces: readonly Piece[]): Box =>
  boxAround(pieces.flatMap(({ from, to }) => [from, to]));
export const boxOfPiece = ({ from, to }: Piece, margin = 0): Box => ({
  minX: Math.min(from[0], to[0]) - margin,
  minY: Math.min(from[1], to[1]) - margin,
  maxX: Math.max(from[0], to[0]) + margin,
  maxY: Math.max(from[1], to[1]) + margin,
});

export const furthestFrom = (point: Point, points: readonly Point[]): Point =>
  points.reduce((a, b) => (distance(b, point) > distance(a, point) ? b : a));

export const isWhole = (span: Span | null): boolean => span?.[0] === 0 && span[1] === 1;

export const partOf = <Source>(piece: Piece<Source>, span: Span): Piece<Source> =>
  isWhole(span)
    ? piece
    : { from: lerp(piece.from, piece.to, span[0]), to: lerp(piece.from, piece.to, span[1]), of: piece.of };

/** What none of the spans covers, in order. Gaps up to `least` count as covered. */
export function gapsBetween(spans: readonly Span[], least = NOISE): Span[] {
  const gaps: Span[] = [];
  let reached = 0;
  for (const span of spans.length > 1 ? spans.toSorted((a, b) => a[0] - b[0]) : spans) {
    if (span[0] > reached + least) gaps.push([reached, span[0]]);
    reached = Math.max(reached, span[1]);
  }
  if (reached < 1 - least || !spans.length) gaps.push([reached, 1]);
  return gaps;
}

/** Enough to place a change within a hundredth of the step. */
const BISECTIONS = 7;

/** The parts of the pieces on which a test holds, tried every `step` millimetres. */
export function partsWhere<Source>(
  pieces: readonly Piece<Source>[],
  step: number,
  holds: (point: Point) => boolean,
): Piece<Source>[] {
  return pieces.flatMap((piece) => {
    const holdsAt = (share: number): boolean => holds(lerp(piece.from, piece.to, share));
    const steps = Math.max(1, Math.ceil(lengthOfPiece(piece) / step));
    const parts: Piece<Source>[] = [];
    let [start, holding] = [0, holdsAt(0)];
    for (let i = 1; i <= steps; i++) {
      if (holdsAt(i / steps) === holding) continue;
      let [before, after] = [(i - 1) / steps, i / steps];
      for (let round = 0; round < BISECTIONS; round++) {
        const middle = (before + after) / 2;
        if (holdsAt(middle) === holding) before = middle;
        else after = middle;
      }
      if (holding) parts.push(partOf(piece, [start, before]));
      [start, holding] = [after, !holding];
    }
    return holding ? [...parts, partOf(piece, [start, 1])] : parts;
  });
}

/** The sets of pieces that hang together by ends within `reach` of each other. */
export function clustersOf<Source>(pieces: readonly Piece<Source>[], reach: number): Piece<Source>[][] {
  const ends = new PointSet(reach);
  const parents = new Map<number, number>();
  const rootOf = (end: number): number => {
    let root = end;
    for (let up = parents.get(root); up !== undefined; up = parents.get(root)) root = up;
    if (root !== end) parents.set(end, root);
    return root;
  };
  for (const { from, to } of pieces) {
    const [a, b] = [rootOf(ends.add(from)), rootOf(ends.add(to))];
    if (a !== b) parents.set(b, a);
  }
  return [...groupBy(pieces, ({ from }) => rootOf(ends.add(from))).values()];
}

/** Pieces that follow on from each other as one curve each: a line, where they run straight. */
export function curvesOf(pieces: readonly Piece[]): Curve[] {
  const chains: Point[][] = [];
  for (const { from, to } of pieces) {
    const chain = chains.at(-1);
    if (!chain || distance(chain[chain.length - 1], from) > HAIR) chains.push([from, to]);
    else if (liesBetween(chain[chain.length - 2], chain[chain.length - 1], to)) chain[chain.length - 1] = to;
    else chain.push(to);
  }
  return chains.map((chain) => (chain.length === 2 ? line(chain[0], chain[1]) : spline(chain)));
}

function liesBetween(before: Point, point: Point, after: Point): boolean {
  const span = distance(before, after);
  const offset = Math.abs(cross(subtract(point, before), subtract(after, before)));
  return span >= Math.max(distance(before, point), distance(point, after)) && offset < (span * HAIR) / 10;
}
