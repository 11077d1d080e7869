/**
 * V8's flags for a worker. They are given at its start, as V8 lays its code out by some of them. Each is for speed or
 * memory alone, so a worker does without where its V8 refuses one or crashes.
 */
export const TUNING: readonly string[] = [
  // These keep a sound worker small.
  '--max-semi-space-size=16',
  '--heap-growing-percent=30',
  // Left to itself, V8 spends longer optimising than a batch of some dozen drawings gains by it, on cores that the other
  // workers need. So only what is hottest is optimised, and plainly.
  '--wasm-tiering-budget=1000000000',
  '--no-wasm-inlining',
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
  '--invocation-count-for-turbofan=100000',
];

export const isTuned = (): boolean => TUNING.every((flag) => process.execArgv.includes(flag));
