import { computed, shallowRef, watch } from 'vue';
import { correctionsOf } from '../../core/correction.ts';
import { centreOf, grow, heightOf, widthOf } from '../../core/geometry/box.ts';
import { line } from '../../core/geometry/curve.ts';
import { sum } from '../../core/geometry/statistics.ts';
import { mapCurve, scaling } from '../../core/geometry/transform.ts';
import type { Problem } from '../../core/problem.ts';
import type { Role, View } from '../../core/sheet/sheet.ts';
import { ink } from '../design/ink.ts';
import { inWords } from '../design/wording.ts';
import { preference } from '../shell/preference.ts';
import { type Mark, outlineOf } from '../sheet/marks.ts';
import { Scene } from '../sheet/scene.ts';
import { curvesOfProblem, problems } from './findings.ts';
import { detail, loops, page, sheet, solution } from './open-drawing.ts';
import { curvesOfFeature, selectedStrokes, selection } from './selection.ts';

export const byRole = preference<boolean>('colourByRole', true);
export const outlining = preference<boolean>('outlineViews', true);
export const overlaying = preference<boolean>('overlay', false);

/** Hiding changes the picture only. Excluding a layer is a correction. */
export const hiddenLayers = shallowRef<ReadonlySet<string>>(new Set());
export const hiddenRoles = shallowRef<ReadonlySet<Role>>(new Set());
watch(
  () => detail.value?.row.id,
  () => (hiddenLayers.value = new Set()),
);

export const scene = computed(
  () => sheet.value && new Scene(sheet.value, { layers: hiddenLayers.value, roles: hiddenRoles.value }),
);

export function nameOfView({ id, kind, label }: View): string {
  if (id === sheet.value?.mainView) return 'Main view';
  const name = kind === 'orthographic' ? 'View' : inWords(kind);
  return label ? `${name} ${kind === 'detail' ? label : `${label}–${label}`}` : `${name} ${id + 1}`;
}

/** A view's outline stands clear of its strokes, by this share of the mean side of all views. */
const CLEARANCE = 0.03;

/** Views are numbered from the largest. A sheet with more than this is no drawing of one part. */
const MOST_VIEWS = 40;

export const listedViews = computed(() => sheet.value?.views.slice(0, MOST_VIEWS) ?? []);

export const outlinedViews = computed(() => {
  const views = listedViews.value.filter(({ kind }) => kind !== 'stray');
  const sides = sum(views, ({ box }) => widthOf(box) + heightOf(box)) / (2 * views.length);
  return outlining.value ? views.map((view) => ({ view, box: grow(view.box, CLEARANCE * sides) })) : [];
});

function regionMarks(): Mark[] {
  const corrections = page.value?.corrections ?? [];
  const toSheet = scaling(sheet.value?.scale ?? 1);
  return [...correctionsOf(corrections, 'excludeRegion'), ...correctionsOf(corrections, 'cellBox')].map(
    ({ kind, box }) => ({
      curves: outlineOf(box).map((side) => mapCurve(toSheet, side)),
      colour: kind === 'cellBox' ? ink.value.roles.cutLine : ink.value.muted,
      dashes: [6, 4],
      fill: 0.1,
    }),
  );
}

function projectionMarks(): Mark[] {
  const projection = overlaying.value ? (solution.value?.check.projection ?? []) : [];
  return [false, true].map((hidden) => ({
    curves: projection.filter((piece) => piece.hidden === hidden).map(({ curve }) => curve),
    colour: ink.value.projection,
    width: hidden ? 2 : 3.5,
    dashes: hidden ? [4, 4] : [],
    opacity: 0.6,
  }));
}

/** An edge of the solid that nobody drew is dashed, and a drawn stroke that the solid lacks is not. */
const faultMark = (problem: Problem): Mark => ({
  curves: curvesOfProblem(problem),
  colour: ink.value.fault,
  width: 2.5,
  dashes: problem.code === 'undrawn' ? [3, 3] : [],
});

/** What lies on the sheet whatever is selected. */
export const standingMarks = computed((): Mark[] => [
  ...outlinedViews.value.map(({ box }) => ({
    curves: outlineOf(box),
    colour: ink.value.muted,
    dashes: [2, 4],
    opacity: 0.7,
  })),
  ...regionMarks(),
  ...projectionMarks(),
  ...problems.value.map(faultMark),
]);

function viewMarks(view: View, colour: string): Mark[] {
  const { box, tie } = view;
  const tether = tie ? [line(centreOf(box), tie.at)] : [];
  return [
    {
      curves: outlineOf(outlinedViews.value.find((outlined) => outlined.view === view)?.box ?? box),
      colour,
      fill: 0.06,
    },
    { curves: tether, colour, dashes: [4, 3] },
  ];
}

export const selectionMarks = computed((): Mark[] => {
  const { loop, view, problem } = selection.value;
  // A problem's own curves say more than its whole feature would.
  const feature = problem?.curves?.length ? undefined : selection.value.feature;
  const colour = ink.value.selection;
  const filled = feature ? feature.loops.flatMap((id) => loops.value[id] ?? []) : loop ? [loop] : [];
  const picked = [
    ...selectedStrokes.value.map(({ curve }) => curve),
    ...(problem ? curvesOfProblem(problem) : []),
  ];
  return [
    ...filled.map(({ contour }) => ({ curves: contour, colour, width: 2, fill: 0.14 })),
    { curves: feature ? curvesOfFeature(feature) : [], colour, width: 2 },
    { curves: picked, colour, width: 8, opacity: 0.3 },
    problem && problems.value.includes(problem) ? faultMark(problem) : { curves: picked, colour, width: 2.5 },
    ...(view ? viewMarks(view, colour) : []),
  ];
});
