import { centreOf } from '../geometry/box.ts';
import type { Problem } from '../problem.ts';
import type { Mesh } from '../solid/mesh.ts';
import { type Fault, problemAt } from './report.ts';
import type { Scene } from './scene.ts';
import { facesShownIn, unshownDepths } from './shown-faces.ts';
import { isStatedBehind } from './stated-faces.ts';

/**
 * Features that no view has a line of, and no words give: on the far side of a sheet with no hidden lines, or in the
 * length that a break leaves out. Nothing disagrees with them, and nothing speaks for them either.
 */
export function unseenFeatures(mesh: Mesh, scenes: readonly Scene[], stated: ReadonlySet<number>): Fault[] {
  const featureOf = (face: number): string => mesh.faces[face].feature;
  const unseen = new Set(mesh.faces.map(({ feature }) => feature));
  for (const scene of scenes)
    if (unseen.size)
      for (const face of facesShownIn(scene, (face) => unseen.has(featureOf(face))))
        unseen.delete(featureOf(face));
  for (const face of mesh.faces.keys())
    if (unseen.has(featureOf(face)) && (stated.has(face) || isStatedBehind(face, scenes)))
      unseen.delete(featureOf(face));
  const faults = [...unseen].map((feature) => {
    const what = mesh.isImported ? 'what the model has' : `the feature ${feature}`;
    return faultAt(
      scenes,
      (face) => featureOf(face) === feature,
      feature,
      (place) => `No view shows ${what}${place}, so it cannot be checked.`,
    );
  });
  const blind = faults.length ? [] : unshownDepths(scenes).floors;
  const say = (place: string): string =>
    `No view or text gives the depth of the face that the model has${place}, so it cannot be checked. A hole that is drawn so goes right through.`;
  return blind.length ? [faultAt(scenes, (face) => blind.includes(face), featureOf(blind[0]), say)] : faults;
}

/** The depths that only a model has, of steps and counterbores which the views do show. */
export function depthsAssumed(scenes: readonly Scene[]): Problem[] {
  const { ledges } = unshownDepths(scenes);
  const say = (place: string): string =>
    `No view or text gives the depth of the step${place}, so the model's is taken.`;
  return ledges.length
    ? [
        {
          ...faultAt(scenes, (face) => ledges.includes(face), '', say).problem,
          code: 'depth-not-shown',
          feature: undefined,
        },
      ]
    : [];
}

function faultAt(
  scenes: readonly Scene[],
  isMeant: (face: number) => boolean,
  feature: string,
  say: (place: string) => string,
): Fault {
  const code = 'unseen-feature';
  for (const scene of scenes) {
    const lines = [...scene.visible, ...scene.hidden].filter(({ of }) => of.faces.some(isMeant));
    if (lines.length)
      return {
        problem: { ...problemAt(scene, lines, code, (place) => say(` at ${place}`)), feature },
        weight: scene.slip,
      };
  }
  const at = scenes[0] && centreOf(scenes[0].view.box);
  return { problem: { code, message: say(''), at, feature }, weight: scenes[0]?.slip ?? 1 };
}
