import { heightOf, widthOf } from '../../geometry/box.ts';
import { distanceTo, isCircle, sidesOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour, contourHolds, type Region } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { least, most } from '../../geometry/statistics.ts';
import { mapCurve, mapPoint } from '../../geometry/transform.ts';
import type { DepthStatement } from '../../statements/statement.ts';
import type { Prism, Rim } from '../explain/family.ts';
import { asTurning } from '../explain/forms.ts';
import { shadowOf } from '../space/bounds.ts';
import { guessedSpan, materialUnder, senseOf, spanFrom } from './depths.ts';
import { type Evidence, floorsOf, spansTo, toSketch } from './evidence.ts';
import { type Move, type Operation, replacing, SKETCH_PLANES } from './operation.ts';
import type { Score } from './score.ts';
import { notchesOf, outlineOf, type Sketch } from './sketches.ts';

/** Millimetres by which the cutter of a chamfered mouth stands out of the part, so that it keeps a wall to chamfer. */
const STAND_OUT = 1;

const prismOf = (axis: number, region: Region, [from, to]: readonly number[]): Prism => ({
  kind: 'prism',
  axis,
  region,
  from,
  to,
});

const cutOf = (axis: number, region: Region, span: readonly number[]): Operation => ({
  adds: false,
  shape: prismOf(axis, region, span),
});

function extentOf(contour: Contour, across: Point): [number, number] {
  const { minX, maxX } = boxOfCurves(
    contour.map((curve) =>
      mapCurve({ x: [across[0], -across[1]], y: [across[1], across[0]], origin: [0, 0] }, curve),
    ),
  );
  return [minX, maxX];
}

/** The stock to start from: each view's outline swept through the part, or else the box round it. A round one is turned from the bar. */
export function seedsOf(evidence: Evidence): Operation[] {
  const { plans, bounds } = evidence;
  const seeds = [0, 1, 2].flatMap((axis) => {
    const outlines = plans
      .filter((plan) => plan.axis === axis)
      .map((plan) => outlineOf(plan, evidence) ?? []);
    const best = most(outlines, areaOf);
    return best?.length ? [prismOf(axis, [best], spansTo(evidence, axis, [])[0])] : [];
  });
  const box = prismOf(2, [sidesOf(shadowOf(bounds, SKETCH_PLANES[2]))], spansTo(evidence, 2, [])[0]);
  const turned = seeds.map(asTurning).filter((shape) => shape.kind === 'turning');
  return (turned.length ? turned : seeds.length ? seeds : [box]).map((shape) => ({ adds: true, shape }));
}

/** What each view's outline shows to be cut away. */
export const notchCuts = (evidence: Evidence): Operation[][] =>
  evidence.plans.map((plan) =>
    notchesOf(plan, evidence).map((notch): Operation => ({
      ...cutOf(plan.axis, [notch], spansTo(evidence, plan.axis, [])[0]),
      depth: 'daylight',
    })),
  );

/** The chamfers and rounds that side views draw at the two flanks of an outline, each with the levels of its narrow and its wide end. */
function rimsBeside(
  outline: Contour,
  axis: number,
  { elevations, levels, tolerance }: Evidence,
): { rim: Rim; narrow: number; wide: number }[] {
  const found = new Map<string, { rim: Rim; narrow: number; wide: number }>();
  if (isCircle(outline[0])) return [];
  const box = boxOfCurves(outline);
  const largest = Math.min(widthOf(box), heightOf(box)) / 2;
  for (const { across, corners } of elevations[axis]) {
    const flanks = extentOf(outline, across);
    for (const { rim, ends } of corners) {
      const wide = ends.findIndex(([, place]) =>
        flanks.some((flank) => Math.abs(place - flank) < 2 * tolerance),
      );
      if (wide < 0 || rim.size >= largest || ends[1 - wide][1] < flanks[0] || ends[1 - wide][1] > flanks[1])
        continue;
      const [narrowLevel, wideLevel] = [ends[1 - wide], ends[wide]].map(([level]) =>
        levels[axis].snap(level),
      );
      const key = String([
        rim.kind,
        ...[narrowLevel, wideLevel].map((level) => Math.round(level / tolerance)),
      ]);
      found.set(key, { rim, narrow: narrowLevel, wide: wideLevel });
    }
  }
  return [...found.values()];
}

/** A sketch cut right through, down to each floor that a side view draws, or as a chamfered mouth. */
export function cutsOf({ axis, regions }: Sketch, evidence: Evidence): Operation[] {
  const [[outline]] = regions;
  const { min, max } = evidence.bounds;
  const spans = spansTo(
    evidence,
    axis,
    floorsOf(evidence, axis, (across) => extentOf(outline, across)),
  );
  const eased = rimsBeside(outline, axis, evidence)
    .filter(({ narrow }) => narrow > min[axis] && narrow < max[axis])
    .map(({ rim, narrow, wide }): Operation => {
      const shape: Prism =
        narrow < wide
          ? {
              ...prismOf(axis, [outline], [narrow, Math.max(max[axis], wide + STAND_OUT)]),
              rims: [rim, null],
            }
          : {
              ...prismOf(axis, [outline], [Math.min(min[axis], wide - STAND_OUT), narrow]),
              rims: [null, rim],
            };
      return { adds: false, shape };
    });
  return [...regions.flatMap((region) => spans.map((span) => cutOf(axis, region, span))), ...eased];
}

/** A prism with a chamfer or a round on one of its rims, where a side view draws one. */
export function rimMoves(operation: Operation, evidence: Evidence): Move[] {
  const { shape } = operation;
  if (shape.kind !== 'prism') return [];
  const drawn = rimsBeside(shape.region[0], shape.axis, evidence);
  const [starts, ends] = [shape.from, shape.to].map((level, end) => [
    shape.rims?.[end] ?? null,
    ...drawn.flatMap(({ rim, narrow, wide }) =>
      !shape.rims?.[end] && narrow > wide === (end === 1) && Math.abs(narrow - level) < evidence.tolerance
        ? [rim]
        : [],
    ),
  ]);
  return starts
    .flatMap((start) => ends.map((end) => [start, end] as const))
    .slice(1)
    .filter(
      ([start, end]) => (start?.size ?? 0) + (end?.size ?? 0) < shape.to - shape.from - evidence.tolerance,
    )
    .map((rims) => replacing(operation, { ...operation, shape: { ...shape, rims } }));
}

/** The sketches that a depth note points at or into, and those like them if it counts several. */
function sketchesMeantBy(
  { view, target, count = 1 }: DepthStatement,
  sketches: readonly Sketch[],
  { gauge }: Evidence,
): Sketch[] {
  const seen = sketches.filter(({ seenIn }) => seenIn.some(({ sight }) => sight.view === view));
  const areaIn = ({ regions }: Sketch): number => areaOf(regions[0][0]);
  const isMeant = ({ regions: [[outline]], seenIn }: Sketch): boolean => {
    const at = mapPoint(toSketch(seenIn.find(({ sight }) => sight.view === view) ?? seenIn[0]), target.point);
    return contourHolds(outline, at) || outline.some((curve) => distanceTo(curve, at) < 4 * gauge.reach);
  };
  const meant = least(seen.filter(isMeant), areaIn);
  if (!meant) return [];
  return seen.filter(
    (other) => other === meant || (count > 1 && Math.abs(areaIn(other) / areaIn(meant) - 1) < 0.01),
  );
}

/** The cuts whose depth a note gives, from the surface as it is so far. */
export function statedCuts(sketches: readonly Sketch[], evidence: Evidence, score: Score): Operation[] {
  return evidence.statements.flatMap((statement, number) => {
    const plan = evidence.plans.find(({ sight }) => sight.view === statement.view);
    if (statement.kind !== 'depth' || !plan) return [];
    return sketchesMeantBy(statement, sketches, evidence).flatMap((sketch) => {
      const stated = { key: `${number} ${sketches.indexOf(sketch)}`, assumptions: [], guesses: [] };
      const others = score.operations.filter((operation) => operation.stated?.key !== stated.key);
      return sketch.regions.flatMap((region) => {
        const material = materialUnder(
          score,
          plan.axis,
          [pointInside(sketch.regions.at(1) ?? region)],
          others,
        );
        if (!material) return [];
        const sense = senseOf(plan) * (statement.side === 'far' ? -1 : 1);
        const span =
          statement.depth === 'through' ? material : spanFrom(material, sense, statement.depth.value);
        return [{ ...cutOf(plan.axis, region, span), stated }];
      });
    });
  });
}

/** Cuts from the side that shows them, to a depth that nothing gives. */
export function guessedCuts({ axis, regions, seenIn }: Sketch, score: Score): Operation[] {
  const material = materialUnder(score, axis, [pointInside(regions.at(1) ?? regions[0])]);
  if (!material) return [];
  return seenIn.flatMap((plan) =>
    regions.slice(0, 2).map((region) => ({
      ...cutOf(axis, region, guessedSpan(material, senseOf(plan))),
      depth: 'guessed' as const,
    })),
  );
}
