import { cross3, dot3, norm3, type Point3, subtract3 } from '../../geometry/space.ts';
import type { Ruler, Station } from './stations.ts';

export interface Stop {
  readonly ruler: Ruler;
  readonly station: Station;
}

/** A point as its stations: two in a view, and three in space. */
export type Node = readonly Stop[];

/** Something that must hold between some nodes: it does where `miss`, a length, is zero. */
export interface Incidence {
  readonly nodes: readonly Node[];
  readonly miss: () => number;
}

/** From the middle of its view, so that it is the same in every view that shows it. */
export const placeOf = ({ station: { side, distance } }: Stop): number => side * distance.value;

const runOf = (from: Node, to: Node, axis: number): number => placeOf(to[axis]) - placeOf(from[axis]);
const lengthOf = (from: Node, to: Node): number =>
  Math.sqrt(runOf(from, to, 0) ** 2 + runOf(from, to, 1) ** 2);
const crossOf = (a: Node, b: Node, c: Node, d: Node): number =>
  runOf(a, b, 0) * runOf(c, d, 1) - runOf(a, b, 1) * runOf(c, d, 0);

export const restingOn = (node: Node, from: Node, to: Node): Incidence => ({
  nodes: [node, from, to],
  miss: () => crossOf(from, to, from, node) / (lengthOf(from, to) || 1),
});

export const parallel = ([a, b]: readonly Node[], [c, d]: readonly Node[]): Incidence => ({
  nodes: [a, b, c, d],
  miss: () => crossOf(a, b, c, d) / (Math.max(lengthOf(a, b), lengthOf(c, d)) || 1),
});

/** The miss is the least height of the four corners' tetrahedron. */
export const coplanar = (nodes: readonly Node[]): Incidence => ({
  nodes,
  miss: () => {
    const [a, b, c, d] = nodes.map((node): Point3 => [placeOf(node[0]), placeOf(node[1]), placeOf(node[2])]);
    const normalOf = (p: Point3, q: Point3, r: Point3): Point3 => cross3(subtract3(q, p), subtract3(r, p));
    const sides = [normalOf(a, b, c), normalOf(a, b, d), normalOf(a, c, d), normalOf(b, c, d)];
    return dot3(sides[0], subtract3(d, a)) / (Math.max(...sides.map(norm3)) || 1);
  },
});
