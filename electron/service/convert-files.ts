import path from 'node:path';
import { search } from './archive/search.ts';
import type { Source } from './archive/source.ts';
import { problemOf } from './failure.ts';
import type { PartResult } from './public.d.ts';
import { deliver } from './saving/deliver.ts';
import { type Destination, Destinations } from './saving/destination.ts';
import { partResultOf } from './saving/part-result.ts';
import { convertSource } from './workers/convert-source.ts';
import type { Order, Outcome } from './workers/outcome.ts';
import type { Pool } from './workers/pool.ts';
import { lanesFor, sideBySide } from './workers/side-by-side.ts';

export interface Planned {
  readonly source: Source;
  readonly destination: Destination;
}

/** Every drawing among the inputs, once, with where its solids go. */
export async function plan(inputs: readonly string[], out: string | undefined): Promise<Planned[]> {
  const destinations = new Destinations();
  const planned = new Map<string, Planned>();
  for (const input of inputs) {
    const { sources, beside } = await search(input);
    const root = out === undefined ? beside : path.resolve(out);
    for (const source of sources)
      if (!planned.has(source.file))
        planned.set(source.file, { source, destination: destinations.of(source, root) });
  }
  return [...planned.values()];
}

export interface Run {
  readonly pool: Pool;
  readonly seconds?: number;
  readonly signal?: AbortSignal;
  /** Whether the orders carry a project's corrections. */
  readonly withProject: boolean;
  orderOf(source: Source): Order;
  onFile(results: readonly PartResult[], source: Source): void;
}

/** Converts and saves, storing nothing else. */
export function convertFiles(planned: readonly Planned[], run: Run): Promise<void> {
  const { pool, seconds, signal } = run;
  return sideBySide(planned, lanesFor(pool), async (one) => {
    const options = { signal, ...(seconds && { seconds }) };
    const order = run.orderOf(one.source);
    const outcome = await convertSource(pool, one.source, order, options);
    const results = order.formats.length ? saved(one, outcome, run.withProject) : unsaved(one, outcome);
    run.onFile(results, one.source);
  });
}

const unsaved = ({ source }: Planned, outcome: Outcome): PartResult[] =>
  outcome.parts.map((part) => partResultOf(source.file, part, outcome, { files: [], removed: [] }));

function saved(planned: Planned, outcome: Outcome, withProject: boolean): PartResult[] {
  const start = performance.now();
  try {
    const delivery = deliver(outcome, planned.destination, withProject);
    const timed = { ...outcome, ms: outcome.ms + performance.now() - start };
    return outcome.parts.map((part) => partResultOf(planned.source.file, part, timed, delivery));
  } catch (error) {
    const parts = outcome.parts.map((part) => ({
      ...part,
      status: 'failed' as const,
      problems: [problemOf(error)],
    }));
    return unsaved(planned, { ...outcome, parts });
  }
}
