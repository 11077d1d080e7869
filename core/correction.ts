import type { Box } from './geometry/box.ts';
import type { Curve } from './geometry/curve.ts';
import type { Point } from './geometry/point.ts';
import type { Point3 } from './geometry/space.ts';
import type { Role } from './sheet/sheet.ts';

/**
 * A user's change, applied at its stage; a later one overrides an earlier. Corrections are stored, so each finds its
 * object by geometry in the drawing's own units (the sheet's over `Sheet.scale`), never by an id. That way it
 * outlives a new reading, a new scale and an edit elsewhere on the drawing.
 */
export type Correction =
  | { readonly kind: 'role'; readonly curve: Curve; readonly role: Role }
  | { readonly kind: 'excludeLayer'; readonly layer: string }
  | { readonly kind: 'excludeRegion'; readonly box: Box }
  | { readonly kind: 'addCurve'; readonly curve: Curve; readonly role: Role }
  | { readonly kind: 'removeCurve'; readonly curve: Curve }
  | { readonly kind: 'moveCurve'; readonly curve: Curve; readonly by: Point }
  /** Drawn size over true size: 0.5 for 1:2. */
  | { readonly kind: 'scale'; readonly scale: number }
  /** Millimetres to the drawing's unit. */
  | { readonly kind: 'unit'; readonly unit: number }
  /** A view is found by the centre of its box. */
  | { readonly kind: 'mainView'; readonly view: Point }
  | { readonly kind: 'tieSection'; readonly view: Point; readonly at: Point }
  | { readonly kind: 'trust'; readonly textAt: Point; readonly trust: 'typed' | 'drawn' }
  | { readonly kind: 'label'; readonly loop: LoopAnchor; readonly label: string }
  | {
      readonly kind: 'parameter';
      /** Its index on the page, since each part numbers its own features. The first, unless given. */
      readonly part?: number;
      readonly feature: string;
      readonly parameter: string;
      readonly value: number;
    }
  | { readonly kind: 'reconstructor'; readonly reconstructor: 'shaft' | 'multiview' }
  | { readonly kind: 'projection'; readonly angle: 'first' | 'third' }
  | { readonly kind: 'viewSide'; readonly view: Point; readonly side: Side | 'none' }
  /** Null leaves it to the solver. */
  | { readonly kind: 'storeyDirection'; readonly axis: 'x' | 'y' | 'z' | null }
  /** A rectangle in one view, whose sides split the cells further. */
  | { readonly kind: 'cellBox'; readonly box: Box }
  /** A cell is found by a point inside it, in millimetres of the solid's space. Null leaves it to the solver. */
  | { readonly kind: 'cell'; readonly at: Point3; readonly material: boolean | null }
  /** Weights from 0 to 1. */
  | {
      readonly kind: 'ranking';
      readonly symmetry: number;
      readonly simplicity: number;
      readonly tendency: number;
    };

type Side = 'front' | 'back' | 'top' | 'bottom' | 'left' | 'right';

/** Enough to find a loop again. */
export interface LoopAnchor {
  readonly box: Box;
  readonly area: number;
}

export type CorrectionOf<Kind extends Correction['kind']> = Extract<Correction, { kind: Kind }>;

export const correctionsOf = <Kind extends Correction['kind']>(
  corrections: readonly Correction[],
  kind: Kind,
): CorrectionOf<Kind>[] =>
  corrections.filter((correction): correction is CorrectionOf<Kind> => correction.kind === kind);

/** A page's corrections, without the sizes that were set on its other parts. */
export const correctionsForPart = (corrections: readonly Correction[], part: number): Correction[] =>
  corrections.filter((correction) => correction.kind !== 'parameter' || (correction.part ?? 0) === part);
