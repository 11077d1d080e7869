import { type Curve, distanceTo, line, nearestParameter, pointAt, tangentAt } from '../../geometry/curve.ts';
import { add, dot, norm, perpendicular, type Point, scale, subtract } from '../../geometry/point.ts';
import { regionHolds } from '../../geometry/region.ts';
import {
  areParallel,
  distance3,
  drop,
  lift,
  moved,
  norm3,
  type Point3,
  subtract3,
} from '../../geometry/space.ts';
import { most } from '../../geometry/statistics.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { type Patch, pointsOf } from '../propose/patches.ts';
import { reachOf, sizeOf } from '../space/bounds.ts';
import { IN } from '../space/polygon.ts';
import { gapTo, normalAt } from '../space/surface.ts';
import { VISIBLE } from '../views/ink.ts';
import { heightIn, isHatched, type Sight, speaksFor, stateAt } from '../views/sight.ts';
import type { Formula } from './formula.ts';
import { type Literal, not } from './sat.ts';

/** In slacks, how far beside a stroke material is looked for, and in tolerances, how far behind the cutting plane. */
const BESIDE = 2.5;
const BEHIND = 1.7;
/** A rib is no thicker than this share of the part's diagonal. */
const THICKEST_RIB = 0.15;

interface Beside {
  readonly at: Point;
  readonly hatched: boolean;
}

/** Millimetres. No thread that is drawn by convention is deeper. */
const DEEPEST_THREAD = 4;

/** Some programs stop the hatch at a thread's root, and leave the strip up to its crest blank. */
function isInThread({ thin, opening }: Sight, crest: Curve, at: Point): boolean {
  return thin.some((root) => {
    const foot = pointAt(root, nearestParameter(root, at));
    const [apart, heading] = [subtract(foot, at), tangentAt(root, 0)];
    if (root.kind !== 'line' || norm(apart) > DEEPEST_THREAD || Math.abs(dot(apart, heading)) > PARALLEL)
      return false;
    const beyond = add(foot, scale(apart, 0.1));
    return (
      distanceTo(crest, foot) > 0.9 * norm(apart) &&
      !!opening?.hatches.some((hatch) => regionHolds(hatch, beyond))
    );
  });
}

/** A point on either side of a stroke. Null where the hatch's own boundary strays too near to tell. */
export function hatchBeside(sight: Sight, curve: Curve, slack: number): (Beside | null)[] {
  const across = scale(perpendicular(tangentAt(curve, 0.47)), BESIDE * slack);
  return [1, -1].map((side) => {
    const [at, further] = [1, 3].map((steps) => add(pointAt(curve, 0.47), scale(across, side * steps)));
    const hatched = isHatched(sight, at);
    return hatched === isHatched(sight, further) && (hatched || !isInThread(sight, curve, at))
      ? { at, hatched }
      : null;
  });
}

/** Holds where a flat face lies close behind the cut: a rib cut lengthwise is left unhatched. */
function ribAt(formula: Formula, sight: Sight, point: Point3): Literal {
  const reach = (THICKEST_RIB / 2) * norm3(sizeOf(formula.scene.bounds));
  const sides = formula.atlas
    .hitsAlong(point, sight.towards)
    .filter(({ at }) => at < 0 && at > -reach)
    .flatMap(({ patches }) => patches)
    .filter(
      ({ site: { surface } }) => surface.kind === 'plane' && areParallel(surface.normal, sight.towards),
    );
  return formula.circuit.any(sides.map((patch) => formula.of(patch)));
}

/** Hatch is material, and in a full section nothing else is. */
export function demandHatch(
  formula: Formula,
  sight: Sight,
  curve: Curve,
  sides: readonly (Beside | null)[],
): void {
  const { circuit, licence, scene } = formula;
  for (const side of sides) {
    if (!side || !speaksFor(sight, side.at) || (!side.hatched && stateAt(sight, side.at) !== 'cut')) continue;
    const point = moved(lift(sight.plane, side.at), sight.towards, -BEHIND * scene.tolerance);
    const material = formula.materialAt(point);
    if (material === null) continue;
    const empty = circuit.any([not(material), licence.lenient ? ribAt(formula, sight, point) : circuit.no]);
    formula.demand({ kind: 'hatch', view: sight.view, curve, literal: side.hatched ? material : empty });
  }
}

/** Points at which a patch goes through the cutting plane, between its edges. */
function traceOf(patch: Patch, sight: Sight, tolerance: number): Point3[] {
  const [low, high] = reachOf(patch.bounds, sight.towards, sight.plane.origin);
  if (low > 0 || high < -BEHIND * tolerance) return [];
  const ends = patch.loops.flatMap((loop) => {
    const points = pointsOf(loop);
    const heights = points.map((point) => heightIn(sight, point) + BEHIND * tolerance);
    return points.flatMap((point, i) => {
      const j = (i + 1) % points.length;
      if (heights[i] * heights[j] >= 0) return [];
      return [moved(point, subtract3(points[j], point), heights[i] / (heights[i] - heights[j]))];
    });
  });
  const far = most(ends, (end) => distance3(end, ends[0]));
  if (!far) return [];
  ends.sort((a, b) => distance3(a, far) - distance3(b, far));
  const { surface } = patch.site;
  return ends.slice(1).flatMap((end, i) => {
    const between = moved(end, subtract3(ends[i], end), 0.47);
    const point = moved(between, normalAt(surface, between), -gapTo(surface, between));
    const isOn =
      Math.abs(heightIn(sight, point)) < 3 * BEHIND * tolerance &&
      patch.polygon.placeOf(patch.chart.flatten(point), 0) === IN;
    return isOn ? [point] : [];
  });
}

/** A face that the cutting plane goes through leaves a line in the section. */
export function forbidUndrawnCuts(formula: Formula, sight: Sight): void {
  const { tolerance, slack } = formula.scene;
  for (const patch of formula.complex.patches)
    for (const point of traceOf(patch, sight, tolerance)) {
      const at = drop(sight.plane, point);
      const isCut = stateAt(sight, at) === 'cut' || isHatched(sight, at);
      if (!speaksFor(sight, at) || !isCut || sight.ink.has(at, BESIDE * slack, VISIBLE)) continue;
      const curve = line(at, add(at, [Math.sqrt(patch.area), 0]));
      formula.demand({ kind: 'undrawn', view: sight.view, curve, literal: not(formula.of(patch)) });
    }
}

/** A drafter does not cut along a face. Each literal holds where a patch in a cutting plane is no face. */
export function clearCutsOf(formula: Formula): Literal[] {
  const { sights, tolerance } = formula.scene;
  const liesIn = ({ site: { surface } }: Patch, { opening, plane, towards }: Sight): boolean =>
    !!opening &&
    surface.kind === 'plane' &&
    areParallel(surface.normal, towards) &&
    Math.abs(gapTo(surface, plane.origin)) < tolerance;
  return formula.complex.patches
    .filter((patch) => sights.some((sight) => liesIn(patch, sight)))
    .map((patch) => not(formula.of(patch)));
}
