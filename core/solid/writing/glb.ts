import type { Mesh } from '../mesh.ts';
import { type Caption, nameOfFeature } from './caption.ts';

// The numbers are those of the glTF 2.0 specification.
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const [FLOAT, UNSIGNED_INT] = [5126, 5125];
const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];
const METRES_TO_THE_MILLIMETRE = 0.001;
const STEEL = { baseColorFactor: [0.7, 0.72, 0.75, 1], metallicFactor: 0.6, roughnessFactor: 0.45 };

/** Binary glTF in metres, with one named node for each feature. */
export function glbOf(mesh: Mesh, caption: Caption): Uint8Array {
  const byFeature = new Map<string, number[]>();
  for (const { feature, firstTriangle, triangleCount } of mesh.faces) {
    const indices = byFeature.get(feature) ?? [];
    byFeature.set(feature, indices);
    for (const vertex of mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount)))
      indices.push(vertex);
  }
  const names = [...byFeature.keys()].map((feature) => nameOfFeature(caption, feature));
  const positions = mesh.positions.map((value) => value * METRES_TO_THE_MILLIMETRE);
  const indices = [...byFeature.values()].map((vertices) => Uint32Array.from(vertices));
  const arrays = [positions, mesh.normals, ...indices];
  let byteLength = 0;
  const bufferViews = arrays.map((array, i) => {
    const byteOffset = byteLength;
    byteLength += array.byteLength;
    return {
      buffer: 0,
      byteOffset,
      byteLength: array.byteLength,
      target: i < 2 ? VERTEX_BUFFER : INDEX_BUFFER,
    };
  });
  const vectors = { componentType: FLOAT, type: 'VEC3', count: positions.length / 3 };
  const scene = {
    asset: {
      generator: caption.stamp ?? 'Orthosolid',
      version: '2.0',
      extras: { notes: caption.header ?? [] },
    },
    scene: 0,
    scenes: [{ nodes: [names.length] }],
    nodes: [
      ...names.map((name, i) => ({ name, mesh: i })),
      { name: caption.name, children: [...names.keys()] },
    ],
    meshes: names.map((name, i) => ({
      name,
      primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2 + i, material: 0 }],
    })),
    materials: [{ name: 'Steel', pbrMetallicRoughness: STEEL }],
    accessors: [
      {
        bufferView: 0,
        ...vectors,
        min: extremesOf(positions, Math.min),
        max: extremesOf(positions, Math.max),
      },
      { bufferView: 1, ...vectors },
      ...indices.map(({ length }, i) => ({
        bufferView: 2 + i,
        componentType: UNSIGNED_INT,
        type: 'SCALAR',
        count: length,
      })),
    ],
    bufferViews,
    buffers: [{ byteLength }],
  };
  return pack(new TextEncoder().encode(JSON.stringify(scene)), arrays, byteLength);
}

const extremesOf = (positions: Float32Array, pick: (a: number, b: number) => number): number[] =>
  [0, 1, 2].map((axis) => positions.filter((_, i) => i % 3 === axis).reduce((a, b) => pick(a, b)));

function pack(json: Uint8Array, arrays: readonly ArrayBufferView[], binaryLength: number): Uint8Array {
  const jsonLength = 4 * Math.ceil(json.length / 4);
  const bytes = new Uint8Array(28 + jsonLength + binaryLength);
  let offset = 0;
  const append = ({ buffer, byteOffset, byteLength }: ArrayBufferView): void => {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  };
  append(Uint32Array.of(MAGIC, 2, bytes.length, jsonLength, JSON_CHUNK));
  append(json);
  append(new TextEncoder().encode(' '.repeat(jsonLength - json.length)));
  append(Uint32Array.of(binaryLength, BINARY_CHUNK));
  arrays.forEach(append);
  return bytes;
}
