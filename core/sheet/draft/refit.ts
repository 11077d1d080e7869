import { type Arc, type Curve, distanceTo, lengthOf, line, type Line, spline } from '../../geometry/curve.ts';
import { arcAlong, lineAlong } from '../../geometry/fit.ts';
import { directionOf, farEnd, isAxial } from '../../geometry/lines.ts';
import { cross, distance, dot, type Point, radians, subtract, TURN } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { least } from '../../geometry/statistics.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { type Draft, endsOf, isLine, samePen, type Trace } from './draft.ts';

/** A polygon of 24 sides turns by 15°. Fewer sides than that are meant as sides. */
const SMOOTH_TURN = radians(16);
/** Where a curve is drawn with tiny chords, it may turn this sharply. */
const TIGHT_TURN = radians(50);
/** A turn of more than this from a level or upright line is a chamfer's, however small. */
const CHAMFER_TURN = radians(37);
/** From one chord of a curve to the next, the length changes by less than this. */
const LENGTH_STEP = 3.5;
const FEWEST_CHORDS = 4;
/** In slacks: how far a vertex may lie from the arc that it was computed on, and how long a tiny chord is. */
const ON_CURVE = 0.03;
const TINY_CHORD = 5;

const turnBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));
const turnAt = (points: readonly Point[], i: number): number =>
  turnBetween(subtract(points[i], points[i - 1]), subtract(points[i + 1], points[i]));

function isSmooth(a: Point, via: Point, b: Point, slack: number): boolean {
  const [short, long] = [distance(a, via), distance(via, b)].sort((p, q) => p - q);
  const turn = Math.abs(turnAt([a, via, b], 1));
  if (turn > CHAMFER_TURN && (isAxial(line(a, via)) || isAxial(line(via, b)))) return false;
  // An exporter bounds how far a chord strays from its arc, so the longer the chords, the less they turn.
  const sharpest = Math.max(SMOOTH_TURN, TIGHT_TURN * Math.min(1, (TINY_CHORD * slack) / long));
  return turn < sharpest && long < LENGTH_STEP * short;
}

/** The line or arc that some points lie on, within `reach`. */
export function plainCurveAlong(points: readonly Point[], reach: number): Line | Arc | null {
  const fits = (curve: Curve): boolean => points.every((point) => distanceTo(curve, point) <= reach);
  const straight = lineAlong(points);
  if (fits(straight)) return straight;
  const round = points.length > FEWEST_CHORDS ? arcAlong(points) : null;
  if (!round || !fits(round)) return null;
  const closes = distance(points[0], points[points.length - 1]) <= reach;
  return closes ? { ...round, sweep: Math.sign(round.sweep) * TURN } : round;
}

/** A curve that stands for the chords from `first` up to `last`. */
interface Stretch {
  readonly curve: Curve;
  readonly first: number;
  readonly last: number;
}

/** An exporter divides an arc evenly, so arcs that run into each other part where the chords change. */
function evenStretches(points: readonly Point[], reach: number): Stretch[] {
  const stretches: Stretch[] = [];
  const chord = (i: number): number => distance(points[i], points[i + 1]);
  for (let first = 0; first + 1 < points.length;) {
    let last = first + 1;
    const isEven = (i: number): boolean =>
      Math.abs(chord(i) - chord(first)) < reach / 3 &&
      Math.abs(turnAt(points, i) - turnAt(points, first + 1)) * chord(i) < reach;
    while (last + 1 < points.length && isEven(last)) last++;
    if (last - first < FEWEST_CHORDS) last = first + 1;
    const curve = last - first >= FEWEST_CHORDS && plainCurveAlong(points.slice(first, last + 1), reach);
    if (curve) stretches.push({ curve, first, last });
    else
      for (let i = first; i < last; i++)
        stretches.push({ curve: line(points[i], points[i + 1]), first: i, last: i + 1 });
    first = last;
  }
  return stretches;
}

function stretchesOf(points: readonly Point[], slack: number): Stretch[] {
  const whole = plainCurveAlong(points, ON_CURVE * slack);
  const last = points.length - 1;
  if (whole) return [{ curve: whole, first: 0, last }];
  const even = evenStretches(points, ON_CURVE * slack);
  const arcs = even.filter(({ curve }) => curve.kind === 'arc').length;
  return arcs && even.length <= 2 * arcs + 1 ? even : [{ curve: spline(points), first: 0, last }];
}

/** In letter heights: the longest chord of a freehand line. */
const WAVE_CHORD = 2;

const mayWave = (a: Line, b: Line, letter: number): boolean =>
  [a, b].every((chord) => lengthOf(chord) < WAVE_CHORD * letter) &&
  Math.abs(dot(directionOf(a), directionOf(b))) > 0.25;

/** A break line is drawn by hand: it swings from side to side, with no more than the odd corner. */
function isFreehand(points: readonly Point[]): boolean {
  const turns = points
    .slice(2)
    .map((_, i) => turnAt(points, i + 1))
    .filter((turn) => Math.abs(turn) > PARALLEL);
  const swings = turns.filter((turn, i) => i > 0 && turn * turns[i - 1] < 0).length;
  const corners = turns.filter((turn) => Math.abs(turn) > 2 * SMOOTH_TURN).length;
  const even = turns.filter((turn, i) => i > 0 && Math.abs(turn - turns[i - 1]) < PARALLEL).length;
  return (
    swings > 1 &&
    turns.length > 2 * swings &&
    corners + even < turns.length / 3 &&
    distance(points[0], points[points.length - 1]) > 0
  );
}

/** The curves that a row of chords stands for. */
function stretchesAlong(points: readonly Point[], slack: number): Stretch[] {
  const last = points.length - 1;
  if (isFreehand(points)) return [{ curve: spline(points), first: 0, last }];
  const corners = [...points.keys()].filter(
    (i) => i === 0 || i === last || !isSmooth(points[i - 1], points[i], points[i + 1], slack),
  );
  return corners.slice(1).flatMap((end, i) => {
    const [start, run] = [corners[i], points.slice(corners[i], end + 1)];
    const chords = run.slice(1).map((to, j) => ({ curve: line(run[j], to), first: j, last: j + 1 }));
    return (chords.length < FEWEST_CHORDS ? chords : stretchesOf(run, slack)).map(
      ({ curve, first, last }) => ({ curve, first: start + first, last: start + last }),
    );
  });
}

/** A closed row of chords is turned to begin at a corner, so that no curve is cut in two. */
function fromCorner({ traces, points }: Chain, slack: number): Chain {
  const isClosed = distance(points[0], points[points.length - 1]) < slack / 10;
  const corner = isClosed
    ? traces.findIndex(
        (_, i) => !isSmooth(points[i ? i - 1 : traces.length - 1], points[i], points[i + 1], slack),
      )
    : 0;
  if (corner < 1) return { traces, points };
  return {
    traces: [...traces.slice(corner), ...traces.slice(0, corner)],
    points: [...points.slice(corner), ...points.slice(1, corner + 1)],
  };
}

interface Chain {
  readonly traces: Trace<Line>[];
  readonly points: Point[];
}

function extend(draft: Draft, { traces, points }: Chain, taken: Set<Trace>): void {
  for (;;) {
    const [last, before, end] = [
      traces[traces.length - 1],
      points[points.length - 2],
      points[points.length - 1],
    ];
    const meeting = draft
      .endingAt(end, Math.min(draft.slack / 10, lengthOf(last.curve) / 4))
      .filter(isLine)
      .filter((trace) => samePen(trace, last));
    const isNext = (trace: Trace<Line>): boolean =>
      !taken.has(trace) &&
      (isSmooth(before, end, farEnd(trace.curve, end), draft.slack) ||
        (meeting.length === 2 && mayWave(last.curve, trace.curve, draft.letter)));
    const onward = meeting.filter(isNext);
    const next = least(
      onward,
      ({ curve, sources }) =>
        Math.abs(turnAt([before, end, farEnd(curve, end)], 1)) + (sources[0] === last.sources[0] ? 0 : 1),
    );
    // Long edges in line are separate edges, each with its own meaning.
    if (
      !next ||
      (lengthOf(next.curve) > draft.letter / 2 &&
        Math.abs(cross(directionOf(next.curve), directionOf(last.curve))) < PARALLEL)
    )
      return;
    taken.add(next);
    traces.push(next);
    points.push(farEnd(next.curve, end));
  }
}

function chainThrough(draft: Draft, seed: Trace<Line>, taken: Set<Trace>): Chain {
  const chain = { traces: [seed], points: [seed.curve.to, seed.curve.from] };
  taken.add(seed);
  extend(draft, chain, taken);
  chain.traces.reverse();
  chain.points.reverse();
  extend(draft, chain, taken);
  return chain;
}

export const joined = (traces: readonly Trace[], curve: Curve): Trace => ({
  ...traces[0],
  curve,
  sources: [...new Set(traces.flatMap(({ sources }) => sources))],
});

function curvesThrough(draft: Draft, seed: Trace<Line>, taken: Set<Trace>): Trace[] {
  const { traces, points } = fromCorner(chainThrough(draft, seed, taken), draft.slack);
  if (traces.length < FEWEST_CHORDS) return traces;
  return stretchesAlong(points, draft.slack).map(({ curve, first, last }) =>
    last - first > 1 ? joined(traces.slice(first, last), curve) : traces[first],
  );
}

const byPlace = ({ curve: a }: Trace<Line>, { curve: b }: Trace<Line>): number =>
  a.from[0] + a.to[0] - (b.from[0] + b.to[0]) || a.from[1] + a.to[1] - (b.from[1] + b.to[1]);

/** In steps of a plot's grid: a shorter curve fits arcs of nearly any radius. */
const SHORTEST_ON_GRID = 30;

/** A plot's grid bends chords, so that they make a spline. One that is most of a circle is known for it all the same. */
function rounded(trace: Trace, precision: number): Trace {
  const { curve } = trace;
  const plain =
    curve.kind === 'spline' &&
    lengthOf(curve) > SHORTEST_ON_GRID * precision &&
    plainCurveAlong(curve.points, precision);
  return plain && plain.kind === 'arc' && Math.abs(plain.sweep) > TURN / 3
    ? { ...trace, curve: plain }
    : trace;
}

/** Makes curves of the chains of short lines that exporters write for them, and lines and arcs of splines that are no more. */
export function refit(draft: Draft, precision: number): Trace[] {
  // A plot that was scaled to its page has a grid too, of a pitch that the reader cannot know.
  const grid = precision && Math.max(precision, draft.slack / 3);
  const taken = new Set<Trace>();
  const chains = new Map<Trace, Trace[]>();
  // Where chains meet, the first takes the chords that both might, so which is first must not depend on the file's order.
  for (const seed of draft.traces.filter(isLine).sort(byPlace))
    if (!taken.has(seed)) chains.set(seed, curvesThrough(draft, seed, taken));
  return draft.traces.flatMap((trace): Trace[] => {
    if (isLine(trace)) return (chains.get(trace) ?? []).map((whole) => rounded(whole, grid));
    const plain =
      trace.curve.kind === 'spline' && plainCurveAlong(trace.curve.points, ON_CURVE * draft.slack);
    return [plain ? { ...trace, curve: plain } : rounded(trace, grid)];
  });
}

/** The same for a hatch's boundary. */
export function refitContour(contour: Contour, slack: number): Contour {
  const continues = (a: Curve | undefined, b: Curve): boolean =>
    a?.kind === 'line' && b.kind === 'line' && isSmooth(a.from, a.to, b.to, slack);
  const start = Math.max(
    0,
    contour.findIndex((curve, i) => !continues(contour.at(i - 1), curve)),
  );
  const runs: Curve[][] = [];
  for (const curve of [...contour.slice(start), ...contour.slice(0, start)])
    if (continues(runs.at(-1)?.at(-1), curve)) runs[runs.length - 1].push(curve);
    else runs.push([curve]);
  return runs.flatMap((run) =>
    run.length < FEWEST_CHORDS
      ? run
      : stretchesOf([endsOf(run[0])[0], ...run.map((curve) => endsOf(curve)[1])], slack).map(
          ({ curve }) => curve,
        ),
  );
}
