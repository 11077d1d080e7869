import { centreOf, diagonalOf } from '../geometry/box.ts';
import { distanceTo, line } from '../geometry/curve.ts';
import { groupBy } from '../geometry/statistics.ts';
import { CAD_TOLERANCE } from '../geometry/tolerance.ts';
import { formatPlace, formatSize, type Problem } from '../problem.ts';
import type { Stroke, View } from '../sheet/sheet.ts';
import type { Differences } from './differences.ts';
import { clustersOf, curvesOf, lengthOfPiece, middleOf, type Piece, totalLength } from './piece.ts';
import type { Trace } from './projecting/traces.ts';
import type { Scene } from './scene.ts';

/** A disagreement, with the millimetres of line that it weighs. */
export interface Fault {
  readonly problem: Problem;
  readonly weight: number;
}

/** A wrong solid may disagree everywhere. Past this many places in a view, the rest are told as one. */
const MOST_PLACES = 8;
/** Bits of line within this share of the view's size are one place. */
const PLACE_SHARE = 0.01;

export function nameOfView({ kind, label, box }: View): string {
  if (label) return kind === 'detail' ? `detail ${label}` : `section ${label}–${label}`;
  return `the ${kind === 'orthographic' ? 'view' : kind} at ${formatPlace(centreOf(box))}`;
}

const longestOf = <Source>(pieces: readonly Piece<Source>[]): Piece<Source> =>
  pieces.reduce((longest, piece) => (lengthOfPiece(piece) > lengthOfPiece(longest) ? piece : longest));

/** A problem that points at some pieces of a scene. `say` is given the words for their place. */
export function problemAt(
  { frame, view }: Scene,
  pieces: readonly Piece[],
  code: string,
  say: (place: string) => string,
): Problem {
  const at = frame.toSheet(middleOf(longestOf(pieces)));
  const message = say(view.label ? `${formatPlace(at)} in ${nameOfView(view)}` : formatPlace(at));
  return { code, message, at, curves: curvesOf(frame.piecesToSheet(pieces)) };
}

function placesOf<Source>(pieces: readonly Piece<Source>[], { view }: Scene): Piece<Source>[][] {
  const reach = Math.max(CAD_TOLERANCE.gap, (PLACE_SHARE * diagonalOf(view.box)) / view.magnification);
  const places = clustersOf(pieces, reach).sort((a, b) => totalLength(b) - totalLength(a));
  return places.length > MOST_PLACES
    ? [...places.slice(0, MOST_PLACES), places.slice(MOST_PLACES).flat()]
    : places;
}

export function faultsOf(
  scene: Scene,
  differences: Differences,
  featureOf: (trace: Trace) => string,
): Fault[] {
  const strokes = [...groupBy(differences.unexplained, ({ of }) => of.role).values()].flatMap((pieces) =>
    placesOf(pieces, scene).map((place) => ({
      problem: unexplained(scene, place),
      weight: totalLength(place),
    })),
  );
  const lines = [differences.undrawn, differences.undrawnHidden].flatMap((pieces, hidden) =>
    placesOf(pieces, scene).map((place) => ({
      problem: { ...undrawn(scene, place, !!hidden), feature: featureOf(longestOf(place).of) },
      // What is drawn and missing from the solid usually is the cause, so it comes first.
      weight: totalLength(place) / 2,
    })),
  );
  return [...strokes, ...lines];
}

function nearestTo(piece: Piece, others: readonly Piece[]): number {
  const point = middleOf(piece);
  return others.reduce((least, { from, to }) => Math.min(least, distanceTo(line(from, to), point)), Infinity);
}

function unexplained(scene: Scene, pieces: readonly Piece<Stroke>[]): Problem {
  const longest = longestOf(pieces);
  const { role } = longest.of;
  if (role === 'thin')
    return problemAt(
      scene,
      pieces,
      'unexplained',
      (place) =>
        `The thin line at ${place} looks like a thread or another feature, which the solid lacks. If it shapes nothing, mark it as annotation.`,
    );
  const [same, other] = role === 'hidden' ? [scene.hidden, scene.visible] : [scene.visible, scene.hidden];
  const opposite = role === 'hidden' ? 'in plain sight' : 'hidden';
  const apart = nearestTo(longest, same);
  const cause =
    nearestTo(longest, other) <= scene.reach
      ? `is ${opposite} on the solid: a feature may be on the wrong side`
      : `is not on the solid${Number.isFinite(apart) ? `, whose nearest such line is ${formatSize(apart)} mm away` : ''}`;
  return problemAt(scene, pieces, 'unexplained', (place) => `The ${role} line at ${place} ${cause}.`);
}

function undrawn(scene: Scene, pieces: readonly Piece<Trace>[], hidden: boolean): Problem {
  const longest = longestOf(pieces);
  const what = { edge: 'edge', tangent: 'edge', silhouette: 'outline', cut: 'cut outline' }[longest.of.kind];
  const dashed = !hidden && nearestTo(longest, scene.strokes.hidden) <= scene.reach;
  return problemAt(
    scene,
    pieces,
    'undrawn',
    (place) =>
      `The solid has a ${hidden ? 'hidden' : 'visible'} ${what} at ${place} that ${dashed ? 'is drawn as hidden' : 'is not drawn'}.`,
  );
}
