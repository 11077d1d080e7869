import { centreOf } from '../geometry/box.ts';
import type { Mesh } from '../solid/mesh.ts';
import { Cover } from './cover.ts';
import type { Fault } from './report.ts';
import type { Scene } from './scene.ts';

/**
 * Features that no view has a line of: on the far side of a sheet with no hidden lines, or in the length that a break
 * leaves out. Nothing disagrees with them, and nothing speaks for them either.
 */
export function unseenFeatures(mesh: Mesh, scenes: readonly Scene[]): Fault[] {
  const unseen = new Set(mesh.faces.map(({ feature }) => feature));
  const seen = (faces: readonly number[]): void =>
    faces.forEach((face) => unseen.delete(mesh.faces[face].feature));
  for (const { visible, frame } of scenes) for (const { of } of frame.unbroken(visible)) seen(of.faces);
  for (const { hidden, strokes, frame, reach } of scenes) {
    if (!unseen.size) break;
    const drawn = new Cover([...strokes.hidden, ...strokes.visible], reach);
    for (const piece of frame.unbroken(hidden)) if (drawn.covers(piece)) seen(piece.of.faces);
  }
  return [...unseen].map((feature) => ({
    problem: {
      code: 'unseen-feature',
      message: `No view shows the feature ${feature}, so it cannot be checked.`,
      at: scenes[0] && centreOf(scenes[0].view.box),
      feature,
    },
    weight: scenes[0]?.slip ?? 1,
  }));
}
