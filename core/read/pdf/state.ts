import { IDENTITY, type Transform } from '../../geometry/transform.ts';
import type { Clip } from './clips.ts';

/** What a PDF saves and restores. */
export interface State {
  /** To the page, in millimetres. */
  readonly transform: Transform;
  readonly clips: readonly Clip[];
  readonly softMask: Clip | null;
  readonly width: number;
  readonly dashes: readonly number[];
  readonly stroke: number;
  /** A colour, a tiling such as hatch, a shading, or the colourant that leaves no mark. */
  readonly fill: number | 'tiles' | 'shading' | 'none';
  readonly strokeOpacity: number;
  readonly fillOpacity: number;
  /** Whether paint mixes with what is under it. */
  readonly blends: boolean;
  /** With which the transparency groups round the paint are laid on the page. */
  readonly groupOpacity: number;
  readonly groupBlends: boolean;
  readonly textMode: number;
  readonly font: Font;
  readonly fontSize: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly stretch: number;
  readonly leading: number;
  readonly rise: number;
}

export interface Font {
  /** Tells it from the page's other fonts, whose names may be the same. */
  readonly id?: string;
  readonly name: string;
  /** The size of a glyph's unit of width, in ems. */
  readonly unit: number;
  /** Whether its codes number glyphs, and not characters. */
  readonly isByGlyph: boolean;
  /** A glyph's outline in ems, as a path's steps, where the font is in the file. */
  readonly stepsOf?: (glyph: string) => ArrayLike<number> | undefined;
}

export const initialState = (transform: Transform, page: Clip): State => ({
  transform,
  clips: [page],
  softMask: null,
  width: 1,
  dashes: [],
  stroke: 0,
  fill: 0,
  strokeOpacity: 1,
  fillOpacity: 1,
  blends: false,
  groupOpacity: 1,
  groupBlends: false,
  textMode: 0,
  font: { name: '', unit: 0.001, isByGlyph: false },
  fontSize: 0,
  letterSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
});

export const colourOf = (css: string): number => parseInt(css.slice(1), 16);

export const transformOf = (matrix: ArrayLike<number> | null): Transform =>
  matrix
    ? { x: [matrix[0], matrix[1]], y: [matrix[2], matrix[3]], origin: [matrix[4], matrix[5]] }
    : IDENTITY;
