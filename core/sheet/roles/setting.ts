import { centreOf, diagonalOf, encloses, grow } from '../../geometry/box.ts';
import { type Arc, boxOf, distanceTo, type Line, pointAt } from '../../geometry/curve.ts';
import { areParallel, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { type Draft, endsOf, isEdge, isLine, samePen, type Trace, VIEW_REACH } from '../draft/draft.ts';
import type { Intake } from '../draft/intake.ts';
import type { Role } from '../sheet.ts';
import { Figure, FigureFinder } from '../views/figures.ts';
import type { Chain } from './chains.ts';
import { grade } from './grades.ts';
import { groupAttributes, groupsOf } from './groups.ts';
import { shapeOf } from './looks.ts';
import { type Habit, lengthOfAll } from './pens.ts';
import type { Sightings } from './sightings.ts';
import { thinAttributes } from './thin-lines.ts';

/** In letter heights: the widest gap over which a line is seen to go on, and the deepest thread. */
const REACH = 1.5;

function lineAttributes(draft: Draft, trace: Trace<Line>): string[] {
  const { curve } = trace;
  const way = directionOf(curve);
  const isInLine = (point: Point): boolean => offsetFrom(curve.from, way, point) < 2 * draft.slack;
  const attributes = endsOf(curve).flatMap((end) =>
    draft
      .endingAt(end, REACH * draft.letter)
      .flatMap((other) =>
        other !== trace && isLine(other) && samePen(other, trace) && endsOf(other.curve).every(isInLine)
          ? `in line with ${other.role}`
          : [],
      ),
  );
  const isBeside = (other: Trace): boolean =>
    other !== trace &&
    other.role === 'visible' &&
    isLine(other) &&
    areParallel(directionOf(other.curve), way) &&
    !isInLine(other.curve.from);
  if (draft.anyThrough(pointAt(curve, 0.5), REACH * draft.letter, isBeside))
    attributes.push('beside an edge');
  const isHatch = (other: Trace): boolean =>
    other !== trace && other.role === 'hatch' && isLine(other) && areParallel(directionOf(other.curve), way);
  if (draft.anyTouching(grow(boxOf(curve), REACH * draft.letter), isHatch)) attributes.push('along hatch');
  return attributes;
}

/** A thread's root is drawn round its crest, and most often a quarter short of the full circle. */
function arcAttributes(draft: Draft, round: Arc): string[] {
  const isConcentric = ({ curve, role }: Trace): boolean =>
    role === 'visible' &&
    curve !== round &&
    curve.kind === 'arc' &&
    distance(curve.centre, round.centre) < 3 * draft.slack &&
    Math.abs(Math.log(curve.radius / round.radius)) < 0.35;
  return [
    `${draft.anyTouching(boxOf(round), isConcentric) ? 'concentric' : 'lone'} arc ${grade(Math.abs(round.sweep), [2, 4, 6])}`,
  ];
}

/** A break line stops edges that would end in the air, and a revolved section's outline has hatch or an axis within it. */
function surroundingsOf(draft: Draft, { traces, ends, box }: Chain): string[] {
  const reach = 2 * VIEW_REACH * draft.letter;
  const near = draft.touching(grow(box, reach), (other) => !samePen(other, traces[0]));
  const stops = near
    .flatMap(({ role, curve }) => (role === 'visible' ? endsOf(curve) : []))
    .filter(
      (end) =>
        traces.some(({ curve }) => distanceTo(curve, end) < reach) &&
        draft.through(end).filter(isEdge).length === 1,
    );
  const holdsHatch =
    !ends.length &&
    near.some(({ role, curve }) => role === 'hatch' && encloses(grow(box, reach), boxOf(curve)));
  const isOnAxis =
    !ends.length && draft.anyThrough(centreOf(box), diagonalOf(box) / 10, ({ role }) => role === 'centre');
  return [
    ...(stops.length ? [`stops edges ${grade(stops.length, [2])}`] : []),
    ...(holdsHatch ? ['round hatch'] : []),
    ...(isOnAxis ? ['round an axis'] : []),
  ];
}

/** What a pen turned out to draw. */
function useOf({ free, annotating }: Habit): string {
  const share = lengthOfAll(free.filter(({ role }) => role === 'visible')) / lengthOfAll(free);
  return `${share > 0.4 ? 'edges' : 'no edges'}${annotating > 0.1 ? ' and notes' : ''}`;
}

export interface Setting {
  /** What its pen draws, and what it is itself taken for so far. */
  readonly standing: string;
  readonly attributes: readonly string[];
}

/** Where each chain stands among the edges that the first pass found. `firsts` are the chains' roles so far. */
export function settingsOf(
  intake: Intake,
  chains: readonly Chain[],
  firsts: readonly Role[],
  sightings: Sightings,
  measured: readonly Point[],
): Setting[] {
  const { draft } = intake;
  const groups = groupsOf(draft, draft.traces.filter(isEdge));
  const grouped = groupAttributes(draft, groups, sightings);
  const thin = thinAttributes(
    intake,
    new FigureFinder(groups.map((group) => new Figure(group, draft))),
    measured,
  );
  const uses = new Map(
    [...groupBy(chains, ({ habit }) => habit).keys()].map((habit) => [habit, useOf(habit)]),
  );
  const places = new Map(draft.traces.map((trace, i) => [trace, i]));
  return chains.map((chain, i) => {
    const { traces, ends, habit } = chain;
    const [first] = traces;
    const onEdges = ends.filter(({ at, trace }) =>
      draft.anyThrough(at, VIEW_REACH * draft.letter, (other) => other !== trace && isEdge(other)),
    );
    const neighbours = [
      (places.get(first) ?? 0) - 1,
      (places.get(traces[traces.length - 1]) ?? 0) + 1,
    ].flatMap((place) => draft.traces[place] ?? []);
    const isPlain = firsts[i] === 'visible' && onEdges.length === ends.length;
    const conduct = traces.flatMap((trace) => thin.get(trace) ?? []);
    const attributes = [
      `${shapeOf(chain)}, ${onEdges.length} of ${ends.length} ends on edges`,
      ...(grouped.get(first) ?? []),
      ...(isPlain ? [] : surroundingsOf(draft, chain)),
      ...conduct,
      ...conduct.slice(0, 1).map((one) => `${one}, ${onEdges.length} of ${ends.length} ends on edges`),
      ...neighbours.flatMap((other) => (samePen(other, first) ? `plotted next to ${other.role}` : [])),
      ...(isPlain || traces.length > 3 ? [] : traces).flatMap((trace) =>
        isLine(trace)
          ? lineAttributes(draft, trace)
          : trace.curve.kind === 'arc'
            ? arcAttributes(draft, trace.curve)
            : [],
      ),
    ];
    return { standing: `${firsts[i]} in a pen of ${uses.get(habit)}`, attributes: [...new Set(attributes)] };
  });
}
