import { grow } from '../../geometry/box.ts';
import { boxOf, lengthOf, startOf } from '../../geometry/curve.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { runsAlong } from '../draft/contact.ts';
import type { Trace } from '../draft/draft.ts';
import { plainCurveAlong } from '../draft/refit.ts';
import { isWellDefined } from './sketch.ts';

/** In wobbles: how far from a curve a scrap of it may lie. */
const SCRAP_REACH = 1.7;
/** In steps of a plot's grid. A shorter curve fits arcs of nearly any radius. */
const SHORTEST_REFIT = 30;

/** A plot's grid bends the chords of an arc too much for them to have been known for one before. */
function plainerOf(trace: Trace, precision: number): Trace {
  const { curve } = trace;
  const isTelling = precision > 0 && lengthOf(curve) > SHORTEST_REFIT * precision;
  const plain = curve.kind === 'spline' && isTelling && plainCurveAlong(curve.points, precision);
  return plain ? { ...trace, curve: plain } : trace;
}

/** Less the scraps that go over part of a curve again. Made exact each on its own, they would come to lie beside it. */
function withoutScraps(traces: readonly Trace[], reach: number): Trace[] {
  const curved = new SpatialIndex(
    traces.filter(({ curve }) => curve.kind !== 'line'),
    ({ curve }) => grow(boxOf(curve), reach),
  );
  const isScrap = ({ curve, role }: Trace): boolean =>
    !isWellDefined(curve) &&
    curved
      .near(startOf(curve), 0)
      .some(
        (other) =>
          other.role === role &&
          lengthOf(other.curve) > lengthOf(curve) &&
          runsAlong(curve, [other.curve], reach),
      );
  return traces.filter((trace) => !isScrap(trace));
}

/** In steps of a plot's grid: a program may round a hidden edge one way, and the visible one over it the other. */
const COVERED = 1.1;

/** Less the hidden lines that run under visible ones. */
function withoutCovered(traces: readonly Trace[], reach: number): readonly Trace[] {
  if (!reach) return traces;
  const visible = new SpatialIndex(
    traces.filter(({ role }) => role === 'visible').map(({ curve }) => curve),
    (curve) => grow(boxOf(curve), reach),
  );
  const isCovered = ({ curve, role }: Trace): boolean =>
    role === 'hidden' &&
    curve.kind === 'line' &&
    visible.near(startOf(curve), 0).some((edge) => edge.kind === 'line' && runsAlong(curve, [edge], reach));
  return traces.filter((trace) => !isCovered(trace));
}

/** The strokes of an imprecise view that are worth making exact. `precision` is the reader's, or zero. */
export const fairCopyOf = (traces: readonly Trace[], wobble: number, precision: number): Trace[] =>
  withoutScraps(
    withoutCovered(traces, COVERED * precision).map((trace) => plainerOf(trace, precision)),
    SCRAP_REACH * wobble,
  );
