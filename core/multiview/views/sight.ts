import { type Box, holds } from '../../geometry/box.ts';
import type { Curve, Line } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { type Region, regionHolds } from '../../geometry/region.ts';
import { areParallel, dot3, type Plane, type Point3 } from '../../geometry/space.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import type { Bounds } from '../space/bounds.ts';
import { areSquare, type Flat, type Surface } from '../space/surface.ts';
import type { Ink } from './ink.ts';

/** One look at the part: a view, or one leg of an offset or aligned section. */
export interface Sight {
  readonly view: number;
  /** Dropping a point on it gives the point's place on the sheet. In a section it is the cutting plane. */
  readonly plane: Plane;
  /** Towards the viewer. */
  readonly towards: Point3;
  /** Its visible and hidden strokes. */
  readonly strokes: readonly Stroke[];
  /** The ids of those among them that convention may have drawn where there is no edge. */
  readonly excused: ReadonlySet<number>;
  readonly centreLines: readonly Line[];
  /** Thin strokes, and the dashed ones that show a thread's root. */
  readonly thin: readonly Curve[];
  readonly toothRoots: readonly Line[];
  /** The centres of the holes that are among its strokes only because a callout counts them. */
  readonly omitted: readonly Point[];
  readonly ink: Ink;
  /** The area of the sheet that it speaks for, where that is not the whole part. */
  readonly window: Box | null;
  readonly opening: Opening | null;
  /** Whether every edge is drawn in it, seen or not. */
  readonly complete: boolean;
}

/** Where a view is cut open. */
export interface Opening {
  readonly hatches: readonly Region[];
  /** The whole view if null. */
  readonly area: Box | null;
  /** A broken-out section's area is known only roughly. */
  readonly rough: boolean;
  /** A half section says that the part is symmetric about this plane. */
  readonly mirror: Flat | null;
}

/** The views, related to each other. */
export interface Scene {
  readonly sights: readonly Sight[];
  /** The part's own. */
  readonly bounds: Bounds;
  /** Points closer than this are one point. */
  readonly tolerance: number;
  /** How far an edge may lie from its stroke: twice the tolerance, unless the drawing is imprecise. */
  readonly slack: number;
  /** Whether an intersection may be drawn as a drafter's arc, which only comes near it. */
  readonly freehand: boolean;
}

/** How near the viewer a point is. In a section, what lies above 0 is cut away. */
export const heightIn = ({ plane, towards }: Sight, point: Point3): number =>
  dot3(point, towards) - dot3(plane.origin, towards);

export const speaksFor = ({ window }: Sight, at: Point): boolean => !window || holds(window, at);

export const isHatched = ({ opening }: Sight, at: Point): boolean =>
  opening?.hatches.some((hatch) => regionHolds(hatch, at)) ?? false;

export function stateAt({ opening }: Sight, at: Point): 'whole' | 'cut' | 'either' {
  if (!opening || (opening.area && !holds(opening.area, at))) return 'whole';
  return opening.rough ? 'either' : 'cut';
}

export const seenEdgeOn = (surface: Surface, { towards }: Sight): boolean =>
  surface.kind === 'plane'
    ? areSquare(surface.normal, towards)
    : surface.kind === 'cylinder' && areParallel(surface.frame.x, towards);
