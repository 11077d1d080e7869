import type { GraphEdge } from '../../crf/model.ts';
import { type Draft, samePen, type Trace } from '../draft/draft.ts';
import type { Chain } from './chains.ts';

/** Joins the chains of one pen that meet, corners first, as far as no cycle closes. Inference on a forest is exact. */
export function linksOf(draft: Draft, chains: readonly Chain[], firsts: readonly string[]): GraphEdge[] {
  const places = new Map<Trace, number>(
    chains.flatMap(({ traces }, i) => traces.map((trace) => [trace, i] as const)),
  );
  const parents = [...chains.keys()];
  const rootOf = (node: number): number => {
    let root = node;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  };
  const links: GraphEdge[] = [];
  for (const joint of ['corner', 'tee'])
    chains.forEach(({ ends }, from) => {
      for (const { at, trace } of ends)
        for (const other of joint === 'corner' ? draft.endingAt(at) : draft.through(at)) {
          const to = places.get(other);
          if (
            to === undefined ||
            !samePen(trace, other) ||
            firsts[from] !== firsts[to] ||
            rootOf(from) === rootOf(to)
          )
            continue;
          parents[rootOf(from)] = rootOf(to);
          links.push({ from, to, attributes: [joint] });
        }
    });
  return links;
}
