import type { Point } from '../../geometry/point.ts';
import type { Contour, Region } from '../../geometry/region.ts';
import type { Plane, Point3 } from '../../geometry/space.ts';
import type { Bounds } from '../space/bounds.ts';

/** A base face swept along an axis through some storeys. The region lies in `planeAcross` that axis. */
export interface Prism {
  readonly kind: 'prism';
  readonly axis: number;
  readonly region: Region;
  readonly from: number;
  readonly to: number;
  /** The radius to which the edges of either end are rounded. */
  readonly rounds?: readonly [number, number];
  /** The directions in its plane in which it reaches the outside of the part. */
  readonly clear?: readonly Point[];
  /** What is taken off the outer edges of either end, as a feature of its own. */
  readonly rims?: readonly [Rim | null, Rim | null];
}

/** A round of this radius, or a 45° chamfer of this length. */
export interface Rim {
  readonly kind: 'fillet' | 'chamfer';
  readonly size: number;
}

export interface Turning {
  readonly kind: 'turning';
  readonly frame: Plane;
  /** As (along the axis, radius). */
  readonly contour: Contour;
}

/** Flat faces at any slope, each as rings of corners. */
export interface Block {
  readonly kind: 'block';
  readonly faces: readonly (readonly (readonly Point3[])[])[];
}

export type Shape = Prism | Turning | Block;

/** What a cell still holds that no feature accounts for, as bits. */
export const MATERIAL = 1;
export const AIR = 2;

export interface Contents {
  readonly left: (cell: number) => number;
  /** What it held before any feature was taken off. */
  readonly atFirst: (cell: number) => number;
}

/** Cells that could be the feature made last: nothing left in them is of the other kind. */
export interface Offer {
  readonly family: Family;
  readonly adds: boolean;
  readonly cells: readonly number[];
  /** Holes and pockets are taken off first. */
  readonly role: 'hole' | 'pocket' | 'other';
  /** The cells with the simplest outline that does the same, and their shapes. */
  readonly settle: () => Settled;
}

export interface Settled {
  readonly cells: readonly number[];
  readonly shapes: readonly Shape[];
  /** Points just inside and outside its boundary, which show whether it takes anything that it should not. */
  readonly probes: () => readonly Point3[];
}

export const NO_CELL = -1;
/** Too near a cell's wall to tell. */
export const ON_WALL = -2;

/** A division of space into cells, whose unions are features of one kind. */
export interface Family {
  readonly bounds: Bounds;
  /** What else its offers can be than `other`. */
  readonly hollows?: 'hole' | 'pocket';
  readonly cellAt: (point: Point3) => number;
  /** A point in each cell. */
  readonly seeds: () => Iterable<Point3>;
  readonly offers: (contents: Contents) => Iterable<Offer>;
}

/** In tolerances: how far from a boundary it is probed. */
export const PROBE = 3;

/** The bit that a feature's cells must not have left. */
export const spoils = (adds: boolean): number => (adds ? AIR : MATERIAL);
