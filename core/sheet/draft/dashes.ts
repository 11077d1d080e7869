import { type Box, boxAt } from '../../geometry/box.ts';
import {
  type Curve,
  endOf,
  flatten,
  isCircle,
  lengthOf,
  pointAt,
  reversed,
  spline,
  tangentAt,
} from '../../geometry/curve.ts';
import { cross, distance, dot, type Point, radians, subtract, unit } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { groupBy, least, median, sum } from '../../geometry/statistics.ts';
import { byPen, type Draft, type LineStyle, samePen, type Trace } from './draft.ts';
import { CHAIN_CONTRAST } from './line-style.ts';
import { joined, plainCurveAlong } from './refit.ts';

/** In letter heights. */
const WIDEST_GAP = 1.5;
const LONGEST_DASH = 14;
/** Hidden lines have shorter dashes than this. Longer ones are a chain line's, whose dots were lost. */
const LONGEST_HIDDEN_DASH = 3.4;
/** The gaps and dashes of one line differ by no more than this share. */
const EVENNESS = 0.3;
/** How far a dash may turn from the gap after it, on a small circle. */
const SHARPEST_BEND = radians(40);

/** The next dash begins among this many ends, even in a bundle of hidden lines. */
const NEAREST_TIPS = 24;

/** Fewer show no pattern. */
const FEWEST_DASHES = 3;
/** So many gaps tell a line's usual one. */
const TELLING_GAPS = 200;

/** A dash as it runs towards one of its ends. */
interface Tip {
  readonly trace: Trace;
  readonly curve: Curve;
  readonly at: Point;
  readonly heading: Point;
}

interface Run {
  /** Each runs on from the one before. */
  readonly dashes: readonly Tip[];
  readonly gaps: readonly number[];
  readonly closed: boolean;
}

const tipOf = (trace: Trace, curve: Curve): Tip => ({
  trace,
  curve,
  at: endOf(curve),
  heading: tangentAt(curve, 1),
});

/** A gap continues two dashes if it leaves the one as it enters the other: straight on, or bending the same way. */
function gapCost(a: Tip, b: Tip, slack: number): number {
  const gap = distance(a.at, b.at);
  if (a.trace === b.trace || !(gap > slack / 2) || dot(a.heading, b.heading) > 0) return Infinity;
  const across = unit(subtract(b.at, a.at));
  const leaving = Math.atan2(cross(a.heading, across), dot(a.heading, across));
  const entering = Math.atan2(-cross(across, b.heading), -dot(across, b.heading));
  const bend = Math.max(Math.abs(leaving), Math.abs(entering));
  const isStraight = bend * gap < slack / 2 && bend < radians(10);
  const mayBend = [a, b].every(({ curve }) => curve.kind !== 'line' || lengthOf(curve) * bend < 8 * slack);
  const isBent =
    mayBend &&
    bend < SHARPEST_BEND &&
    leaving * entering > 0 &&
    Math.abs(leaving - entering) < radians(4) + bend / 2;
  return isStraight || isBent ? gap * (1 + 4 * bend) : Infinity;
}

function partnersOf(draft: Draft, tips: readonly Tip[], fills: SpatialIndex<Box>): Map<Tip, Tip> {
  const isCorner = (tip: Tip): boolean =>
    draft.endingAt(tip.at, draft.slack / 3).some((other) => other !== tip.trace && samePen(other, tip.trace));
  const isStopped = (tip: Tip): boolean =>
    draft.anyThrough(tip.at, draft.slack / 3, (other) => other !== tip.trace);
  // A dimension line stops at its arrowheads, and what looks like a gap is filled.
  const free = tips.filter((tip) => !isCorner(tip) && !fills.near(tip.at, draft.slack).length);
  const index = new SpatialIndex(free, ({ at }) => boxAt(at));
  const widest = WIDEST_GAP * draft.letter;
  const around = ({ at }: Tip): Tip[] =>
    free.length > NEAREST_TIPS
      ? index.nearest(at, NEAREST_TIPS, widest)
      : free.filter((other) => distance(other.at, at) <= widest);
  const nearest = new Map(
    free.map((tip) => [tip, least(around(tip), (other) => gapCost(tip, other, draft.slack))]),
  );
  const partners = new Map<Tip, Tip>();
  // Where strokes stop a line on both sides of a gap, the gap is a hole that hatch leaves out.
  for (const [tip, other] of nearest)
    if (other && nearest.get(other) === tip && !(isStopped(tip) && isStopped(other)))
      partners.set(tip, other);
  return partners;
}

function runsOf(draft: Draft, traces: readonly Trace[], fills: SpatialIndex<Box>): Run[] {
  const pairs = traces.map((trace) => [tipOf(trace, trace.curve), tipOf(trace, reversed(trace.curve))]);
  const tips = pairs.flat();
  const partners = partnersOf(draft, tips, fills);
  if (!partners.size) return [];
  const opposite = new Map(tips.map((tip, i) => [tip, tips[i ^ 1]]));
  const seen = new Set<Trace>();
  const walk = (first: Tip): Run => {
    const [dashes, gaps]: [Tip[], number[]] = [[], []];
    let tip: Tip | undefined = first;
    while (tip && !seen.has(tip.trace)) {
      seen.add(tip.trace);
      dashes.push(tip);
      const entry = partners.get(tip);
      if (entry) gaps.push(distance(tip.at, entry.at));
      tip = entry && opposite.get(entry);
    }
    return { dashes, gaps, closed: !!tip };
  };
  const isFirst = (tip: Tip): boolean => !partners.has(opposite.get(tip) ?? tip);
  const starts = [...tips.filter(isFirst), ...pairs.map(([tip]) => tip)];
  return starts.flatMap((tip) => (seen.has(tip.trace) ? [] : evenParts(walk(tip))));
}

const isLike = (a: number, b: number): boolean => Math.abs(a - b) <= EVENNESS * Math.max(a, b);

/** Two lines that happen to lie in line are parted by a gap of another width. */
function evenParts(run: Run): Run[] {
  const { dashes, gaps } = run;
  const parts: Run[] = [];
  const partOf = (first: number, last: number): Run => ({
    dashes: dashes.slice(first, last + 1),
    gaps: gaps.slice(first, last),
    closed: false,
  });
  let first = 0;
  let usual = median(gaps);
  for (let i = 0; i + 1 < dashes.length; i++) {
    if (gaps[i] <= usual || isLike(gaps[i], usual)) continue;
    parts.push(partOf(first, i));
    first = i + 1;
    usual = median(gaps.slice(first, Math.min(dashes.length - 1, first + TELLING_GAPS)));
  }
  return first ? [...parts, partOf(first, dashes.length - 1)] : [run];
}

const lengthsOf = ({ dashes }: Run): number[] => dashes.map(({ curve }) => lengthOf(curve));

/** The first and last dashes may be cut short or drawn out, so the inner ones tell the pattern. */
function patternOf(run: Run, letter: number): LineStyle | null {
  if (run.dashes.length < FEWEST_DASHES) return null;
  const lengths = lengthsOf(run);
  const inner = lengths.slice(1, -1);
  const gap = median(run.gaps);
  if (run.gaps.filter((other) => isLike(other, gap)).length < 0.7 * run.gaps.length) return null;
  const [short, long] = [inner.reduce((a, b) => Math.min(a, b)), inner.reduce((a, b) => Math.max(a, b))];
  const shorts = inner.filter((length) => length * CHAIN_CONTRAST < long).length;
  if (inner.length < 3 && Math.max(lengths[0], lengths[lengths.length - 1]) > 2.5 * short) return 'chain';
  if (shorts >= inner.length / 3) return 'chain';
  if (median(inner) < gap / 2) return inner.length > 3 ? 'dashed' : null;
  return median(inner) > LONGEST_HIDDEN_DASH * letter ? 'chain' : 'dashed';
}

function wholeOf({ dashes, gaps, closed }: Run, style: LineStyle, slack: number): Trace[] {
  const pointsOf = ({ curve }: Tip): readonly Point[] =>
    curve.kind === 'arc'
      ? [pointAt(curve, 0), ...flatten(curve, slack / 20).slice(1, -1), pointAt(curve, 1)]
      : flatten(curve, slack);
  const points = dashes.flatMap(pointsOf);
  if (closed) points.push(points[0]);
  const curve = plainCurveAlong(points, slack / 2) ?? spline(points);
  return [
    {
      ...joined(
        dashes.map(({ trace }) => trace),
        curve,
      ),
      style,
      shortfall: gaps.length ? median(gaps) : 0,
    },
  ];
}

/** A pattern that some line of a pen shows. */
interface Sample {
  readonly style: LineStyle;
  readonly gap: number;
  readonly dash: number;
}

/** The first of each style and size of gap. */
function samplesOf(runs: readonly Run[], patterns: readonly (LineStyle | null)[]): Sample[] {
  const all = runs.flatMap((run, i): Sample[] => {
    const style = patterns[i];
    return style ? [{ style, gap: run.gaps[0], dash: median(lengthsOf(run)) }] : [];
  });
  return [...groupBy(all, ({ style, gap }) => style + gap.toPrecision(3)).values()].map(([first]) => first);
}

/** A run too short to show a pattern takes that of the pen's other lines, if its gap or its pen leaves no doubt. */
function borrowedPattern(run: Run, samples: readonly Sample[], share: number): LineStyle | null {
  // Some programs shrink the pattern to fit a short line.
  const mayShrink =
    share > HIDDEN_PEN && samples.filter(({ style }) => style === 'dashed').length > samples.length / 2;
  const fits = ({ gap, style }: Sample): boolean =>
    isLike(gap, run.gaps[0]) || (mayShrink && style === 'dashed' && run.gaps[0] < gap);
  const alike = samples.filter((sample) => (run.gaps.length ? fits(sample) : share > DASHED_PEN));
  const [dashed, chain] = ['dashed', 'chain'].map((wanted) => alike.find(({ style }) => style === wanted));
  if (dashed && Math.max(...lengthsOf(run)) < CHAIN_CONTRAST * dashed.dash) return 'dashed';
  return chain && (run.gaps.length || !dashed) ? 'chain' : null;
}

/** On small features no line has more than two dashes. Their pattern shows in that most of a pen's lines have the same gap. */
function pairedDashes(draft: Draft, runs: readonly Run[], pen: readonly Trace[]): Set<Run> {
  const isPair = (run: Run): boolean =>
    run.dashes.length === 2 &&
    Math.max(...lengthsOf(run)) < LONGEST_HIDDEN_DASH * draft.letter &&
    !draft.textsNear(run.dashes[0].at, run.gaps[0]).length;
  const pairs = runs.filter(isPair);
  const usual = median(pairs.map(({ gaps }) => gaps[0]));
  const alike = pairs.filter(({ gaps }) => isLike(gaps[0], usual));
  const share = sum(alike.flatMap(lengthsOf), (length) => length) / sum(pen, ({ curve }) => lengthOf(curve));
  return new Set(alike.length > FEWEST_DASHES && share > 0.4 ? alike : []);
}

/** A pen with more of its length than this in patterns plots nothing else, or at least no edges. */
const DASHED_PEN = 0.7;
const HIDDEN_PEN = 0.35;

/** Joins the dashes of hidden and chain lines that were plotted as separate strokes. */
export function joinDashes(draft: Draft, fills: SpatialIndex<Box>): readonly Trace[] {
  const isDash = ({ curve, style }: Trace): boolean =>
    style === 'continuous' && !isCircle(curve) && lengthOf(curve) < LONGEST_DASH * draft.letter;
  const wholes = new Map<Trace, Trace[]>();
  for (const pen of byPen(draft.traces).values()) {
    const dashes = pen.filter(isDash);
    if (dashes.length < FEWEST_DASHES) continue;
    const runs = runsOf(draft, dashes, fills);
    const paired = pairedDashes(draft, runs, pen);
    const patterns = runs.map((run) => (paired.has(run) ? 'dashed' : patternOf(run, draft.letter)));
    const samples = samplesOf(runs, patterns);
    if (!samples.length) continue;
    const patterned = runs.filter((_, i) => patterns[i]).flatMap(lengthsOf);
    const share = sum(patterned, (length) => length) / sum(pen, ({ curve }) => lengthOf(curve));
    runs.forEach((run, i) => {
      const style =
        patterns[i] ?? (run.dashes.length < FEWEST_DASHES ? borrowedPattern(run, samples, share) : null);
      if (style)
        run.dashes.forEach(({ trace }, place) =>
          wholes.set(trace, place ? [] : wholeOf(run, style, draft.slack)),
        );
    });
  }
  return wholes.size ? draft.traces.flatMap((trace) => wholes.get(trace) ?? [trace]) : draft.traces;
}
