import { computed, shallowRef, watch } from 'vue';
import { type Box, boxAround, centreOf, diagonalOf, holds, unite } from '../../core/geometry/box.ts';
import { boxOf, type Curve } from '../../core/geometry/curve.ts';
import { distance, type Point } from '../../core/geometry/point.ts';
import { boxOfCurves, contourHolds } from '../../core/geometry/region.ts';
import { least } from '../../core/geometry/statistics.ts';
import type { Feature } from '../../core/part/part.ts';
import type { Problem } from '../../core/problem.ts';
import type { LabelledLoop } from '../../core/shaft/labelling.ts';
import type { Stroke, View } from '../../core/sheet/sheet.ts';
import { features, loops, sheet, solution, subject, verdict } from './open-drawing.ts';

/** The one selection that the sheet, the solid and the lists share. What was picked brings along what it belongs to. */
interface Selection {
  readonly feature?: Feature;
  readonly loop?: LabelledLoop;
  readonly strokes?: readonly Stroke[];
  readonly view?: View;
  readonly problem?: Problem;
}

export const selection = shallowRef<Selection>({});
/** The place that the sheet should bring into sight. */
export const target = shallowRef<Box | null>(null);
export const selectedStrokes = computed(() => selection.value.strokes ?? []);

const featureWith = (list: 'loops' | 'strokes', id: number): Feature | undefined =>
  features.value.findLast((feature) => feature[list].includes(id));

export function curvesOfFeature({ strokes, loops: own }: Feature): Curve[] {
  return [
    ...strokes.flatMap((id) => sheet.value?.strokes[id]?.curve ?? []),
    ...own.flatMap((id) => loops.value[id]?.contour ?? []),
  ];
}

export function deselect(): void {
  selection.value = {};
}

export function selectFeature(id: string | undefined): void {
  const feature = features.value.find((other) => other.id === id);
  selection.value = {
    feature,
    loop: feature?.loops.length === 1 ? loops.value[feature.loops[0]] : undefined,
  };
}

export function selectLoop(loop: LabelledLoop | undefined): void {
  const owners = features.value.filter((feature) => loop && feature.loops.includes(loop.id));
  selection.value = { loop, feature: owners.find(({ kind }) => kind === loop?.label) ?? owners[0] };
}

export function selectStrokes(strokes: readonly Stroke[]): void {
  selection.value = {
    strokes,
    feature: strokes.length === 1 ? featureWith('strokes', strokes[0].id) : undefined,
  };
}

export function selectView(view: View | undefined): void {
  selection.value = { view };
}

/** Selects a problem, and goes to its place. */
export function visit(problem: Problem): void {
  const feature = features.value.find(({ id }) => id === problem.feature);
  const curves = problem.curves ?? (feature && !problem.at ? curvesOfFeature(feature) : []);
  selection.value = { problem, feature };
  if (curves.length || problem.at)
    target.value = unite([boxOfCurves(curves), boxAround(problem.at ? [problem.at] : [])]);
}

export const loopAt = (point: Point): LabelledLoop | undefined =>
  least(loops.value, ({ contour, anchor }) =>
    contourHolds(contour, point) ? Math.abs(anchor.area) : Infinity,
  );

export const viewAt = (point: Point): View | undefined =>
  least(sheet.value?.views ?? [], ({ box }) => (holds(box, point) ? diagonalOf(box) : Infinity));

/** The item after or before the present one, going round. */
export function neighbour<Item>(
  items: readonly Item[],
  present: Item | undefined,
  by: 1 | -1,
): Item | undefined {
  const index = present === undefined ? -1 : items.indexOf(present);
  return items.at(index < 0 ? Math.min(0, by) : (index + by) % items.length);
}

const placeOf = (box: Box): string =>
  [box.minX, box.minY, box.maxX, box.maxY].map((size) => size.toFixed(3)).join();

/** Ids change with each rebuild, so what was selected is found again by where it lies. */
function carryOver({ feature, loop, strokes, view }: Selection): void {
  if (strokes?.length) {
    const places = new Set(strokes.map(({ curve }) => placeOf(boxOf(curve))));
    return selectStrokes(sheet.value?.strokes.filter(({ curve }) => places.has(placeOf(boxOf(curve)))) ?? []);
  }
  if (view) {
    const apart = (other: View): number => distance(centreOf(other.box), centreOf(view.box));
    return selectView(least(sheet.value?.views ?? [], apart));
  }
  const same = loop && loops.value.find(({ anchor }) => placeOf(anchor.box) === placeOf(loop.anchor.box));
  const kept = features.value.find(({ id }) => id === feature?.id);
  if (same && !kept?.loops.includes(same.id)) return selectLoop(same);
  selection.value = { feature: kept, loop: same };
}

watch([subject, verdict, solution], ([now], [before]) =>
  now === before ? carryOver(selection.value) : deselect(),
);
