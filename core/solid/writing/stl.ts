import { cross3, norm3, subtract3, unit3 } from '../../geometry/space.ts';
import { cornersOf, type Mesh } from '../mesh.ts';
import type { Caption } from './caption.ts';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Binary STL in millimetres. */
export function stlOf(mesh: Mesh, { stamp = '' }: Caption): Uint8Array {
  const facets = Array.from({ length: mesh.triangles.length / 3 }, (_, i) => {
    const [a, b, c] = cornersOf(mesh, i);
    return { normal: cross3(subtract3(b, a), subtract3(c, a)), corners: [a, b, c] };
  }).filter(({ normal }) => norm3(normal) > 0);
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * facets.length);
  // A header that began with "solid" would be taken for the text form.
  bytes.set(new TextEncoder().encode(`STL in mm ${stamp}`.padEnd(HEADER_BYTES)).subarray(0, HEADER_BYTES));
  const view = new DataView(bytes.buffer);
  view.setUint32(HEADER_BYTES, facets.length, true);
  facets.forEach(({ normal, corners }, i) => {
    const start = HEADER_BYTES + 4 + TRIANGLE_BYTES * i;
    [unit3(normal), ...corners].flat().forEach((value, j) => view.setFloat32(start + 4 * j, value, true));
  });
  return bytes;
}
