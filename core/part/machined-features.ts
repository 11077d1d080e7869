import type { Point } from '../geometry/point.ts';
import type { Contour, Region } from '../geometry/region.ts';
import type { Plane, Point3 } from '../geometry/space.ts';
import type { FeatureOf } from './part.ts';

/*
 * The features of a part that is rebuilt from several views. They are applied in order, each adding material or
 * cutting it. `form` says how a feature is shaped, and `kind` what an engineer calls it.
 */

type Place = { x: number; y: number; z: number };

type Axes = Omit<Plane, 'origin'>;

/**
 * An outline swept straight. Its place is the least corner of the face that it stands on or is cut from, and `length`
 * and `width` stretch the outline across its middle. It has a `height` if it adds material and a `depth` if it cuts.
 */
export type Swept = FeatureOf<
  'base' | 'boss' | 'rib' | 'step' | 'slot' | 'pocket' | 'keyway' | 'chamfer',
  Place & { length: number; width: number; height?: number; depth?: number; filletRadius?: number }
> & {
  readonly form: 'swept';
  readonly adds: boolean;
  readonly axes: Axes;
  readonly direction: Point3;
  readonly outline: Region;
  /** The directions in its plane in which it reaches the outside of the part, so that its straight sides there are no walls. */
  readonly clear?: readonly Point[];
  /** Which end `filletRadius` rounds. */
  readonly rounded?: 'near' | 'far';
};

/** A profile turned about the x of its axes, from its place. `diameter` moves the outermost part of the profile. */
export type Turned = FeatureOf<
  'base' | 'boss' | 'bore' | 'groove',
  Place & { diameter: number; length: number }
> & {
  readonly form: 'turned';
  readonly adds: boolean;
  readonly axes: Axes;
  readonly profile: Contour;
};

/** Drilled from its place along the x of its axes. `depth` ends at the shoulder of a drill point. */
export type Drilled = FeatureOf<
  'hole' | 'bore',
  Place & {
    diameter: number;
    depth: number;
    pointAngle?: number;
    counterboreDiameter?: number;
    counterboreDepth?: number;
    countersinkDiameter?: number;
    countersinkAngle?: number;
  }
> & {
  readonly form: 'drilled';
  readonly adds: false;
  readonly axes: Axes;
  /** Whether nothing of the part lies beyond either end, so that the hole stays open when the part grows. */
  readonly clear: readonly [start: boolean, end: boolean];
};

/** Flat faces at any slope, measured from its place. */
export type Faceted = FeatureOf<'base' | 'boss' | 'pocket' | 'bevel' | 'flat', Place> & {
  readonly form: 'faceted';
  readonly adds: boolean;
  readonly faces: readonly (readonly (readonly Point3[])[])[];
};

export type Shaped = Swept | Turned | Drilled | Faceted;

/** Rounds or bevels corners of its parent's outline or profile. A chamfer's `length` is on the curve before the corner. */
export type Corner = FeatureOf<
  'fillet' | 'chamfer',
  { radius?: number; length?: number; otherLength?: number }
> & {
  readonly form: 'corner';
  /** Each as its contour, and the curve that starts there. */
  readonly corners: readonly (readonly [contour: number, curve: number])[];
};

/** Rounds or bevels the outer edges at one end of its parent, which is swept. A chamfer is at 45°. */
export type Rim = FeatureOf<'fillet' | 'chamfer', { radius?: number; length?: number }> & {
  readonly form: 'rim';
  readonly end: 'near' | 'far';
};

/** Repeats its parent `count` times along the x of its axes, in `rows` along their y. */
export type Rows = FeatureOf<
  'pattern',
  { count: number; pitch: number; rows?: number; rowPitch?: number }
> & {
  readonly form: 'rows';
  readonly axes: Axes;
};

/** Repeats its parent evenly round a circle. The x of its axes points from the centre to the parent. */
export type Circlet = FeatureOf<'pattern', { count: number; pitchDiameter: number }> & {
  readonly form: 'circle';
  readonly axes: Axes;
  readonly centre: Point3;
  /** Whether the drawing leaves some of them out, and gives a count. */
  readonly sparse?: boolean;
};

/** A thread, or teeth drawn by convention. It shapes nothing. It lies on its parent from `start` along that one's axis, and is drawn as a line at its root. */
export type Tapping = FeatureOf<
  'thread' | 'gear',
  { start: number; length: number; rootDiameter: number }
> & {
  readonly form: 'root';
};

export type MachinedFeature = Shaped | Corner | Rim | Rows | Circlet | Tapping;

export const isMachined = (feature: object): feature is MachinedFeature => 'form' in feature;

export const isShaped = (feature: MachinedFeature): feature is Shaped => 'adds' in feature;
