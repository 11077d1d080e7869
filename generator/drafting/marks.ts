import { type Box, boxAround, unite } from '../../core/geometry/box.ts';
import { boxOf, type Curve, line } from '../../core/geometry/curve.ts';
import { type Point, unit } from '../../core/geometry/point.ts';
import { boxOfCurves, type Region } from '../../core/geometry/region.ts';
import { mapCurve, mapDirection, mapPoint, type Transform } from '../../core/geometry/transform.ts';

export type Pen =
  'visible' | 'hidden' | 'centre' | 'thin' | 'hatch' | 'cutLine' | 'dimension' | 'text' | 'border' | 'ruling';

/** What a drafter puts on the sheet. Letter heights are in millimetres of paper, whatever the scale. */
export type Mark = Stroke | Hatch | Text | Arrow | Dimension | Leader;

export interface Stroke {
  readonly kind: 'stroke';
  readonly curve: Curve;
  readonly pen: Pen;
}

export interface Hatch {
  readonly kind: 'hatch';
  readonly region: Region;
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  /** Its middle, or the middle of its left side. */
  readonly at: Point;
  readonly height: number;
  readonly angle?: number;
  readonly flushLeft?: boolean;
  readonly pen?: Pen;
}

export interface Arrow {
  readonly kind: 'arrow';
  readonly at: Point;
  readonly direction: Point;
  readonly pen: Pen;
}

export interface Dimension {
  readonly kind: 'dimension';
  readonly from: Point;
  readonly to: Point;
  readonly direction: Point;
  /** A point of the dimension line. */
  readonly at: Point;
  /** How far from the line's middle the text stands, as a share of its length. */
  readonly shift?: number;
  /** `<>` stands for the measured size. */
  readonly text: string;
  readonly tolerance?: readonly [upper: string, lower: string];
  /** Of the view that it measures. */
  readonly magnification?: number;
}

/** From its arrow at `at` to the knee, where its text stands on a shelf. */
export interface Leader {
  readonly kind: 'leader';
  readonly at: Point;
  readonly knee: Point;
  readonly text: string;
  /** Makes it the dimension of a circle: from its centre, or from its far side. */
  readonly measures?: { readonly type: 'radius' | 'diameter'; readonly from: Point };
}

export const strokes = (pen: Pen, curves: readonly Curve[]): Stroke[] =>
  curves.map((curve) => ({ kind: 'stroke', curve, pen }));

export const path = (points: readonly Point[]): Curve[] =>
  points.slice(1).map((to, i) => line(points[i], to));

export const text = (words: string, at: Point, height = 3.5): Text => ({
  kind: 'text',
  text: words,
  at,
  height,
});

/** Letters keep their size and stay level. */
function mapMark(transform: Transform, mark: Mark): Mark {
  const place = (point: Point): Point => mapPoint(transform, point);
  const aim = (direction: Point): Point => unit(mapDirection(transform, direction));
  switch (mark.kind) {
    case 'stroke':
      return { ...mark, curve: mapCurve(transform, mark.curve) };
    case 'hatch':
      return {
        ...mark,
        region: mark.region.map((contour) => contour.map((curve) => mapCurve(transform, curve))),
      };
    case 'text':
      return { ...mark, at: place(mark.at) };
    case 'arrow':
      return { ...mark, at: place(mark.at), direction: aim(mark.direction) };
    case 'leader':
      return {
        ...mark,
        at: place(mark.at),
        knee: place(mark.knee),
        measures: mark.measures && { ...mark.measures, from: place(mark.measures.from) },
      };
    case 'dimension':
      return {
        ...mark,
        from: place(mark.from),
        to: place(mark.to),
        at: place(mark.at),
        direction: aim(mark.direction),
      };
  }
}

export const mapMarks = (transform: Transform, marks: readonly Mark[]): Mark[] =>
  marks.map((mark) => mapMark(transform, mark));

function boxOfMark(mark: Mark): Box {
  if (mark.kind === 'stroke') return boxOf(mark.curve);
  if (mark.kind === 'hatch') return boxOfCurves(mark.region.flat());
  return boxAround([mark.kind === 'leader' ? mark.knee : mark.at]);
}

/** Letters are not counted in. */
export const boxOfMarks = (marks: readonly Mark[]): Box => unite(marks.map(boxOfMark));
