import { type FieldEdge, normalise } from './field.ts';

const MOST_SWEEPS = 60;
/** The change in any message below which they have settled. */
const SETTLED = 1e-7;
/** The share of the old message that is kept, which calms the oscillation that short cycles cause. */
const DAMPING = 0.3;
/** No message falls below this, so each can be divided out again. */
const FAINTEST = 1e-100;

interface Link {
  readonly edge: FieldEdge;
  /** The messages that arrive at the edge's two ends. */
  readonly atFrom: Float64Array;
  readonly atTo: Float64Array;
}

/**
 * Loopy belief propagation, for graphs too wide to sum exactly. Turns the nodes' potentials in `beliefs` into their
 * approximate marginals, and returns the Bethe estimate of the log partition.
 */
export function propagateBeliefs(
  edges: readonly FieldEdge[],
  size: number,
  beliefs: Float64Array,
  weight: number,
): number {
  const uniform = (): Float64Array => new Float64Array(size).fill(1 / size);
  const links = edges.map((edge) => ({ edge, atFrom: uniform(), atTo: uniform() }));
  const potentials = beliefs.slice();
  const joint = new Float64Array(size * size);
  for (let at = 0; at < beliefs.length; at += size) normalise(beliefs, at, size);
  for (let sweep = 0, change = Infinity; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
    change = 0;
    for (const link of links) change = Math.max(change, update(link, size, beliefs));
    links.reverse();
  }
  let logPartition = 0;
  for (let i = 0; i < beliefs.length; i++)
    if (beliefs[i]) logPartition += beliefs[i] * Math.log(potentials[i] / beliefs[i]);
  for (const link of links) logPartition += settleEdge(link, size, beliefs, joint, weight);
  return logPartition;
}

/** A node's belief without one of the messages that it received. */
function cavity(beliefs: Float64Array, node: number, message: Float64Array): Float64Array {
  return message.map((value, label) => beliefs[node * message.length + label] / value);
}

function update({ edge, atFrom, atTo }: Link, size: number, beliefs: Float64Array): number {
  const [from, to] = [cavity(beliefs, edge.from, atFrom), cavity(beliefs, edge.to, atTo)];
  const [forFrom, forTo] = [new Float64Array(size), new Float64Array(size)];
  for (let a = 0; a < size; a++)
    for (let b = 0; b < size; b++) {
      const potential = edge.pair.potentials[a * size + b];
      forFrom[a] += potential * to[b];
      forTo[b] += potential * from[a];
    }
  return Math.max(receive(beliefs, edge.from, atFrom, forFrom), receive(beliefs, edge.to, atTo, forTo));
}

function receive(beliefs: Float64Array, node: number, message: Float64Array, fresh: Float64Array): number {
  const size = message.length;
  normalise(fresh, 0, size);
  let change = 0;
  for (let label = 0; label < size; label++) {
    const next = Math.max(FAINTEST, DAMPING * message[label] + (1 - DAMPING) * fresh[label]);
    change = Math.max(change, Math.abs(next - message[label]));
    beliefs[node * size + label] *= next / message[label];
    message[label] = next;
  }
  normalise(beliefs, node * size, size);
  return change;
}

/** Adds the edge's joint probabilities to what is expected, and returns its energy less its mutual information. */
function settleEdge(
  link: Link,
  size: number,
  beliefs: Float64Array,
  joint: Float64Array,
  weight: number,
): number {
  const { from, to, pair } = link.edge;
  const [ofFrom, ofTo] = [cavity(beliefs, from, link.atFrom), cavity(beliefs, to, link.atTo)];
  for (let cell = 0; cell < joint.length; cell++)
    joint[cell] = pair.potentials[cell] * ofFrom[Math.floor(cell / size)] * ofTo[cell % size];
  const sum = normalise(joint, 0, joint.length);
  let term = Math.log(sum);
  joint.forEach((probability, cell) => {
    pair.expected[cell] += weight * probability;
    term += probability * Math.log(link.atFrom[Math.floor(cell / size)] * link.atTo[cell % size]);
  });
  return term;
}
