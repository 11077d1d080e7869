import { distance, type Point } from '../../geometry/point.ts';
import { add3, type Point3, scale3, subtract3 } from '../../geometry/space.ts';
import { gapsBetween, HAIR, lengthOfPiece, partOf, type Piece } from '../piece.ts';
import { type Depth, positivePart } from './depth.ts';
import type { Pose } from './pose.ts';
import { CUT_HEIGHT, cutWires, edgeWires, silhouetteWires, type Trace, type Wire } from './traces.ts';

/** The solid's lines in a view's axes, parted by their visibility. */
export interface Rendering {
  readonly visible: readonly Piece<Trace>[];
  readonly hidden: readonly Piece<Trace>[];
}

const flat = (point: Point3): Point => [point[0], point[1]];
const pieceOf = ({ from, to, of }: Wire): Piece<Trace> => ({ from: flat(from), to: flat(to), of });

export const cutOutlineOf = (pose: Pose): Piece<Trace>[] => cutWires(pose).map(pieceOf);

/** The solid's edges and silhouettes, or of a solid that is cut open those behind the cut, as far as they are `wanted`. */
export function render(
  pose: Pose,
  depth: Depth,
  cutOpen: boolean,
  wanted: (piece: Piece) => boolean,
): Rendering {
  const wires = [...edgeWires(pose), ...silhouetteWires(pose)];
  const visible: Piece<Trace>[] = [];
  const hidden: Piece<Trace>[] = [];
  for (const wire of cutOpen ? wires.flatMap(behindCut) : wires) {
    const piece = pieceOf(wire);
    if (distance(piece.from, piece.to) < HAIR / 10 || !wanted(piece)) continue;
    const aside: Point3 | undefined = wire.clearance && [wire.clearance[0], wire.clearance[1], 0];
    const hiding = aside
      ? depth.hiddenSpans(add3(wire.from, aside), add3(wire.to, aside), cutOpen)
      : depth.hiddenSpans(wire.from, wire.to, cutOpen);
    if (!hiding.length) {
      visible.push(piece);
      continue;
    }
    const seen = gapsBetween(hiding, Math.min(0.5, HAIR / lengthOfPiece(piece)));
    for (const span of seen) visible.push(partOf(piece, span));
    for (const span of gapsBetween(seen)) hidden.push(partOf(piece, span));
  }
  return { visible, hidden };
}

function behindCut(wire: Wire): Wire[] {
  const span = positivePart([0, 1], CUT_HEIGHT - wire.from[2], CUT_HEIGHT - wire.to[2]);
  if (!span) return [];
  const [from, to] = span.map((share) => add3(wire.from, scale3(subtract3(wire.to, wire.from), share)));
  return [{ ...wire, from, to }];
}
