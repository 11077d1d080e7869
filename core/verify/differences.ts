import type { Problem } from '../problem.ts';
import type { Stroke } from '../sheet/sheet.ts';
import { Cover } from './cover.ts';
import { clustersOf, HAIR, type Piece, totalLength } from './piece.ts';
import type { Scene } from './scene.ts';
import type { Trace } from './traces.ts';

/** What is left when a view's strokes and the solid's lines have cancelled each other. */
export interface Differences {
  /** Strokes of any role at which the solid has no line of that visibility. */
  readonly unexplained: readonly Piece<Stroke>[];
  /** The solid's visible lines that have no stroke. */
  readonly undrawn: readonly Piece<Trace>[];
  /** The solid's hidden lines that no visible one covers, and those of them that have no stroke. */
  readonly hidden: readonly Piece<Trace>[];
  readonly undrawnHidden: readonly Piece<Trace>[];
}

/** What a drafting convention accounts for, and the assumptions that say so. */
export interface Allowance {
  readonly excused: readonly Piece[];
  readonly assumptions: readonly Problem[];
}

export function differencesIn(scene: Scene): Differences {
  const { strokes, visible, required, marks, frame, reach, slip } = scene;
  const cover = (...lists: (readonly Piece[])[]): Cover => new Cover(lists.flat(), reach);
  const seen = cover(visible, marks);
  const sharp = scene.hidden.filter(({ of }) => of.kind !== 'tangent');
  const hidden = scene.placement.cut ? [] : seen.outside(frame.unbroken(sharp));
  // A hidden stroke may run under a visible line, but only where that line is itself drawn in full.
  const behind = strokes.hidden.length
    ? cover(scene.hidden, required, marks).outside(strokes.hidden, slip)
    : [];
  const thin = strokes.thin.length ? cover(scene.hidden).outside(seen.outside(strokes.thin, slip)) : [];
  return {
    unexplained: withoutSpecks([...seen.outside(strokes.visible, slip), ...behind, ...thin], reach),
    undrawn: withoutSpecks(cover(strokes.visible, strokes.thin).outside(required, slip), reach),
    hidden,
    undrawnHidden: withoutSpecks(cover(...Object.values(strokes)).outside(hidden, slip), reach),
  };
}

/** Visibility is uncertain within a mesh's deviation of each crossing, which leaves specks shorter than the reach. */
const withoutSpecks = <Source>(pieces: readonly Piece<Source>[], reach: number): Piece<Source>[] =>
  clustersOf(pieces, HAIR).flatMap((cluster) => (totalLength(cluster) > reach ? cluster : []));

export function less(differences: Differences, excused: readonly Piece[]): Differences {
  const gone = new Set(excused);
  const left = <Source>(pieces: readonly Piece<Source>[]): Piece<Source>[] =>
    pieces.filter((piece) => !gone.has(piece));
  const { unexplained, undrawn, hidden, undrawnHidden } = differences;
  return {
    unexplained: left(unexplained),
    undrawn: left(undrawn),
    hidden,
    undrawnHidden: left(undrawnHidden),
  };
}
