import type { Feature } from '../../../core/part/part.ts';
import type { Problem } from '../../../core/problem.ts';
import type { PartResult, Remark, ResultFeature } from '../public.d.ts';
import type { Outcome, PartOutcome } from '../workers/outcome.ts';
import type { Delivery } from './deliver.ts';

const remarkOf = ({ code, message, at }: Problem): Remark => ({ code, message, ...(at && { at }) });

const flattened = ({ kind, parameters, name, id, parent, properties }: Feature): ResultFeature => ({
  kind,
  ...parameters,
  name,
  id,
  parent,
  properties,
});

const tenths = (ms: number): number => Math.round(ms * 10) / 10;

export function partResultOf(
  file: string,
  part: PartOutcome,
  outcome: Outcome,
  delivery: Delivery,
): PartResult {
  const files = delivery.files.filter((one) => one.page === part.page && one.part === part.part);
  const steps = files.filter(({ format }) => format === 'step').map((one) => one.file);
  return {
    file,
    page: part.page + 1,
    part: part.part + 1,
    status: part.status,
    code: part.problems.at(0)?.code ?? null,
    message: part.problems.at(0)?.message ?? null,
    step: steps.at(0) ?? null,
    alternatives: steps.slice(1),
    files: files.map((one) => one.file),
    renamed: files.some(({ renamed }) => renamed),
    removed: delivery.removed,
    name: part.name,
    entities: part.entities,
    features: part.features.map(flattened),
    problems: part.problems.map(remarkOf),
    assumptions: part.assumptions.map(remarkOf),
    repairs: part.repairs.map(remarkOf),
    ledger: (part.ledger ?? []).map(({ problem, ...entry }) => ({
      ...entry,
      ...(problem && { message: problem.message }),
    })),
    ms: tenths(outcome.ms),
    timings: Object.fromEntries(Object.entries(outcome.timings).map(([stage, ms]) => [stage, tenths(ms)])),
  };
}
