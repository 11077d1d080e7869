import { type Correction, correctionsOf } from '../../correction.ts';
import { encloses, holds } from '../../geometry/box.ts';
import { boxOf, type Curve } from '../../geometry/curve.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Entity, Pen } from '../../read/drawing.ts';
import { runsAlong } from './contact.ts';
import type { Trace } from './draft.ts';

function liesIn(entity: Entity, { box }: Extract<Correction, { kind: 'excludeRegion' }>): boolean {
  if (entity.kind === 'curve') return encloses(box, boxOf(entity.curve));
  if (entity.kind === 'hatch') return encloses(box, boxOfCurves(entity.region.flat()));
  if (entity.kind === 'leader') return encloses(box, boxOfCurves(entity.picture.curves));
  return holds(box, entity.kind === 'text' ? entity.centre : entity.textAt);
}

export function exclusionBy(corrections: readonly Correction[]): (entity: Entity) => boolean {
  const layers = new Set(correctionsOf(corrections, 'excludeLayer').map(({ layer }) => layer));
  const regions = correctionsOf(corrections, 'excludeRegion');
  return (entity) => layers.has(entity.layer) || regions.some((region) => liesIn(entity, region));
}

/** The user points at a stroke of the sheet, which may have been mended, or merged from several that were drawn. */
function chosenBy(traces: readonly Trace[], curve: Curve, slack: number): Set<Trace> {
  const within = (reach: number): Trace[] => traces.filter((trace) => runsAlong(trace.curve, [curve], reach));
  const exact = within(slack / 10);
  const same = exact.filter((trace) => runsAlong(curve, [trace.curve], slack / 10));
  return new Set(same.length ? same : exact.length ? exact : within(MENDED * slack));
}

/** How far mending may have moved a stroke, in slacks. */
const MENDED = 5;

const USER_PEN: Pen = { dashes: [], linetype: '', weight: null, colour: 0 };

function edited(traces: readonly Trace[], correction: Correction, slack: number): readonly Trace[] {
  if (!('curve' in correction)) return traces;
  if (correction.kind === 'addCurve') {
    const { curve, role } = correction;
    return [
      ...traces,
      { curve, role, settled: true, pen: USER_PEN, style: 'continuous', layer: '', sources: [], blocks: [] },
    ];
  }
  const chosen = chosenBy(traces, correction.curve, slack);
  if (correction.kind === 'removeCurve') return traces.filter((trace) => !chosen.has(trace));
  return traces.map((trace) => {
    if (!chosen.has(trace)) return trace;
    if (correction.kind === 'role') return { ...trace, role: correction.role, settled: true };
    return { ...trace, curve: mapCurve(translation(correction.by), trace.curve) };
  });
}

/** The strokes as the user has added, removed, moved and recast them. */
export const applyEdits = (
  traces: readonly Trace[],
  corrections: readonly Correction[],
  slack: number,
): readonly Trace[] => corrections.reduce((done, correction) => edited(done, correction, slack), traces);
