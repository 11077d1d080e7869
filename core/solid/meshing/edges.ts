import { dot3, keyOfPlace, type Point3 } from '../../geometry/space.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { type Mesh, type MeshEdge, nextSide, vectorAt } from '../mesh.ts';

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
  const places = new Map<number, number>();
  const placeOf = new Uint32Array(count);
  for (const { from } of rims) {
    const key = keyOfPlace(vectorAt(positions, from));
    if (!places.has(key)) places.set(key, from);
    placeOf[from] = places.get(key) ?? from;
  }
  const keyOf = (from: number, to: number): number => placeOf[from] * count + placeOf[to];
  const sides = new Map<number, Side>();
  for (const side of rims) sides.set(keyOf(side.from, side.to), side);
  const tangent = (a: number, b: number): boolean =>
    dot3(vectorAt(normals, a), vectorAt(normals, b)) > Math.cos(NEARLY_PARALLEL);

  const runs = new Map<number, { faces: [number, number]; smooth: boolean; next: Map<number, number>[] }>();
  for (const { face, from, to } of rims) {
    const start = placeOf[from];
    const end = placeOf[to];
    const twin = sides.get(keyOf(to, from));
    if (start === end || (twin && twin.face <= face)) continue;
    const smooth = !!twin && tangent(from, twin.to) && tangent(to, twin.from);
    const other = twin?.face ?? face;
    const key = 2 * (face * surface.faces.length + other) + Number(smooth);
    const run = runs.get(key) ?? { faces: [face, other], smooth, next: [] };
    runs.set(key, run);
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

/** A side is on the rim unless a triangle of the same face has it the other way round. Faces share no vertices. */
function rimsOf({ positions, triangles, faces }: Surface): Side[] {
  const endOf = (side: number): number => triangles[nextSide(side)];
  // For each vertex, a linked list of the sides that leave it.
  const firstFrom = new Int32Array(positions.length / 3).fill(-1);
  const nextFrom = new Int32Array(triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    nextFrom[side] = firstFrom[triangles[side]];
    firstFrom[triangles[side]] = side;
  }
  const rims: Side[] = [];
  faces.forEach(({ firstTriangle, triangleCount }, face) => {
    for (let side = 3 * firstTriangle; side < 3 * (firstTriangle + triangleCount); side++) {
      let twin = firstFrom[endOf(side)];
      while (twin >= 0 && endOf(twin) !== triangles[side]) twin = nextFrom[twin];
      if (twin < 0) rims.push({ face, from: triangles[side], to: endOf(side) });
    }
  });
  return rims;
}

/** Follows the links from each loose start, and then round what is left, which is closed. Empties the map. */
function chainsOf(next: Map<number, number>): number[][] {
  const ends = new Set(next.values());
  const starts = [...next.keys()];
  return [...starts.filter((start) => !ends.has(start)), ...starts].flatMap((start) => {
    if (!next.has(start)) return [];
    const chain = [start];
    for (let to = next.get(start); to !== undefined; to = next.get(to)) {
      next.delete(chain[chain.length - 1]);
      chain.push(to);
    }
    return [chain];
  });
}
