import type { Curve } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import type { Contour, Region } from '../geometry/region.ts';
import type { Plane, Point3 } from '../geometry/space.ts';
import type { Problem } from '../problem.ts';
import type { Part } from './part.ts';

/** A reconstructor's claim: this part, seen in these ways, is what the sheet shows. Verification tests the claim. */
export interface Candidate {
  readonly part: Part;
  readonly placements: readonly Placement[];
  /** Drafting conventions relied on. They allow `verified`. */
  readonly assumptions: readonly Problem[];
  /** Sizes that the sheet does not give. Any of them means `review`. */
  readonly guesses: readonly Problem[];
}

/** How one view shows the solid. */
export interface Placement {
  readonly view: number;
  /** In the solid's space: x and y are the sheet's own, so the normal points at the viewer. */
  readonly plane: Plane;
  /** Where the plane's origin lies on the sheet. */
  readonly at: Point;
  readonly cut: Cut | null;
  /** Where the drafter left out a length of the part. */
  readonly breaks?: readonly Break[];
  /** For half a symmetrical view, or a view of the bore alone: the area of the sheet in which the part is drawn. */
  readonly drawnWithin?: Region;
}

/**
 * The solid is cut open at the placement's plane. `full` shows the cut face and what lies behind it, which a removed
 * section may leave out. `partial` is a half or broken-out section: the view is cut open only round its hatches.
 */
export interface Cut {
  readonly extent: 'full' | 'removed' | 'partial';
  /** The parts of an offset or aligned cut, each with its own plane and the area of the sheet where that holds. */
  readonly legs?: readonly { readonly plane: Plane; readonly within: Region }[];
}

/** On the sheet, all that lies past `at` in the unit `direction` is drawn `omitted` millimetres nearer. */
export interface Break {
  readonly at: Point;
  readonly direction: Point;
  readonly omitted: number;
  /** The length round `at` that the break lines take up, where nothing is compared. */
  readonly width: number;
}

/**
 * Lines that convention has a drafter draw although the solid has no edge there: a thread's root, a gear's root circle.
 * They follow from a feature's parameters, never from strokes.
 */
export interface Mark {
  readonly feature: string;
  /** A profile in the plane through the axis (x along it), seen as a turned surface would be from any side. */
  readonly plane: Plane;
  readonly profile: readonly Curve[];
  /** Whether a section leaves the ring between this profile and the surface unhatched, as it does teeth. */
  readonly unhatched?: boolean;
}

/** The two diagonals that mark a flat face. */
export interface FlatMark {
  readonly feature: string;
  readonly corners: readonly Point3[];
}

/** A rib, which a section along it shows whole and unhatched. */
export interface RibMark {
  readonly feature: string;
  /** The rib's middle plane, and its outline there up to the faces that it joins. */
  readonly plane: Plane;
  readonly outline: Contour;
}

/** A pattern whose count and pitch a callout gives, so that not all of its instances need be drawn. */
export interface RepeatMark {
  readonly feature: string;
  readonly repeated: true;
}

export type AnyMark = Mark | FlatMark | RibMark | RepeatMark;
