import { type Field, type FieldEdge, FREE } from './field.ts';

/**
 * One node of a junction tree: a table over the node that is eliminated here and the neighbours that it still has.
 * The node's own label varies fastest, so each run of `size` cells sums to one cell of the message.
 */
export interface Bucket {
  readonly node: number;
  readonly separator: readonly number[];
  readonly cells: number;
  /** Where its table and its message lie in the plan's two arrays. */
  readonly tableAt: number;
  readonly messageAt: number;
  /** `lookup` gives the factor's cell for each cell of the table. */
  readonly edges: readonly { readonly edge: FieldEdge; readonly lookup: Int32Array }[];
  readonly children: readonly { readonly bucket: Bucket; readonly lookup: Int32Array }[];
}

export interface Plan {
  /** In the order of elimination: children before their parents. */
  readonly buckets: readonly Bucket[];
  readonly tableCells: number;
  readonly messageCells: number;
}

/** A field with some nodes clamped, and how to sum over the others. It holds while the scores change. */
export interface Query {
  /** A label or `FREE` for each node. */
  readonly given: readonly number[];
  /** Between two free nodes. */
  readonly freeEdges: readonly FieldEdge[];
  readonly clampedEdges: readonly FieldEdge[];
  /** Null where exact inference would take more cells than were allowed. */
  readonly plan: Plan | null;
}

export function queryOf(field: Field, given: readonly number[], allowedCells: number): Query {
  const isFree = ({ from, to }: FieldEdge): boolean => given[from] === FREE && given[to] === FREE;
  const freeEdges = field.edges.filter(isFree);
  const nodes = [...given.keys()].filter((node) => given[node] === FREE);
  // A forest is always summed exactly: nothing is cheaper.
  const order = eliminationOrder(nodes, freeEdges, field.size, allowedCells + nodes.length * field.size ** 2);
  return {
    given,
    freeEdges,
    clampedEdges: field.edges.filter((edge) => !isFree(edge)),
    plan: order && planOf(order, freeEdges, field.size),
  };
}

type Order = Map<number, readonly number[]>;

/** Each node with the neighbours that it has when its turn comes, fewest neighbours first. */
function eliminationOrder(
  nodes: readonly number[],
  edges: readonly FieldEdge[],
  size: number,
  allowedCells: number,
): Order | null {
  const neighbours = new Map(nodes.map((node) => [node, new Set<number>()]));
  for (const { from, to } of edges) {
    neighbours.get(from)?.add(to);
    neighbours.get(to)?.add(from);
  }
  const order: Order = new Map();
  let cells = 0;
  // Leaves are kept at hand, so that a large forest is not searched anew for each.
  const leaves = nodes.filter((node) => (neighbours.get(node)?.size ?? 0) <= 1).reverse();
  while (neighbours.size) {
    const node = leaves.pop() ?? leastConnected(neighbours);
    const around = neighbours.get(node);
    if (!around) continue;
    cells += size ** (around.size + 1);
    if (cells > allowedCells) return null;
    order.set(node, [...around]);
    neighbours.delete(node);
    for (const one of around) {
      neighbours.get(one)?.delete(node);
      for (const other of around) if (other !== one) neighbours.get(one)?.add(other);
      if (neighbours.get(one)?.size === 1) leaves.push(one);
    }
  }
  return order;
}

function leastConnected(neighbours: ReadonlyMap<number, Set<number>>): number {
  let [least] = neighbours;
  for (const entry of neighbours) {
    if (least[1].size <= 1) break;
    if (entry[1].size < least[1].size) least = entry;
  }
  return least[0];
}

function planOf(order: Order, edges: readonly FieldEdge[], size: number): Plan {
  const turn = new Map([...order.keys()].map((node, i) => [node, i]));
  const firstOf = (nodes: readonly number[]): number => Math.min(...nodes.map((node) => turn.get(node) ?? 0));
  const edgesAt = Array.from(order, (): FieldEdge[] => []);
  const childrenAt = Array.from(order, (): Bucket[] => []);
  for (const edge of edges) edgesAt[firstOf([edge.from, edge.to])].push(edge);
  let [tableCells, messageCells] = [0, 0];
  const buckets = Array.from(order, ([node, separator], i) => {
    const scope = [...separator, node];
    const bucket: Bucket = {
      node,
      separator,
      cells: size ** scope.length,
      tableAt: tableCells,
      messageAt: messageCells,
      edges: edgesAt[i].map((edge) => ({ edge, lookup: lookupOf(scope, [edge.from, edge.to], size) })),
      children: childrenAt[i].map((child) => ({
        bucket: child,
        lookup: lookupOf(scope, child.separator, size),
      })),
    };
    tableCells += bucket.cells;
    messageCells += bucket.cells / size;
    if (separator.length) childrenAt[firstOf(separator)].push(bucket);
    return bucket;
  });
  return { buckets, tableCells, messageCells };
}

/** Lookups depend only on where a factor's nodes stand in the scope, so the small ones are few and are kept. */
const keptLookups = new Map<string, Int32Array>();
const LARGEST_KEPT = 30_000;

function lookupOf(scope: readonly number[], nodes: readonly number[], size: number): Int32Array {
  const places = nodes.map((node) => scope.length - 1 - scope.indexOf(node));
  const key = `${size} ${scope.length} ${places.join()}`;
  const kept = keptLookups.get(key);
  if (kept) return kept;
  const lookup = new Int32Array(size ** scope.length);
  for (const place of places) {
    const stride = size ** place;
    for (let cell = 0; cell < lookup.length; cell++)
      lookup[cell] = lookup[cell] * size + (Math.floor(cell / stride) % size);
  }
  if (lookup.length <= LARGEST_KEPT) keptLookups.set(key, lookup);
  return lookup;
}

/** The free nodes' scores with what their clamped neighbours add, and the score of all that is clamped. */
export function conditioned(field: Field, query: Query): { scores: Float64Array; constant: number } {
  const { size } = field;
  const { given } = query;
  const scores = field.scores.slice();
  let constant = 0;
  for (let node = 0; node < given.length; node++)
    if (given[node] !== FREE) constant += scores[node * size + given[node]];
  for (const { from, to, pair } of query.clampedEdges) {
    if (given[from] === FREE)
      for (let a = 0; a < size; a++) scores[from * size + a] += pair.scores[a * size + given[to]];
    else if (given[to] === FREE)
      for (let b = 0; b < size; b++) scores[to * size + b] += pair.scores[given[from] * size + b];
    else constant += pair.scores[given[from] * size + given[to]];
  }
  return { scores, constant };
}
