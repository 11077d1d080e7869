import { centreOf } from '../geometry/box.ts';
import type { Problem } from '../problem.ts';
import type { Mesh } from '../solid/mesh.ts';
import { type Fault, problemAt } from './report.ts';
import type { Scene } from './scene.ts';
import { areAlike, facesShownIn, unshownDepths } from './shown-faces.ts';
import { isStatedBehind } from './stated-faces.ts';

/**
 * Features that no view has a line of, and no words give: on the far side of a sheet with no hidden lines, or in the
 * length that a break leaves out. Nothing disagrees with them, and nothing speaks for them either.
 */
export function unseenFeatures(
  mesh: Mesh,
  scenes: readonly Scene[],
  stated: ReadonlySet<number>,
): { faults: Fault[]; assumptions: Problem[] } {
  const faces = [...mesh.faces.keys()];
  const featureOf = (face: number): string => mesh.faces[face].feature;
  const facesOf = (feature: string): number[] => faces.filter((face) => featureOf(face) === feature);
  const unseen = new Set(faces.map(featureOf));
  const isUnseen = (face: number): boolean => unseen.has(featureOf(face));
  for (const scene of scenes)
    for (const face of unseen.size ? facesShownIn(scene, isUnseen) : []) unseen.delete(featureOf(face));
  for (const face of faces)
    if (isUnseen(face) && (stated.has(face) || isStatedBehind(face, scenes))) unseen.delete(featureOf(face));

  const endsSeenHole = (own: readonly number[]): boolean =>
    mesh.edges.some(
      ({ faces: pair }) =>
        pair.some((face) => own.includes(face)) &&
        pair.some((face) => !isUnseen(face) && mesh.faces[face].surface === 'cylinder'),
    );
  const isRepeat = (own: readonly number[]): boolean =>
    endsSeenHole(own) &&
    own.every((face) => faces.some((other) => !isUnseen(other) && areAlike(face, other, scenes)));
  const repeats = [...unseen].filter((feature) => isRepeat(facesOf(feature)));
  const missed = [...unseen].filter((feature) => !repeats.includes(feature));
  const { floors, ledges } = missed.length ? { floors: [], ledges: [] } : unshownDepths(scenes);
  const tell = (meant: readonly number[], code: string, say: (place: string) => string): Problem[] =>
    meant.length ? [{ ...problemOn(meant, scenes, code, say), feature: featureOf(meant[0]) }] : [];
  const nameOf = (feature: string): string =>
    mesh.isImported ? 'what the model has' : `the feature ${feature}`;
  const problems = [
    ...missed.flatMap((feature) =>
      tell(
        facesOf(feature),
        'unseen-feature',
        (place) => `No view shows ${nameOf(feature)}${place}, so it cannot be checked.`,
      ),
    ),
    ...tell(
      floors,
      'unseen-feature',
      (place) =>
        `No view or text gives the depth of the face that the model has${place}, so it cannot be checked. A hole that is drawn so goes right through.`,
    ),
  ];
  return {
    faults: problems.map((problem) => ({ problem, weight: scenes[0]?.slip ?? 1 })),
    assumptions: [
      ...tell(
        repeats.flatMap(facesOf),
        'shown-once',
        (place) => `The far ends of holes, as${place}, are taken to be like the one that is shown.`,
      ),
      ...tell(
        ledges,
        'depth-not-shown',
        (place) => `No view or text gives the depth of the step${place}, so the model's is taken.`,
      ),
    ],
  };
}

/** Points at some faces' lines, in the first view that would have any. */
function problemOn(
  faces: readonly number[],
  scenes: readonly Scene[],
  code: string,
  say: (place: string) => string,
): Problem {
  const meant = new Set(faces);
  for (const scene of scenes) {
    const lines = [...scene.visible, ...scene.hidden].filter(({ of }) =>
      of.faces.some((face) => meant.has(face)),
    );
    if (lines.length) return problemAt(scene, lines, code, (place) => say(` at ${place}`));
  }
  return { code, message: say(''), at: scenes[0] && centreOf(scenes[0].view.box) };
}
