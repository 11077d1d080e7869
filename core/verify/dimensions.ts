import { type Curve, endOf, line, startOf } from '../geometry/curve.ts';
import { add, distance, dot, type Point, scale, subtract } from '../geometry/point.ts';
import { formatPlace, formatSize, type Problem } from '../problem.ts';
import type { Callout, Dimension, Sheet } from '../sheet/sheet.ts';
import { allow, type Allowance, type Comparison } from './conventions/allowance.ts';
import { Cover } from './cover.ts';
import { middleOf, type Piece } from './piece.ts';
import { cylindersOf } from './projecting/cylinders.ts';
import { type Fault } from './report.ts';
import type { Scene } from './scene.ts';

/** Degrees. */
const ANGLE_SLACK = 0.5;

/** Each dimension must rest on the solid, and its text must give what it measures there. */
export function dimensionFaults(sheet: Sheet, scenes: readonly Scene[]): Fault[] {
  return scenes.flatMap((scene) => {
    const dimensions = sheet.dimensions.filter(({ view }) => view === scene.view.id);
    if (!dimensions.length) return [];
    const ground = new Ground(scene);
    return dimensions.flatMap((dimension) => {
      const problem =
        looseEnd(dimension, ground, scene) ?? wrongValue(dimension, ground, scene, sheet.tolerance.match);
      return problem ? [{ problem, weight: scene.slip }] : [];
    });
  });
}

/** What a dimension can rest on: the solid's lines, and the corners, centres and axes that belong to them. */
class Ground {
  readonly #scene: Scene;
  readonly #lines: readonly Piece[];
  readonly #cover: Cover;
  readonly #levels = new Map<string, number[]>();

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#lines = [...scene.visible, ...scene.hidden, ...scene.marks];
    this.#cover = new Cover([...this.#lines, ...scene.strokes.centre, ...scene.strokes.thin], scene.reach);
  }

  /** An extension line may start anywhere in line with what it measures. */
  carries(point: Point, direction: Point, rounding: number): boolean {
    const level = dot(point, direction);
    return (
      this.#cover.holds(point) ||
      this.#levelsAlong(direction).some(
        (other) => Math.abs(other - level) <= Math.max(rounding, this.#scene.reach),
      )
    );
  }

  #levelsAlong(direction: Point): number[] {
    const levels = this.#levels.get(direction.join()) ?? this.#findLevels(direction);
    this.#levels.set(direction.join(), levels);
    return levels;
  }

  #findLevels(direction: Point): number[] {
    const { strokes, frame } = this.#scene;
    const drawn = new Set(Object.values(strokes).flatMap((pieces) => pieces.map(({ of }) => of.curve)));
    const points = [...drawn]
      .flatMap((curve) => landmarksOf(curve, direction))
      .map((point) => frame.fromSheet(point));
    const axes = cylindersOf(this.#scene.legs[0].pose).flatMap(({ from, to }) => [from, to]);
    return [...[...points, ...axes].map(([x, y]) => dot([x, y], direction)), ...this.solidLevels(direction)];
  }

  /** Where the solid's lines run square to the direction. */
  solidLevels(direction: Point): number[] {
    return this.#lines.flatMap(({ from, to }) => {
      const [a, b] = [dot(from, direction), dot(to, direction)];
      return Math.abs(a - b) < SQUARE_ENOUGH * distance(from, to) ? [a, b] : [];
    });
  }
}

/** The sine at which a chord of a circle still counts as its extreme. */
const SQUARE_ENOUGH = 0.2;

function landmarksOf(curve: Curve, direction: Point): Point[] {
  const ends = [startOf(curve), endOf(curve)];
  if (curve.kind !== 'arc') return ends;
  return [...ends, ...[-1, 0, 1].map((side) => add(curve.centre, scale(direction, side * curve.radius)))];
}

const isStraight = ({ type }: Dimension): boolean => type === 'linear' || type === 'ordinate';

function looseEnd(dimension: Dimension, ground: Ground, { frame }: Scene): Problem | null {
  const { from, to, direction, text, callout, trust } = dimension;
  if (!isStraight(dimension) || !callout || trust) return null;
  const loose = [from, to].filter(
    (end) => !ground.carries(frame.fromSheet(end), direction, dimension.rounding),
  );
  // A diameter may be given from one side only, where the other is not drawn.
  const allowed = callout.kind === 'diameter' || callout.kind === 'thread' ? 1 : 0;
  if (loose.length <= allowed) return null;
  const message = `The dimension “${text}” measures to ${formatPlace(loose[0])}, where the solid has nothing.`;
  return { code: 'dimension', message, at: loose[0], curves: [line(from, to)] };
}

/** What it measures on the whole part, with the lengths that breaks leave out. */
function measureOf({ from, to, direction, drawn, type }: Dimension, { frame, placement }: Scene): number {
  if (type !== 'linear' || !placement.breaks?.length) return drawn;
  return Math.abs(dot(subtract(frame.fromSheet(to), frame.fromSheet(from)), direction));
}

function allows({ size, lower = 0, upper = 0 }: Callout, measure: number, slack: number): boolean {
  return (
    measure >= size + Math.min(0, lower, upper) - slack && measure <= size + Math.max(0, lower, upper) + slack
  );
}

/** What the text may be giving: the measure itself, or the diameter where a radius is measured, and the reverse. */
function readingsOf({ type }: Dimension, { kind, count }: Callout, measure: number): number[] {
  if (kind === 'diameter' || kind === 'thread')
    return type === 'diameter' ? [measure] : [measure, 2 * measure];
  if (kind === 'radius' && type === 'diameter') return [measure / 2];
  return kind === 'length' && count ? [measure, measure / count] : [measure];
}

function wrongValue(dimension: Dimension, ground: Ground, scene: Scene, match: number): Problem | null {
  const { callout, trust, type, text, textAt, rounding, from, to } = dimension;
  if (!callout || trust === 'drawn' || (type === 'angular') !== (callout.kind === 'angle')) return null;
  const measure = measureOf(dimension, scene);
  const slack = type === 'angular' ? Math.max(rounding, ANGLE_SLACK) : Math.max(rounding, match);
  if (readingsOf(dimension, callout, measure).some((reading) => allows(callout, reading, slack))) return null;
  const place = { at: textAt, curves: [line(from, to)] };
  if (trust !== 'typed') {
    const unit = type === 'angular' ? '°' : ' mm';
    const message = `The dimension at ${formatPlace(textAt)} reads “${text}”, but is drawn ${formatSize(measure)}${unit}. Choose which holds, or correct the scale.`;
    return { code: 'typed-dimension', message, ...place };
  }
  if (hasTypedSize(dimension, callout.size, ground, scene)) return null;
  const message = `The solid does not have the size “${text}” that was chosen at ${formatPlace(textAt)}. Change the feature's parameter to it.`;
  return { code: 'dimension', message, ...place };
}

/** How far the solid may stand from the strokes at either end of a dimension whose text the user trusts. */
const leewayOf = (dimension: Dimension, scene: Scene): number =>
  Math.abs((dimension.callout?.size ?? 0) - measureOf(dimension, scene)) + scene.reach;

function hasTypedSize(dimension: Dimension, size: number, ground: Ground, scene: Scene): boolean {
  const { from, to, direction } = dimension;
  const levels = ground.solidLevels(direction);
  const [starts, ends] = [from, to].map((end) => {
    const level = dot(scene.frame.fromSheet(end), direction);
    return levels.filter((other) => Math.abs(other - level) <= leewayOf(dimension, scene));
  });
  return starts.some((start) => ends.some((end) => Math.abs(Math.abs(end - start) - size) <= scene.reach));
}

/** Where the user trusts a dimension's text, the solid's lines stand off from the strokes at its ends by the difference. */
export function trustedSizes(
  { scene, differences: { unexplained, undrawn, undrawnHidden } }: Comparison,
  sheet: Sheet,
): Allowance {
  const trusted = sheet.dimensions.filter(({ view, trust }) => trust === 'typed' && view === scene.view.id);
  const allowances = trusted.map((dimension) => {
    const { from, to, direction, text } = dimension;
    const leeway = leewayOf(dimension, scene);
    const levels = [from, to].map((end) => dot(scene.frame.fromSheet(end), direction));
    const nearAnEnd = (piece: Piece): boolean =>
      levels.some((level) => Math.abs(dot(middleOf(piece), direction) - level) <= 2 * leeway);
    const shifted = (pieces: readonly Piece[], counterparts: readonly Piece[]): Piece[] => {
      const cover = new Cover(counterparts, leeway);
      return pieces.filter((piece) => nearAnEnd(piece) && cover.covers(piece));
    };
    const excused = [
      ...shifted(unexplained, [...scene.visible, ...scene.hidden]),
      ...shifted([...undrawn, ...undrawnHidden], [...scene.strokes.visible, ...scene.strokes.hidden]),
    ];
    const say = (place: string): string =>
      `The lines at ${place} are not to scale: “${text}” holds, as was chosen.`;
    return allow(scene, excused, 'not-to-scale', say);
  });
  return {
    excused: allowances.flatMap(({ excused }) => excused),
    assumptions: allowances.flatMap(({ assumptions }) => assumptions),
  };
}
