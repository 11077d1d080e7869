import { add3, dot3, norm3, scale3, subtract3, unit3 } from '../../geometry/space.ts';
import { nextSide, type Vertices } from '../mesh.ts';

/** A quarter of a torus's tube needs three halvings, and a faulty normal must not cause endless ones. */
const MOST_HALVINGS = 8;

/**
 * On a thin ring of large radius the mesher leaves triangles that span the whole tube. Halves each inner side of a
 * face whose middle lies further than `deflection` from the surface, and returns the face's new triangles.
 */
export function refined(
  { positions, normals }: Vertices,
  triangles: readonly number[],
  deflection: number,
): number[] {
  const sides = new Set(triangles.map((vertex, i) => `${vertex},${triangles[nextSide(i)]}`));
  const isRim = (a: number, b: number): boolean => sides.has(`${a},${b}`) && !sides.has(`${b},${a}`);
  // The sagitta of the arc that has these ends and these normals.
  const bulgeOf = (a: number, b: number): number => {
    const bend = dot3(subtract3(normals[a], normals[b]), subtract3(positions[a], positions[b]));
    return bend / (4 + 2 * norm3(add3(normals[a], normals[b])));
  };
  const middles = new Map<string, number>();
  const middleOf = (a: number, b: number): number => {
    const key = `${Math.min(a, b)},${Math.max(a, b)}`;
    const known = middles.get(key);
    if (known !== undefined) return known;
    const normal = unit3(add3(normals[a], normals[b]));
    positions.push(add3(scale3(add3(positions[a], positions[b]), 0.5), scale3(normal, bulgeOf(a, b))));
    middles.set(key, normals.length);
    return normals.push(normal) - 1;
  };
  const result: number[] = [];
  const split = (corners: readonly number[], halvings: number): void => {
    const faults = corners.map((a, i) => Math.abs(bulgeOf(a, corners[(i + 1) % 3])));
    const worst = [0, 1, 2]
      .filter((i) => faults[i] > deflection && !isRim(corners[i], corners[(i + 1) % 3]))
      .sort((i, j) => faults[j] - faults[i])
      .at(0);
    if (worst === undefined || halvings === MOST_HALVINGS) return void result.push(...corners);
    const [a, b, c] = [0, 1, 2].map((i) => corners[(worst + i) % 3]);
    split([a, middleOf(a, b), c], halvings + 1);
    split([middleOf(a, b), b, c], halvings + 1);
  };
  for (let i = 0; i < triangles.length; i += 3) split(triangles.slice(i, i + 3), 0);
  return result;
}
