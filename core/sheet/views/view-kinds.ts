import { type Box, centreOf, diagonalOf, heightOf, widthOf } from '../../geometry/box.ts';
import { type Arc, lengthOf, type Line } from '../../geometry/curve.ts';
import { areParallel, areSquare, directionOf, isAxial } from '../../geometry/lines.ts';
import { distance, radians } from '../../geometry/point.ts';
import { clusters, most, sum } from '../../geometry/statistics.ts';
import { slantOf, withoutLooseEnds } from '../draft/contact.ts';
import { type Draft, isEdge, isLine, VIEW_REACH } from '../draft/draft.ts';
import type { Caption } from '../wording/captions.ts';
import type { Figure } from './figures.ts';

/** Whether two views are in projection: side by side or one above the other, and equal in the size that they share. */
export function areAligned(a: Box, b: Box, reach: number): boolean {
  const isAbove = Math.abs(a.minX - b.minX) < reach && Math.abs(a.maxX - b.maxX) < reach;
  const isBeside = Math.abs(a.minY - b.minY) < reach && Math.abs(a.maxY - b.maxY) < reach;
  return isAbove !== isBeside;
}

/** Strokes that enclose nothing. */
export function isStray(draft: Draft, figure: Figure): boolean {
  const { box, traces } = figure;
  if (!traces.some(({ role }) => role === 'visible')) return true;
  if (traces.length < 3 && traces.every(isLine)) return true;
  if (traces.length > FEW_STROKES) return false;
  // Half a profile is closed by its centre line.
  const closed = withoutLooseEnds(draft, traces, VIEW_REACH * draft.letter, ({ role }) => role === 'centre');
  return !closed.length && (traces.length < 4 || !figure.covers(centreOf(box)));
}

/** A figure with more strokes than this is a view, however badly it closes. */
const FEW_STROKES = 30;

/** The circle of a round figure, or the most that a keyway, a flat or a hole leaves of it. */
export function rimOf({ traces, box }: Figure): Arc | undefined {
  const radius = Math.max(widthOf(box), heightOf(box)) / 2;
  const rim = traces
    .flatMap(({ curve, role }) => (role === 'visible' && curve.kind === 'arc' ? [curve] : []))
    .filter(
      (round) =>
        Math.abs(round.radius / radius - 1) < 0.2 && distance(round.centre, centreOf(box)) < radius / 3,
    );
  return sum(rim, lengthOf) > 1.5 * radius ? most(rim, lengthOf) : undefined;
}

/** The seam of the half turn is moved off the level, where it would part a family in two. */
const familyOf = (edge: Line): number => (slantOf(edge) + radians(0.7)) % Math.PI;

/**
 * In a projection most edges run along two directions at right angles, and holes seen end-on are circles.
 * In a picture no two of the main directions are square, and circles have become ellipses.
 */
export function looksPictorial({ traces, box }: Figure): boolean {
  const edges = traces.filter(isEdge);
  const total = sum(edges, ({ curve }) => lengthOf(curve));
  const shareOf = (some: typeof edges): number => sum(some, ({ curve }) => lengthOf(curve)) / total;
  const families = clusters(edges.filter(isLine), ({ curve }) => familyOf(curve), radians(0.5)).filter(
    (family) => shareOf(family) > 0.06,
  );
  const directions = families.map(([{ curve }]) => directionOf(curve));
  const squared = families.filter((_, i) => directions.some((other) => areSquare(other, directions[i])));
  const round = edges.filter(
    ({ curve }) => curve.kind === 'arc' && Math.abs(curve.sweep) > 1.5 && curve.radius > diagonalOf(box) / 50,
  );
  if (shareOf(squared.flat()) + shareOf(round) > 0.35) return false;
  const slanted = families.filter(([{ curve }]) => !isAxial(curve));
  const ovals = shareOf(edges.filter(({ curve }) => curve.kind === 'spline'));
  return (
    ovals > 0.45 ||
    (ovals > 0.2 && slanted.length > 0) ||
    (slanted.length > 1 &&
      slanted.every((family) => family.length > 2) &&
      directions.some((direction) => areParallel(direction, [0, 1])))
  );
}

/** A detail is torn out of its view, so its outline is open or closed by a border. */
export const isCalledDetail = (caption: Caption | undefined, magnification: number): boolean =>
  caption?.kind === 'detail' || (caption?.kind !== 'section' && magnification > 1);
