import type { Point } from '../../core/geometry/point.ts';

/**
 * A shaft as designed, in millimetres. x runs along the axis from the left end, y is up in the main view, and z points
 * at its viewer.
 */
export interface Shaft {
  readonly steps: readonly Step[];
  readonly cuts: readonly Cut[];
  readonly bores: readonly Bore[];
  readonly recesses: readonly Recess[];
  readonly boltCircle: BoltCircle | null;
  /** At the top of a through bore, up to `height` above the axis. */
  readonly hubKeyway: { readonly width: number; readonly height: number } | null;
  /** How much of the main view is cut open along the axis. */
  readonly section: 'none' | 'half' | 'full';
  /** A plain step that is longer by `omitted` than all the other figures here say, and is drawn with a break. */
  readonly shortened: { readonly step: Step; readonly at: number; readonly omitted: number } | null;
}

export interface Step {
  readonly start: number;
  readonly end: number;
  /** At its start and its end. They differ on a taper. */
  readonly radii: readonly [number, number];
  /** How far its own axis lies above the shaft's. */
  readonly offset: number;
  readonly surface: Surface;
  readonly corners: readonly [Corner | null, Corner | null];
  readonly grooves: readonly Groove[];
}

export interface Groove extends Stretch {
  readonly depth: number;
  readonly form: 'square' | 'rounded' | 'vee';
}

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export type Surface =
  | { readonly kind: 'od' | 'taper' }
  | ({ readonly kind: 'thread'; readonly pitch: number } & Stretch)
  | { readonly kind: 'gear'; readonly module: number; readonly teeth: number }
  | { readonly kind: 'spline'; readonly teeth: number; readonly width: number; readonly root: number };

/** What a step does at one of its ends. `length` is measured along the axis. */
export type Corner =
  | { readonly kind: 'chamfer'; readonly length: number; readonly depth: number }
  | { readonly kind: 'fillet' | 'round'; readonly length: number }
  | {
      readonly kind: 'undercut';
      readonly length: number;
      readonly depth: number;
      readonly flank: 'square' | 'sloped' | 'rounded';
    };

/** Something milled or drilled from one side. Its heights are measured from the axis, towards that side. */
interface Radial extends Stretch {
  readonly step: Step;
  /** Degrees from the viewer towards the top: 0 is face-on and 90 is seen from the side. */
  readonly angle: number;
  /** The cross-section that shows it, and where that is taken. */
  readonly section: { readonly kind: 'removed' | 'revolved'; readonly at: number } | null;
  /** Whether a broken-out section shows it. */
  readonly opened: boolean;
}

export interface Keyway extends Radial {
  readonly kind: 'keyway';
  readonly form: 'closed' | 'openAtStart' | 'openAtEnd' | 'woodruff' | 'squareEnded';
  readonly width: number;
  readonly depth: number;
  /** Whether a local view above the shaft gives its outline. */
  readonly outlined: boolean;
}

export interface Hole extends Radial {
  readonly kind: 'hole';
  readonly diameter: number;
  /** Of the cylinder, from the surface. Null where it goes through. */
  readonly depth: number | null;
  readonly mouth: 'plain' | 'counterbore' | 'countersink';
  /** The major diameter of a thread that runs all the way through. */
  readonly tapped: number | null;
  /** Radius and height, from the mouth inwards. */
  readonly profile: readonly Point[];
}

export interface Flat extends Radial {
  readonly kind: 'flat';
  readonly height: number;
}

export type Cut = Keyway | Hole | Flat;

export interface Bore extends Stretch {
  readonly kind: 'through' | 'blind' | 'centre';
  /** x and radius, from its mouth inwards. */
  readonly profile: readonly Point[];
  readonly diameter: number;
  readonly thread: (Stretch & { readonly major: number }) | null;
  readonly opened: boolean;
}

/** A ring turned into an end face, which lies at `mouth`. */
export interface Recess extends Stretch {
  readonly inner: number;
  readonly outer: number;
  readonly mouth: number;
}

/** Holes along the axis and evenly round it, the first at the top. */
export interface BoltCircle {
  readonly hole: Bore;
  readonly count: number;
  readonly radius: number;
}

export const middleOf = ({ start, end }: Stretch): number => (start + end) / 2;
export const spanOf = ({ start, end }: Stretch): number => end - start;
export const radiusOf = ({ radii }: Pick<Step, 'radii'>): number => Math.max(...radii);
export const isSideOn = ({ angle }: Pick<Cut, 'angle'>): boolean => angle % 180 === 90;

/** The stretch of a step that is clear of its corners and of its first groove. */
export function plainOf({ start, end, corners, grooves: [groove] }: Step): Stretch {
  const whole = { start: start + (corners[0]?.length ?? 0), end: end - (corners[1]?.length ?? 0) };
  if (!groove) return whole;
  return middleOf(groove) < middleOf(whole)
    ? { ...whole, start: groove.end }
    : { ...whole, end: groove.start };
}
