import {
  type Curve,
  endOf,
  line,
  parameterAtAngle,
  pointAt,
  polygon,
  reversed,
  sidesOf,
  startOf,
  trimmed,
} from '../../geometry/curve.ts';
import { add, distance, dot, type Point, polar, TURN } from '../../geometry/point.ts';
import { areaOf, type Contour } from '../../geometry/region.ts';
import { distinctValues } from '../../geometry/statistics.ts';
import { EXACT, NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { inverse, mapCurve, mapPoint } from '../../geometry/transform.ts';
import { shadowOf } from '../space/bounds.ts';
import { tidy } from '../tidy.ts';
import { OUTLINE, THIN } from '../views/ink.ts';
import type { Axis } from './axes.ts';
import { between } from './contours.ts';
import { guessedSpan, materialUnder, senseOf, type Span } from './depths.ts';
import { type Elevation, type Evidence, floorsOf, spansTo } from './evidence.ts';
import { Values } from './levels.ts';
import { type Operation, SKETCH_PLANES } from './operation.ts';
import type { Score } from './score.ts';

/** A section may show a counterbore that no end view does, up to this many times as wide as the widest circle. */
const UNSEEN_WIDTH = 3;
/** Circles whose radii are as near as this are a thread's or a chamfer's, and no groove unless a section shows one. */
const THREAD_LIKE = 0.75;
/** Millimetres by which a cut round the outside clears the part. */
const CLEAR = 1;

export const turningOf = ({ frame }: Axis, contour: Contour, adds = false): Operation => ({
  adds,
  shape: { kind: 'turning', frame, contour },
});

export const ringOf = ([from, to]: Span, outer: number, inner = 0): Contour =>
  sidesOf({ minX: from, minY: inner, maxX: to, maxY: outer });

/** Points round an axis. */
export const around = ({ centre }: Pick<Axis, 'centre'>, radius: number): Point[] =>
  Array.from({ length: 8 }, (_, i) => add(centre, polar((i * TURN) / 8, radius)));

/** An arc in pieces that each keep rising or falling, both ways. */
function quartersOf(curve: Curve): Curve[] {
  if (curve.kind !== 'arc') return [curve];
  const margin = (2 * NEARLY_PARALLEL) / Math.abs(curve.sweep);
  const inner = [0, 1, 2, 3]
    .map((i) => parameterAtAngle(curve, (i * TURN) / 4))
    .filter((t) => t > margin && t < 1 - margin);
  const stops = [0, ...inner.sort((a, b) => a - b), 1];
  return stops.slice(1).map((to, i) => trimmed(curve, stops[i], to));
}

/** Reads an axis's side views as profiles: (level, radius). */
class Profiles {
  readonly #axis: Axis;
  readonly #evidence: Evidence;
  readonly #radii: Values;

  constructor(axis: Axis, evidence: Evidence) {
    this.#axis = axis;
    this.#evidence = evidence;
    this.#radii = new Values(2 * evidence.tolerance, [0, ...axis.circles.map(({ radius }) => radius)]);
  }

  /** Those of some curves that lie on one side of the axis and within a radius, and are not square to it. Each runs up the axis. */
  of(curves: readonly Curve[], elevation: Elevation, side: number, widest: number): Curve[] {
    const { tolerance, levels } = this.#evidence;
    const middle = dot(this.#axis.centre, elevation.across);
    const isWithin = ([, place]: Point): boolean =>
      side * (place - middle) > -2 * tolerance && side * (place - middle) < widest + 2 * tolerance;
    return curves
      .flatMap(quartersOf)
      .filter((curve) => isWithin(startOf(curve)) && isWithin(endOf(curve)))
      .map((curve) => mapCurve({ x: [1, 0], y: [0, side], origin: [0, -side * middle] }, curve))
      .flatMap((curve) => {
        const rising = startOf(curve)[0] < endOf(curve)[0] ? curve : reversed(curve);
        const [from, to] = [startOf(rising), endOf(rising)].map(([level, radius]): Point => [
          levels[this.#axis.along].add(tidy(level)),
          this.#radii.add(tidy(radius)),
        ]);
        return to[0] - from[0] > tolerance && from[1] + to[1] > 0 ? [between(rising, from, to)] : [];
      });
  }

  /** Whether a curve of a profile is drawn on the other side of the axis too, as a turned face would be. */
  isMirrored(curve: Curve, { plan, across, fromSheet }: Elevation, side: number): boolean {
    const [level, radius] = pointAt(curve, 0.47);
    const at = mapPoint(inverse(fromSheet), [level, dot(this.#axis.centre, across) - side * radius]);
    return plan.sight.ink.has(at, 2 * this.#evidence.gauge.reach, OUTLINE | THIN);
  }
}

/** The area between some of a profile and a cylinder, which is the axis at radius 0. */
function stripTo(curves: readonly Curve[], radius: number): Contour {
  const [from, to] = [startOf(curves[0]), endOf(curves[curves.length - 1])];
  const back = polygon([to, [to[0], radius], [from[0], radius], from]).slice(0, 3);
  return [...curves, ...back.filter((side) => distance(side.from, side.to) > EXACT)];
}

const isCylinder = (curve: Curve): boolean => curve.kind === 'line' && curve.from[1] === curve.to[1];

/** The slope or the round of a profile as a countersink, a drill point, a chamfer or a fillet. */
function slopesOf(axis: Axis, curve: Curve): Operation[] {
  const [inner, outer] = [startOf(curve)[1], endOf(curve)[1]].sort((a, b) => a - b);
  const corners = inner < outer ? [stripTo([curve], outer), ...(inner ? [stripTo([curve], inner)] : [])] : [];
  return [
    turningOf(axis, stripTo([curve], 0)),
    ...corners.flatMap((corner) => [turningOf(axis, corner), turningOf(axis, corner, true)]),
  ];
}

/** Curves of a profile that run up the axis, joined across the shoulders and gaps between them. */
function chained(curves: readonly Curve[], tolerance: number): Curve[] {
  const chain: Curve[] = [];
  for (const curve of curves) {
    const [end, start] = [chain.length ? endOf(chain[chain.length - 1]) : startOf(curve), startOf(curve)];
    if (start[0] < end[0] - tolerance) continue;
    chain.push(...(distance(end, start) > EXACT ? [line(end, start)] : []), curve);
  }
  return chain;
}

/** What may be turned about an axis: a side view's whole outline, and each face by itself. Each list holds the rivals for one. */
export function turningsOf(axis: Axis, evidence: Evidence): Operation[][] {
  const { along, centre, circles } = axis;
  const { elevations, bounds, tolerance } = evidence;
  const profiles = new Profiles(axis, evidence);
  const { minX, minY, maxX, maxY } = shadowOf(bounds, SKETCH_PLANES[along]);
  const clear =
    CLEAR +
    Math.ceil(
      Math.hypot(Math.max(centre[0] - minX, maxX - centre[0]), Math.max(centre[1] - minY, maxY - centre[1])),
    );
  const widest = circles.at(-1)?.radius ?? clear;
  const isCircled = (radius: number): boolean =>
    !radius || circles.some((circle) => circle.radius === radius);
  const sides = elevations[along].flatMap((elevation) => [1, -1].map((side) => ({ elevation, side })));
  const drawn = new Map<string, Curve>();
  for (const { elevation, side } of sides) {
    const isCut = elevation.plan.sight.opening !== null;
    for (const curve of profiles.of(
      elevation.curves,
      elevation,
      side,
      isCut ? UNSEEN_WIDTH * widest : widest,
    )) {
      const isLikely =
        (isCut && !!elevation.plan.sight.opening?.area) ||
        [startOf(curve), endOf(curve)].every(([, radius]) => isCircled(radius)) ||
        profiles.isMirrored(curve, elevation, side);
      const key = String(
        [0, 0.5, 1].map((t) => pointAt(curve, t).map((size) => Math.round(size / tolerance))),
      );
      if (isLikely && !drawn.has(key)) drawn.set(key, curve);
    }
  }
  const walls = [...drawn.values()].filter(isCylinder);
  const radii = distinctValues(
    [...circles.map(({ radius }) => radius), ...walls.map((wall) => startOf(wall)[1])],
    tolerance,
  );
  const isSectioned = elevations[along].some(({ plan }) => plan.sight.opening);
  const bores = radii.map((radius) => {
    const floors = floorsOf(evidence, along, (across) => [
      dot(centre, across) - radius,
      dot(centre, across) + radius,
    ]);
    const own = walls
      .filter((wall) => startOf(wall)[1] === radius)
      .map((wall): Span => [startOf(wall)[0], endOf(wall)[0]]);
    const spans = [...spansTo(evidence, along, floors), ...own];
    const inside = radii.filter((other) => other < (isSectioned ? radius : THREAD_LIKE * radius)).slice(-2);
    return [
      ...spans.map((span) => turningOf(axis, ringOf(span, radius))),
      ...inside.flatMap((inner) =>
        spans.slice(1).map((span) => turningOf(axis, ringOf(span, radius, inner))),
      ),
      ...spans.slice(1).map((span) => turningOf(axis, ringOf(span, clear, radius))),
    ];
  });
  const outlines = sides.map(({ elevation, side }) => {
    const outline = (elevation.plan.outline ?? []).map((curve) => mapCurve(elevation.fromSheet, curve));
    // Of a clockwise outline, the curves that run up the axis face away from it on its left.
    const outwards = outline.filter(
      (curve) => side * (endOf(curve)[0] - startOf(curve)[0]) * areaOf(outline) < 0,
    );
    return profiles.of(outwards, elevation, side, widest).sort((a, b) => startOf(a)[0] - startOf(b)[0]);
  });
  const slopes = [...drawn.values()]
    .filter((curve) => !isCylinder(curve))
    .map((curve) => slopesOf(axis, curve));
  const outside = (curves: readonly Curve[]): Operation[] => [turningOf(axis, stripTo(curves, clear))];
  const wholes = outlines.map((outline) => chained(outline, tolerance)).filter(({ length }) => length > 1);
  return [...wholes.map(outside), ...bores, ...slopes, ...outlines.flat().map((curve) => outside([curve]))];
}

/** A circle this near to the one inside it is more likely a chamfer's than a counterbore's. */
const CHAMFER_LIKE = 0.8;

/** Holes from the side that shows them, to a depth that nothing gives. A narrow ring is first taken for a 45° chamfer. */
export const guessedBores = (axis: Axis, score: Score): Operation[] =>
  axis.circles.flatMap(({ radius, seenIn }, i) => {
    const material = seenIn.length ? materialUnder(score, axis.along, around(axis, 0.98 * radius)) : null;
    const inner = axis.circles[i - 1]?.radius ?? 0;
    if (!material) return [];
    return seenIn.flatMap((plan) => {
      const sense = senseOf(plan);
      const top = material[sense > 0 ? 0 : 1];
      const ends: Point[] = [
        [top, radius],
        [top + sense * (radius - inner), inner],
      ];
      const chamfer = stripTo([line(ends[0], ends[1])], 0);
      const contours = [
        ...(inner > CHAMFER_LIKE * radius ? [chamfer] : []),
        ringOf(guessedSpan(material, sense), radius),
      ];
      return contours.map((contour): Operation => ({ ...turningOf(axis, contour), depth: 'guessed' }));
    });
  });
