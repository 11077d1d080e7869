import type { Box } from '../geometry/box.ts';
import { distance, type Point } from '../geometry/point.ts';
import type { AnyMark } from '../part/candidate.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { Cover } from './cover.ts';
import {
  boxOfPieces,
  clustersOf,
  gapsBetween,
  HAIR,
  partOf,
  partsWhere,
  type Piece,
  totalLength,
} from './piece.ts';
import { leavesUnhatched } from './projecting/marks.ts';
import { type Fault, nameOfView, problemAt } from './report.ts';
import type { Leg, Scene } from './scene.ts';

/** Probing lines across the whole cut, and across each hatched area or piece of cut face however small. */
const [LINES_ACROSS_CUT, LINES_ACROSS_PATCH] = [24, 3];
/** A hatch's boundary is often a coarser copy of the outline, so it is allowed this many times the reach. */
const RIM_SLACK = 4;

/** Hatch must be material, and a cut through the whole view must have all its material hatched. */
export function hatchFaults(scene: Scene, sheet: Sheet, marks: readonly AnyMark[]): Fault[] {
  const { view, placement, hatching, legs, frame, reach, step } = scene;
  const fault = (pieces: readonly Piece[], say: (place: string) => string): Fault[] =>
    totalLength(pieces) > scene.slip
      ? [{ problem: problemAt(scene, pieces, 'hatch', say), weight: totalLength(pieces) }]
      : [];
  if (!placement.cut)
    return fault(
      hatching.rim,
      () => `There is hatch in ${nameOfView(view)}, but the solid was not found to be cut open there.`,
    );

  const outline = scene.required.filter(({ of }) => of.kind === 'cut');
  const rims = new Cover([...outline, ...hatching.rim], RIM_SLACK * reach);
  const probes = rims.outside(frame.unbroken(probesAcross([...outline, ...hatching.rim], reach)));
  // A face that lies in the cutting plane may be hatched or not, so hollow and material must each hold on both sides.
  const sampled = new Map(
    legs.map((leg) => [leg, probes.map(({ from, to }) => leg.depth.materialSpans(from, to, [-HAIR, HAIR]))]),
  );
  const where = (leg: Leg, material: boolean): Piece[] =>
    (sampled.get(leg) ?? []).flatMap((sides, i) =>
      gapsBetween(sides.flatMap((spans) => (material ? gapsBetween(spans) : spans))).map((span) =>
        partOf(probes[i], span),
      ),
    );
  const hatchedHollow = legs.flatMap((leg) =>
    partsWhere(where(leg, false), step, (point) => hatching.holds(point) && leg.holds(point)),
  );
  const needsHatch = (leg: Leg, point: Point): boolean =>
    !hatching.holds(point) &&
    leg.holds(point) &&
    scene.draws(point) &&
    !marks.some((mark) => leavesUnhatched(mark, leg.pose.plane, point)) &&
    !isUnderText(sheet, frame.toSheet(point));
  const whole = placement.cut.extent !== 'partial' && view.kind !== 'detail';
  const bare = whole
    ? legs.flatMap((leg) => partsWhere(where(leg, true), step, (point) => needsHatch(leg, point)))
    : [];
  return [
    ...fault(hatchedHollow, (place) => `The hatch at ${place} shows material where the solid has none.`),
    ...fault(bare, (place) => `The solid has material at ${place}, where the section is not hatched.`),
  ];
}

function probesAcross(rims: readonly Piece[], reach: number): Piece[] {
  if (!rims.length) return [];
  const across = ({ minX, minY, maxX, maxY }: Box, count: number): Piece[] =>
    Array.from({ length: count }, (_, i) => {
      const y = minY + ((maxY - minY) * (i + 0.5)) / count;
      return { from: [minX, y], to: [maxX, y], of: null };
    });
  const patches = clustersOf(rims, reach).flatMap((patch) => across(boxOfPieces(patch), LINES_ACROSS_PATCH));
  return [...across(boxOfPieces(rims), LINES_ACROSS_CUT), ...patches];
}

/** Hatch is kept clear of lettering. */
const isUnderText = ({ dimensions, notes }: Sheet, point: Point): boolean =>
  [...notes, ...dimensions.flatMap(({ picture }) => picture.texts)].some(
    ({ centre, width, height }) => distance(centre, point) < width / 2 + height,
  );
