import type { Curve } from '../geometry/curve.ts';
import type { Contour } from '../geometry/region.ts';
import type { FeatureOf } from './part.ts';

/*
 * A shaft lies along x, from 0. The main view looks at it from +z, with +y up.
 * An `angle` round the axis is 0 towards that viewer and 90 towards +y.
 */

export type End = 'start' | 'end';

type Span = { start: number; length: number };

/** An axis of its own, beside the shaft's. */
type Eccentric = { eccentricity?: number; eccentricAngle?: number };

/** A step's span includes the chamfers, fillets and grooves on it. */
export type Od = FeatureOf<'od', Span & Eccentric & { diameter: number }>;

/** A blind bore ends in a drill point, beyond its span, at its `closed` end. */
export type Bore = FeatureOf<'bore', Span & Eccentric & { diameter: number; pointAngle?: number }> & {
  readonly closed: End | null;
};

/** A cone, or with a `radius` an arc: positive where it bulges away from the axis. */
export type Taper = FeatureOf<
  'taper',
  Span & Eccentric & { startDiameter: number; endDiameter: number; radius?: number }
> & {
  readonly inside: boolean;
};

export type Step = Od | Bore | Taper;

/** `length` is along the axis, and `angle` is to the axis. */
export type Chamfer = FeatureOf<'chamfer', { length: number; angle: number }> & { readonly end: End };

/** Tangent to its step. A `concave` one rises to a shoulder, any other rounds an edge. */
export type Fillet = FeatureOf<'fillet', { radius: number; sweepAngle: number }> & {
  readonly end: End;
  readonly concave: boolean;
};

/** A ring groove or an undercut. `diameter` is its floor's. */
export type Groove = FeatureOf<'groove', { start: number; width: number; diameter: number }> & {
  /** What lies either side of the level floor, each measured from its own bottom corner. Empty for a square wall. */
  readonly flanks: readonly [start: readonly Curve[], end: readonly Curve[]];
};

/** A ring turned into an end face. Its parameters stretch the `profile`, as (station, radius), across its middle. */
export type Recess = FeatureOf<'recess', Span & { innerDiameter: number; outerDiameter: number }> & {
  readonly profile: Contour;
};

/** It shapes nothing: its step or hole is the plain cylinder. On a cross hole, its span runs down from the surface. */
export type Thread = FeatureOf<'thread', Span & { rootDiameter: number }>;

/** Teeth drawn by convention shape nothing. Those of a spline whose section is drawn have a `gap`, cut `count` times. */
export type Gear = FeatureOf<'gear', Span & { rootDiameter?: number; count?: number }> & {
  /** Seen along the axis, as (y, z). */
  readonly gap?: Contour;
};

/** An end that is `round` or `square` seen from above, or that the cutter's `arc` leaves: both do on a Woodruff keyway. */
export type KeywayEnd = 'round' | 'square' | 'arc';

/** `depth` is from the surface of its step, which may be a bore. */
export type Keyway = FeatureOf<
  'keyway',
  Span & { width: number; depth: number; angle: number; cutterDiameter?: number }
> & {
  readonly ends: readonly [start: KeywayEnd, end: KeywayEnd];
};

/** With a `count`, that many evenly round the axis: 4 for a square. */
export type Flat = FeatureOf<'flat', Span & { depth: number; angle: number; count?: number }>;

/** Across the axis, from the side that `angle` names. Depths are from the step's surface, and none means through. */
export type Hole = FeatureOf<
  'hole',
  {
    position: number;
    diameter: number;
    angle: number;
    depth?: number;
    pointAngle?: number;
    counterboreDiameter?: number;
    counterboreDepth?: number;
    countersinkDiameter?: number;
    countersinkAngle?: number;
  }
> & {
  /** Whether a through hole has its counterbore or countersink where it comes out too. */
  readonly bothEnds: boolean;
};

export type ShaftFeature = Step | Chamfer | Fillet | Groove | Recess | Thread | Gear | Keyway | Flat | Hole;
