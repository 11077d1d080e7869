import { type Box, boxAt, boxBetween, encloses, grow, heightOf, widthOf } from '../../geometry/box.ts';
import type { Line } from '../../geometry/curve.ts';
import { isLevel, isUpright } from '../../geometry/lines.ts';
import type { Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { clusters, least, most } from '../../geometry/statistics.ts';
import { type Draft, isLine, isPlain, type Trace } from '../draft/draft.ts';

/** An unbroken level or upright line, however many strokes draw it. */
export interface Rule {
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

function rulesAlong(traces: readonly Trace<Line>[], axis: 0 | 1, slack: number): Rule[] {
  return clusters(traces, ({ curve }) => curve.from[1 - axis], slack).flatMap((row) => {
    const spans = row.map(({ curve: { from, to } }) => ({
      at: from[1 - axis],
      from: Math.min(from[axis], to[axis]),
      to: Math.max(from[axis], to[axis]),
    }));
    const rules: typeof spans = [];
    for (const span of spans.sort((a, b) => a.from - b.from)) {
      const last = rules.at(-1);
      if (last && span.from <= last.to + slack) last.to = Math.max(last.to, span.to);
      else rules.push(span);
    }
    return rules;
  });
}

/** Frames and tables are ruled by hand too, so their corners miss by up to this many letter heights. */
const CORNER_MISS = 0.3;

/** The level and upright lines of a sheet, which rule its frame, its tables and its boxed symbols. */
export class Ruling {
  readonly #rules: readonly [level: Rule[], upright: Rule[]];
  /** Each with x along its rules, and y across them. */
  readonly #indices: readonly SpatialIndex<Rule>[];
  readonly #miss: number;

  constructor(draft: Draft) {
    const lines = draft.traces.filter(isPlain).filter(isLine);
    const [level, upright] = [isLevel, isUpright].map((test) => lines.filter(({ curve }) => test(curve)));
    this.#rules = [rulesAlong(level, 0, draft.slack), rulesAlong(upright, 1, draft.slack)];
    this.#indices = this.#rules.map(
      (rules) =>
        new SpatialIndex(rules, ({ at, from, to }) => ({ minX: from, maxX: to, minY: at, maxY: at })),
    );
    this.#miss = CORNER_MISS * draft.letter;
  }

  #covers(axis: 0 | 1, at: number, from: number, to: number): boolean {
    const miss = this.#miss;
    const middle = (from + to) / 2;
    return this.#indices[axis].some(
      grow(boxAt([middle, at]), miss),
      (rule) => rule.from <= from + miss && rule.to >= to - miss,
    );
  }

  #closes({ minX, minY, maxX, maxY }: Box): boolean {
    return (
      [minY, maxY].every((y) => this.#covers(0, y, minX, maxX)) &&
      [minX, maxX].every((x) => this.#covers(1, x, minY, maxY))
    );
  }

  /** The closed box that the nearest rules make round a point. */
  cellAround(point: Point, reach: number): Box | null {
    const nearest = (axis: 0 | 1, side: number): number | undefined => {
      const start = point[1 - axis];
      const end = start + side * reach;
      const rules = this.#indices[axis].touching(boxBetween([point[axis], start], [point[axis], end]));
      return least(rules, ({ at }) => Math.abs(at - start))?.at;
    };
    const minY = nearest(0, -1);
    if (minY === undefined) return null;
    const [maxY, minX, maxX] = [nearest(0, 1), nearest(1, -1), nearest(1, 1)];
    if (minX === undefined || maxX === undefined || maxY === undefined) return null;
    const cell = { minX, minY, maxX, maxY };
    return this.#closes(cell) && widthOf(cell) > 0 && heightOf(cell) > 0 ? cell : null;
  }

  /** The rectangles with no side shorter than `side`, of which two opposite sides end at the corners. */
  rectangles(side: number): Box[] {
    const boxes = ([0, 1] as const).flatMap((axis) => {
      const long = this.#rules[axis].filter(({ from, to }) => to - from >= side);
      return clusters(long, ({ from }) => from, this.#miss)
        .flatMap((rules) => clusters(rules, ({ to }) => to, this.#miss))
        .map((rules): Box => {
          const [{ from, to }] = rules;
          const offsets = rules
            .map(({ at }) => at)
            .filter((at) => [from, to].every((end) => this.#covers(axis ? 0 : 1, end, at, at)));
          const [low, high] = [least(offsets, (at) => at) ?? NaN, most(offsets, (at) => at) ?? NaN];
          return axis
            ? { minX: low, maxX: high, minY: from, maxY: to }
            : { minX: from, maxX: to, minY: low, maxY: high };
        });
    });
    const closed = boxes.filter((box) => Math.min(widthOf(box), heightOf(box)) >= side && this.#closes(box));
    const isSame = (a: Box, b: Box): boolean =>
      encloses(grow(a, this.#miss), b) && encloses(grow(b, this.#miss), a);
    const index = new SpatialIndex(closed, (box) => box);
    return closed.filter((box) => index.touching(box, (other) => isSame(box, other))[0] === box);
  }
}
