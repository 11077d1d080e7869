import type { Path } from '../../core/read/lettering/features.ts';

/** In capital heights, from the start of its baseline. */
export interface Glyph {
  readonly paths: readonly Path[];
  readonly advance: number;
}

export interface Font {
  /** Whether its paths are the outlines of letters, and not a pen's strokes. */
  readonly isOutlined: boolean;
  readonly glyphOf: (letter: string) => Glyph | undefined;
}
