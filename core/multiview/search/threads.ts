import { distance } from '../../geometry/point.ts';
import { areParallel, drop } from '../../geometry/space.ts';
import type { Drilled, MachinedFeature, Tapping } from '../../part/machined-features.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { standsFor } from '../../sheet/wording/thread-sizes.ts';
import type { HoleStatement } from '../../statements/statement.ts';
import { statementsOf } from '../../statements/statements.ts';
import type { Scene } from '../views/sight.ts';

function threadOf(
  { axes, parameters: { x, y, z, diameter } }: Drilled,
  { sights }: Scene,
  sheet: Sheet,
): HoleStatement['thread'] {
  const { gap } = sheet.tolerance;
  for (const statement of statementsOf(sheet)) {
    if (statement.kind !== 'hole' || !statement.thread || !standsFor(statement.thread, diameter, gap))
      continue;
    const sight = sights.find(({ view, towards }) => view === statement.view && areParallel(towards, axes.x));
    if (
      sight &&
      statement.sites.some(({ centre }) => distance(centre, drop(sight.plane, [x, y, z])) < 2 * gap)
    )
      return statement.thread;
  }
  return undefined;
}

/** Gives each hole that a callout taps its thread, where no line draws one. */
export function withStatedThreads(
  features: readonly MachinedFeature[],
  scene: Scene,
  sheet: Sheet,
): MachinedFeature[] {
  const threaded = new Set(features.flatMap(({ kind, parent }) => (kind === 'thread' ? [parent] : [])));
  let number = threaded.size;
  return features.flatMap((hole): MachinedFeature[] => {
    const thread = hole.form === 'drilled' && !threaded.has(hole.id) && threadOf(hole, scene, sheet);
    if (!thread) return [hole];
    const { depth, counterboreDepth: start = 0 } = hole.parameters;
    const end = typeof thread.depth === 'object' ? Math.min(depth, thread.depth.value) : depth;
    const tapping: Tapping = {
      id: `thread${++number}`,
      kind: 'thread',
      name: `Thread ${number}`,
      form: 'root',
      parent: hole.id,
      parameters: { start, length: end - start, rootDiameter: thread.major },
      properties: { designation: thread.designation },
      loops: [],
      strokes: [],
    };
    return [hole, tapping];
  });
}
