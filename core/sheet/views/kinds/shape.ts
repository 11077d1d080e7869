import { diagonalOf } from '../../../geometry/box.ts';
import { endOf, lengthOf, type Line, startOf, tangentAt } from '../../../geometry/curve.ts';
import { areParallel, areSquare, directionOf, isAxial } from '../../../geometry/lines.ts';
import { type Point, polar, radians } from '../../../geometry/point.ts';
import { PointSet } from '../../../geometry/point-set.ts';
import { clusters, groupBy, sum } from '../../../geometry/statistics.ts';
import { slantOf } from '../../draft/contact.ts';
import { endsOf, isEdge, isLine, type Trace } from '../../draft/draft.ts';
import type { Figure } from '../figures.ts';

/**
 * In a projection most edges run along two directions at right angles, and holes seen end-on are circles. In a picture
 * no two of the main directions are square, and circles have become ellipses. Shares are of the edges' length.
 */
export interface Shape {
  /** The share of lines that another main direction is square to, and of arcs that are plainly round. */
  readonly square: number;
  readonly round: number;
  readonly oval: number;
  /** How many main directions are neither level nor upright, nor square to another. */
  readonly slants: number;
  /** The share of lines at 30° to the level. */
  readonly isometric: number;
  /** The share of corners where three edges meet and no two are square or in line, as at the corner of a drawn box. */
  readonly forks: number;
}

/** A direction with less of the edges' length than this is no main one. */
const MAIN_SHARE = 0.04;
/** Radians. Plots round their coordinates, which turns short lines. */
const ANGLE = radians(2);

/** The seam of the half turn is moved off the level, where it would part a family in two. */
const familyOf = (edge: Line): number => (slantOf(edge) + radians(0.7)) % Math.PI;

function isFork(directions: readonly Point[]): boolean {
  const areOblique = (a: Point, b: Point): boolean => !areParallel(a, b, ANGLE) && !areSquare(a, b, ANGLE);
  const [a, b, c] = directions;
  return directions.length === 3 && areOblique(a, b) && areOblique(b, c) && areOblique(a, c);
}

function forksAmong(edges: readonly Trace[], slack: number): number {
  const corners = new PointSet(slack);
  const ends = edges
    .filter(({ curve, role }) => role === 'visible' && endsOf(curve).length)
    .flatMap(({ curve }) => [
      { corner: corners.add(startOf(curve)), direction: tangentAt(curve, 0) },
      { corner: corners.add(endOf(curve)), direction: tangentAt(curve, 1) },
    ]);
  const met = [...groupBy(ends, ({ corner }) => corner).values()];
  return met.filter((some) => isFork(some.map(({ direction }) => direction))).length / (met.length || 1);
}

export function shapeOf({ traces, box }: Figure, slack: number): Shape {
  const edges = traces.filter(isEdge);
  const total = sum(edges, ({ curve }) => lengthOf(curve));
  const shareOf = (some: readonly Trace[]): number => sum(some, ({ curve }) => lengthOf(curve)) / total;
  const lines = edges.filter(isLine);
  const families = clusters(lines, ({ curve }) => familyOf(curve), radians(0.5)).filter(
    (family) => shareOf(family) > MAIN_SHARE,
  );
  const directions = families.map(([{ curve }]) => directionOf(curve));
  // A thin plate's ends are too short to be a main direction, and a slot's are round.
  const isSquared = (family: readonly Trace<Line>[], i: number): boolean =>
    directions.some((other) => areSquare(other, directions[i])) ||
    (families.length === 1 &&
      edges.every((edge) => family.some((one) => one === edge) || edge.curve.kind === 'arc')) ||
    (shareOf(family) > 0.8 &&
      lines.filter(({ curve }) => areSquare(directionOf(curve), directions[i])).length > 1);
  const isRound = ({ curve }: Trace): boolean =>
    curve.kind === 'arc' && Math.abs(curve.sweep) > 1.5 && curve.radius > diagonalOf(box) / 50;
  const isIsometric = ({ curve }: Trace<Line>): boolean =>
    [30, 150].some((angle) => areParallel(directionOf(curve), polar(radians(angle))));
  return {
    square: shareOf(families.filter(isSquared).flat()),
    round: shareOf(edges.filter(isRound)),
    oval: shareOf(edges.filter(({ curve }) => curve.kind === 'spline')),
    slants: families.filter((family, i) => !isAxial(family[0].curve) && !isSquared(family, i)).length,
    isometric: shareOf(lines.filter(isIsometric)),
    forks: forksAmong(edges, slack),
  };
}

export const isSquareOn = ({ square, round }: Shape): boolean => square + round > 0.5;
