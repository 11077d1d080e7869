import { type Box, boxAt, diagonalOf, grow, unite } from '../../geometry/box.ts';
import { boxOf, type Curve, distanceTo, endOf, isCircle, type Line, startOf } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { groupBy, median } from '../../geometry/statistics.ts';
import type { BlockReference, Lettering, Pen } from '../../read/drawing.ts';
import type { Role } from '../sheet.ts';

export type LineStyle = 'continuous' | 'dashed' | 'chain';

/** A stroke while its role is being worked out, in the drawing's units. */
export interface Trace<Shape extends Curve = Curve> {
  readonly curve: Shape;
  readonly pen: Pen;
  readonly style: LineStyle;
  readonly layer: string;
  readonly sources: readonly string[];
  readonly blocks: readonly BlockReference[];
  readonly viewport?: number;
  /** A line that was plotted dash by dash may end in a gap, this far short of where it was meant to. */
  readonly shortfall?: number;
  /** The user gave its role, so no evidence changes it. */
  readonly settled?: boolean;
  /** Null until some evidence claims it. */
  role: Role | null;
}

export interface Text extends Lettering {
  readonly tag?: string;
  readonly blocks: readonly BlockReference[];
  /** What it turned out to be part of. A text that belongs to nothing is a note. */
  owner: 'dimension' | 'table' | 'mark' | null;
  target: Point | null;
}

export const isLine = (trace: Trace): trace is Trace<Line> => trace.curve.kind === 'line';
export const isUnclaimed = (trace: Trace): boolean => trace.role === null;
export const isPlain = (trace: Trace): boolean => trace.role === null && trace.style === 'continuous';
export const mayAnnotate = ({ role, style }: Trace): boolean =>
  style === 'continuous' && (role ?? 'annotation') === 'annotation';
export const isEdge = ({ role }: Trace): boolean => role === 'visible' || role === 'hidden';
export const endsOf = (curve: Curve): Point[] => (isCircle(curve) ? [] : [startOf(curve), endOf(curve)]);

/** Strokes with one key were drawn for one purpose, unless the drafter used one pen for everything. */
export const penKeyOf = ({ layer, pen, style }: Trace): string =>
  `${pen.weight}|${pen.colour}|${style}|${layer}`;

/** The strokes of each pen. Those of one pen mostly follow each other, which spares making most keys. */
export function byPen<Some extends Trace>(traces: readonly Some[]): Map<string, Some[]> {
  let last: Trace | undefined;
  let key = '';
  return groupBy(traces, (trace) => {
    if (!last || !samePen(last, trace)) key = penKeyOf(trace);
    last = trace;
    return key;
  });
}

export const samePen = (a: Trace, b: Trace): boolean =>
  a.layer === b.layer &&
  a.style === b.style &&
  a.pen.weight === b.pen.weight &&
  a.pen.colour === b.pen.colour;

export function claim(traces: Iterable<Trace>, role: Role): void {
  for (const trace of traces) trace.role ??= role;
}

export function recast(trace: Trace, role: Role): void {
  if (!trace.settled) trace.role = role;
}

export function boxOfText({ centre, width, height, angle, text }: Lettering): Box {
  const cos = Math.abs(Math.cos(angle));
  const sin = Math.abs(Math.sin(angle));
  const tall = height * (1 + LINE_PITCH * (linesIn(text) - 1));
  const dx = (width * cos + tall * sin) / 2;
  const dy = (width * sin + tall * cos) / 2;
  return { minX: centre[0] - dx, minY: centre[1] - dy, maxX: centre[0] + dx, maxY: centre[1] + dy };
}

export const linesIn = (text: string): number => (text.includes('\n') ? text.split('\n').length : 1);

/** From one line of text to the next, in letter heights. */
const LINE_PITCH = 1.6;

/** A sheet's diagonal in letter heights: 3.5 mm on A3, and the bounds beyond which its lettering is no guide. */
const LETTERS_ACROSS = { usual: 140, least: 12, most: 1500 };

/** The size of the sheet's lettering. Arrowheads, dashes and symbols are all drawn in proportion to it. */
export function letterHeightOf(curves: readonly Curve[], texts: readonly Lettering[]): number {
  const diagonal = (curves.length && diagonalOf(unite(curves.map(boxOf)))) || 1;
  // A title block's small print often outnumbers the figures on the views, which are the better guide.
  const figures = texts.filter(({ text }) => /^[ØRM]?\d+(?:[.,]\d+)?$/u.test(text));
  const heights = (figures.length > 2 ? figures : texts)
    .map((text) => text.height)
    .filter((height) => height > 0);
  if (!heights.length) return diagonal / LETTERS_ACROSS.usual;
  const usual = median(heights);
  const least = heights.length < 5 ? diagonal / LETTERS_ACROSS.most : 0;
  return Math.min(Math.max(usual, least), diagonal / LETTERS_ACROSS.least);
}

/** Strokes within this many letter heights touch: a tenth of a millimetre on paper. */
const TOUCHING = 0.03;

/** In letter heights: strokes this near belong to one view, however sloppily they are drawn. */
export const VIEW_REACH = 0.2;

type Test = (trace: Trace) => boolean;

/** The strokes and texts of a drawing, indexed. Stages claim them one after another. */
export class Draft {
  readonly traces: readonly Trace[];
  readonly texts: readonly Text[];
  readonly letter: number;
  readonly slack: number;
  // Each is made when it is first searched, since a draft is redrawn several times on the way in.
  #traces: SpatialIndex<Trace> | undefined;
  #ends: SpatialIndex<{ trace: Trace; at: Point }> | undefined;
  #texts: SpatialIndex<Text> | undefined;

  constructor(traces: readonly Trace[], texts: readonly Text[], letter: number, slack: number) {
    this.traces = traces;
    this.texts = texts;
    this.letter = letter;
    this.slack = Math.max(slack, letter * TOUCHING);
  }

  /** The same sheet with other strokes. */
  redrawn(traces: readonly Trace[]): Draft {
    const same = traces.length === this.traces.length && traces.every((trace, i) => trace === this.traces[i]);
    return same ? this : new Draft(traces, this.texts, this.letter, this.slack);
  }

  get index(): SpatialIndex<Trace> {
    return (this.#traces ??= new SpatialIndex(this.traces, (trace) => boxOf(trace.curve)));
  }

  touching(box: Box, keeps?: Test): Trace[] {
    return this.index.touching(grow(box, this.slack), keeps);
  }

  anyTouching(box: Box, test: Test): boolean {
    return this.index.some(grow(box, this.slack), test);
  }

  through(point: Point, reach = this.slack): Trace[] {
    return this.index.near(point, reach, (trace) => distanceTo(trace.curve, point) <= reach);
  }

  anyThrough(point: Point, reach: number, test: Test): boolean {
    return this.index.some(
      grow(boxAt(point), reach),
      (trace) => test(trace) && distanceTo(trace.curve, point) <= reach,
    );
  }

  endingAt(point: Point, reach = this.slack): Trace[] {
    this.#ends ??= endsIndexed(this.traces);
    const traces: Trace[] = [];
    for (const { trace, at } of this.#ends.near(point, reach))
      if (distance(at, point) <= reach && traces.at(-1) !== trace) traces.push(trace);
    return traces;
  }

  textsTouching(box: Box): Text[] {
    return (this.#texts ??= new SpatialIndex(this.texts, boxOfText)).touching(box);
  }

  textsNear(point: Point, reach: number): Text[] {
    return this.textsTouching(grow(boxAt(point), reach));
  }
}

function endsIndexed(traces: readonly Trace[]): SpatialIndex<{ trace: Trace; at: Point }> {
  const ends: { trace: Trace; at: Point }[] = [];
  for (const trace of traces) for (const at of endsOf(trace.curve)) ends.push({ trace, at });
  return new SpatialIndex(ends, ({ at }) => boxAt(at));
}
