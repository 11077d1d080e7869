import type { Model } from '../../crf/model.ts';
import type { DimensionEntity } from '../../read/drawing.ts';
import { bareArrowOf, findArrowheads } from '../annotation/arrowheads.ts';
import { type Cut, findCuts } from '../annotation/cut-lines.ts';
import { type DetailMark, findDetailMarks } from '../annotation/detail-marks.ts';
import { recoverDimensions } from '../annotation/exploded-dimensions.ts';
import { aimTexts, traceLeaders, traceShelves } from '../annotation/leaders.ts';
import { claimSymbolBlocks, claimSymbols } from '../annotation/symbols.ts';
import { findTerminators } from '../annotation/terminators.ts';
import type { Intake } from '../draft/intake.ts';
import { findFraming, type Framing } from '../frame/frame.ts';
import { findPanels } from '../frame/panels.ts';
import { findProjectionAngle } from '../frame/projection-angle.ts';
import type { TitleBlock } from '../sheet.ts';
import { Casting } from './casting.ts';
import { findCentreLines } from './centre-lines.ts';
import { findHatchLines, findHatchRemnants } from './hatch-lines.ts';
import { SHIPPED_ROLE_MODEL } from './shipped-model.ts';

/** What was learnt while each stroke was given its role. */
export interface Annotation {
  readonly framing: Framing;
  /** The entities, and those recovered from plain strokes. */
  readonly dimensions: readonly DimensionEntity[];
  readonly cuts: readonly Cut[];
  readonly details: readonly DetailMark[];
  readonly balloons: readonly string[];
  readonly projection: TitleBlock['projection'];
  readonly casting: Casting;
}

/**
 * Gives every stroke its role. The finders go first, the surest before the others, and the model weighs what they saw.
 * A `rank` from 1 asks for one of `casting.alternatives` in place of the likeliest roles.
 */
export function castRoles(intake: Intake, model: Model = SHIPPED_ROLE_MODEL, rank = 0): Annotation {
  const { draft, dimensions: entities, leaders, fills } = intake;
  const heads = findArrowheads(draft, fills);
  const spanning = [...entities, ...recoverDimensions(draft, [...heads, ...findTerminators(draft, fills)])];
  const measured = spanning.filter(({ type }) => type !== 'angular').flatMap(({ from, to }) => [from, to]);
  const dimensioned = new Set(measured.flatMap((point) => draft.through(point)));
  const lettered = spanning.map(({ textAt }) => textAt);
  const framing = findFraming(draft, { measured, dimensioned, lettered });
  const panels = findPanels(draft, { measured, dimensioned, lettered });
  findHatchLines(draft);
  const cuts = findCuts(draft, [...heads, ...leaders.flatMap((leader) => bareArrowOf(leader) ?? [])]);
  const balloons = claimSymbols(draft, dimensioned);
  const radial = traceLeaders(draft, heads);
  aimTexts(draft, leaders);
  traceShelves(draft);
  claimSymbolBlocks(draft, dimensioned);
  const casting = new Casting(intake, model, measured, panels);
  casting.findEdges();
  const before = draft.traces.map(({ role }) => role);
  const details = findDetailMarks(draft);
  const projection = findProjectionAngle(draft);
  findHatchRemnants(draft);
  const marks = new Set(draft.traces.filter(({ role }, i) => role !== before[i]));
  findCentreLines(draft);
  casting.finish(marks, rank);
  return { framing, dimensions: [...spanning, ...radial], cuts, details, balloons, projection, casting };
}
