/** Parallel keys (ISO 773): up to which diameter, the width, and the depth in the shaft. */
const KEYS = [
  [12, 4, 2.5],
  [17, 5, 3],
  [22, 6, 3.5],
  [30, 8, 4],
  [38, 10, 5],
  [44, 12, 5],
  [50, 14, 5.5],
  [58, 16, 6],
  [65, 18, 7],
  [75, 20, 7.5],
  [85, 22, 9],
  [95, 25, 9],
  [110, 28, 10],
  [Infinity, 32, 11],
];

export function keyFor(diameter: number): { width: number; depth: number } {
  const [, width, depth] = KEYS.find(([upTo]) => diameter <= upTo) ?? KEYS[0];
  return { width, depth };
}

/** Metric coarse threads: the pitch for each major diameter. */
export const COARSE_PITCHES: ReadonlyMap<number, number> = new Map([
  [3, 0.5],
  [4, 0.7],
  [5, 0.8],
  [6, 1],
  [8, 1.25],
  [10, 1.5],
  [12, 1.75],
  [16, 2],
  [20, 2.5],
  [24, 3],
  [30, 3.5],
  [36, 4],
]);

export const THREAD_DIAMETERS = [
  8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64, 72, 80, 90, 100, 110,
  120,
];

/** The radial depth of a metric thread's basic profile. */
export const threadDepth = (pitch: number): number => Number((0.5413 * pitch).toFixed(2));

/** How far the point of a 118° drill runs past its full diameter. */
export const drillPoint = (radius: number): number => radius / Math.tan((59 * Math.PI) / 180);
