import { diagonalOf, encloses, grow } from '../../geometry/box.ts';
import { type Arc, boxOf, circle, lengthOf, type Line, pointAt } from '../../geometry/curve.ts';
import { areParallel, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, dot, subtract } from '../../geometry/point.ts';
import { boxOfCurves, type Region } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { sum } from '../../geometry/statistics.ts';
import { runsAlong } from '../draft/contact.ts';
import { endsOf, isLine, recast, type Trace } from '../draft/draft.ts';

/** Some strokes with the hatch that they hold. */
export interface Hatched {
  readonly traces: readonly Trace[];
  readonly hatches: readonly Region[];
}

/** A square leaves about this much of a shaft's circle, in radians. */
const LEAST_RIM = 0.3;

/** The shaft's outline grazes the circle and runs on, past it on one side and at least up to its edge on the other. */
function liesOnShaft(rim: Arc, traces: readonly Trace[], reach: number): boolean {
  const lines = traces
    .filter(isLine)
    .filter(({ role }) => role === 'visible')
    .map(({ curve }) => curve);
  const grazes = (side: Line): boolean =>
    Math.abs(offsetFrom(side.from, directionOf(side), rim.centre) - rim.radius) < reach;
  const sides = lines.filter(grazes);
  return sides.some((side) => {
    const direction = directionOf(side);
    const reachesOf = (group: readonly Line[]): number[] =>
      group
        .filter((other) => areParallel(directionOf(other), direction))
        .flatMap(endsOf)
        .map((end) => dot(subtract(end, rim.centre), direction) / rim.radius);
    const [own, all] = [reachesOf(sides), reachesOf(lines)];
    return Math.min(...own) < -0.2 && Math.max(...own) > 0.2 && Math.max(...all) - Math.min(...all) > 3;
  });
}

/** A detail's border is a thin rim too, but it goes round the whole view. */
const isLengthwise = (rim: Arc, traces: readonly Trace[]): boolean =>
  diagonalOf(boxOfCurves(traces.map(({ curve }) => curve))) > 4 * rim.radius;

/** `filled` are the hatches within the rim. */
function sectionAt(
  rim: Arc,
  traces: readonly Trace[],
  filled: readonly Region[],
  reach: number,
): Hatched | null {
  const disc = circle(rim.centre, rim.radius);
  const boundary = filled.flat(2);
  if (
    sum(
      boundary.filter((curve) => runsAlong(curve, [disc], reach)),
      lengthOf,
    ) <
    LEAST_RIM * rim.radius
  )
    return null;
  // No edge is thin, so a thin rim round hatch is a revolved section's, unless a freehand line breaks it out.
  const isThinlyDrawn =
    traces.some(({ curve, role }) => curve === rim && role === 'thin') &&
    boundary.every(({ kind }) => kind !== 'spline');
  if (!liesOnShaft(rim, traces, reach) && !(isThinlyDrawn && isLengthwise(rim, traces))) return null;
  const isOwn = ({ curve }: Trace): boolean =>
    runsAlong(curve, boundary, reach) ||
    (curve.kind === 'arc' &&
      distance(curve.centre, rim.centre) < reach &&
      Math.abs(curve.radius - rim.radius) < rim.radius / 4);
  const own = traces.filter((trace) => trace.role !== 'hidden' && isOwn(trace));
  for (const trace of own)
    if (runsAlong(trace.curve, boundary, reach) || runsAlong(trace.curve, [disc], reach))
      recast(trace, 'visible');
  // Where the section's outline falls on a line of the view, one stroke serves both.
  const drawn = own.map(({ curve }) => curve);
  const shared = boundary.filter((curve) => !runsAlong(curve, drawn, reach));
  return {
    traces: [...own, ...shared.map((curve): Trace => ({ ...own[0], curve, role: 'visible' }))],
    hatches: filled,
  };
}

/** Takes the sections that are revolved in place out of a view, which keeps everything else. */
export function liftRevolved(
  view: Hatched,
  reach: number,
): { rest: Hatched; sections: (Hatched & { rim: Arc })[] } {
  let rest = view;
  const sections: (Hatched & { rim: Arc })[] = [];
  const rims = view.hatches.length
    ? view.traces.flatMap(({ curve }) => (curve.kind === 'arc' ? [curve] : []))
    : [];
  const hatches = new SpatialIndex(
    view.hatches.map((region) => ({ region, box: boxOfCurves(region.flat()) })),
    ({ box }) => box,
  );
  for (const rim of rims.sort((a, b) => b.radius - a.radius)) {
    const room = grow(boxOf(circle(rim.centre, rim.radius)), reach);
    const filled = hatches
      .touching(room, ({ region, box }) => encloses(room, box) && rest.hatches.includes(region))
      .map(({ region }) => region)
      .filter((region) =>
        region.flat().every((curve) => distance(pointAt(curve, 0), rim.centre) <= rim.radius + reach),
      );
    const section = filled.length ? sectionAt(rim, rest.traces, filled, reach) : null;
    if (!section) continue;
    sections.push({ ...section, rim });
    rest = {
      traces: rest.traces.filter((trace) => !section.traces.includes(trace)),
      hatches: rest.hatches.filter((region) => !section.hatches.includes(region)),
    };
  }
  return { rest, sections };
}
