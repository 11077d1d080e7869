import { arrange } from '../../geometry/arrangement.ts';
import { pointAt } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves, type Contour, contourHolds } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { axisOf, distance3 } from '../../geometry/space.ts';
import { groupBy } from '../../geometry/statistics.ts';
import type { Prism, Turning } from '../explain/family.ts';
import { regionsOf } from '../explain/outline.ts';
import type { Step } from '../explain/tree.ts';
import { shadowOf } from '../space/bounds.ts';
import { closed } from './contours.ts';
import { edgesSeen } from './edges.ts';
import type { Evidence } from './evidence.ts';
import { type Operation, SKETCH_PLANES } from './operation.ts';

type Turned = Operation & { readonly shape: Turning };
type Swept = Operation & { readonly shape: Prism };

const isTurned = (operation: Operation): operation is Turned => operation.shape.kind === 'turning';
const isSwept = (operation: Operation): operation is Swept => operation.shape.kind === 'prism';

/**
 * The operations about one axis as a designer's: one profile for a turned base, one for each hole with its counterbore
 * and its point, and one for each groove.
 */
function mergedAbout(turnings: readonly Turned[], stock: Operation, tolerance: number): Operation[] {
  if (turnings.length < 2) return [...turnings];
  const { frame } = turnings[0].shape;
  const plan = arrange(
    turnings.flatMap(({ shape }) => shape.contour),
    tolerance / 2,
  );
  const inside = plan.faces.map((face) => pointInside([face, ...face.islands].map(({ contour }) => contour)));
  const made = inside.map((at) => turnings.filter(({ shape }) => contourHolds(shape.contour, at)));
  const piecesWhere = (isMember: (face: number) => boolean): Contour[] =>
    regionsOf(plan, new Set([...plan.faces.keys()].filter(isMember)), tolerance)
      .map(([outer]) => closed(outer, tolerance))
      .filter(({ length }) => length);
  const turning =
    (adds: boolean) =>
    (contour: Contour): Operation => ({ adds, shape: { kind: 'turning', frame, contour } });
  const isAir = (face: number): boolean => made[face].at(-1)?.adds === false;
  if (turnings[0] !== stock) {
    const isAdded = (face: number): boolean => made[face].length > 0 && made[face].every(({ adds }) => adds);
    return [...piecesWhere(isAdded).map(turning(true)), ...piecesWhere(isAir).map(turning(false))];
  }
  const isBored = (face: number): boolean =>
    isAir(face) && made[face].some(({ adds, shape }) => !adds && boxOfCurves(shape.contour).minY < tolerance);
  const bores = piecesWhere(isBored);
  const isInBore = (face: number): boolean => bores.some((bore) => contourHolds(bore, inside[face]));
  const body = piecesWhere((face) => made[face].some(({ adds }) => adds) && (!isAir(face) || isInBore(face)));
  return [...body.map(turning(true)), ...bores.map(turning(false))];
}

/** Cuts of one depth that touch are one pocket. */
function mergedAlong(cuts: readonly Swept[], tolerance: number): Operation[] {
  if (cuts.length < 2) return [...cuts];
  const plan = arrange(
    cuts.flatMap(({ shape }) => shape.region.flat()),
    tolerance / 2,
  );
  const members = [...plan.faces.keys()].filter((face) => {
    const at = pointInside([plan.faces[face], ...plan.faces[face].islands].map(({ contour }) => contour));
    return cuts.some(
      ({
        shape: {
          region: [outer, ...islands],
        },
      }) => contourHolds(outer, at) && !islands.some((island) => contourHolds(island, at)),
    );
  });
  const regions = regionsOf(plan, new Set(members), tolerance).map((region) =>
    region.map((contour) => closed(contour, tolerance)),
  );
  if (regions.length >= cuts.length || regions.some((region) => region.some(({ length }) => !length)))
    return [...cuts];
  return regions.map((region) => ({ adds: false, shape: { ...cuts[0].shape, region } }));
}

function withClearSides({ adds, shape }: Operation, { bounds, tolerance }: Evidence): Prism | Turning {
  if (adds || shape.kind !== 'prism' || shape.rims) return shape;
  const [own, all] = [boxOfCurves(shape.region[0]), shadowOf(bounds, SKETCH_PLANES[shape.axis])];
  const gaps: [Point, number][] = [
    [[-1, 0], own.minX - all.minX],
    [[1, 0], all.maxX - own.maxX],
    [[0, -1], own.minY - all.minY],
    [[0, 1], all.maxY - own.maxY],
  ];
  return { ...shape, clear: gaps.flatMap(([direction, gap]) => (gap < 2 * tolerance ? [direction] : [])) };
}

function strokesOf({ shape }: Operation, { plans, gauge, tolerance }: Evidence): number[] {
  const strokes = plans.flatMap(({ sight }) =>
    edgesSeen(shape, sight, tolerance).flatMap((edge) =>
      [0.27, 0.71].flatMap((t) => sight.ink.strokesAt(pointAt(edge, t), gauge.reach)),
    ),
  );
  return [...new Set(strokes)].sort((a, b) => a - b);
}

/** A search's operations as the steps of a feature tree: the base, its bosses, the cuts, and the fillets that fill their corners. */
export function stepsOf(operations: readonly Operation[], evidence: Evidence): Step[] {
  const [[stock], { tolerance }] = [operations, evidence];
  const firstCut = operations.findIndex(({ adds }) => !adds);
  const bosses = isTurned(stock) ? [] : operations.slice(1, firstCut < 0 ? undefined : firstCut);
  const rest = operations.filter((operation) => !bosses.includes(operation));
  const turnings = rest.filter(isTurned);
  const isOnStock = ({ shape: { frame } }: Turned): boolean =>
    isTurned(stock) &&
    axisOf(frame.x) === axisOf(stock.shape.frame.x) &&
    distance3(frame.origin, stock.shape.frame.origin) < 2 * tolerance;
  const turned = [
    ...groupBy(turnings, (turning) => (isOnStock(turning) ? null : turning.shape.frame)).values(),
  ].flatMap((own) => mergedAbout(own, stock, tolerance));
  const levelsOf = (cut: Swept): unknown =>
    cut.shape.rims ? cut : String([cut.shape.axis, cut.shape.from, cut.shape.to]);
  const swept = [...groupBy(rest.slice(1).filter(isSwept), levelsOf).values()].flatMap((own) =>
    mergedAlong(own, tolerance),
  );
  const stepOf = (operation: Operation): Step => ({
    adds: operation.adds,
    shapes: [withClearSides(operation, evidence)],
    strokes: strokesOf(operation, evidence),
  });
  const [base, ...others] = (isTurned(stock) ? [...turned, ...swept] : [stock, ...turned, ...swept]).map(
    stepOf,
  );
  // In the order of the drawing's strokes, so that a feature keeps its number whichever way the search went.
  const firstOwn = ({ strokes }: Step): number =>
    strokes.find((stroke) => !base.strokes.includes(stroke)) ?? Infinity;
  const cuts = others.filter(({ adds }) => !adds).sort((a, b) => firstOwn(a) - firstOwn(b) || 0);
  return [base, ...bosses.map(stepOf), ...cuts, ...others.filter(({ adds }) => adds)];
}
