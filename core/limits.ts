import { Refusal } from './problem.ts';

/** Input past any of these is refused at once, so that one file cannot hold up or exhaust a batch. */
export const LIMITS = {
  fileBytes: 128 * 2 ** 20,
  /** In a file, and again in all its pages once blocks and viewports are expanded. */
  entities: 500_000,
  blockNesting: 32,
  pages: 100,
  /** Pairs of strokes whose boxes overlap, but for each stroke's first few. Hatch of 2,000 lines across a square is within it. */
  overlaps: 2_000_000,
  /** Of the part's own strokes. A gear with 200 teeth drawn has about 1,200. */
  viewStrokes: 10_000,
  viewCrossings: 50_000,
  /** A0 at 600 dpi is 558 million. */
  pixels: 600_000_000,
} as const;

export const pastLimit = (what: string, limit: number, advice: string): Refusal =>
  new Refusal({
    code: 'too-large',
    message: `The file has more than ${limit.toLocaleString('en')} ${what}, which is the limit. ${advice}`,
  });
