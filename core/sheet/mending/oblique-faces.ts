import { groupBy } from '../../geometry/statistics.ts';
import { coplanar, type Incidence, type Node, placeOf } from './incidences.ts';
import { AXES, type Axis } from './sketch.ts';
import type { Ruler } from './stations.ts';

/** The straight edges of a view, between their nodes. */
export interface Wireframe {
  readonly rulers: readonly Ruler[];
  readonly edges: readonly Edge[];
}

/** From node to node: with two stops each in a view, and with three in space. */
export type Edge = readonly [Node, Node];

/** In wobbles: how far out of a plane a corner of it may have been drawn, and the shortest edge that says where one lies. */
const WARP = 1.5;
const SHORTEST_EDGE = 4;

const keyOf = (node: Node): string => String(node.map(placeOf));
const runs = ([from, to]: Edge, axis: number): boolean => placeOf(from[axis]) !== placeOf(to[axis]);
const lengthOf = ([from, to]: Edge): number =>
  Math.hypot(...from.map((stop, axis) => placeOf(stop) - placeOf(to[axis])));

/** A view's edges that run along an axis, each from its low end. */
const edgesAlong = ({ edges }: Wireframe, axis: Axis): Edge[] =>
  edges
    .filter((edge) => runs(edge, axis))
    .map(([a, b]) => (placeOf(a[axis]) < placeOf(b[axis]) ? [a, b] : [b, a]));

/** For each slope of one view, the pairs of nodes in another that may be the same edge: a slope, or part of a straight line. */
function counterparts(view: Wireframe, other: Wireframe, axis: Axis): [own: Edge, other: Edge][] {
  const across = 1 - axis;
  const nodes = new Set(other.edges.flat().map((node) => keyOf([node[axis], node[across]])));
  const candidates = edgesAlong(other, axis);
  const slopes = edgesAlong(view, axis).filter((edge) => runs(edge, across));
  return slopes.flatMap((slope) => {
    const [low, high] = slope.map((node) => placeOf(node[axis]));
    const shows = (edge: Edge): boolean => {
      const [from, to] = edge.map((node) => placeOf(node[axis]));
      if (runs(edge, across)) return from === low && to === high;
      return (
        from <= low && to >= high && slope.every((node) => nodes.has(keyOf([node[axis], edge[0][across]])))
      );
    };
    return candidates.filter(shows).map((edge): [Edge, Edge] => [slope, edge]);
  });
}

/** The edges in space that two views in projection show, where either shows a slope. */
function liftedEdges(a: Wireframe, b: Wireframe, axis: Axis): Edge[] {
  const lifted = (slope: Edge, inA: Edge, inB: Edge): Edge => {
    const [from, to] = [0, 1].map((end) => [slope[end][axis], inA[end][1 - axis], inB[end][1 - axis]]);
    return [from, to];
  };
  const edges = [
    ...counterparts(a, b, axis).map(([slope, other]) => lifted(slope, slope, other)),
    ...counterparts(b, a, axis).map(([slope, other]) => lifted(slope, other, slope)),
  ];
  return [...new Map(edges.map((edge) => [String(edge.map(keyOf)), edge])).values()];
}

/** Each three edges in a row. */
function chainsOf(edges: readonly Edge[]): Node[][] {
  const leaving = groupBy(
    edges.flatMap(([from, to]): Edge[] => [
      [from, to],
      [to, from],
    ]),
    ([from]) => keyOf(from),
  );
  const beyond = (node: Node, back: Node): Node[] =>
    (leaving.get(keyOf(node)) ?? []).map(([, to]) => to).filter((to) => keyOf(to) !== keyOf(back));
  return edges.flatMap(([from, to]) =>
    beyond(from, to).flatMap((first) =>
      beyond(to, from)
        .filter((last) => keyOf(last) !== keyOf(first))
        .map((last) => [first, from, to, last]),
    ),
  );
}

function areInProjection(a: Wireframe, b: Wireframe, axis: Axis): boolean {
  const [one, other] = [a.rulers[axis], b.rulers[axis]];
  return (
    one.rims[0].distance === other.rims[0].distance && Math.abs(one.origin - other.origin) < one.half / 2
  );
}

/**
 * A face that slopes in every view shows in none as a line, so no view alone can tell that its corners lie in one plane.
 * Left out of true, it would be built as several faces with slivers between them.
 */
export function obliqueFaces(views: readonly Wireframe[], wobble: number): Incidence[] {
  return views.flatMap((a, i) =>
    views.slice(0, i).flatMap((b) =>
      AXES.filter((axis) => areInProjection(a, b, axis))
        .flatMap((axis) =>
          chainsOf(liftedEdges(a, b, axis).filter((edge) => lengthOf(edge) > SHORTEST_EDGE * wobble)),
        )
        .map(coplanar)
        .filter(({ miss }) => Math.abs(miss()) < WARP * wobble),
    ),
  );
}
