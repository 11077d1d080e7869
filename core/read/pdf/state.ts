import type { Region } from '../../geometry/region.ts';
import { IDENTITY, type Transform } from '../../geometry/transform.ts';

/** What a PDF saves and restores. */
export interface State {
  /** To the page, in millimetres. */
  readonly transform: Transform;
  readonly clips: readonly Region[];
  readonly width: number;
  readonly dashes: readonly number[];
  readonly stroke: number;
  /** A colour, a tiling such as hatch, or a shading. */
  readonly fill: number | 'tiles' | 'shading';
  readonly font: Font;
  readonly fontSize: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly stretch: number;
  readonly leading: number;
  readonly rise: number;
}

export interface Font {
  readonly name: string;
  /** The size of a glyph's unit of width, in ems. */
  readonly unit: number;
  /** Whether its codes number glyphs, and not characters. */
  readonly isByGlyph: boolean;
}

export const initialState = (transform: Transform): State => ({
  transform,
  clips: [],
  width: 1,
  dashes: [],
  stroke: 0,
  fill: 0,
  font: { name: '', unit: 0.001, isByGlyph: false },
  fontSize: 0,
  letterSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
});

export const transformOf = (matrix: ArrayLike<number> | null): Transform =>
  matrix
    ? { x: [matrix[0], matrix[1]], y: [matrix[2], matrix[3]], origin: [matrix[4], matrix[5]] }
    : IDENTITY;
