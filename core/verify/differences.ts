import type { Stroke } from '../sheet/sheet.ts';
import { Cover } from './cover.ts';
import { clustersOf, HAIR, lengthOfPiece, type Piece, totalLength } from './piece.ts';
import type { Trace } from './projecting/traces.ts';
import type { Scene } from './scene.ts';

/** What is left when a view's strokes and the solid's lines have cancelled each other. */
export interface Differences {
  /** Strokes of any role at which the solid has no line of that visibility. */
  readonly unexplained: readonly Piece<Stroke>[];
  /** The solid's visible lines that have no stroke. */
  readonly undrawn: readonly Piece<Trace>[];
  /** The solid's hidden lines that no visible one covers, and those of them that have no stroke. */
  readonly hidden: readonly Piece<Trace>[];
  readonly undrawnHidden: readonly Piece<Trace>[];
  /** Bits of either that were let pass as imprecise drawing. */
  readonly tolerated: readonly Piece[];
}

export function differencesIn(scene: Scene): Differences {
  const { strokes, visible, required, marks, frame, reach, slip } = scene;
  const cover = (...lists: (readonly Piece[])[]): Cover => new Cover(lists.flat(), reach);
  const tolerated: Piece[] = [];
  const seen = cover(visible, marks);
  const sharp = scene.hidden.filter(({ of }) => of.kind !== 'tangent');
  const hidden =
    scene.placement.cut || scene.view.kind === 'detail' ? [] : seen.outside(frame.unbroken(sharp));
  // A hidden stroke may run under a visible line, which must then have a visible stroke of its own.
  const behind = strokes.hidden.length
    ? cover(scene.hidden, visible, marks).outside(strokes.hidden, slip, tolerated)
    : [];
  // A program that draws every hidden edge as a spline leaves some wavering under the visible strokes.
  const underVisible = new Cover(behind.length ? strokes.visible : [], 2 * reach);
  const dashed = behind.flatMap((piece) => {
    if (piece.of.curve.kind !== 'spline') return [piece];
    tolerated.push(...underVisible.inside([piece]));
    return underVisible.outside([piece]);
  });
  const thin = strokes.thin.length ? cover(scene.hidden).outside(seen.outside(strokes.thin, slip)) : [];
  const undrawn = cover(strokes.visible, strokes.thin).outside(required, slip, tolerated);
  const misplaced = seen.outside(strokes.visible, slip, tolerated);
  return {
    unexplained: withoutSpecks(
      [...lessGrazing(misplaced, visible, scene.hidden, scene, tolerated), ...dashed, ...thin],
      reach,
    ),
    undrawn: withoutSpecks(lessGrazing(undrawn, strokes.visible, strokes.hidden, scene, tolerated), reach),
    hidden,
    undrawnHidden: withoutSpecks(cover(...Object.values(strokes)).outside(hidden, slip), reach),
    tolerated: tolerated.filter((piece) => lengthOfPiece(piece) > 1.5 * reach),
  };
}

/**
 * Where a line slides behind an outline at a tangent, no two programs agree on the place at which it turns hidden: it
 * may be wrong wherever it runs close along the outline, and for as much as a line may slip beyond that.
 */
function lessGrazing<Source>(
  pieces: readonly Piece<Source>[],
  visible: readonly Piece[],
  hidden: readonly Piece[],
  { reach, slip }: Scene,
  tolerated: Piece[],
): readonly Piece<Source>[] {
  const onHidden = new Cover(hidden, reach).inside(pieces);
  const short = clustersOf(onHidden, HAIR).flatMap((cluster) => (totalLength(cluster) < slip ? cluster : []));
  const grazing = [
    ...new Cover(visible, 2 * reach).inside(onHidden),
    ...new Cover(visible, slip).inside(short),
  ];
  tolerated.push(...grazing);
  return grazing.length ? new Cover(grazing, HAIR).outside(pieces) : pieces;
}

/** Visibility is uncertain within a mesh's deviation of each crossing, which leaves specks shorter than the reach. */
const withoutSpecks = <Source>(pieces: readonly Piece<Source>[], reach: number): Piece<Source>[] =>
  clustersOf(pieces, HAIR).flatMap((cluster) => (totalLength(cluster) > reach ? cluster : []));

export function less(differences: Differences, excused: readonly Piece[]): Differences {
  if (!excused.length) return differences;
  const gone = new Set(excused);
  const left = <Source>(pieces: readonly Piece<Source>[]): Piece<Source>[] =>
    pieces.filter((piece) => !gone.has(piece));
  const { unexplained, undrawn, undrawnHidden } = differences;
  return {
    ...differences,
    unexplained: left(unexplained),
    undrawn: left(undrawn),
    undrawnHidden: left(undrawnHidden),
  };
}
