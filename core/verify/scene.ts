import { diagonalOf } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { type Region, regionHolds } from '../geometry/region.ts';
import type { AnyMark, Placement } from '../part/candidate.ts';
import type { Role, Sheet, Stroke, View } from '../sheet/sheet.ts';
import type { Mesh } from '../solid/mesh.ts';
import { Hatching } from './hatching.ts';
import { partsWhere, type Piece, piecesOf } from './piece.ts';
import { Depth } from './projecting/depth.ts';
import { type Expectation, expectationOf } from './projecting/expectation.ts';
import { Frame } from './projecting/frame.ts';
import { linesOfMark } from './projecting/marks.ts';
import { type Pose, poseOf } from './projecting/pose.ts';

/** The solid from one direction. An offset or aligned cut has several legs, and any other view one. */
export interface Leg {
  readonly pose: Pose;
  readonly depth: Depth;
  holds(point: Point): boolean;
}

/** One view's strokes and the solid's lines side by side, in the view's own axes. */
export interface Scene extends Expectation {
  readonly sheet: Sheet;
  readonly view: View;
  readonly placement: Placement;
  readonly frame: Frame;
  readonly legs: readonly Leg[];
  readonly hatching: Hatching;
  readonly strokes: Readonly<Record<PartRole, readonly Piece<Stroke>[]>>;
  readonly marks: readonly Piece<AnyMark>[];
  /** How far a stroke may lie from the solid's line. */
  readonly reach: number;
  /** How far a straight line may overshoot or fall short. */
  readonly slip: number;
  /** How closely areas are probed. */
  readonly step: number;
  /** Whether the drafter drew the part at this point at all. */
  draws(point: Point): boolean;
}

type PartRole = Extract<Role, 'visible' | 'hidden' | 'thin' | 'centre'>;

const PROBES_ACROSS = 200;
/** Millimetres by which a line of even an exact drawing may miss its corner. */
const LEAST_SLIP = 0.5;

export function sceneOf(sheet: Sheet, placement: Placement, mesh: Mesh, marks: readonly AnyMark[]): Scene {
  const view = sheet.views[placement.view];
  const { cut, drawnWithin } = placement;
  const frame = new Frame(placement, view.magnification);
  const reach = sheet.tolerance.match / Math.min(1, view.magnification) + mesh.deviation;
  const step = diagonalOf(view.box) / view.magnification / PROBES_ACROSS;
  const hatching = new Hatching(view.hatches, frame, reach);
  const within =
    (region?: Region) =>
    (point: Point): boolean =>
      !region || regionHolds(region, frame.toSheet(point));
  const legs = (cut?.legs ?? [{ plane: placement.plane, within: undefined }]).map((leg): Leg => {
    const pose = poseOf(mesh, leg.plane);
    return { pose, depth: new Depth(pose, !!cut), holds: within(leg.within) };
  });
  const pieces = view.strokes.flatMap((id) => piecesOf(sheet.strokes[id].curve, sheet.strokes[id]));
  const drawn = (role: PartRole): Piece<Stroke>[] =>
    frame.piecesFromSheet(pieces.filter(({ of }) => of.role === role));
  const setting = {
    sheet,
    view,
    placement,
    frame,
    legs,
    hatching,
    strokes: {
      visible: drawn('visible'),
      hidden: drawn('hidden'),
      thin: drawn('thin'),
      centre: drawn('centre'),
    },
    marks: legs.flatMap(({ pose }) => marks.flatMap((mark) => linesOfMark(mark, pose.plane, !!cut))),
    reach,
    slip: Math.max(LEAST_SLIP, 2 * sheet.tolerance.gap),
    step,
    draws: within(drawnWithin),
  };
  const { visible, hidden, required } = expectationOf(setting, marks);
  // A detail ends wherever the drafter chose, and the view that it enlarges has shown every edge already.
  const unbroken = view.kind === 'detail' ? [] : frame.unbroken(required);
  return {
    ...setting,
    visible,
    hidden,
    required: drawnWithin ? partsWhere(unbroken, step, setting.draws) : unbroken,
  };
}
