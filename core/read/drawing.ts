import type { Box } from '../geometry/box.ts';
import type { Curve } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import type { Region } from '../geometry/region.ts';
import type { Problem } from '../problem.ts';

/**
 * One page, flat: blocks, viewports and styles are resolved, and no file format shows.
 * Lengths are in the page's own units, and angles in radians.
 */
export interface Drawing {
  /** Millimetres to the unit, as the file declares it. Files often declare nothing, or the wrong thing. */
  readonly unit: number | null;
  /** The layout's or page's name. */
  readonly name: string;
  /**
   * How far a stroke may lie from where it was meant, on a page that was plotted on a grid or traced from a scan.
   * Absent where the coordinates are CAD's own.
   */
  readonly precision?: number;
  readonly entities: readonly Entity[];
  readonly viewports: readonly Viewport[];
  /** The scan that it was traced from, cleaned and turned upright, for display. */
  readonly underlay?: Underlay;
  /** What the reader skipped or took a liberty with. */
  readonly notices: readonly Problem[];
}

/** The notices after which a solid cannot be called right. */
export const isDoubt = ({ code }: Problem): boolean => code === 'entities-damaged' || code === 'side-guessed';

export interface Underlay {
  /** Grey, dark on white. */
  readonly png: Uint8Array;
  readonly box: Box;
}

/** A window of the page onto the model. What it shows is among the page's entities, already placed. */
export interface Viewport {
  readonly box: Box;
  /** Page units to one model unit. */
  readonly scale: number;
}

export type Entity = CurveEntity | TextEntity | HatchEntity | DimensionEntity | LeaderEntity;

export interface Provenance {
  /** The source entity's id. The pieces of one polyline share it. */
  readonly source: string;
  readonly layer: string;
  /** The block references that it came through, outermost first. */
  readonly blocks: readonly BlockReference[];
  /** Index of the viewport that it is seen through. */
  readonly viewport?: number;
}

export interface BlockReference {
  readonly source: string;
  readonly name: string;
}

export interface Pen {
  /** Lengths on the page: a dash is positive, a gap negative and a dot zero. Empty for a continuous line. */
  readonly dashes: readonly number[];
  readonly linetype: string;
  /** Plotted millimetres, or null where the file leaves it to the default. */
  readonly weight: number | null;
  /** 0xRRGGBB. */
  readonly colour: number;
}

export interface CurveEntity extends Provenance {
  readonly kind: 'curve';
  readonly curve: Curve;
  readonly pen: Pen;
}

export interface Lettering {
  /** Plain Unicode: `%%c` is Ø, lines end in `\n`, and a stack reads ` upper/lower` after a space. */
  readonly text: string;
  /** The middle of the text's extent, which is estimated, since fonts are not at hand. */
  readonly centre: Point;
  readonly width: number;
  /** Of a capital letter. */
  readonly height: number;
  readonly angle: number;
}

export interface TextEntity extends Provenance, Lettering {
  readonly kind: 'text';
  /** An attribute's tag, which names a title block's field. */
  readonly tag?: string;
}

/** A pattern, or a solid fill such as an arrowhead. */
export interface HatchEntity extends Provenance {
  readonly kind: 'hatch';
  readonly region: Region;
  /** One for each family of lines. Empty for a solid fill. */
  readonly pattern: readonly { readonly angle: number; readonly spacing: number }[];
}

/** The lines, arrowheads and lettering of an annotation, for display. */
export interface Picture {
  readonly curves: readonly Curve[];
  readonly texts: readonly Lettering[];
}

export interface DimensionEntity extends Provenance {
  readonly kind: 'dimension';
  readonly type: 'linear' | 'diameter' | 'radius' | 'angular' | 'ordinate';
  /** Linear: the extension lines' origins. Diameter: across the circle. Radius: from the centre to the arc. */
  readonly from: Point;
  readonly to: Point;
  /** The unit direction along which it measures. */
  readonly direction: Point;
  /** The number that CAD computes for it: the distance times the style's factor, or degrees. */
  readonly value: number;
  /** What the sheet shows, with the value, prefix and tolerances filled in. */
  readonly text: string;
  /** Whether the drafter typed over the computed number. */
  readonly typed: boolean;
  readonly textAt: Point;
  readonly picture: Picture;
}

/** A leader, or a tolerance frame, whose path is empty. */
export interface LeaderEntity extends Provenance {
  readonly kind: 'leader';
  /** From the arrow's tip. */
  readonly path: readonly Point[];
  readonly picture: Picture;
}
