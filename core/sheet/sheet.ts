import type { Box } from '../geometry/box.ts';
import type { Curve } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import type { Region } from '../geometry/region.ts';
import type { Tolerance } from '../geometry/tolerance.ts';
import type { Problem } from '../problem.ts';
import type { Lettering, Picture } from '../read/drawing.ts';

/** A drawing, understood. Millimetres at full size. Every id is the index in its own list. */
export interface Sheet {
  /** A point of the sheet is the drawing's point times this. */
  readonly scale: number;
  /** Millimetres on paper to the drawing's unit, so the part is drawn at `unit / scale`. */
  readonly unit?: number;
  readonly tolerance: Tolerance;
  /** All of them, also those set aside. */
  readonly strokes: readonly Stroke[];
  readonly views: readonly View[];
  /** The id of the view that shows most of the part, or null on a sheet with no view. */
  readonly mainView: number | null;
  readonly cutLines: readonly CutLine[];
  readonly dimensions: readonly Dimension[];
  readonly notes: readonly Note[];
  /** The texts that are neither notes nor dimensions: those of tables, and the letters of cut lines. For display. */
  readonly lettering?: readonly Lettering[];
  readonly title: TitleBlock;
  /** Tables other than the title block, such as a gear's data: rows of cells. */
  readonly tables: readonly (readonly (readonly string[])[])[];
  /** Set where the sheet shows several parts put together, and says what tells so. */
  readonly assembly?: Problem;
  /** Gaps closed, strokes merged, and the reader's notices. */
  readonly repairs: readonly Problem[];
  /** Drafting conventions relied on. They allow `verified`. */
  readonly assumptions: readonly Problem[];
  /** What had to be guessed, such as a scale that nothing confirms. Any of them means `review`. */
  readonly guesses: readonly Problem[];
}

/**
 * `thin` is a continuous thin line that belongs to the part: a thread's root, a break line, a tangent edge, a flat's cross.
 * `centre` is any chain line that is no cut line, pitch lines among them. `frame` includes the title block and tables.
 */
export type Role = 'visible' | 'hidden' | 'centre' | 'thin' | 'hatch' | 'cutLine' | 'annotation' | 'frame';

export interface Stroke {
  readonly id: number;
  readonly curve: Curve;
  readonly role: Role;
  readonly layer: string;
  /** The ids of the source entities that it was made from. */
  readonly sources: readonly string[];
}

export interface View {
  readonly id: number;
  /**
   * A `section` stands for a cut alone: removed, or revolved in place. A projection that is cut open, wholly or in
   * part, is `orthographic` and has hatches. A `stray` is an open scribble or mark that can show no part.
   */
  readonly kind: 'orthographic' | 'section' | 'detail' | 'pictorial' | 'stray';
  /** Round its visible and hidden strokes. */
  readonly box: Box;
  /** Its visible, hidden, centre and thin strokes. A centre line may run through several views. */
  readonly strokes: readonly number[];
  /** Where it shows cut material, whether that was drawn as a hatch entity or as lines. */
  readonly hatches: readonly Region[];
  /** How many times larger than full size it lies on the sheet: 1, unless it has a scale of its own. */
  readonly magnification: number;
  /** Its caption's letter: `A` for A–A. */
  readonly label: string | null;
  /** Where a section was cut, or a detail taken. */
  readonly tie: Tie | null;
  /** Where it is drawn shortened, in order. Absent where it is not. */
  readonly breaks?: readonly ViewBreak[];
  /** On a sheet that was taken to true size: its box as it was drawn, by which corrections find it. */
  readonly drawnBox?: Box;
}

export interface ViewBreak {
  /** The axis of the sheet along which the view is shortened: 0 is x. */
  readonly axis: 0 | 1;
  /** The stretch of that axis that the break lines take up. */
  readonly from: number;
  readonly to: number;
  /** Millimetres of the part that are left out. */
  readonly omitted: number;
  /** Whether dimensions give that. If not, it is an even share of what several breaks leave out, or 0. */
  readonly isMeasured: boolean;
}

export interface Tie {
  readonly view: number;
  /** A point of the cutting plane, or the detail's centre, in that view. */
  readonly at: Point;
  readonly cutLine: number | null;
  readonly by: 'letter' | 'position' | 'revolved' | 'user';
}

export interface CutLine {
  readonly id: number;
  readonly view: number;
  /** From end to end, with the corners of an offset or aligned cut. */
  readonly path: readonly Point[];
  /** The unit direction of sight that its arrows give. */
  readonly sight: Point | null;
  readonly label: string | null;
}

/** What a dimension's or note's text says. Lengths in millimetres. */
export interface Callout {
  readonly kind: 'length' | 'diameter' | 'radius' | 'angle' | 'chamfer' | 'thread' | 'square' | 'thickness';
  /** The nominal size: a thread's major diameter, a chamfer's length, an angle's degrees. */
  readonly size: number;
  readonly count?: number;
  /** `k6`, `H7`, `6g`. */
  readonly fit?: string;
  readonly upper?: number;
  readonly lower?: number;
  /** A chamfer's, in degrees. */
  readonly angle?: number;
  /** A thread's, tidied: `M20×1.5`. */
  readonly designation?: string;
  readonly pitch?: number;
  readonly depth?: number | 'through';
  readonly counterbore?: { readonly diameter: number; readonly depth?: number };
  readonly countersink?: { readonly diameter: number; readonly angle?: number };
}

export interface Dimension {
  readonly id: number;
  readonly view: number | null;
  readonly type: 'linear' | 'diameter' | 'radius' | 'angular' | 'ordinate';
  /** Linear: the points measured between. Diameter: across the circle. Radius: from the centre to the arc. */
  readonly from: Point;
  readonly to: Point;
  readonly direction: Point;
  /** What the geometry measures, at the part's size. */
  readonly drawn: number;
  readonly text: string;
  readonly textAt: Point;
  /** Null where the text holds no size. */
  readonly callout: Callout | null;
  /** How far the callout's size may be from the true one through rounding alone. */
  readonly rounding: number;
  /** The user's choice, where text and geometry contradict each other. */
  readonly trust: 'typed' | 'drawn' | null;
  readonly picture: Picture;
}

export interface Note extends Lettering {
  /** Where its leader points. */
  readonly target: Point | null;
  readonly callout: Callout | null;
}

export interface TitleBlock {
  readonly name: string | null;
  readonly number: string | null;
  readonly material: string | null;
  /** Drawn size over true size: 0.5 for 1:2. */
  readonly scale: number | null;
  readonly projection: 'first' | 'third' | null;
}
