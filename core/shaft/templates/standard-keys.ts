/** Parallel keys of ISO/R 773, DIN 6885-1 and GB/T 1095: the largest shaft for each, the key's width, and its depth in the shaft. */
const KEYS = [
  [8, 2, 1.2],
  [10, 3, 1.8],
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
  [130, 32, 11],
  [150, 36, 12],
  [170, 40, 13],
  [200, 45, 15],
  [230, 50, 17],
  [260, 56, 20],
  [290, 63, 20],
  [330, 70, 22],
  [380, 80, 25],
  [440, 90, 28],
  [500, 100, 31],
];

export function standardKeyway(diameter: number): { width: number; depth: number } {
  const [, width, depth] = KEYS.find(([largest]) => diameter <= largest) ?? KEYS[KEYS.length - 1];
  return { width, depth };
}
