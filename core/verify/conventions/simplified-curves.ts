import { boxAround, centreOf, encloses, grow, heightOf, widthOf } from '../../geometry/box.ts';
import { type Arc, isCircle } from '../../geometry/curve.ts';
import { distance, dot, perpendicular, type Point, subtract, unit } from '../../geometry/point.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { boxOfPieces, clustersOf, furthestFrom, type Piece } from '../piece.ts';
import type { Trace } from '../projecting/traces.ts';
import type { Scene } from '../scene.ts';
import { allow, type Allowance, type Comparison, NO_ALLOWANCE } from './allowance.ts';

/** A curve that sags by more than this share of its chord is a shape, not a detail. Equal pipes meet at one half. */
const DEEPEST_SAG = 0.51;
/** A drafter's arc may stray from the true curve by this share of its sag. */
const ARC_SLACK = 0.25;

/**
 * ISO 128 lets the curve in which a hole or keyway meets a round surface be drawn as one straight line or arc between
 * its ends. The curve follows from the two surfaces, whose own outlines are still compared, so this hides no size.
 */
export function simplifiedCurves({
  scene,
  differences: { unexplained, undrawn, undrawnHidden },
}: Comparison): Allowance {
  const missing = [...undrawn, ...undrawnHidden].filter(({ of }) => isOnRoundFace(scene, of));
  if (!missing.length) return NO_ALLOWANCE;
  const { faces } = scene.legs[0].pose.mesh;
  const pairOf = ({ of }: Piece<Trace>): string =>
    of.faces
      .map((face) => faces[face].feature)
      .sort()
      .join();
  const curves = [...scene.visible, ...scene.hidden].filter(({ of }) => isOnRoundFace(scene, of));
  const missingByPair = groupBy(missing, pairOf);
  const strokes = [...groupBy([...scene.strokes.visible, ...scene.strokes.hidden], ({ of }) => of).values()];
  const excused = [...groupBy(curves, pairOf)].flatMap(([pair, pieces]) => {
    const undrawnHere = missingByPair.get(pair);
    if (!undrawnHere?.some(({ of }) => isIntersection(scene, of))) return [];
    return clustersOf(pieces, scene.reach).flatMap((curve) => {
      const band = bandRound(curve, scene.reach);
      const standIns = band ? strokes.filter(band.isSpannedBy) : [];
      if (!band || !standIns.length) return [];
      const replaced = undrawnHere.filter(band.holds);
      const sources = new Set(standIns.map(([first]) => first.of));
      return replaced.length
        ? [...replaced, ...unexplained.filter((piece) => sources.has(piece.of) && band.holds(piece))]
        : [];
    });
  });
  const say = (place: string): string =>
    `The curve in which two surfaces meet at ${place} is drawn simplified. The solid has the true curve.`;
  return allow(scene, excused, 'simplified-intersection', say);
}

/** The least width, over the greatest, of a mouth that passes for a circle. */
const ROUND_ENOUGH = 0.8;

/** A countersink's mouth on a round surface is an oval, which may be drawn as the circle round it: its nominal size. */
export function roundedMouths({ scene, differences: { unexplained, undrawn } }: Comparison): Allowance {
  const { frame, view, reach } = scene;
  const circles = groupBy(
    unexplained.filter(({ of }) => isCircle(of.curve)),
    ({ of }) => of.curve as Arc,
  );
  const edges = circles.size
    ? groupBy(
        scene.visible.filter(({ of }) => isIntersection(scene, of)),
        ({ of }) => of,
      )
    : [];
  const excused = [...circles].flatMap(([circle, pieces]) => {
    const [centre, radius] = [frame.fromSheet(circle.centre), circle.radius / view.magnification];
    const mouth = [...edges].find(([, edge]) => {
      const radii = edge.map(({ from }) => distance(from, centre));
      const isOffCentre = distance(centreOf(boxOfPieces(edge)), centre) > reach;
      return (
        !isOffCentre &&
        Math.abs(Math.max(...radii) - radius) < reach &&
        Math.min(...radii) > ROUND_ENOUGH * radius
      );
    });
    return mouth ? [...pieces, ...undrawn.filter(({ of }) => of === mouth[0])] : [];
  });
  const say = (place: string): string =>
    `The mouth of the hole at ${place} is drawn as a circle. The solid has the true curve.`;
  return allow(scene, excused, 'simplified-intersection', say);
}

/** An edge of a curved face that is not seen edge-on. */
const isOnRoundFace = ({ legs: [{ pose }] }: Scene, { kind, faces }: Trace): boolean =>
  kind === 'edge' && faces.some((face) => pose.mesh.faces[face].surface !== 'plane' && !pose.edgeOn[face]);

/** Such an edge whose place on the sheet is not simply the trace of its other face. */
const isIntersection = (scene: Scene, trace: Trace): boolean =>
  isOnRoundFace(scene, trace) && !trace.faces.some((face) => scene.legs[0].pose.edgeOn[face]);

interface Band {
  holds(piece: Piece): boolean;
  /** Whether one stroke runs through the band from end to end. */
  isSpannedBy(stroke: readonly Piece[]): boolean;
}

/** The strip between a shallow curve and its chord. Null for a curve that is straight, deep, or on both sides. */
function bandRound(curve: readonly Piece[], reach: number): Band | null {
  const points = curve.flatMap(({ from, to }) => [from, to]);
  const start = furthestFrom(points[0], points);
  const along = unit(subtract(furthestFrom(start, points), start));
  const local = (point: Point): Point => [
    dot(subtract(point, start), along),
    dot(subtract(point, start), perpendicular(along)),
  ];
  const box = boxAround(points.map(local));
  const sag = heightOf(box);
  if (sag < reach / 2 || sag > DEEPEST_SAG * widthOf(box) || Math.min(-box.minY, box.maxY) > reach)
    return null;
  const strip = grow(box, 2 * reach + ARC_SLACK * sag);
  return {
    holds: ({ from, to }) => encloses(strip, boxAround([local(from), local(to)])),
    isSpannedBy(stroke) {
      const inside = stroke.flatMap(({ from, to }) => {
        const ends = [local(from), local(to)];
        return ends.every(([, y]) => y >= strip.minY && y <= strip.maxY) ? ends : [];
      });
      const { minX, maxX } = boxAround(inside);
      return minX <= box.minX + 2 * reach && maxX >= box.maxX - 2 * reach;
    },
  };
}
