import { centreOf } from '../../geometry/box.ts';
import { boxOf, type Curve, endOf, line, pointAt, startOf } from '../../geometry/curve.ts';
import { directionOf, offsetFrom } from '../../geometry/lines.ts';
import { add, distance, type Point, scale, subtract } from '../../geometry/point.ts';
import { clusters, sum } from '../../geometry/statistics.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { inTurn, mapCurve, scaling, translation } from '../../geometry/transform.ts';
import type { View, ViewBreak } from '../../sheet/sheet.ts';
import { AXES, type Axis, spanAlong } from '../../sheet/views/levels.ts';

type Drawn = Pick<View, 'box' | 'magnification' | 'breaks'>;

const middleOf = ({ from, to }: ViewBreak): number => (from + to) / 2;

/** A view makes way for the breaks that lie before it, so that it stays on its side of the views that grow. */
function shiftOf({ box }: Drawn, axis: Axis, all: readonly ViewBreak[]): number {
  const before = all.filter((gap) => gap.axis === axis && gap.to < spanAlong(box, axis)[0]);
  const widest = Math.max(0, ...before.map(({ from, to }) => to - from));
  return sum(clusters(before, middleOf, widest / 2), (same) =>
    Math.max(...same.map(({ omitted }) => omitted)),
  );
}

/** Carries one view between the sheet as it was drawn and the sheet at true size. */
export class Restoration {
  readonly #centre: Point;
  readonly #magnification: number;
  readonly #breaks: readonly ViewBreak[];
  readonly #shift: Point;

  /** `all` are the breaks of every view on the sheet. */
  constructor(view: Drawn, all: readonly ViewBreak[]) {
    this.#centre = centreOf(view.box);
    this.#magnification = view.magnification;
    this.#breaks = view.breaks ?? [];
    this.#shift = [shiftOf(view, 0, all), shiftOf(view, 1, all)];
  }

  get isBroken(): boolean {
    return this.#breaks.length > 0;
  }

  #breakAt(at: number, axis: Axis): ViewBreak | undefined {
    return this.#breaks.find((gap) => gap.axis === axis && at >= gap.from - EXACT && at <= gap.to + EXACT);
  }

  #along(at: number, axis: Axis): number {
    const before = this.#breaks.filter((gap) => gap.axis === axis && middleOf(gap) < at);
    const shrunk = this.#centre[axis] + (at - this.#centre[axis]) / this.#magnification;
    return shrunk + this.#shift[axis] + sum(before, ({ omitted }) => omitted);
  }

  readonly point = ([x, y]: Point): Point => [this.#along(x, 0), this.#along(y, 1)];

  /** All that lies among a break's lines comes to its middle, where the two sides then meet. */
  #closed(point: Point): Point {
    const [x, y] = AXES.map((axis) => {
      const gap = this.#breakAt(point[axis], axis);
      return this.#along(gap ? middleOf(gap) : point[axis], axis);
    });
    return [x, y];
  }

  readonly curve = (curve: Curve): Curve => {
    if (curve.kind === 'line' || this.liesInBreak(curve))
      return line(this.#closed(startOf(curve)), this.#closed(endOf(curve)));
    const middle = pointAt(curve, 0.5);
    return resized(curve, middle, this.point(middle), 1 / this.#magnification);
  };

  liesInBreak(curve: Curve): boolean {
    return this.#breaks.some((gap) =>
      spanAlong(boxOf(curve), gap.axis).every((at) => this.#breakAt(at, gap.axis) === gap),
    );
  }

  endsInBreak(curve: Curve): boolean {
    return [startOf(curve), endOf(curve)].some((end) => AXES.some((axis) => this.#breakAt(end[axis], axis)));
  }

  /** Two restored lines as one, if they meet in a break and run on straight. */
  join(a: Curve, b: Curve, reach: number): Curve | null {
    if (a.kind !== 'line' || b.kind !== 'line') return null;
    const isAtBreak = (point: Point): boolean =>
      this.#breaks.some((gap) => Math.abs(point[gap.axis] - this.#along(middleOf(gap), gap.axis)) < EXACT);
    for (const [far, near] of [
      [a.from, a.to],
      [a.to, a.from],
    ])
      for (const [next, last] of [
        [b.from, b.to],
        [b.to, b.from],
      ]) {
        const whole = line(far, last);
        const isOnward = distance(far, last) > Math.max(distance(far, near), distance(next, last));
        if (
          isAtBreak(near) &&
          distance(near, next) < reach &&
          isOnward &&
          offsetFrom(far, directionOf(whole), near) < reach
        )
          return whole;
      }
    return null;
  }

  /** Where a point would be drawn if the view had no break. */
  drawnUnbroken(point: Point): Point {
    return add(
      this.#centre,
      scale(subtract(subtract(point, this.#shift), this.#centre), this.#magnification),
    );
  }

  /** A point of an omitted length falls on its break. */
  readonly drawn = (point: Point): Point => {
    const omittedBefore = (axis: Axis): number =>
      sum(
        this.#breaks.filter((gap) => gap.axis === axis),
        (gap) => Math.max(0, Math.min(gap.omitted, point[axis] - this.#along(middleOf(gap), axis))),
      );
    return this.drawnUnbroken(subtract(point, [omittedBefore(0), omittedBefore(1)]));
  };

  /** A curve as it is drawn on the side of the breaks where `near` lies. */
  readonly drawnCurve = (curve: Curve, near: Point): Curve =>
    resized(curve, near, this.drawn(near), this.#magnification);
}

const resized = (curve: Curve, from: Point, to: Point, factor: number): Curve =>
  mapCurve(inTurn(translation(scale(from, -1)), scaling(factor), translation(to)), curve);
