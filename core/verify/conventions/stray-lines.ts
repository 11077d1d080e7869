import { diagonalOf, encloses, grow } from '../../geometry/box.ts';
import { distanceTo, type Line, lengthOf } from '../../geometry/curve.ts';
import { cross, distance, dot, type Point, subtract, unit } from '../../geometry/point.ts';
import { dot3 } from '../../geometry/space.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { Cover } from '../cover.ts';
import { boxOfPiece, boxOfPieces, lengthOfPiece, type Piece, totalLength } from '../piece.ts';
import { cylindersOf } from '../projecting/cylinders.ts';
import { type Allowance, allow, type Comparison } from './allowance.ts';

/** Shares of the view's diagonal: how far a line may run on past its corner, and how long a stray one may be. */
const [LONGEST_OVERSHOOT, LONGEST_STRAY] = [0.02, 0.08];

const straightOnes = (pieces: readonly Piece<Stroke>[]): Piece<Stroke>[] =>
  pieces.filter(({ of }) => of.curve.kind === 'line' && of.role !== 'thin');

/**
 * Short straight lines that end in the air, as no feature's outline does: a line run on past its corner, or one stray
 * line where nothing else in the view disagrees. Two stray lines might be the walls of a hole.
 */
export function looseEnds({ scene, differences }: Comparison): Allowance {
  const { strokes, frame, view, slip } = scene;
  const size = diagonalOf(view.box) / view.magnification;
  const endsInAir = ({ from, to, of }: Piece<Stroke>): boolean => {
    const { from: start, to: end } = of.curve as Line;
    const tips = [start, end]
      .map((tip) => frame.fromSheet(tip))
      .filter((tip) => Math.min(distance(tip, from), distance(tip, to)) < scene.reach);
    const touched = (tip: Point): boolean =>
      [strokes.visible, strokes.hidden].some((pieces) =>
        pieces.some(
          (other) =>
            other.of !== of &&
            distanceTo({ kind: 'line', ...other }, tip) < Math.min(slip, distance(from, to) / 4),
        ),
      );
    return tips.some((tip) => !touched(tip));
  };
  const alone =
    new Set(differences.unexplained.map(({ of }) => of)).size === 1 && !differences.undrawn.length;
  const excused = [...groupBy(straightOnes(differences.unexplained), ({ of }) => of)].flatMap(
    ([{ curve }, pieces]) => {
      if (alone && totalLength(pieces) < LONGEST_STRAY * size && pieces.some(endsInAir)) return pieces;
      const longest = Math.min(LONGEST_OVERSHOOT * size, lengthOf(curve) / view.magnification / 2);
      return pieces.filter((piece) => lengthOfPiece(piece) < longest && endsInAir(piece));
    },
  );
  return allow(
    scene,
    excused,
    'loose-line',
    (place) => `The line at ${place} ends in the air, and is taken for a slip of the pen.`,
  );
}

/** Some programs draw the seam along which a cylinder closes. Another view must show from its end that it is round. */
export function seams({ scene, differences }: Comparison, all: readonly Comparison[]): Allowance {
  const lines = straightOnes(differences.unexplained);
  const { pose } = scene.legs[0];
  const axes = (lines.length ? cylindersOf(pose) : [])
    .filter(({ face }) => !pose.edgeOn[face] && all.some((other) => other.scene.legs[0].pose.edgeOn[face]))
    .map(({ from, to }): Piece => ({ from: [from[0], from[1]], to: [to[0], to[1]], of: null }));
  const cover = new Cover(axes, scene.reach);
  const excused = lines.filter((piece) => cover.covers(piece));
  return allow(
    scene,
    excused,
    'seam-line',
    (place) => `The line along the cylinder at ${place} is taken for a seam, not an edge.`,
  );
}

/** ISO 2203 shows the hand of helical teeth by three parallel slanted lines on the gear. */
export function helixLines({ scene, differences }: Comparison): Allowance {
  const gears = groupBy(
    scene.marks.filter(({ of }) => 'profile' in of && of.unhatched),
    ({ of }) => of,
  );
  const directionOf = ({ from, to }: Piece): Point => unit(subtract(to, from));
  const excused = [...gears].flatMap(([mark, outline]) => {
    if (!('profile' in mark)) return [];
    const { x, y } = scene.placement.plane;
    const axis: Point = [dot3(mark.plane.x, x), dot3(mark.plane.x, y)];
    const box = grow(boxOfPieces(outline), scene.slip);
    const slanted = straightOnes(differences.unexplained).filter(
      (piece) =>
        encloses(box, boxOfPiece(piece)) &&
        Math.min(Math.abs(dot(directionOf(piece), axis)), Math.abs(cross(directionOf(piece), axis))) >
          NEARLY_PARALLEL,
    );
    return slanted.filter((piece) => {
      const parallel = slanted.filter(
        (other) => Math.abs(cross(directionOf(piece), directionOf(other))) < NEARLY_PARALLEL,
      );
      return new Set(parallel.map(({ of }) => of)).size === 3;
    });
  });
  return allow(
    scene,
    excused,
    'helix-lines',
    (place) => `The three slanted lines at ${place} give the hand of the teeth, and are no edges.`,
  );
}
