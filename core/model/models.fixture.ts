import { cross3, lift, type Plane, type Point3, unit3 } from '../geometry/space.ts';
import type { Body } from '../part/body.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { loadKernel } from '../solid/kernel.ts';
import { type Mesh, vectorAt } from '../solid/mesh.ts';
import { sheetOf, type Sketch } from '../verify/sheets.fixture.ts';
import { verdictsOn } from './check-model.ts';
import { withFeatures } from './features.ts';

export const kernel = await loadKernel();

export function stepOf(body: Body): string {
  using solid = kernel.build(body);
  return solid.step({ name: 'model', features: {}, header: [], stamp: '' });
}

export const read = (step: string): Mesh => kernel.readStep(new TextEncoder().encode(step));

const x = unit3([3, -1, 2]);
const ASKEW: Plane = { origin: [17, -40, 5], x, y: unit3(cross3([1, 5, -2], x)) };

/** Somewhere else, and turned about no axis of its own. */
export function askew(mesh: Mesh): Mesh {
  const carry = (plane: Plane) => (point: Point3) =>
    lift(plane, [point[0], point[1]], point[2]).map(Math.fround) as unknown as Point3;
  const all = (vectors: Float32Array, plane: Plane) =>
    Float32Array.from(
      Array.from({ length: vectors.length / 3 }, (_, i) => carry(plane)(vectorAt(vectors, i))).flat(),
    );
  return {
    ...mesh,
    positions: all(mesh.positions, ASKEW),
    normals: all(mesh.normals, { ...ASKEW, origin: [0, 0, 0] }),
    edges: mesh.edges.map((edge) => ({ ...edge, points: edge.points.map(carry(ASKEW)) })),
  };
}

/** Each sketch lies 300 mm above the one before, so those of one width are in a column. */
export function verdictOn(body: Body, sketches: Omit<Sketch, 'plane'>[], more: Partial<Sheet> = {}) {
  const { sheet } = sheetOf(
    sketches.map((sketch) => ({ ...sketch, plane: null })),
    more,
  );
  const [verdict] = verdictsOn(sheet, withFeatures(askew(read(stepOf(body)))), { name: 'model' });
  return { ...verdict, assumptions: verdict.solutions[0]?.assumptions };
}

export const inAngle = (projection: 'first' | 'third'): Partial<Sheet> => ({
  title: { name: null, number: null, material: null, scale: null, projection },
});
