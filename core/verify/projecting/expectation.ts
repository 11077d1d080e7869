import { heightOf, widthOf } from '../../geometry/box.ts';
import type { Point } from '../../geometry/point.ts';
import type { AnyMark } from '../../part/candidate.ts';
import { Cover } from '../cover.ts';
import { lengthOfPiece, middleOf, partsWhere, type Piece } from '../piece.ts';
import type { Leg, Scene } from '../scene.ts';
import { leavesUnhatched } from './marks.ts';
import { cutOutlineOf, render, type Rendering } from './render.ts';
import type { Trace } from './traces.ts';

/** The lines that a view may show. */
export interface Expectation extends Rendering {
  /** The visible lines that a drafter may not leave out. */
  readonly required: readonly Piece<Trace>[];
}

type Setting = Omit<Scene, keyof Expectation>;

export const isMaterial = ({ legs }: Pick<Scene, 'legs'>, point: Point): boolean =>
  legs.some((leg) => leg.holds(point) && leg.depth.isCutAt(point));

export function expectationOf(setting: Setting, marks: readonly AnyMark[]): Expectation {
  const { cut } = setting.placement;
  if (!cut) return uncut(setting);
  const outline = setting.legs.flatMap((leg) => onLeg(setting, leg, cutOutlineOf(leg.pose)));
  if (cut.extent === 'partial') return partlyCut(setting, outline, marks);
  if (cut.extent === 'removed') return removed(setting, outline);
  const { visible, hidden } = linesOf(setting, true, () => true);
  return { visible: [...outline, ...visible], hidden, required: [...outline, ...withoutTangents(visible)] };
}

const withoutTangents = (pieces: readonly Piece<Trace>[]): Piece<Trace>[] =>
  pieces.filter(({ of }) => of.kind !== 'tangent');

const onLeg = (
  { legs, step }: Setting,
  leg: Leg,
  pieces: readonly Piece<Trace>[],
): readonly Piece<Trace>[] => (legs.length > 1 ? partsWhere(pieces, step, leg.holds) : pieces);

function linesOf(setting: Setting, cutOpen: boolean, wanted: (piece: Piece) => boolean): Rendering {
  const renderings = setting.legs.map((leg) => ({ leg, ...render(leg.pose, leg.depth, cutOpen, wanted) }));
  return {
    visible: renderings.flatMap(({ leg, visible }) => onLeg(setting, leg, visible)),
    hidden: renderings.flatMap(({ leg, hidden }) => onLeg(setting, leg, hidden)),
  };
}

function uncut(setting: Setting): Expectation {
  const lines = linesOf(setting, false, () => true);
  return { ...lines, required: withoutTangents(lines.visible) };
}

/** What lies behind a removed section is optional, so it is worked out only where the outline leaves strokes over. */
function removed(setting: Setting, outline: readonly Piece<Trace>[]): Expectation {
  const { strokes, reach } = setting;
  const over = new Cover(outline, reach).outside([...strokes.visible, ...strokes.hidden, ...strokes.thin]);
  const nearOver = new Cover(over, 2 * reach);
  const { visible, hidden } = over.length
    ? linesOf(setting, true, (piece) => nearOver.inside([piece]).length > 0)
    : { visible: [], hidden: [] };
  return { visible: [...outline, ...visible], hidden, required: outline };
}

/**
 * A half or broken-out section is surely open where it is hatched, and surely closed at all other material. In the
 * hollows near a hatch it may be either, so there only the lines that show both ways are required.
 */
function partlyCut(
  setting: Setting,
  outline: readonly Piece<Trace>[],
  marks: readonly AnyMark[],
): Expectation {
  const { view, legs, hatching, reach, slip, step } = setting;
  const margin = Math.min(widthOf(view.box), heightOf(view.box)) / 2;
  const isNearHatch = (piece: Piece): boolean =>
    hatching.isNear(middleOf(piece), margin + view.magnification * lengthOfPiece(piece));
  const closed = uncut(setting);
  const open = [...outline.filter(isNearHatch), ...linesOf(setting, true, isNearHatch).visible];
  const isLeftUnhatched = (point: Point): boolean =>
    marks.some((mark) => legs.some((leg) => leavesUnhatched(mark, leg.pose.plane, point)));
  const mayBeOpen = (point: Point): boolean =>
    hatching.isNear(point, margin) &&
    (hatching.touches(point) || isLeftUnhatched(point) || !isMaterial(setting, point));
  // A wall that leaves the hatch is cut open too, unless it leaves where the cut itself ends: at a break or centre line.
  const besideHatch = new Cover(hatching.rim, slip);
  const whereCutEnds = new Cover(new Cover(outline, 2 * reach).outside(hatching.rim, slip), 3 * slip);
  const isCutOpen = (point: Point): boolean =>
    hatching.touches(point) || (besideHatch.holds(point) && !whereCutEnds.holds(point));
  const seenOpen = new Cover(open, reach);
  const near = closed.required.filter(isNearHatch);
  return {
    visible: [...closed.visible, ...partsWhere(open, step, mayBeOpen)],
    hidden: closed.hidden,
    required: [
      ...closed.required.filter((piece) => !isNearHatch(piece)),
      ...seenOpen.inside(near),
      ...partsWhere(seenOpen.outside(near), step, (point) => !mayBeOpen(point)),
      ...partsWhere(outline.filter(isNearHatch), step, isCutOpen),
    ],
  };
}
