import { arrange, type Arrangement, OUTSIDE } from '../geometry/arrangement.ts';
import { type Curve, isCircle, pointAt } from '../geometry/curve.ts';
import { cross, lerp, midpoint, type Point, subtract } from '../geometry/point.ts';
import { areaOf, boxOfCurves, contourHolds } from '../geometry/region.ts';
import {
  areParallel,
  AXES,
  dot3,
  drop,
  lift,
  type Plane,
  planeAcross,
  type Point3,
} from '../geometry/space.ts';
import { countUpTo, distinctValues } from '../geometry/statistics.ts';
import { mapCurve } from '../geometry/transform.ts';
import type { Prism } from './explain/family.ts';
import { anticlockwise, merged, regionsOf } from './explain/outline.ts';
import type { Step } from './explain/tree.ts';
import { IN, Polygon, polygonOf } from './space/polygon.ts';
import { areSquare } from './space/surface.ts';
import { tidy } from './tidy.ts';
import { heightIn, isHatched, type Scene, type Sight, speaksFor, stateAt } from './views/sight.ts';

/** Heights at which a face of the plan is sampled, as shares of its own. */
const LEVELS = [0.487, 0.07, 0.27, 0.71, 0.93];
/** With more cells than this, the estimate would be no use to anyone and slow to build. */
const MOST_CELLS = 6000;

const curvesOf = ({ strokes }: Sight): Curve[] => strokes.map(({ curve }) => curve);

/** The strokes of the views along an axis, laid over each other. */
function overlay(ends: readonly Sight[], plane: Plane, tolerance: number): Arrangement {
  const curves = ends.flatMap((sight) => {
    const turn = (direction: Point3): Point => [dot3(direction, plane.x), dot3(direction, plane.y)];
    const onto = { x: turn(sight.plane.x), y: turn(sight.plane.y), origin: drop(plane, sight.plane.origin) };
    return curvesOf(sight).map((curve) => mapCurve(onto, curve));
  });
  return arrange(curves, tolerance);
}

/** The heights of the lines that the side views draw across the axis. */
const levelsOf = (sides: readonly Sight[], axis: number, tolerance: number): number[] =>
  distinctValues(
    sides.flatMap((sight) =>
      curvesOf(sight).flatMap((curve) => {
        const [from, to] =
          curve.kind === 'line'
            ? [curve.from, curve.to].map((end) => lift(sight.plane, end)[axis])
            : [0, Infinity];
        return Math.abs(from - to) < tolerance ? [tidy(from)] : [];
      }),
    ),
    tolerance,
  );

/** The middles of the stretches in which a cutting plane goes through a face of the plan. */
function cutThrough(polygon: Polygon, plane: Plane, sight: Sight): Point[] {
  const heightOf = (at: Point): number => heightIn(sight, lift(plane, at));
  const crossings = polygon.rings
    .flatMap((ring) =>
      ring.flatMap((from, i) => {
        const to = ring[(i + 1) % ring.length];
        const [a, b] = [heightOf(from), heightOf(to)];
        return a > 0 === b > 0 ? [] : [lerp(from, to, a / (a - b))];
      }),
    )
    .sort((a, b) => cross(drop(plane, sight.towards), subtract(a, b)));
  return crossings.flatMap((at, i) => (i % 2 ? [midpoint(crossings[i - 1], at)] : []));
}

/** Each contour as a prism through as many storeys as it stays the same. Outlines add, the islands in them cut, and so on. */
function stepsOf(
  plan: Arrangement,
  storeys: readonly ReadonlySet<number>[],
  levels: readonly number[],
  axis: number,
  tolerance: number,
): Step[] {
  const runs: { depth: number; key: string; prism: Prism }[] = [];
  storeys.forEach((members, storey) => {
    const contours = regionsOf(plan, members, tolerance).flat();
    for (const contour of contours) {
      const depth = contours.filter(
        (other) => other !== contour && contourHolds(other, pointAt(contour[0], 0.5)),
      ).length;
      const key = JSON.stringify(
        [depth, Math.abs(areaOf(contour)), boxOfCurves(contour)],
        (_, value: unknown) => (typeof value === 'number' ? value.toFixed(3) : value),
      );
      const [from, to] = levels.slice(storey);
      const below = runs.find((run) => run.key === key && run.prism.to === from);
      const outline = anticlockwise(contour, tolerance);
      if (below) below.prism = { ...below.prism, to };
      else runs.push({ depth, key, prism: { kind: 'prism', axis, region: [outline], from, to } });
    }
  });
  const bulkOf = ({ region, from, to }: Prism): number => areaOf(region[0]) * (to - from);
  return runs
    .sort((a, b) => a.depth - b.depth || bulkOf(b.prism) - bulkOf(a.prism))
    .map(({ depth, prism }) => ({ adds: depth % 2 === 0, shapes: [prism], strokes: [] }));
}

/**
 * A rough solid in storeys along one axis, for a drawing that no exact solid fits. A cell is material if a section
 * hatches it; one that no section goes through is material if it lies within every outline and is no hole's circle.
 * It asks nothing of how the strokes join up, so one detail cannot spoil the rest.
 */
export function estimateAlong(
  axis: number,
  { sights, tolerance: fine }: Scene,
): { steps: Step[]; holds: (point: Point3) => boolean } | null {
  const [plane, tolerance] = [planeAcross(AXES[axis]), 3 * fine];
  const sides = sights.filter(({ towards }) => areSquare(towards, AXES[axis]));
  const plan = overlay(
    sights.filter(({ towards }) => areParallel(towards, AXES[axis])),
    plane,
    tolerance,
  );
  const levels = levelsOf(sides, axis, tolerance);
  if (!plan.faces.length || levels.length < 2 || plan.faces.length * levels.length > MOST_CELLS) return null;
  const outlines = sides
    .filter(({ window }) => !window)
    .map((sight) => ({ sight, rings: arrange(curvesOf(sight), tolerance).outlines }));
  const isWithin = (point: Point3): boolean =>
    outlines.every(
      ({ sight, rings }) =>
        !rings.length || rings.some(({ contour }) => contourHolds(contour, drop(sight.plane, point))),
    );
  const polygons = plan.faces.map((face) =>
    polygonOf(
      [face, ...face.islands].map(({ contour }) => contour),
      fine,
    ),
  );
  const isHole = (face: number): boolean => {
    const { contour, islands, edges } = plan.faces[face];
    return (
      isCircle(merged(contour, 10 * tolerance)[0]) &&
      !islands.length &&
      !edges.some((edge) => plan.sides[edge]?.includes(OUTSIDE))
    );
  };
  const mostOf = (votes: readonly boolean[]): boolean => 2 * votes.filter(Boolean).length > votes.length;
  const isMaterial = (face: number, height: number): boolean => {
    const cut = sides.flatMap((sight) =>
      (sight.opening ? cutThrough(polygons[face], plane, sight) : [])
        .map((at) => drop(sight.plane, lift(plane, at, height)))
        .filter((at) => speaksFor(sight, at) && stateAt(sight, at) === 'cut')
        .map((at) => isHatched(sight, at)),
    );
    if (cut.length) return mostOf(cut);
    return (
      !isHole(face) &&
      mostOf(polygons[face].innerPoints(LEVELS).map((at) => isWithin(lift(plane, at, height))))
    );
  };
  const storeys = levels
    .slice(1)
    .map(
      (level, i) =>
        new Set([...plan.faces.keys()].filter((face) => isMaterial(face, (level + levels[i]) / 2))),
    );
  const holds = (point: Point3): boolean =>
    [...(storeys[countUpTo(levels, point[axis]) - 1] ?? [])].some(
      (face) => polygons[face].placeOf(drop(plane, point), 0) === IN,
    );
  const steps = stepsOf(plan, storeys, levels, axis, tolerance);
  return steps.length ? { steps, holds } : null;
}
