import { type Bucket, conditioned, type Plan, type Query } from './elimination.ts';
import { exponentiate, type Field, FREE, normalise } from './field.ts';
import { propagateBeliefs } from './loopy.ts';

export interface Sum {
  /** The log of the sum over all labellings that agree with the clamped nodes. */
  readonly logPartition: number;
  /** At `node * size + label`. */
  readonly marginals: Float64Array;
}

/** Also adds `weight` times each edge's joint probabilities to its pair's `expected`. */
export function sumProduct(field: Field, query: Query, weight = 0): Sum {
  const { size } = field;
  const { given, plan } = query;
  // The one array holds the scores, then their potentials, and at last the marginals.
  const { scores: beliefs, constant } = conditioned(field, query);
  let logPartition = constant;
  for (let node = 0; node < given.length; node++) {
    if (given[node] === FREE) logPartition += exponentiate(beliefs, beliefs, node * size, size);
    else for (let label = 0; label < size; label++) beliefs[node * size + label] = +(label === given[node]);
  }
  for (const { pair } of query.freeEdges) logPartition += pair.peak;
  logPartition += plan
    ? passMessages(plan, size, beliefs, weight)
    : propagateBeliefs(query.freeEdges, size, beliefs, weight);
  if (weight) expectClampedEdges(query, size, beliefs, weight);
  return { logPartition, marginals: beliefs };
}

function expectClampedEdges(query: Query, size: number, marginals: Float64Array, weight: number): void {
  const { given } = query;
  for (const { from, to, pair } of query.clampedEdges) {
    if (given[from] === FREE)
      for (let a = 0; a < size; a++)
        pair.expected[a * size + given[to]] += weight * marginals[from * size + a];
    else
      for (let b = 0; b < size; b++)
        pair.expected[given[from] * size + b] += weight * marginals[to * size + b];
  }
}

/** Reused from call to call: training makes some hundred thousand of them. */
let tables = new Float64Array(0);
let messages = new Float64Array(0);

function passMessages(plan: Plan, size: number, beliefs: Float64Array, weight: number): number {
  if (tables.length < plan.tableCells) tables = new Float64Array(plan.tableCells);
  if (messages.length < plan.messageCells) messages = new Float64Array(plan.messageCells);
  let logPartition = 0;
  for (const bucket of plan.buckets) logPartition += collect(bucket, size, beliefs);
  for (let i = plan.buckets.length - 1; i >= 0; i--) distribute(plan.buckets[i], size, beliefs, weight);
  return logPartition;
}

/** Multiplies the bucket's factors and sums its node out. Returns the log of what was scaled away. */
function collect(bucket: Bucket, size: number, beliefs: Float64Array): number {
  const { cells, tableAt, messageAt } = bucket;
  const [table, message, own] = [tables, messages, bucket.node * size];
  let logScale = 0;
  for (const { bucket: child } of bucket.children) {
    if (child.separator.length > 1) continue;
    for (let label = 0; label < size; label++) beliefs[own + label] *= message[child.messageAt + label];
    logScale += Math.log(normalise(beliefs, own, size));
  }
  for (let run = tableAt; run < tableAt + cells; run += size)
    for (let label = 0; label < size; label++) table[run + label] = beliefs[own + label];
  for (const { edge, lookup } of bucket.edges) {
    const { potentials } = edge.pair;
    for (let cell = 0; cell < cells; cell++) table[tableAt + cell] *= potentials[lookup[cell]];
  }
  for (const { bucket: child, lookup } of bucket.children) {
    if (child.separator.length === 1) continue;
    const at = child.messageAt;
    for (let cell = 0; cell < cells; cell++) table[tableAt + cell] *= message[at + lookup[cell]];
  }
  for (let run = tableAt, out = messageAt; run < tableAt + cells; run += size, out++) {
    let sum = 0;
    for (let label = 0; label < size; label++) sum += table[run + label];
    message[out] = sum;
  }
  return logScale + Math.log(normalise(message, messageAt, cells / size));
}

/** By now the parent has replaced the bucket's message with its separator's marginal. It does the same for its children. */
function distribute(bucket: Bucket, size: number, beliefs: Float64Array, weight: number): void {
  const { cells, tableAt, messageAt } = bucket;
  const [table, message, own] = [tables, messages, bucket.node * size];
  for (let label = 0; label < size; label++) beliefs[own + label] = 0;
  for (let run = tableAt, out = messageAt; run < tableAt + cells; run += size, out++) {
    let sum = 0;
    for (let label = 0; label < size; label++) sum += table[run + label];
    const factor = sum && message[out] / sum;
    for (let label = 0; label < size; label++) beliefs[own + label] += table[run + label] *= factor;
  }
  if (weight)
    for (const { edge, lookup } of bucket.edges) {
      const { expected } = edge.pair;
      for (let cell = 0; cell < cells; cell++) expected[lookup[cell]] += weight * table[tableAt + cell];
    }
  for (const { bucket: child, lookup } of bucket.children) {
    const at = child.messageAt;
    if (child.separator.length === 1) {
      for (let label = 0; label < size; label++) message[at + label] = beliefs[own + label];
      continue;
    }
    message.fill(0, at, at + child.cells / size);
    for (let cell = 0; cell < cells; cell++) message[at + lookup[cell]] += table[tableAt + cell];
  }
}
