import { type Box, centreOf, grow } from '../../geometry/box.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import { type Figure, isStraight } from './figures.ts';

/** Of the larger figure's size: the widest gap along a line, and the widest across it, over the bar of ± and under the dot of an i. */
const GAP = { along: 0.8, across: 0.25, dot: 0.4 };
/** A line that is this much longer than a letter's other figures is not one of them. */
const UNLIKE = 2.5;

const gapsBetween = (a: Box, b: Box): number[] => [
  Math.max(a.minX - b.maxX, b.minX - a.maxX),
  Math.max(a.minY - b.maxY, b.minY - a.maxY),
];

/** The runs of figures along x (0) or y (1), each in order. */
function runsOf(figures: readonly Figure[], axis: number): Figure[][] {
  const index = new SpatialIndex(figures, ({ box }) => box);
  const areNeighbours = (a: Figure, b: Figure): boolean => {
    const [gaps, size] = [gapsBetween(a.box, b.box), Math.max(a.size, b.size)];
    const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
    const isSlight = smaller.size * UNLIKE < size;
    if (a.ink !== b.ink || (isSlight && isStraight(larger) && gaps[axis] > 0)) return false;
    const isBar = isStraight(smaller) && gaps[axis] < -0.9 * smaller.size;
    return (
      gaps[axis] < GAP.along * size &&
      gaps[1 - axis] < (isBar ? GAP.across : isSlight && gaps[axis] < 0.1 * size ? GAP.dot : 0) * size
    );
  };
  return connected(
    figures,
    ({ box, size }) => index.touching(grow(box, GAP.along * size)),
    areNeighbours,
  ).map((run) => run.sort((a, b) => centreOf(a.box)[axis] - centreOf(b.box)[axis]));
}

function isLine(run: readonly Figure[]): boolean {
  const largest = run.reduce((size, figure) => Math.max(size, figure.size), 0);
  return run.filter(({ size }) => size > 0.6 * largest).length > 1;
}

/** Figures as they would be read from the bottom of the sheet, or else from the right. */
export function inReadingOrder(figures: readonly Figure[]): Figure[] {
  const level = runsOf(figures, 0);
  const lone = level.filter((run) => !isLine(run)).flat();
  return [...level.filter(isLine), ...runsOf(lone, 1)].flat();
}
