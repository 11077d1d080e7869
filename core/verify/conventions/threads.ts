import { type Curve, endOf, startOf } from '../../geometry/curve.ts';
import { cross, distance, dot, type Point, subtract, TURN, unit } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { boxBetween, grow } from '../../geometry/box.ts';
import type { Sheet, Stroke } from '../../sheet/sheet.ts';
import { threadIn } from '../../sheet/wording/thread-callout.ts';
import { LEAST_MINOR, standsFor, type Thread } from '../../sheet/wording/thread-sizes.ts';
import { statementsOf } from '../../statements/statements.ts';
import { boxOfPiece, type Piece } from '../piece.ts';
import { type Cylinder, cylindersOf } from '../projecting/cylinders.ts';
import type { Scene } from '../scene.ts';
import { allow, type Allowance, type Comparison, type Convention, NO_ALLOWANCE } from './allowance.ts';

/** The least and the greatest radius at which a thread's root may be drawn. */
type Root = readonly [least: number, most: number];

/** Some programs draw the major diameter in the middle of its tolerance, which is up to this share larger. */
const OVERSIZE = 0.04;
/** A thread runs on through a chamfer or a countersink, by up to this share of its diameter. */
const RUN_ON = 0.25;

export function threadsCalledOut(sheet: Sheet): Thread[] {
  const called = [...sheet.dimensions, ...sheet.notes].flatMap(({ callout }) =>
    callout?.kind === 'thread' ? [threadIn(callout)] : [],
  );
  const stated = statementsOf(sheet).flatMap((one) =>
    one.kind === 'hole' && one.thread ? [one.thread] : [],
  );
  return [...called, ...stated];
}

/** ISO 6410's sign for a thread that is seen from its end: about three quarters of a circle. */
export const isThreadArc = (curve: Curve): boolean =>
  curve.kind === 'arc' && Math.abs(curve.sweep) > 0.65 * TURN && Math.abs(curve.sweep) < 0.9 * TURN;

const flat = ([x, y]: readonly number[]): Point => [x, y];

function calledRoots({ diameter, isHole }: Cylinder, threads: readonly Thread[], reach: number): Root[] {
  return threads.flatMap(({ major, ...thread }): Root[] => {
    if (!standsFor({ major, ...thread }, diameter, 2 * reach)) return [];
    if (isHole) return major > diameter ? [[major / 2, ((1 + OVERSIZE) * major) / 2]] : [];
    const least = thread.pitch ? thread.minor - thread.pitch / 2 : LEAST_MINOR * major;
    return diameter > thread.minor + reach ? [[least / 2, diameter / 2]] : [];
  });
}

/** The roots that thin arcs give, where a view looks along the cylinder. */
function signedRoots(
  { diameter, isHole, face, from }: Cylinder,
  scene: Scene,
  arcs: readonly Stroke[],
): Root[] {
  const { frame, view, reach, legs } = scene;
  if (!legs[0].pose.edgeOn[face]) return [];
  return arcs.flatMap(({ curve }): Root[] => {
    if (curve.kind !== 'arc' || distance(frame.fromSheet(curve.centre), flat(from)) > 2 * reach) return [];
    const root = (2 * curve.radius) / view.magnification;
    const share = isHole ? diameter / root : root / diameter;
    return share < 1 && share > LEAST_MINOR ? [[root / 2, root / 2]] : [];
  });
}

/**
 * A thread is modelled as a plain cylinder, and drawn with lines at its root and its end. A callout, or a thin arc round
 * the cylinder, must say that it is one. The cylinder's own lines are compared as any others, so this hides no size.
 */
export function threadLines(sheet: Sheet): Convention {
  let roots: Map<number, Root[]> | undefined;
  return (comparison, all) => {
    const { scene, differences } = comparison;
    if (!differences.unexplained.length) return NO_ALLOWANCE;
    roots ??= rootsByFace(sheet, all);
    return roots.size ? linesOfThreads(scene, differences.unexplained, roots) : NO_ALLOWANCE;
  };
}

function rootsByFace(sheet: Sheet, all: readonly Comparison[]): Map<number, Root[]> {
  const threads = threadsCalledOut(sheet);
  const roots = new Map<number, Root[]>();
  for (const [i, { scene }] of all.entries()) {
    const arcs = [...new Set(scene.strokes.thin.map(({ of }) => of))].filter(({ curve }) =>
      isThreadArc(curve),
    );
    const called = i ? [] : threads;
    for (const cylinder of arcs.length || called.length ? cylindersOf(scene.legs[0].pose) : []) {
      const own = [...calledRoots(cylinder, called, scene.reach), ...signedRoots(cylinder, scene, arcs)];
      if (own.length) roots.set(cylinder.face, [...(roots.get(cylinder.face) ?? []), ...own]);
    }
  }
  return roots;
}

function linesOfThreads(
  scene: Scene,
  unexplained: readonly Piece<Stroke>[],
  roots: ReadonlyMap<number, Root[]>,
): Allowance {
  const index = new SpatialIndex(unexplained, (piece) => boxOfPiece(piece));
  const excused = scene.legs.flatMap(({ pose }) =>
    cylindersOf(pose).flatMap((cylinder) =>
      (roots.get(cylinder.face) ?? []).flatMap((root) => {
        const near = index.touching(
          grow(boxBetween(flat(cylinder.from), flat(cylinder.to)), cylinder.diameter),
        );
        return (pose.edgeOn[cylinder.face] ? fromEnd : fromSide)(near, cylinder, root, scene);
      }),
    ),
  );
  const say = (place: string): string =>
    `The lines beside a cylinder, as at ${place}, show a thread. The solid has a plain cylinder there.`;
  return allow(scene, [...new Set(excused)], 'thread-lines', say);
}

const liesAt = (radius: number, [least, most]: Root, reach: number): boolean =>
  radius > least - reach && radius < most + reach;

/** A whole visible circle there is a countersink's edge. */
function fromEnd(
  pieces: readonly Piece<Stroke>[],
  { from }: Cylinder,
  root: Root,
  { reach }: Scene,
): Piece<Stroke>[] {
  return pieces.filter(
    (piece) =>
      (piece.of.role !== 'visible' || isThreadArc(piece.of.curve)) &&
      [piece.from, piece.to].every((end) => liesAt(distance(end, flat(from)), root, 2 * reach)),
  );
}

function fromSide(
  pieces: readonly Piece<Stroke>[],
  cylinder: Cylinder,
  root: Root,
  scene: Scene,
): Piece<Stroke>[] {
  const { reach, slip, frame } = scene;
  const { diameter } = cylinder;
  const [start, end] = [flat(cylinder.from), flat(cylinder.to)];
  const axis = unit(subtract(end, start));
  const along = (point: Point): number => dot(subtract(point, start), axis);
  const out = (point: Point): number => Math.abs(cross(axis, subtract(point, start)));
  const runOn = slip + RUN_ON * diameter;
  const flanks: Root = [Math.min(root[0], diameter / 2), Math.max(root[1], diameter / 2)];
  const beside = pieces.filter(({ from, to }) =>
    [from, to].every(
      (point) =>
        along(point) > -runOn &&
        along(point) < distance(start, end) + runOn &&
        out(point) < flanks[1] + reach,
    ),
  );
  const isBetween = ({ from, to }: Piece, radii: Root): boolean =>
    [from, to].every((point) => liesAt(out(point), radii, reach)) &&
    cross(axis, subtract(from, start)) * cross(axis, subtract(to, start)) > 0;
  const lengthwise = beside.filter(
    (piece) => isBetween(piece, root) && Math.abs(out(piece.from) - out(piece.to)) < reach,
  );
  const stops = lengthwise
    .flatMap(({ of: { curve } }) => [startOf(curve), endOf(curve)])
    .map((point) => along(frame.fromSheet(point)));
  const isAtStop = (point: Point, within: number): boolean =>
    stops.some((stop) => Math.abs(along(point) - stop) < within);
  const spansRoot = ({ curve }: Stroke): boolean =>
    [startOf(curve), endOf(curve)].every((end) => liesAt(out(frame.fromSheet(end)), root, reach));
  const limits = beside.filter(
    ({ from, to, of }) =>
      Math.abs(along(from) - along(to)) < reach &&
      (isAtStop(from, slip) || (cylinder.isHole && spansRoot(of))),
  );
  const runOuts = beside.filter(
    (piece) => piece.of.role !== 'visible' && isBetween(piece, flanks) && isAtStop(piece.from, runOn),
  );
  return [...lengthwise, ...limits, ...runOuts];
}
