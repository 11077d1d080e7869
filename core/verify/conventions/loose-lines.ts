import { encloses, grow, heightOf, widthOf } from '../../geometry/box.ts';
import { distanceTo, line } from '../../geometry/curve.ts';
import { add, cross, perpendicular, scale, subtract, unit } from '../../geometry/point.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { Cover } from '../cover.ts';
import { boxOfPiece, lengthOfPiece, middleOf, type Piece, totalLength } from '../piece.ts';
import { isMaterial } from '../projecting/expectation.ts';
import type { Scene } from '../scene.ts';
import { allow, type Allowance, type Comparison, NO_ALLOWANCE } from './allowance.ts';

/** A break line runs along the hatch for at least this share of its length, and across hollows for the rest. */
const ALONG_HATCH = 0.3;
/** A thread's root lies within this share of the view's breadth from the outline. */
const ROOT_DEPTH = 0.15;

const byStroke = (pieces: readonly Piece<Stroke>[]): Piece<Stroke>[][] => [
  ...groupBy(pieces, ({ of }) => of).values(),
];

/** The freehand line that bounds a broken-out section or a detail. It is no edge. */
export function breakLines({ scene, differences: { unexplained } }: Comparison): Allowance {
  const { view, placement, hatching } = scene;
  const bounds = (pieces: readonly Piece<Stroke>[]): boolean => {
    const { curve, role } = pieces[0].of;
    if (curve.kind !== 'spline' && role !== 'thin') return false;
    if (view.kind === 'detail') return true;
    // A full curve that keeps clear of a partial view's rim breaks nothing off.
    const inner = grow(view.box, -scene.slip);
    const reachesRim = scene.frame.piecesToSheet(pieces).some((piece) => !encloses(inner, boxOfPiece(piece)));
    if (placement.drawnWithin && (role === 'thin' || reachesRim)) return true;
    const alongHatch = pieces.filter(
      (piece) => hatching.borders(middleOf(piece)) && isMaterial(scene, middleOf(piece)),
    );
    return placement.cut?.extent === 'partial' && totalLength(alongHatch) > ALONG_HATCH * totalLength(pieces);
  };
  const say = (place: string): string => `The line at ${place} is taken for a break line, not an edge.`;
  return allow(scene, byStroke(unexplained).filter(bounds).flat(), 'break-line', say);
}

/** Thin lines mark zones, bearing seats and details. Those that look like a thread or a small feature are not let off. */
export function thinLines({ scene, differences: { unexplained } }: Comparison): Allowance {
  const excused = byStroke(unexplained.filter(({ of }) => of.role === 'thin'))
    .filter((pieces) => !looksLikeFeature(scene, pieces))
    .flat();
  const say = (place: string): string => `Thin lines, as at ${place}, are taken to shape nothing.`;
  return allow(scene, excused, 'thin-lines', say);
}

const isOnPart = ({ legs }: Scene, piece: Piece): boolean =>
  legs.some(({ depth }) => depth.shades(middleOf(piece)));

function looksLikeFeature(scene: Scene, pieces: readonly Piece<Stroke>[]): boolean {
  const { curve } = pieces[0].of;
  if (curve.kind === 'spline' || !pieces.every((piece) => isOnPart(scene, piece))) return false;
  if (curve.kind === 'arc') return Math.abs(curve.sweep) > Math.PI - NEARLY_PARALLEL;
  const { box, magnification } = scene.view;
  const depth = (ROOT_DEPTH * Math.min(widthOf(box), heightOf(box))) / magnification;
  const along = unit(subtract(curve.to, curve.from));
  const outlines = [...scene.visible, ...scene.hidden].filter(
    ({ from, to, of }) =>
      (of.kind === 'silhouette' || of.kind === 'cut') &&
      Math.abs(cross(unit(subtract(to, from)), along)) < NEARLY_PARALLEL,
  );
  return pieces.some(
    (piece) =>
      lengthOfPiece(piece) > depth / 2 &&
      outlines.some(({ from, to }) => distanceTo(line(from, to), middleOf(piece)) < depth),
  );
}

/** Nothing can hide a view's outer outline, so a hidden stroke there is a slip of the pen that fits no other solid. */
export function dashedOutlines({ scene, differences: { undrawn } }: Comparison): Allowance {
  const { strokes, reach, legs, placement } = scene;
  if (!undrawn.length || placement.cut) return NO_ALLOWANCE;
  const dashed = new Cover([...strokes.hidden, ...strokes.visible], reach);
  const excused = undrawn.filter((piece) => {
    const aside = perpendicular(unit(subtract(piece.to, piece.from)));
    const isOuter = [reach, -reach].some(
      (by) => !legs[0].depth.shades(add(middleOf(piece), scale(aside, by))),
    );
    return isOuter && dashed.covers(piece);
  });
  const say = (place: string): string =>
    `The outline at ${place} is drawn as hidden, although nothing can hide it.`;
  return allow(scene, excused, 'dashed-outline', say);
}
