/** The one place for tolerances. Lengths that depend on the sheet are passed around as a `Tolerance`. */

/** Below this a length, an area or a determinant is rounding noise. */
export const NOISE = 1e-9;

/** Two lengths in millimetres that come from the same computed value. Ten times the kernel's own precision. */
export const EXACT = 1e-6;

/** Radians. Exporters round coordinates to four decimals, which turns a 1 mm line by about this much. */
export const PARALLEL = 1e-3;

/** Radians. Curves that meet within a degree are meant to be tangent, or lines to be square. */
export const NEARLY_PARALLEL = Math.PI / 180;

/** Millimetres at full size, derived from the sheet. */
export interface Tolerance {
  /** Points closer than this are one point. */
  readonly point: number;
  /** The widest opening between two stroke ends that is closed as a repair. */
  readonly gap: number;
  /** How far a stroke may lie from the solid's projection and still agree with it. */
  readonly match: number;
}

/** For a drawing made in CAD: `match` stays under the 0.1 mm at which a machinist would call a size wrong. */
export const CAD_TOLERANCE: Tolerance = { point: 0.01, gap: 0.1, match: 0.05 };
