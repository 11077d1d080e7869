import { boxAt, grow } from '../../geometry/box.ts';
import { type Arc, flatten, isCircle, lengthOf } from '../../geometry/curve.ts';
import { arcAlong } from '../../geometry/fit.ts';
import {
  angleOf,
  cross,
  distance,
  dot,
  type Point,
  radians,
  subtract,
  TURN,
  unit,
  wrapAngle,
} from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least, median, most } from '../../geometry/statistics.ts';
import { byPen, type Draft, endsOf, samePen, type Trace } from './draft.ts';
import { CHAIN_CONTRAST } from './line-style.ts';
import { joined } from './refit.ts';

/** In letter heights. */
const WIDEST_GAP = 1;
const LONGEST_DASH = 3.4;
/** How far one chord of a small circle may turn from the one before. */
const SHARPEST_TURN = radians(35);
const FEWEST_DASHES = 3;
/** The next piece begins among this many ends. */
const NEAREST_TIPS = 12;
/** Less than this may be a straight line that the plot's grid has bent: of a first run, and of a whole arc. */
const SWEEP = { seed: radians(12), least: radians(40) };
/** No gap in one line is wider than this many of its usual one. */
const GAP_PLAY = 1.7;

/** A piece of a dash, as it runs towards one of its ends. */
interface Tip {
  readonly trace: Trace;
  readonly points: readonly Point[];
  readonly at: Point;
  readonly heading: Point;
}

function tipOf(trace: Trace, points: readonly Point[]): Tip {
  const [before, at] = points.slice(-2);
  return { trace, points, at, heading: unit(subtract(at, before)) };
}

const turnBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));

/** The polygon may turn anywhere in a gap, but not one way and then the other. */
function stepCost(a: Tip, b: Tip, slack: number): number {
  const [gap, onward]: [number, Point] = [distance(a.at, b.at), [-b.heading[0], -b.heading[1]]];
  const turn = Math.abs(turnBetween(a.heading, onward));
  if (a.trace === b.trace || turn > (gap < slack / 5 ? 1 : 1.7) * SHARPEST_TURN) return Infinity;
  if (gap < slack / 5) return turn * slack;
  const across = unit(subtract(b.at, a.at));
  const swerve = Math.abs(turnBetween(a.heading, across)) + Math.abs(turnBetween(across, onward)) - turn;
  return swerve * gap < slack / 2 && swerve < SHARPEST_TURN ? gap * (1 + turn + 8 * swerve) : Infinity;
}

/** The pieces that follow each other, each run from its first to its last. */
function runsOf(draft: Draft, pieces: readonly Trace[]): Tip[][] {
  const tips = pieces.flatMap((trace) => {
    const points = flatten(trace.curve, draft.slack / 20);
    return [tipOf(trace, points), tipOf(trace, points.toReversed())];
  });
  const index = new SpatialIndex([...tips.keys()], (i) => boxAt(tips[i].at));
  const nearest = tips.map((tip) =>
    least(index.nearest(tip.at, NEAREST_TIPS, WIDEST_GAP * draft.letter), (i) =>
      stepCost(tip, tips[i], draft.slack),
    ),
  );
  const partnerOf = (i: number): number | undefined =>
    nearest[nearest[i] ?? -1] === i ? nearest[i] : undefined;
  const seen = new Set<number>();
  const starts = [...[...tips.keys()].filter((i) => partnerOf(i ^ 1) === undefined), ...tips.keys()];
  return starts.flatMap((first) => {
    const run: Tip[] = [];
    for (let i: number | undefined = first; i !== undefined && !seen.has(i >> 1);) {
      seen.add(i >> 1);
      run.push(tips[i]);
      const entry = partnerOf(i);
      i = entry === undefined ? undefined : entry ^ 1;
    }
    return run.length < FEWEST_DASHES ? [] : [run];
  });
}

/** A piece's stretch of a circle, as lengths along it, with its points in that order. */
interface Span {
  readonly trace: Trace;
  readonly points: readonly Point[];
  readonly from: number;
  readonly to: number;
}

/** The pieces that lie on a circle and follow the seed's first, either way round, with no gap wider than `widest`. */
function spansOn(
  draft: Draft,
  round: Arc,
  seed: Trace,
  widest: number,
  isOpen: (trace: Trace) => boolean,
): Span[] {
  const { centre, radius } = round;
  const girth = TURN * radius;
  const spans = draft.touching(grow(boxAt(centre), radius), isOpen).flatMap((trace): Span[] => {
    const flat = flatten(trace.curve, draft.slack / 20);
    if (flat.some((point) => Math.abs(distance(point, centre) - radius) > 0.7 * draft.slack)) return [];
    const points = cross(subtract(flat[0], centre), subtract(flat[1], centre)) > 0 ? flat : flat.toReversed();
    const from = wrapAngle(angleOf(subtract(points[0], centre))) * radius;
    return [{ trace, points, from, to: from + lengthOf(trace.curve) }];
  });
  spans.sort((a, b) => a.from - b.from);
  const twice = [
    ...spans,
    ...spans.map((span) => ({ ...span, from: span.from + girth, to: span.to + girth })),
  ];
  const stretches: Span[][] = [];
  twice.forEach((span, i) =>
    i && span.from - twice[i - 1].to < widest
      ? stretches[stretches.length - 1].push(span)
      : stretches.push([span]),
  );
  const own = stretches.filter((stretch) => stretch.some(({ trace }) => trace === seed));
  return most(own, ({ length }) => length)?.slice(0, spans.length) ?? [];
}

const isEven = (values: readonly number[]): boolean => {
  const usual = median(values);
  return (
    values.filter((value) => Math.max(value / usual, usual / value) < CHAIN_CONTRAST).length >=
    0.75 * values.length
  );
};

function dashedArcOf(draft: Draft, spans: readonly Span[]): Trace | null {
  const [gaps, dashes, corners]: [number[], number[], Point[]] = [[], [0], []];
  spans.forEach(({ points, from, to }, i) => {
    const gap = i ? from - spans[i - 1].to : 0;
    if (gap > draft.slack) {
      gaps.push(gap);
      dashes.push(0);
    } else if (i) corners.push(points[0]);
    corners.push(...points.slice(1, -1));
    dashes[dashes.length - 1] += to - from;
  });
  const [gap, inner] = [median(gaps), dashes.slice(1, -1)];
  if (dashes.length < FEWEST_DASHES || Math.max(...dashes) > LONGEST_DASH * draft.letter) return null;
  const whole =
    isEven(gaps) &&
    isEven(inner) &&
    median(inner) > gap / 2 &&
    arcAlong(spans.flatMap(({ points }) => points));
  if (!whole || whole.sweep < SWEEP.least) return null;
  // Only the polygon's corners lie on the circle. The ends of a dash lie on chords, a little inside it.
  const exact = corners.length > 4 ? arcAlong(corners) : null;
  const { centre, radius } =
    exact && Math.abs(exact.radius - whole.radius) + distance(exact.centre, whole.centre) < draft.slack
      ? exact
      : whole;
  const sweep = (TURN - whole.sweep) * radius < GAP_PLAY * gap ? TURN : whole.sweep;
  return {
    ...joined(
      spans.map(({ trace }) => trace),
      { ...whole, centre, radius, sweep },
    ),
    style: 'dashed',
    shortfall: gap,
  };
}

/** A run gives a first circle, which gathers more pieces, and so becomes truer. */
function grownFrom(draft: Draft, run: readonly Tip[], isOpen: (trace: Trace) => boolean): Span[] {
  const gaps = run
    .slice(1)
    .map(({ points }, i) => distance(run[i].at, points[0]))
    .filter((gap) => gap > draft.slack);
  let round = gaps.length > 1 && isEven(gaps) ? arcAlong(run.flatMap(({ points }) => points)) : null;
  let spans: Span[] = [];
  while (round && Math.abs(round.sweep) > SWEEP.seed) {
    const more = spansOn(draft, round, run[1].trace, GAP_PLAY * median(gaps), isOpen);
    if (more.length <= spans.length) break;
    [spans, round] = [more, arcAlong(more.flatMap(({ points }) => points))];
  }
  return spans;
}

/** Joins the hidden arcs that were plotted as dashes along a polygon, where a dash may be several chords. */
export function joinDashedCircles(draft: Draft): readonly Trace[] {
  const isPiece = ({ curve, style }: Trace): boolean =>
    style === 'continuous' && !isCircle(curve) && lengthOf(curve) < LONGEST_DASH * draft.letter;
  const isLoose = (trace: Trace): boolean =>
    endsOf(trace.curve).some(
      (end) => !draft.endingAt(end).some((other) => other !== trace && samePen(other, trace)),
    );
  const wholes = new Map<Trace, Trace[]>();
  for (const pen of byPen(draft.traces.filter(isPiece)).values()) {
    if (pen.filter(isLoose).length < FEWEST_DASHES) continue;
    const open = new Set(pen);
    for (const run of runsOf(draft, pen).sort((a, b) => b.length - a.length)) {
      if (!open.has(run[1].trace) || run.every(({ trace }) => trace.curve.kind === 'arc')) continue;
      const spans = grownFrom(draft, run, (trace) => open.has(trace));
      const whole = dashedArcOf(draft, spans);
      if (!whole) continue;
      for (const { trace } of spans) {
        open.delete(trace);
        wholes.set(trace, trace === spans[0].trace ? [whole] : []);
      }
    }
  }
  return wholes.size ? draft.traces.flatMap((trace) => wholes.get(trace) ?? [trace]) : draft.traces;
}
