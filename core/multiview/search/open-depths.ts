import { pointAt, tangentAt } from '../../geometry/curve.ts';
import { add, perpendicular, type Point, scale } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { drop, lift } from '../../geometry/space.ts';
import { EXACT, NOISE } from '../../geometry/tolerance.ts';
import { formatPlace, formatSize, type Problem } from '../../problem.ts';
import type { Prism, Turning } from '../explain/family.ts';
import { sizeOf } from '../space/bounds.ts';
import { hitsAt, type Span } from './depths.ts';
import type { Evidence } from './evidence.ts';
import { isMaterialAt } from './hits.ts';
import {
  axisOfShape,
  boundsOfShape,
  centreOfTurning,
  type Operation,
  replacing,
  SKETCH_PLANES,
} from './operation.ts';
import type { Score } from './score.ts';
import { around, ringOf } from './turnings.ts';

/** In reaches: how far a floor is moved to see whether any view notices. */
const NUDGE = 6;

/** An opening goes through sheet, which is this many millimetres thick at most, and through a plate that is thinner than this share of its width. */
const SHEET = 5;
const PLATE = 0.05;
/** No wall of sheet or tube is thicker than this share of the part's width. */
const THICKEST_WALL = 0.2;

/** A prism, or a turning that is only a cylinder or a tube, as its span. Null for any other. */
function spanOf(shape: Prism | Turning): Span | null {
  if (shape.kind === 'prism') return shape.rims ? null : [shape.from, shape.to];
  const { minX, maxX } = boxOfCurves(shape.contour);
  const isSquare = shape.contour.every(
    (side) => side.kind === 'line' && (side.from[0] === side.to[0] || side.from[1] === side.to[1]),
  );
  return isSquare && shape.contour.length === 4 ? [minX, maxX] : null;
}

function withSpan(operation: Operation, span: Span): Operation {
  const { shape } = operation;
  if (shape.kind === 'prism') return { ...operation, shape: { ...shape, from: span[0], to: span[1] } };
  const { minY, maxY } = boxOfCurves(shape.contour);
  return { ...operation, shape: { ...shape, contour: ringOf(span, maxY, minY) } };
}

/** Points of the sketch plane just inside a cut's walls. */
function insideOf(shape: Prism | Turning, inset: number): Point[] {
  if (shape.kind === 'turning') {
    const { minY, maxY } = boxOfCurves(shape.contour);
    return [maxY - inset, minY + inset].flatMap((radius) =>
      around({ centre: centreOfTurning(shape) }, radius),
    );
  }
  const beside = shape.region[0].map((curve) =>
    add(pointAt(curve, 0.47), scale(perpendicular(tangentAt(curve, 0.47)), inset)),
  );
  return [pointInside(shape.region), ...beside];
}

/** The span of the material that a cut takes away, and whether it leaves a floor at either end. Null if it takes none. */
function biteOf(
  cut: Operation,
  [from, to]: Span,
  score: Score,
  { gauge }: Evidence,
): { span: Span; floors: boolean[] } | null {
  const others = score.operations.filter((other) => other !== cut);
  const rays = insideOf(cut.shape, gauge.reach).map((at) =>
    hitsAt(score, axisOfShape(cut.shape), at, others),
  );
  const levels = rays.flatMap((hits) => {
    const spans: number[] = [];
    for (let i = 0; i < hits.length; i += 4)
      if (Math.min(to, hits[i + 2]) - Math.max(from, hits[i]) > gauge.reach)
        spans.push(Math.max(from, hits[i]), Math.min(to, hits[i + 2]));
    return spans;
  });
  if (!levels.length) return null;
  const floors = [from - gauge.reach, to + gauge.reach].map((level) =>
    rays.some((hits) => isMaterialAt(hits, level)),
  );
  return { span: [Math.min(...levels), Math.max(...levels)], floors };
}

/** Starts each cut at the flat face that it is cut from, so that its depth is the one that a drafter would give. */
export function trimCuts(score: Score, evidence: Evidence): void {
  for (const cut of score.operations.filter(({ adds }) => !adds)) {
    const span = spanOf(cut.shape);
    const bite = span && biteOf(cut, span, score, evidence);
    if (!bite) continue;
    const levels = evidence.levels[axisOfShape(cut.shape)];
    const [from, to] = bite.span.map((level, end) => {
      const known = levels.find(level);
      return known !== undefined && Math.abs(known - level) < EXACT ? known : span[end];
    });
    const move = replacing(cut, withSpan(cut, [from, to]));
    if ((from === span[0] && to === span[1]) || score.gainOf(move, -NOISE) <= -NOISE) continue;
    score.apply(move);
  }
}

/** What a part's cuts rest on besides the lines and words. */
export interface Grounds {
  readonly assumptions: readonly Problem[];
  readonly guesses: readonly Problem[];
}

/** Whether an opening leaves the same thin wall on all four sides of a part that is longer than it is wide. */
function isTubeBore(shape: Prism | Turning, { bounds, gauge }: Evidence): boolean {
  const [axis, own, size] = [axisOfShape(shape), boundsOfShape(shape), sizeOf(bounds)];
  const across = [(axis + 1) % 3, (axis + 2) % 3];
  const walls = across.flatMap((i) => [own.min[i] - bounds.min[i], bounds.max[i] - own.max[i]]);
  const width = Math.min(...across.map((i) => size[i]));
  return (
    size[axis] > width &&
    walls.every((wall) => wall < THICKEST_WALL * width && Math.abs(wall - walls[0]) < 2 * gauge.reach)
  );
}

function placeOf({ shape }: Operation, { plans }: Evidence): Point {
  const axis = axisOfShape(shape);
  const { sight } = plans.find((plan) => plan.axis === axis) ?? plans[0];
  const at = shape.kind === 'turning' ? centreOfTurning(shape) : pointInside(shape.region);
  return drop(sight.plane, lift(SKETCH_PLANES[axis], at, spanOf(shape)?.[0]));
}

/** The ends of a cut that could lie elsewhere without any view showing it: none, its floor, or only its way out. */
function openEndOf(cut: Operation, score: Score, evidence: Evidence): 'floor' | 'exit' | null {
  const span = spanOf(cut.shape);
  const bite = span && biteOf(cut, span, score, evidence);
  if (!bite) return null;
  const nudge = Math.min(NUDGE * evidence.gauge.reach, (bite.span[1] - bite.span[0]) / 2);
  const shorter: Span[] = [
    [bite.span[0] + nudge, span[1]],
    [span[0], bite.span[1] - nudge],
  ];
  const open = [0, 1].filter(
    (end) => score.gainOf(replacing(cut, withSpan(cut, shorter[end])), -NOISE) > -NOISE,
  );
  return open.length ? (open.some((end) => bite.floors[end]) ? 'floor' : 'exit') : null;
}

/**
 * Tries each cut a little shallower. If no view would show that, its depth is not drawn: a hole, or an opening in a
 * plate or a tube, then goes through by convention, and any other depth is a guess. `copies` take their depth from their like.
 */
export function groundsOf(score: Score, evidence: Evidence, copies: ReadonlySet<Operation>): Grounds {
  const assumed = new Map<string, Problem>();
  const guesses = new Map<string, Problem>();
  const { min, max } = evidence.bounds;
  const note = (list: Map<string, Problem>, key: string, problem: Problem): unknown =>
    list.has(problem.code + key) || list.set(problem.code + key, problem);
  for (const cut of score.operations.filter(({ adds }) => !adds)) {
    const { shape, stated, depth } = cut;
    const guessed = depth === 'guessed';
    const statement = stated?.key.split(' ')[0] ?? '';
    for (const problem of stated?.assumptions ?? []) note(assumed, statement, problem);
    const open = stated || depth === 'daylight' ? null : guessed ? 'floor' : openEndOf(cut, score, evidence);
    for (const problem of stated?.guesses ?? []) note(guesses, statement, problem);
    if (!open) continue;
    const [at, axis] = [placeOf(cut, evidence), axisOfShape(shape)];
    const profile = shape.kind === 'turning' ? boxOfCurves(shape.contour) : null;
    const size = profile && !profile.minY ? `Ø${formatSize(2 * profile.maxY)}` : null;
    const what = `No view shows how deep the ${size ? `${size} hole` : 'cut'} at ${formatPlace(at)} goes.`;
    const width = Math.min(...[1, 2].map((i) => max[(axis + i) % 3] - min[(axis + i) % 3]));
    const [from, to] = biteOf(cut, spanOf(shape) ?? [0, 0], score, evidence)?.span ?? [min[axis], max[axis]];
    const isPlate = to - from <= Math.max(PLATE * width, Math.min(SHEET, THICKEST_WALL * width));
    if (copies.has(cut) && !guessed && open === 'floor')
      note(assumed, size ?? '', {
        code: 'like-holes',
        message: `${what} It is taken to be like the others of its size.`,
        at,
      });
    else if (open === 'exit' && (size || isPlate || isTubeBore(shape, evidence)))
      note(assumed, size ?? '', { code: 'through-hole', message: `${what} It is taken to go through.`, at });
    else {
      const taken = open === 'exit' ? 'It is taken to go through' : 'Its depth is a guess';
      note(guesses, size ?? formatPlace(at), {
        code: 'open-depth',
        message: `${what} ${taken}: enter its depth.`,
        at,
      });
    }
  }
  return { assumptions: [...assumed.values()], guesses: [...guesses.values()] };
}
