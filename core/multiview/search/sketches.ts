import { arrange, type Arrangement, type Face } from '../../geometry/arrangement.ts';
import { centreOf } from '../../geometry/box.ts';
import { isCircle, sidesOf } from '../../geometry/curve.ts';
import { areaOf, boxOfCurves, type Contour, contourHolds, type Region } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { mapCurve } from '../../geometry/transform.ts';
import { remembered } from '../maps.ts';
import { closed } from './contours.ts';
import { type Evidence, type Plan, toSketch } from './evidence.ts';

/** A closed outline that a view draws, which may be the sketch of a pocket, a step or an opening. */
export interface Sketch {
  readonly axis: number;
  /** The outline alone, and then with each likely choice of the figures in it left standing. */
  readonly regions: Region[];
  /** The views that show it in visible lines. */
  readonly seenIn: Plan[];
  /** Whether a view that is not cut open draws it all in visible lines, or all in hidden ones. */
  isPlain: boolean;
}

type Lines = 'visible' | 'hidden' | 'mixed';

/** Of the sets of like figures in an outline, so many are tried as islands by themselves. */
const MOST_ISLANDS = 3;
/** With more figures in it than this, an outline is the part's face and not a pocket's. */
const MOST_FIGURES = 200;

/** Where hidden lines cut a view into more areas than this, those are mere overlaps. */
const MOST_FRAGMENTS = 80;

const sketched = (ring: Contour, plan: Plan, tolerance: number): Contour =>
  closed(
    ring.map((curve) => mapCurve(toSketch(plan), curve)),
    tolerance,
  );

/** A view's outline in its sketch plane. */
export const outlineOf = (plan: Plan, { tolerance }: Evidence): Contour | null => {
  const outline = plan.outline && plan.axis >= 0 ? sketched(plan.outline, plan, tolerance) : [];
  return outline.length ? outline : null;
};

/** The areas between a view's outline and the box round it, where there is no material at any depth. */
export function notchesOf(plan: Plan, evidence: Evidence): Contour[] {
  const outline = outlineOf(plan, evidence);
  if (!outline) return [];
  return arrange([...outline, ...sidesOf(boxOfCurves(outline))], evidence.tolerance)
    .faces.filter(({ contour }) => !contourHolds(outline, pointInside([contour])))
    .map(({ contour }) => closed(contour, evidence.tolerance))
    .filter(({ length }) => length);
}

function islandChoices(islands: readonly Contour[]): Contour[][] {
  if (!islands.length || islands.length > MOST_FIGURES) return [];
  const alike = [...groupBy(islands, (island) => areaOf(island).toPrecision(2)).values()];
  const largest = alike.sort((a, b) => areaOf(b[0]) - areaOf(a[0])).slice(0, MOST_ISLANDS);
  return alike.length > 1 ? [[...islands], ...largest] : alike;
}

/** Circles that share a centre are a hole's or a boss's, and are turned. */
function isRound(region: Region, tolerance: number): boolean {
  const [x, y] = centreOf(boxOfCurves(region[0]));
  return region.every(
    ([curve]) =>
      curve.kind === 'arc' &&
      isCircle(curve) &&
      Math.hypot(curve.centre[0] - x, curve.centre[1] - y) < tolerance,
  );
}

export function sketchesOf(evidence: Evidence): Sketch[] {
  const { plans, tolerance } = evidence;
  const sketches = new Map<string, Sketch>();
  const keys = new Set<string>();
  const keyOf = (contour: Contour): string => {
    const { minX, minY, maxX, maxY } = boxOfCurves(contour);
    const sizes = [minX, minY, maxX, maxY, Math.sqrt(areaOf(contour))];
    return String(sizes.map((size) => Math.round(size / tolerance)));
  };
  const offer = (plan: Plan, { contour, islands }: Pick<Face, 'contour' | 'islands'>, lines: Lines): void => {
    const outer = sketched(contour, plan, tolerance);
    if (!outer.length || areaOf(outer) < tolerance ** 2) return;
    const inner = islands
      .map((island) => sketched(island.contour, plan, tolerance))
      .filter(({ length }) => length);
    const key = `${plan.axis} ${keyOf(outer)}`;
    const sketch = remembered(sketches, key, () => ({
      axis: plan.axis,
      regions: [],
      seenIn: [],
      isPlain: false,
    }));
    sketch.isPlain ||= lines !== 'mixed' && !plan.sight.opening;
    if (lines === 'visible' && !sketch.seenIn.includes(plan)) sketch.seenIn.push(plan);
    for (const standing of [[], ...islandChoices(inner)]) {
      const [region, own] = [
        [sketch.regions.at(0)?.[0] ?? outer, ...standing],
        `${key} ${standing.map(keyOf).join()}`,
      ];
      if (!keys.has(own) && !isRound(region, tolerance)) sketch.regions.push(region);
      keys.add(own);
    }
  };
  const offerAll = (plan: Plan, { faces, outlines }: Arrangement, lines: Lines): void => {
    for (const { contour } of [...outlines, ...faces.flatMap(({ islands }) => islands)])
      offer(plan, { contour, islands: [] }, lines);
    for (const face of faces) offer(plan, face, lines);
  };
  for (const plan of plans.filter(({ axis }) => axis >= 0)) {
    offerAll(plan, plan.visible, 'visible');
    const hidden = plan.sight.strokes.flatMap(({ role, curve }) => (role === 'hidden' ? [curve] : []));
    if (!hidden.length) continue;
    offerAll(plan, arrange(hidden, tolerance), 'hidden');
    if (plan.all.faces.length <= MOST_FRAGMENTS) offerAll(plan, plan.all, 'mixed');
  }
  return [...sketches.values()].filter(({ regions }) => regions.length);
}
