import { type Bucket, conditioned, type Plan, type Query } from './elimination.ts';
import type { Field } from './field.ts';

/** A labelling in the making: the buckets from `next` down are still to be labelled. */
interface Partial {
  readonly labels: readonly number[];
  readonly next: number;
  /** How far its best completion falls short of the best labelling of all. */
  readonly regret: number;
}

/**
 * The `count` labellings with the highest scores, in order. Max-product tells exactly what each choice costs, so a
 * best-first search over the choices never takes a wrong turn.
 */
export function maxProduct(field: Field, query: Query, plan: Plan, count: number): (readonly number[])[] {
  const regrets = regretsOf(field, query, plan);
  const found: (readonly number[])[] = [];
  const open: Partial[] = [{ labels: query.given, next: plan.buckets.length - 1, regret: 0 }];
  while (found.length < count) {
    const partial = open.shift();
    if (!partial) break;
    const labels = [...partial.labels];
    const room = count - found.length - 1;
    for (let i = partial.next; i >= 0; i--) {
      const { node, separator, tableAt } = plan.buckets[i];
      const at =
        tableAt + separator.reduce((cell, other) => cell * field.size + labels[other], 0) * field.size;
      const choices = regrets.subarray(at, at + field.size);
      labels[node] = Math.max(0, choices.indexOf(0));
      choices.forEach((cost, label) => {
        const regret = partial.regret + cost;
        const place = open.findLastIndex((other) => other.regret <= regret) + 1;
        if (label === labels[node] || place >= room) return;
        open.splice(place, 0, { labels: labels.with(node, label), next: i - 1, regret });
        open.length = Math.min(open.length, room);
      });
    }
    found.push(labels);
  }
  return found;
}

/** For each cell of each bucket, how much worse its label is than the best one for the same separator. */
function regretsOf(field: Field, query: Query, plan: Plan): Float64Array {
  const { size } = field;
  const { scores } = conditioned(field, query);
  const tables = new Float64Array(plan.tableCells);
  const messages = new Float64Array(plan.messageCells);
  for (const bucket of plan.buckets) {
    const table = tables.subarray(bucket.tableAt, bucket.tableAt + bucket.cells);
    addFactors(bucket, table, scores.subarray(bucket.node * size, (bucket.node + 1) * size), messages);
    for (let run = 0; run < table.length; run += size) {
      let best = -Infinity;
      for (let cell = run; cell < run + size; cell++) best = Math.max(best, table[cell]);
      for (let cell = run; cell < run + size; cell++) table[cell] = best - table[cell];
      messages[bucket.messageAt + run / size] = best;
    }
  }
  return tables;
}

function addFactors(bucket: Bucket, table: Float64Array, own: Float64Array, messages: Float64Array): void {
  for (let run = 0; run < table.length; run += own.length) table.set(own, run);
  for (const { edge, lookup } of bucket.edges)
    for (let cell = 0; cell < table.length; cell++) table[cell] += edge.pair.scores[lookup[cell]];
  for (const { bucket: child, lookup } of bucket.children)
    for (let cell = 0; cell < table.length; cell++) table[cell] += messages[child.messageAt + lookup[cell]];
}
