import type { Point } from '../geometry/point.ts';
import type { Dimension } from '../sheet/sheet.ts';
import type { Thread } from '../sheet/wording/thread-sizes.ts';

/**
 * What a dimension, callout, table row or note says about shape, bound to what it points at. Places are on the sheet.
 * Sizes are the part's own, in millimetres and degrees, whatever the view's scale and the sheet's unit.
 */
export type Statement =
  | DimensionStatement
  | HoleStatement
  | DepthStatement
  | ThicknessStatement
  | RadiusStatement
  | ChamferStatement
  | BendStatement
  | SizeStatement
  | GeneralStatement
  | UnreadStatement;

export interface Worded {
  /** As written, on one line. */
  readonly text: string;
  /** Where the text stands. */
  readonly at: Point;
  /** The view that it points into, or else stands beside. */
  readonly view: number | null;
}

/** A nominal size, and the least and most that its tolerance and its rounding allow. */
export interface Size {
  readonly value: number;
  readonly least: number;
  readonly most: number;
}

/** As seen in the statement's view. Null where the text does not say. */
export type Side = 'near' | 'far' | 'both' | null;

/** Where a leader ends, and the stroke there. A dot inside a face has none. */
export interface Target {
  readonly point: Point;
  readonly stroke: number | null;
}

export interface DimensionStatement extends Worded, Pick<Dimension, 'type' | 'from' | 'to' | 'direction'> {
  readonly kind: 'dimension';
  /** Its id on the sheet. */
  readonly dimension: number;
  /** From `from` to `to` along `direction`: the text's size, or the drawn one where the user chose that. */
  readonly size: number;
  /** The strokes at `from`, and those at `to`. */
  readonly strokes: readonly [readonly number[], readonly number[]];
}

/** Concentric circles in a view. */
export interface Site {
  readonly centre: Point;
  /** The smallest first. */
  readonly strokes: readonly number[];
  /** Nothing points at it or counts it, but it is drawn alike and has no callout of its own. */
  readonly implied: boolean;
}

export interface Hole {
  /** The drill's. A tapped hole may leave it to its thread. */
  readonly diameter?: Size;
  /** To the end of the full diameter, from the surface. With `MIN` its `most` is infinite. */
  readonly depth?: Size | 'through';
  readonly thread?: Thread & { readonly depth?: Size | 'through' };
  /** The widest last. */
  readonly counterbores: readonly { readonly diameter?: Size; readonly depth?: Size; readonly side: Side }[];
  readonly countersinks: readonly {
    readonly diameter?: Size;
    readonly angle?: number;
    readonly side: Side;
  }[];
  /** The side that a blind hole is drilled from. */
  readonly side: Side;
}

/** A diameter or a thread with no depth may equally be a boss's or a shaft's. Only the lines tell. */
export interface HoleStatement extends Worded, Hole {
  readonly kind: 'hole';
  /** Where it is seen from its end. The first is the one pointed at. */
  readonly sites: readonly Site[];
  /** Where it is seen from the side, and so has no site: points on its walls or its axis. */
  readonly targets: readonly Target[];
  readonly count?: number;
}

/** Of a pocket, a slot or a step. */
export interface DepthStatement extends Worded {
  readonly kind: 'depth';
  readonly depth: Size | 'through';
  readonly side: Side;
  readonly target: Target;
  readonly count?: number;
}

export interface ThicknessStatement extends Worded {
  readonly kind: 'thickness';
  readonly thickness: Size;
}

interface EdgeStatement extends Worded {
  readonly target: Target;
  readonly count?: number;
  /** `TYP`: it holds for all that are drawn alike. */
  readonly typical: boolean;
}

export interface RadiusStatement extends EdgeStatement {
  readonly kind: 'radius';
  readonly radius: Size;
  /** The arcs that it covers. None where it points at a corner that is drawn sharp. */
  readonly strokes: readonly number[];
}

export interface ChamferStatement extends EdgeStatement {
  readonly kind: 'chamfer';
  readonly length: Size;
  readonly angle: number;
}

/** A note on a flat pattern's bend line. `up` is towards the viewer. */
export interface BendStatement extends Worded {
  readonly kind: 'bend';
  readonly direction: 'up' | 'down';
  readonly angle: number;
  readonly radius?: Size;
  readonly target: Target | null;
}

/** A size beside a view, whose arrows or leader were not found. */
export interface SizeStatement extends Worded {
  readonly kind: 'size';
  readonly of: 'length' | 'diameter' | 'radius' | 'chamfer' | 'angle';
  readonly size: Size;
}

/** Shape that convention leaves to a note, undrawn and unmodelled: unspecified edges, a knurl, a centre hole. */
export interface GeneralStatement extends Worded {
  readonly kind: 'general';
}

/** A text that may speak of shape, and is not understood. */
export interface UnreadStatement extends Worded {
  readonly kind: 'unread';
  /** Ends the sentence "It is not understood: …". */
  readonly reason: string;
}
