import { boxAround, unite } from '../../geometry/box.ts';
import type { Point } from '../../geometry/point.ts';

/** A pen's stroke, or the edge of a fill, as points. */
export type Path = readonly Point[];

const [COLUMNS, ROWS, DIRECTIONS] = [9, 11, 4];
const CELLS = COLUMNS * ROWS * DIRECTIONS;
const PROPORTIONS = 7;

export const FEATURES = CELLS + PROPORTIONS + 1;

/** A narrow letter is widened, and a flat one heightened, but not so far that a bar fills the grid. */
const shareOf = (side: number, longest: number): number => Math.min(1, 1.15 * Math.sqrt(side / longest));

/** Spreads a piece of line over the four nearest cells, in one direction's plane. */
function spread(features: Float32Array, direction: number, x: number, y: number, length: number): void {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const right = x - column;
  const up = y - row;
  const at = (direction * ROWS + row) * COLUMNS + column;
  features[at] += length * (1 - right) * (1 - up);
  features[at + 1] += length * right * (1 - up);
  features[at + COLUMNS] += length * (1 - right) * up;
  features[at + COLUMNS + 1] += length * right * up;
}

/** Adds a line between two places in the grid, shared between the two nearest directions. */
function draw(features: Float32Array, x: number, y: number, dx: number, dy: number): number {
  const length = Math.sqrt(dx * dx + dy * dy);
  const turn = (Math.atan2(dy, dx) / Math.PI + 1) * DIRECTIONS;
  const direction = Math.floor(turn);
  const steps = Math.ceil(length * 1.5);
  const second = ((turn - direction) * length) / steps;
  for (let step = 0; step < steps; step++) {
    const t = (step + 0.5) / steps;
    spread(features, direction % DIRECTIONS, x + dx * t, y + dy * t, length / steps - second);
    spread(features, (direction + 1) % DIRECTIONS, x + dx * t, y + dy * t, second);
  }
  return length;
}

/**
 * How much line runs in each direction in each cell of a grid over the shape. That needs no picture, and is
 * much the same for a letter's stroke, its outline and its fill.
 */
export function featuresOf(paths: readonly Path[]): Float32Array {
  const features = new Float32Array(FEATURES);
  const { minX, minY, maxX, maxY } = unite(paths.map(boxAround));
  const longest = Math.max(maxX - minX, maxY - minY);
  if (!(longest > 0)) return features;
  const [width, height] = [maxX - minX, maxY - minY].map((side) => Math.max(side, longest / 30));
  const across = ((COLUMNS - 1.5) * shareOf(width, longest)) / width;
  const up = ((ROWS - 1.5) * shareOf(height, longest)) / height;
  let length = 0;
  for (const path of paths)
    for (let i = 1; i < path.length; i++) {
      const from = path[i - 1];
      const x = (COLUMNS - 1) / 2 + (from[0] - (minX + maxX) / 2) * across;
      const y = (ROWS - 1) / 2 + (from[1] - (minY + maxY) / 2) * up;
      length += draw(features, x, y, (path[i][0] - from[0]) * across, (path[i][1] - from[1]) * up);
    }
  for (let i = 0; i < CELLS; i++) {
    const value = Math.sqrt((36 * features[i]) / length);
    // Faint cells say little, and the network skips empty ones.
    features[i] = value > 0.12 ? value : 0;
  }
  const proportion = (PROPORTIONS - 1) / 2 + 2 * Math.log(width / height);
  for (let i = 0; i < PROPORTIONS; i++)
    features[CELLS + i] = Math.max(0, 1 - Math.abs(Math.min(PROPORTIONS - 1, Math.max(0, proportion)) - i));
  features[FEATURES - 1] = Math.min(2, length / 80);
  return features;
}
