import { computed, ref } from 'vue';
import type { Mesh } from '../../core/solid/mesh.ts';
import { colourOfKind, STEEL } from '../design/ink.ts';
import { preference } from '../shell/preference.ts';
import { differingFaces } from '../solid/differences.ts';
import type { Up } from '../solid/orbit.ts';
import type { Polyline } from '../solid/stage.ts';
import { features, part, solutionIndex, verdict } from './open-drawing.ts';
import { selection } from './selection.ts';

export const SELECTED = '#4f93ff';
export const DIFFERING = '#b07cff';
export const DIFFERING_EDGE = '#8a4be8';

export const showingEdges = preference<boolean>('edges', true);
export const byFeature = preference<boolean>('colourByFeature', true);
export const enlarged = ref(false);

export const up = computed((): Up => (verdict.value?.reconstructor === 'shaft' ? 'y' : 'z'));

/** For each alternative, the faces that set it apart. Empty where there is one solid. */
export const differences = computed(() =>
  part.value && part.value.meshes.length > 1 ? differingFaces(part.value.meshes) : [],
);

/** Drawn through the solid, they show a difference that lies inside it or at its back. */
export const edgesRound = ({ edges }: Mesh, faces: ReadonlySet<number> | undefined): Polyline[] =>
  edges.filter((edge) => edge.faces.every((face) => faces?.has(face))).map(({ points }) => points);

/** Among alternatives, colour is kept for their differences. */
export function coloursOf({ faces }: Mesh): string[] {
  const kinds = new Map(features.value.map(({ id, kind }) => [id, kind]));
  const differing = differences.value[solutionIndex.value];
  const { feature: selected } = selection.value;
  // A feature that shapes nothing, such as a thread, is shown by the step that carries it.
  const lit = faces.some(({ feature }) => feature === selected?.id) ? selected?.id : selected?.parent;
  return faces.map(({ feature }, face) => {
    if (feature === lit) return SELECTED;
    if (differing) return differing.has(face) ? DIFFERING : STEEL;
    return byFeature.value ? colourOfKind(kinds.get(feature) ?? 'base') : STEEL;
  });
}
