import { boxOf, lengthOf, line, type Line, pointAt } from '../../geometry/curve.ts';
import { along, areParallel, directionOf, isAxial } from '../../geometry/lines.ts';
import { dot, perpendicular, polar, radians, subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { clusters, connected, median, most } from '../../geometry/statistics.ts';
import { slantOf, touch } from '../draft/contact.ts';
import {
  byPen,
  claim,
  type Draft,
  endsOf,
  isLine,
  isPlain,
  penKeyOf,
  samePen,
  type Trace,
} from '../draft/draft.ts';
import type { Role } from '../sheet.ts';

/** In letter heights. */
const WIDEST_SPACING = 4;
/** In the outline's own pen, a few parallel lines may well be edges. */
const FEWEST_ROWS = { ownPen: 3, outlinePen: 5 };

/** A line, measured along and across its family's direction. */
interface Row {
  readonly trace: Trace<Line>;
  readonly offset: number;
  readonly from: number;
  readonly to: number;
}

const slantOfTrace = ({ curve }: Trace<Line>): number => slantOf(curve);

function rowsOf(parallel: readonly Trace<Line>[]): Row[] {
  const direction = polar(slantOfTrace(most(parallel, ({ curve }) => lengthOf(curve)) ?? parallel[0]));
  return parallel.map((trace) => {
    const [a, b] = [trace.curve.from, trace.curve.to].map((end) => dot(end, direction));
    return {
      trace,
      offset: dot(trace.curve.from, perpendicular(direction)),
      from: Math.min(a, b),
      to: Math.max(a, b),
    };
  });
}

/** Lines in step: each has the next at the distance at which the one before has it. Doubled lines take two steps. */
function patchesOf(rows: readonly Row[], draft: Draft): Row[][] {
  const index = new SpatialIndex(rows, ({ offset, from, to }) => ({
    minX: from,
    maxX: to,
    minY: offset,
    maxY: offset,
  }));
  const following = new Map(
    rows.map((row) => {
      // Across a thin wall, short lines lie in echelon without overlapping.
      const margin = row.to - row.from < 3 * draft.letter ? draft.letter : -draft.letter / 2;
      const ahead = (reach: number): Row[] =>
        index.touching({
          minX: row.from - margin,
          maxX: row.to + margin,
          minY: row.offset + draft.slack,
          maxY: row.offset + reach,
        });
      // Long lines may be further apart, but looking so far at once would compare each with hundreds.
      const usual = WIDEST_SPACING * draft.letter;
      const near = ahead(usual);
      const next = (near.length ? near : ahead(Math.max(usual, (row.to - row.from) / 3))).sort(
        (a, b) => a.offset - b.offset,
      );
      return [row, next.filter(({ offset }) => offset - next[0].offset < draft.slack)];
    }),
  );
  const stepOf = (row: Row | undefined): number =>
    row ? (following.get(row)?.[0]?.offset ?? NaN) - row.offset : NaN;
  const links = new Map<Row, Row[]>();
  for (const row of rows)
    for (const next of following.get(row) ?? []) {
      const third = following.get(next) ?? [];
      const isStep = (other: Row | undefined): boolean => Math.abs(stepOf(other) / stepOf(row) - 1) < 0.12;
      if (isStep(next) || isStep(third[0])) links.set(row, [...(links.get(row) ?? []), next, ...third]);
    }
  return connected(rows, (row) => links.get(row) ?? []);
}

/** Hatch fills its area, so a boundary lies where the row after its last would be. */
function fillsArea(draft: Draft, rows: readonly (readonly Row[])[]): boolean {
  const spacing = (rows[rows.length - 1][0].offset - rows[0][0].offset) / (rows.length - 1);
  return [rows, rows.toReversed()].every(([[last], [before]]) => {
    const middle = pointAt(last.trace.curve, 0.5);
    const across = perpendicular(directionOf(last.trace.curve));
    const probe = line(
      middle,
      along(
        middle,
        across,
        2.2 * spacing * Math.sign(dot(across, subtract(middle, before.trace.curve.from))),
      ),
    );
    return draft
      .touching(boxOf(probe))
      .some(
        (other) =>
          other !== last.trace &&
          other.style === 'continuous' &&
          other.role !== 'annotation' &&
          touch(other.curve, probe, draft.slack),
      );
  });
}

/** Three close lines across a gear's face, which they do not fill, show the hand of its teeth. */
function roleOf(draft: Draft, patch: readonly Row[]): Role | null {
  const rows = clusters(patch, ({ offset }) => offset, draft.slack);
  if (
    rows.length < FEWEST_ROWS.ownPen ||
    patch.filter(({ trace }) => cornersOf(draft, trace) > 0).length > 0.6 * patch.length
  )
    return null;
  if (rows.length >= FEWEST_ROWS.outlinePen) return 'hatch';
  const isSlim = ({ from, to }: Row): boolean => to - from > 3 * (rows[2][0].offset - rows[0][0].offset);
  const restsOnOwnPen = ({ trace }: Row): boolean =>
    endsOf(trace.curve).some((end) =>
      draft.through(end).some((other) => other !== trace && isPlain(other) && samePen(other, trace)),
    );
  if (fillsArea(draft, rows)) return patch.every(restsOnOwnPen) ? null : 'hatch';
  return patch.length === 3 && patch.every(isSlim) ? 'thin' : null;
}

/** An edge runs from corner to corner. A hatch line stops part-way along its boundary. */
const cornersOf = (draft: Draft, trace: Trace<Line>): number =>
  endsOf(trace.curve).filter((end) =>
    draft
      .endingAt(end, 3 * draft.slack)
      .some(
        (other) =>
          samePen(other, trace) &&
          !(isLine(other) && areParallel(directionOf(other.curve), directionOf(trace.curve))),
      ),
  ).length;

/** Sets aside the hatch that is drawn as lines. */
export function findHatchLines(draft: Draft): void {
  const slanted = draft.traces
    .filter(isPlain)
    .filter(isLine)
    .filter(({ curve }) => !isAxial(curve));
  for (const lines of byPen(slanted).values())
    for (const parallel of clusters(lines, slantOfTrace, radians(0.5))) {
      if (parallel.length < FEWEST_ROWS.ownPen) continue;
      const loose = parallel.filter((trace) => cornersOf(draft, trace) < 2);
      const patches = loose.length ? patchesOf(rowsOf(loose), draft) : [];
      for (const patch of patches) {
        const role = roleOf(draft, patch);
        if (role)
          claim(
            patch.map(({ trace }) => trace),
            role,
          );
      }
    }
}

/** A small area has too few lines to show a rhythm. In a thin pen it is enough that they run as the other hatch does. */
export function findHatchRemnants(draft: Draft): void {
  const hatch = byPen(draft.traces.filter(isLine).filter(({ role }) => role === 'hatch'));
  if (!hatch.size) return;
  const slants = new Map(
    [...hatch].map(([key, lines]) => [
      key,
      clusters(lines, slantOfTrace, radians(1)).map((family) => polar(median(family.map(slantOfTrace)))),
    ]),
  );
  for (const trace of draft.traces.filter(isLine)) {
    if (trace.role !== 'thin' || trace.settled) continue;
    if (!slants.get(penKeyOf(trace))?.some((slant) => areParallel(slant, directionOf(trace.curve)))) continue;
    const bounded = endsOf(trace.curve).every((end) =>
      draft
        .through(end, 3 * draft.slack)
        .some((other) => other !== trace && (other.role === 'visible' || other.role === 'thin')),
    );
    if (bounded) trace.role = 'hatch';
  }
}
