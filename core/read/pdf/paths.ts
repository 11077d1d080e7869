import { type Curve, line } from '../../geometry/curve.ts';
import { cross, distance, dot, lerp, type Point, radians, subtract, unit } from '../../geometry/point.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { mapPoint, type Transform } from '../../geometry/transform.ts';
import { simplestThrough } from '../simplest.ts';

/** The ends of a line, or the four points of a Bézier curve. */
type Segment = readonly Point[];

/** How PDF.js numbers a path's steps. */
const [MOVE, LINE, CUBIC, QUADRATIC] = [0, 1, 2, 3];

const SAMPLES = 12;
/** The usual Bézier quarter circle strays by 0.03% of its radius. */
const ROUNDNESS = 6e-4;
/** Millimetres. Plotters round control points to a hundredth of a point or so. */
const ROUNDING = 0.008;
const SMOOTH = radians(3);

function subpathsOf(steps: ArrayLike<number>, transform: Transform): Segment[][] {
  const subpaths: Segment[][] = [[]];
  let [start, at]: Point[] = [transform.origin, transform.origin];
  for (let i = 0; i < steps.length;) {
    const step = steps[i++];
    const next = (): Point => mapPoint(transform, [steps[i++], steps[i++]]);
    if (step === MOVE) {
      start = at = next();
      subpaths.push([]);
      continue;
    }
    let segment = [at, start];
    if (step === LINE) segment = [at, next()];
    else if (step === CUBIC) segment = [at, next(), next(), next()];
    else if (step === QUADRATIC) {
      const [control, end] = [next(), next()];
      segment = [at, lerp(at, control, 2 / 3), lerp(end, control, 2 / 3), end];
    }
    if (segment.some((point) => distance(point, at) > EXACT)) subpaths[subpaths.length - 1].push(segment);
    at = segment[segment.length - 1];
  }
  return subpaths.filter(({ length }) => length);
}

function pointOn(controls: Segment, t: number): Point {
  return controls.length === 1
    ? controls[0]
    : pointOn(
        controls.slice(1).map((to, i) => lerp(controls[i], to, t)),
        t,
      );
}

function curveAlong(run: readonly Segment[]): Curve {
  const points = run.flatMap((segment) =>
    Array.from({ length: SAMPLES }, (_, i) => pointOn(segment, (i + 1) / SAMPLES)),
  );
  return simplestThrough([run[0][0], ...points], ROUNDNESS, ROUNDING);
}

function runsOn(before: Segment, after: Segment): boolean {
  const [leaving, entering] = [unit(subtract(before[3], before[2])), unit(subtract(after[1], after[0]))];
  return Math.abs(Math.atan2(cross(leaving, entering), dot(leaving, entering))) < SMOOTH;
}

/** Béziers that together make one arc, or one smooth curve that is no arc, become one curve. */
function curvesOf(segments: readonly Segment[]): Curve[] {
  const curves: Curve[] = [];
  let run: Segment[] = [];
  for (const segment of segments) {
    const alone = segment.length === 2 ? line(segment[0], segment[1]) : curveAlong([segment]);
    const last = curves.at(-1);
    const mayJoin =
      alone.kind !== 'line' &&
      last?.kind === alone.kind &&
      run.length < 64 &&
      runsOn(run[run.length - 1], segment);
    const joined = mayJoin ? curveAlong([...run, segment]) : null;
    if (joined?.kind === alone.kind) {
      run.push(segment);
      curves[curves.length - 1] = joined;
    } else {
      run = [segment];
      curves.push(alone);
    }
  }
  return curves;
}

/** A path's runs of curves, on the page. */
export const chainsOf = (steps: ArrayLike<number>, transform: Transform): Curve[][] =>
  subpathsOf(steps, transform).map(curvesOf);
