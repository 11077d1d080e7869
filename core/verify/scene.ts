import { diagonalOf, heightOf, widthOf } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { type Region, regionHolds } from '../geometry/region.ts';
import type { AnyMark, Placement } from '../part/candidate.ts';
import type { Role, Sheet, Stroke, View } from '../sheet/sheet.ts';
import type { Mesh } from '../solid/mesh.ts';
import { Cover } from './cover.ts';
import { Depth } from './depth.ts';
import { Frame } from './frame.ts';
import { Hatching } from './hatching.ts';
import { leavesUnhatched, linesOfMark } from './marks.ts';
import { partsWhere, type Piece, piecesOf } from './piece.ts';
import { type Pose, poseOf } from './pose.ts';
import { render, type Rendering } from './render.ts';
import type { Trace } from './traces.ts';

/** The solid from one direction. An offset or aligned cut has several legs, and any other view one. */
export interface Leg {
  readonly pose: Pose;
  readonly depth: Depth;
  holds(point: Point): boolean;
}

/** One view's strokes and the solid's lines side by side, in the view's own axes. */
export interface Scene extends Expected {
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

interface Expected extends Rendering {
  /** The visible lines that a drafter may not leave out. */
  readonly required: readonly Piece<Trace>[];
}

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
  const slip = Math.max(LEAST_SLIP, 2 * sheet.tolerance.gap);
  const setting = { view, placement, legs, hatching, reach, slip, step };
  const expected = cut?.extent === 'partial' ? partlyCut(setting, marks) : wholly(setting, !!cut);
  const draws = within(drawnWithin);
  // A detail ends wherever the drafter chose, and the view that it enlarges has shown every edge already.
  const required = view.kind === 'detail' ? [] : frame.unbroken(expected.required);
  const drawn = (role: Role): Piece<Stroke>[] =>
    frame.piecesFromSheet(
      view.strokes
        .map((id) => sheet.strokes[id])
        .flatMap((stroke) => (stroke.role === role ? piecesOf(stroke.curve, stroke) : [])),
    );
  return {
    ...setting,
    ...expected,
    frame,
    required: drawnWithin ? partsWhere(required, step, draws) : required,
    strokes: {
      visible: drawn('visible'),
      hidden: drawn('hidden'),
      thin: drawn('thin'),
      centre: drawn('centre'),
    },
    marks: legs.flatMap(({ pose }) => marks.flatMap((mark) => linesOfMark(mark, pose.plane, !!cut))),

    draws,
  };
}

type Setting = Pick<Scene, 'view' | 'placement' | 'legs' | 'hatching' | 'reach' | 'slip' | 'step'>;

export const isMaterial = ({ legs }: Pick<Scene, 'legs'>, point: Point): boolean =>
  legs.some((leg) => leg.holds(point) && leg.depth.materialSpans(point, point).length > 0);

function wholly({ placement, legs, step }: Setting, cutOpen: boolean): Expected {
  const renderings = legs.map((leg) => {
    const { visible, hidden } = render(leg.pose, leg.depth, cutOpen);
    if (legs.length === 1) return { visible, hidden };
    return { visible: partsWhere(visible, step, leg.holds), hidden: partsWhere(hidden, step, leg.holds) };
  });
  const visible = renderings.flatMap((rendering) => rendering.visible);
  const removed = placement.cut?.extent === 'removed';
  return {
    visible,
    hidden: renderings.flatMap((rendering) => rendering.hidden),
    required: visible.filter(({ of }) => (removed ? of.kind === 'cut' : of.kind !== 'tangent')),
  };
}

/**
 * A half or broken-out section is surely open where it is hatched, and surely closed at all other material. In the
 * hollows near a hatch it may be either, so there only the lines that show both ways are required.
 */
function partlyCut(setting: Setting, marks: readonly AnyMark[]): Expected {
  const { view, hatching, reach, slip, step } = setting;
  const [closed, open] = [wholly(setting, false), wholly(setting, true)];
  const margin = Math.min(widthOf(view.box), heightOf(view.box)) / 2;
  const isLeftUnhatched = (point: Point): boolean =>
    marks.some((mark) => setting.legs.some((leg) => leavesUnhatched(mark, leg.pose.plane, point)));
  const mayBeOpen = (point: Point): boolean =>
    hatching.isNear(point, margin) &&
    (hatching.touches(point) || isLeftUnhatched(point) || !isMaterial(setting, point));
  const cutOutline = open.required.filter(({ of }) => of.kind === 'cut');
  // A wall that leaves the hatch is cut open too, unless it leaves where the cut itself ends: at a break or centre line.
  const besideHatch = new Cover(hatching.rim, slip);
  const whereCutEnds = new Cover(new Cover(cutOutline, 2 * reach).outside(hatching.rim, slip), 3 * slip);
  const isCutOpen = (point: Point): boolean =>
    hatching.touches(point) || (besideHatch.holds(point) && !whereCutEnds.holds(point));
  const seenOpen = new Cover(open.visible, reach);
  return {
    visible: [...closed.visible, ...partsWhere(open.visible, step, mayBeOpen)],
    hidden: closed.hidden,
    required: [
      ...seenOpen.inside(closed.required),
      ...partsWhere(seenOpen.outside(closed.required), step, (point) => !mayBeOpen(point)),
      ...partsWhere(cutOutline, step, isCutOpen),
    ],
  };
}
