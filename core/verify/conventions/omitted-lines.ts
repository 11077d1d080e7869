import { encloses, grow } from '../../geometry/box.ts';
import { distanceTo, line } from '../../geometry/curve.ts';
import { dot3, normalOf, type Point3 } from '../../geometry/space.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { AnyMark, Mark } from '../../part/candidate.ts';
import { Cover } from '../cover.ts';
import { boxOfPiece, furthestFrom, lengthOfPiece, type Piece, totalLength } from '../piece.ts';
import { facingOf } from '../projecting/pose.ts';
import type { Trace } from '../projecting/traces.ts';
import { nameOfView } from '../report.ts';
import type { Scene } from '../scene.ts';
import { allow, type Allowance, type Comparison, NO_ALLOWANCE } from './allowance.ts';
import { isThreadArc } from './threads.ts';

const sightOf = ({ placement }: Scene): Point3 => normalOf(placement.plane);
const crosses = (a: Scene, b: Scene): boolean =>
  Math.abs(dot3(sightOf(a), sightOf(b))) < Math.cos(NEARLY_PARALLEL);

function facesViewer({ legs: [{ pose }] }: Scene, face: number): boolean {
  const vertex = pose.mesh.triangles[3 * pose.mesh.faces[face].firstTriangle];
  return Math.abs(facingOf(pose, vertex)) > Math.cos(NEARLY_PARALLEL);
}

/** The normals of a cone seen along its axis all lean alike. */
function isConeEndOn({ legs: [{ pose }] }: Scene, face: number): boolean {
  const { surface, firstTriangle, triangleCount } = pose.mesh.faces[face];
  if (surface !== 'cone') return false;
  const vertices = pose.mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
  const lean = facingOf(pose, vertices[0]);
  return vertices.every((vertex) => Math.abs(facingOf(pose, vertex) - lean) < NEARLY_PARALLEL);
}

/** A chamfer's circle may be left out of an end view, where another view draws that chamfer's outline. */
export function chamferCircles({ scene, differences }: Comparison, all: readonly Comparison[]): Allowance {
  const outlined = (face: number): boolean =>
    all.some((other) => {
      const outlines = ({ of }: Piece<Trace>): boolean => of.edge === undefined && of.faces[0] === face;
      return (
        crosses(scene, other.scene) &&
        other.scene.required.some(outlines) &&
        !other.differences.undrawn.some(outlines)
      );
    });
  const excused = [
    ...groupBy(
      [
        ...differences.undrawn,
        ...(drawsHiddenLines({ scene, differences }) ? differences.undrawnHidden : []),
      ],
      ({ of }) => of,
    ),
  ].flatMap(([{ kind, faces }, pieces]) =>
    kind === 'edge' && faces.some((face) => isConeEndOn(scene, face) && outlined(face)) ? pieces : [],
  );
  const say = (place: string): string =>
    `A chamfer's circle is left out at ${place}. The chamfer is taken from the view that shows its outline.`;
  return allow(scene, excused, 'chamfer-circle-omitted', say);
}

/**
 * A view with no hidden strokes need show no hidden line. One that has some must show all, but for whole features
 * that the sheet settles elsewhere: in a section, or by two other views.
 */
export function hiddenLines(
  { scene, differences }: Comparison,
  all: readonly Comparison[],
  featureOf: (trace: Trace) => string,
): Allowance {
  const { hidden, undrawnHidden } = differences;
  const byFeature = (pieces: readonly Piece<Trace>[]): Map<string, Piece<Trace>[]> =>
    groupBy(pieces, ({ of }) => featureOf(of));
  if (!undrawnHidden.length) return NO_ALLOWANCE;
  const drawsSome = drawsHiddenLines({ scene, differences });
  const expected = byFeature(drawsSome ? hidden : []);
  const others = all.filter((other) => other.scene !== scene);
  const excused = !drawsSome
    ? undrawnHidden
    : [...byFeature(undrawnHidden)].flatMap(([feature, pieces]) => {
        const leftOutWhole = totalLength(pieces) > MOSTLY * totalLength(expected.get(feature) ?? []);
        return leftOutWhole && isSettled(others, ({ of }) => featureOf(of) === feature) ? pieces : [];
      });
  const say = (): string => `Hidden lines are left out of ${nameOfView(scene.view)}.`;
  return allow(scene, excused, 'hidden-lines-omitted', say);
}

/** Dashes that only show a thread do not make a view one with hidden lines. */
function drawsHiddenLines({ scene: { strokes, reach }, differences }: Comparison): boolean {
  const onHidden = new Cover(differences.hidden, reach);
  return (
    differences.unexplained.some(({ of }) => of.role === 'hidden') ||
    strokes.hidden.some(
      (piece) =>
        !isThreadArc(piece.of.curve) && totalLength(onHidden.inside([piece])) > lengthOfPiece(piece) / 2,
    )
  );
}

/** Other strokes cross or run along some of a feature's hidden lines, even where none of them is drawn. */
const MOSTLY = 0.6;

function isSettled(comparisons: readonly Comparison[], belongs: (piece: Piece<Trace>) => boolean): boolean {
  const showing = comparisons
    .filter(
      ({ differences }) => !differences.undrawn.some(belongs) && !differences.undrawnHidden.some(belongs),
    )
    .map(({ scene }) => scene)
    .filter((scene) => !scene.placement.cut || scene.required.some(belongs));
  return showing.some(
    (scene) =>
      scene.required.some((piece) => piece.of.kind === 'cut' && belongs(piece)) ||
      showing.some((other) => crosses(scene, other)),
  );
}

/** Where a keyway or a flat interrupts a circle that is seen edge-on, no drafter dashes its far side across the gap. */
export function backsOfCircles({ scene, differences }: Comparison): Allowance {
  const { faces } = scene.legs[0].pose.mesh;
  const keyOf = ({ of }: Piece<Trace>): string => of.faces.join();
  const undrawn = new Set(differences.undrawn.map(keyOf));
  const backs = differences.undrawnHidden.filter(
    (piece) =>
      piece.of.kind === 'edge' &&
      !undrawn.has(keyOf(piece)) &&
      piece.of.faces.some((face) => faces[face].surface !== 'plane'),
  );
  const fronts = groupBy(backs.length ? scene.required : [], keyOf);
  const excused = [...groupBy(backs, keyOf)].flatMap(([key, back]) => {
    const front = fronts.get(key);
    return front && isStraight([...front, ...back], scene.reach) ? back : [];
  });
  const say = (place: string): string =>
    `The far side of a circle that is seen edge-on is not dashed across the gap at ${place}.`;
  return allow(scene, excused, 'hidden-lines-omitted', say);
}

function isStraight(pieces: readonly Piece[], reach: number): boolean {
  const points = pieces.flatMap(({ from, to }) => [from, to]);
  const start = furthestFrom(points[0], points);
  const chord = line(start, furthestFrom(start, points));
  return points.every((point) => distanceTo(chord, point) < reach);
}

/** Teeth that are cut as their section shows are still drawn from the side by convention, as their mark gives them. */
export function conventionalTeeth({ scene, differences }: Comparison, all: readonly Comparison[]): Allowance {
  const { faces } = scene.legs[0].pose.mesh;
  const alongAxis = (mark: Mark, other: Scene): boolean =>
    Math.abs(dot3(mark.plane.x, sightOf(other))) > Math.cos(NEARLY_PARALLEL);
  const features = [...new Set(scene.marks.map(({ of }) => of))].flatMap((mark) =>
    'profile' in mark && !alongAxis(mark, scene) && all.some((other) => alongAxis(mark, other.scene))
      ? [mark.feature]
      : [],
  );
  // The walls that end the gaps give the teeth's length, which the convention does draw.
  const isEndWall = (face: number): boolean =>
    faces[face].surface === 'plane' &&
    all.some((other) => crosses(scene, other.scene) && facesViewer(other.scene, face));
  const excused = [...differences.undrawn, ...differences.undrawnHidden].filter(({ of }) => {
    const own = of.faces.filter((face) => features.includes(faces[face].feature));
    return own.length > 0 && !own.some(isEndWall);
  });
  const say = (place: string): string =>
    `The teeth at ${place} are drawn by convention. Their shape is taken from the view along the axis.`;
  return allow(scene, excused, 'conventional-teeth', say);
}

/** A section revolved in place shares strokes with its view, whose outline may also stop short of it. */
export function revolvedSections({ scene, differences }: Comparison, all: readonly Comparison[]): Allowance {
  const isRevolvedIn = ({ view }: Scene, host: Scene): boolean =>
    view.tie?.by === 'revolved' && view.tie.view === host.view.id;
  const excused = all.flatMap(({ scene: other }) => {
    if (!isRevolvedIn(scene, other) && !isRevolvedIn(other, scene)) return [];
    const drawn = new Cover(
      other.frame.piecesToSheet([...other.strokes.visible, ...other.strokes.thin]),
      scene.reach,
    );
    return differences.undrawn.filter((piece) => {
      const [onSheet] = scene.frame.piecesToSheet([piece]);
      const interrupted =
        piece.of.kind === 'silhouette' && encloses(grow(other.view.box, scene.slip), boxOfPiece(onSheet));
      return drawn.covers(onSheet) || (interrupted && isRevolvedIn(other, scene));
    });
  });
  const say = (place: string): string =>
    `The section at ${place} is revolved in place, and shares or interrupts the lines of its view.`;
  return allow(scene, excused, 'revolved-section', say);
}

/** A pattern may be drawn once. In each view that shows the feature at all, some of it must then be drawn. */
export function repeatedFeatures({ scene, differences }: Comparison, marks: readonly AnyMark[]): Allowance {
  const { faces } = scene.legs[0].pose.mesh;
  const excused = marks.flatMap((mark) => {
    if (!('repeated' in mark)) return [];
    const belongs = ({ of }: Piece<Trace>): boolean =>
      of.kind !== 'cut' && of.faces.some((face) => faces[face].feature === mark.feature);
    const undrawn = differences.undrawn.filter(belongs);
    const someIsDrawn = totalLength(scene.required.filter(belongs)) - totalLength(undrawn) > scene.slip;
    return [...(someIsDrawn ? undrawn : []), ...differences.undrawnHidden.filter(belongs)];
  });
  const say = (place: string): string =>
    `Not all of a pattern is drawn. The rest, as at ${place}, follows from its count.`;
  return allow(scene, excused, 'pattern-drawn-once', say);
}
