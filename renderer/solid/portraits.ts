import type { Mesh } from '../../core/solid/mesh.ts';
import type { Size } from '../design/size.ts';
import { extentOf, verticesOf } from './extent.ts';
import { type Bearing, fitted, type Up } from './orbit.ts';
import { Stage } from './stage.ts';

interface Sitter {
  readonly mesh: Mesh;
  readonly colours: readonly string[];
  readonly wires: readonly Mesh['edges'][number]['points'][];
}

/** A browser allows few WebGL contexts, so one stage paints all the small pictures. */
const canvas = document.createElement('canvas');
const stage = new Stage(canvas);

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** A small picture of a solid, as a data URL. */
export async function portraitOf(
  { mesh, colours, wires }: Sitter,
  wireColour: string,
  size: Size,
  from: Bearing & { up: Up },
): Promise<string> {
  const points = verticesOf(mesh);
  const extent = extentOf(points);
  const exhibit = {
    mesh,
    colours,
    extent,
    edges: mesh.edges.map((edge) => edge.points),
    wires,
    wireColour,
    section: null,
  };
  do await nextFrame();
  while (!stage.draw(exhibit, fitted(size, from, extent.centre, points)));
  return canvas.toDataURL();
}
