/** Returns the value at `x`, and writes the gradient there. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

export interface Descent {
  readonly iterations: number;
  /** It ends when a step gains less than this share of the value. */
  readonly tolerance: number;
  /** A guess at the inverse of the Hessian's diagonal, up to a factor. */
  readonly scales: Float64Array;
  /** Returning false ends it. */
  readonly onIteration?: (iteration: number, value: number) => boolean | void;
}

interface Place {
  readonly x: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

interface Step {
  readonly moved: Float64Array;
  readonly turned: Float64Array;
  readonly curvature: number;
}

const REMEMBERED_STEPS = 8;
/** Armijo's constant: the share of the slope's promise that a step must keep. */
const SUFFICIENT_DECREASE = 1e-4;
const MOST_HALVINGS = 30;
/** One short step proves nothing, so this many in a row must gain too little. */
const PATIENCE = 3;

/** Limited-memory BFGS with a backtracking line search. */
export function minimise(objective: Objective, start: Float64Array, descent: Descent): Float64Array {
  const steps: Step[] = [];
  let place = visit(objective, start);
  for (let iteration = 1, idle = 0; iteration <= descent.iterations && idle < PATIENCE; iteration++) {
    const next = search(objective, place, directionOf(place.gradient, steps, descent.scales));
    if (!next) break;
    const [moved, turned] = [plus(next.x, -1, place.x), plus(next.gradient, -1, place.gradient)];
    const curvature = dot(moved, turned);
    // Partly labelled examples make the objective non-convex, and such a step would spoil the estimate.
    if (curvature > 0) steps.push({ moved, turned, curvature });
    if (steps.length > REMEMBERED_STEPS) steps.shift();
    idle = place.value - next.value < descent.tolerance * Math.abs(next.value) ? idle + 1 : 0;
    place = next;
    if (descent.onIteration?.(iteration, place.value) === false) break;
  }
  return place.x;
}

function visit(objective: Objective, x: Float64Array): Place {
  const gradient = new Float64Array(x.length);
  return { x, value: objective(x, gradient), gradient };
}

function search(objective: Objective, from: Place, direction: Float64Array): Place | null {
  const slope = dot(from.gradient, direction);
  for (let halvings = 0, length = 1; slope < 0 && halvings < MOST_HALVINGS; halvings++, length /= 2) {
    const place = visit(objective, plus(from.x, length, direction));
    if (Number.isFinite(place.value) && place.value <= from.value + SUFFICIENT_DECREASE * length * slope)
      return place;
  }
  return null;
}

/** The two-loop recursion. */
function directionOf(gradient: Float64Array, steps: readonly Step[], scales: Float64Array): Float64Array {
  const direction = gradient.map((slope) => -slope);
  const shares = steps.map(() => 0);
  for (let i = steps.length - 1; i >= 0; i--) {
    shares[i] = dot(steps[i].moved, direction) / steps[i].curvature;
    addTo(direction, -shares[i], steps[i].turned);
  }
  const scaledSquare = (a: Float64Array): number =>
    a.reduce((sum, value, i) => sum + value * value * scales[i], 0);
  const last = steps.at(-1);
  const factor = last
    ? last.curvature / scaledSquare(last.turned)
    : 1 / Math.sqrt(scaledSquare(gradient) || 1);
  for (let i = 0; i < direction.length; i++) direction[i] *= factor * scales[i];
  steps.forEach(({ moved, turned, curvature }, i) =>
    addTo(direction, shares[i] - dot(turned, direction) / curvature, moved),
  );
  return direction;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addTo(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  for (let i = 0; i < a.length; i++) a[i] += factor * b[i];
  return a;
}

const plus = (a: Float64Array, factor: number, b: Float64Array): Float64Array => addTo(a.slice(), factor, b);
