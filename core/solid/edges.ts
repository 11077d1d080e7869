import { dot3, type Point3 } from '../geometry/space.ts';
import { NEARLY_PARALLEL } from '../geometry/tolerance.ts';
import { type Mesh, type MeshEdge, vectorAt } from './mesh.ts';

type Surface = Pick<Mesh, 'positions' | 'normals' | 'triangles' | 'faces'>;

/** A triangle's side on the rim of its face, between two vertices. */
interface Side {
  readonly face: number;
  readonly from: number;
  readonly to: number;
}

/** The edges of a solid, found where the triangles of two faces meet. */
export function edgesOf(surface: Surface): MeshEdge[] {
  const { positions, normals } = surface;
  const count = positions.length / 3;
  const rims = rimsOf(surface);
  const places = new Map<string, number>();
  const placeOf = new Map<number, number>();
  for (const { from } of rims) {
    const key = vectorAt(positions, from).join();
    if (!places.has(key)) places.set(key, from);
    placeOf.set(from, places.get(key) ?? from);
  }
  const keyOf = (from: number, to: number): number =>
    (placeOf.get(from) ?? from) * count + (placeOf.get(to) ?? to);
  const sides = new Map(rims.map((side) => [keyOf(side.from, side.to), side]));
  const tangent = (a: number, b: number): boolean =>
    dot3(vectorAt(normals, a), vectorAt(normals, b)) > Math.cos(NEARLY_PARALLEL);

  const runs = new Map<string, { faces: [number, number]; smooth: boolean; next: Map<number, number>[] }>();
  for (const { face, from, to } of rims) {
    const [start, end] = [placeOf.get(from) ?? from, placeOf.get(to) ?? to];
    const twin = sides.get(keyOf(to, from));
    if (start === end || (twin && twin.face <= face)) continue;
    const smooth = !!twin && tangent(from, twin.to) && tangent(to, twin.from);
    const faces: [number, number] = [face, twin?.face ?? face];
    const run = runs.get(`${faces},${smooth}`) ?? { faces, smooth, next: [] };
    runs.set(`${faces},${smooth}`, run);
    // An edge may cross itself, as where two pipes of one diameter meet: each pass has its own map.
    const free = run.next.find((next) => !next.has(start));
    if (free) free.set(start, end);
    else run.next.push(new Map([[start, end]]));
  }
  return [...runs.values()].flatMap(({ faces, smooth, next }) =>
    next.flatMap(chainsOf).map((chain) => ({
      points: chain.map((vertex): Point3 => vectorAt(positions, vertex)),
      faces,
      smooth,
    })),
  );
}

function rimsOf({ positions, triangles, faces }: Surface): Side[] {
  const count = positions.length / 3;
  return faces.flatMap(({ firstTriangle, triangleCount }, face) => {
    const open = new Set<number>();
    for (let i = 3 * firstTriangle; i < 3 * (firstTriangle + triangleCount); i++) {
      const [from, to] = [triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]];
      if (!open.delete(to * count + from)) open.add(from * count + to);
    }
    return [...open].map((key) => ({ face, from: Math.floor(key / count), to: key % count }));
  });
}

/** Follows the links from each loose start, and then round what is left, which is closed. Empties the map. */
function chainsOf(next: Map<number, number>): number[][] {
  const ends = new Set(next.values());
  const starts = [...next.keys()].sort((a, b) => Number(ends.has(a)) - Number(ends.has(b)));
  return starts.flatMap((start) => {
    const chain = [start];
    for (let to = next.get(start); to !== undefined; to = next.get(to)) {
      next.delete(chain[chain.length - 1]);
      chain.push(to);
    }
    return chain.length > 1 ? [chain] : [];
  });
}
