import type { Curve } from '../geometry/curve.ts';
import type { Region } from '../geometry/region.ts';
import type { Plane, Point3 } from '../geometry/space.ts';

/** A solid as a tree of constructive geometry: what a part's features come to, and all that the kernel is told. */
export type Body = Revolution | Extrusion | Polyhedron | Combination;

/** The id of the feature that a primitive's faces belong to. */
interface Owned {
  readonly feature: string;
}

/** A closed profile turned a whole turn about its plane's x axis. It lies at y ≥ 0. */
export interface Revolution {
  readonly kind: 'revolution';
  readonly plane: Plane;
  /** Each curve gives one face, which may belong to a feature of its own. */
  readonly profile: readonly (Owned & { readonly curve: Curve })[];
}

/** A region swept along `by`, which need not be square to the plane. Its first contour is the outer one. */
export interface Extrusion extends Owned {
  readonly kind: 'extrusion';
  readonly plane: Plane;
  readonly region: Region;
  readonly by: Point3;
  /** The radius of the fillet round the outer contour at each end, or 0. It may equal the contour's own corner radius. */
  readonly rounds?: readonly [start: number, end: number];
  /** The length of the 45° chamfer round the outer contour at each end, or 0. */
  readonly chamfers?: readonly [start: number, end: number];
}

/** Flat faces, each as rings of corners: the outer ring, anticlockwise from outside, then its holes. */
export interface Polyhedron extends Owned {
  readonly kind: 'polyhedron';
  readonly faces: readonly (readonly (readonly Point3[])[])[];
}

/** A difference takes all the others from the first. */
export interface Combination {
  readonly kind: 'union' | 'difference' | 'intersection';
  readonly of: readonly Body[];
}
