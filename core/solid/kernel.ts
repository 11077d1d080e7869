import type { Body } from '../part/body.ts';
import { Heap } from './heap.ts';
import type { Mesh } from './mesh.ts';
import { SILENT } from './occt.ts';
import { meshOfStep } from './read-step.ts';
import { Solid } from './solid.ts';

export type { Solid };

export interface Kernel {
  /** One valid solid with merged faces, or a `Refusal` that says why there is none. */
  build(body: Body): Solid;
  /** The one solid of a STEP file, in millimetres and moved to the origin, or a `Refusal`. */
  readStep(bytes: Uint8Array): Mesh;
  /** The size of the kernel's heap, which never shrinks. */
  heapBytes(): number;
}

let loading: Promise<Kernel> | undefined;

/** Loads OpenCascade, once for each thread. */
export const loadKernel = (): Promise<Kernel> => (loading ??= startKernel());

async function startKernel(): Promise<Kernel> {
  const { default: start } = await import('replicad-opencascadejs');
  const oc = await start({ ...SILENT });
  const heap = new Heap(oc.wasmMemory);
  return {
    build: (body) => new Solid(oc, heap, body),
    readStep: (bytes) => meshOfStep(oc, heap, bytes),
    heapBytes: () => oc.wasmMemory.buffer.byteLength,
  };
}
