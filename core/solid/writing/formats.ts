import type { Solid } from '../solid.ts';
import type { Caption } from './caption.ts';
import { glbOf } from './glb.ts';
import { igesOf } from './iges.ts';
import { stlOf } from './stl.ts';

export type SolidFormat = 'step' | 'stl' | 'glb' | 'iges';

/** A solid as the bytes of a file. The first IGES of a thread takes several seconds, to load its writer. */
export async function writeSolid(solid: Solid, format: SolidFormat, caption: Caption): Promise<Uint8Array> {
  if (format === 'stl') return stlOf(solid.mesh(), caption);
  if (format === 'glb') return glbOf(solid.mesh(), caption);
  return new TextEncoder().encode(
    format === 'step' ? solid.step(caption) : await igesOf(solid.brep(), caption),
  );
}
