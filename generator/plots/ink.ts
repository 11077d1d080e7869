import { type Curve, line, polygon } from '../../core/geometry/curve.ts';
import { along } from '../../core/geometry/lines.ts';
import { perpendicular, type Point } from '../../core/geometry/point.ts';
import type { Contour } from '../../core/geometry/region.ts';
import type { DimensionEntity, Lettering } from '../../core/read/drawing.ts';
import type { Random } from '../random.ts';
import type { Purpose, Style } from './programs.ts';

export type Measurement = Pick<
  DimensionEntity,
  'type' | 'from' | 'to' | 'direction' | 'value' | 'text' | 'textAt'
>;

/** Something on the paper. `view` is the index of the view whose own line it is, and `pen` one that is not its purpose's. */
export type Mark = {
  readonly purpose: Purpose;
  readonly view?: number;
  readonly pen?: ReturnType<Style['penOf']>;
} & (
  | { readonly curve: Curve }
  | { readonly fill: Contour; readonly hatched?: boolean }
  | { readonly lettering: Lettering; readonly unread?: boolean }
  | { readonly measurement: Measurement }
);

/** A letter's mean width, in its height. */
const LETTER_WIDTH = 0.75;

/** Collects what is drawn on a sheet, in millimetres of paper and in the office's style. */
export class Ink {
  readonly marks: Mark[] = [];
  readonly random: Random;
  readonly style: Style;

  constructor(random: Random, style: Style) {
    this.random = random;
    this.style = style;
  }

  draw(purpose: Purpose, curves: readonly Curve[], view?: number): void {
    for (const curve of curves) this.marks.push({ purpose, curve, view });
  }

  path(purpose: Purpose, ...points: Point[]): void {
    this.draw(
      purpose,
      points.slice(1).map((to, i) => line(points[i], to)),
    );
  }

  fill(purpose: Purpose, fill: Contour): void {
    this.marks.push({ purpose, fill });
  }

  widthOf(text: string, height = this.style.letter): number {
    return LETTER_WIDTH * height * text.length;
  }

  write(
    text: string,
    centre: Point,
    { height = this.style.letter, angle = 0, purpose = 'lettering' as Purpose } = {},
  ): void {
    this.marks.push({
      purpose,
      lettering: { text, centre, height, angle, width: this.widthOf(text, height) },
    });
  }

  /** A sign that the font lacks, drawn in strokes. */
  sign(centre: Point): void {
    const { letter: height } = this.style;
    const text = String(this.random.size(0, 7));
    this.marks.push({
      purpose: 'lettering',
      unread: true,
      lettering: { text, centre, height, angle: 0, width: height },
    });
  }

  arrow(purpose: Purpose, tip: Point, direction: Point, length = this.style.letter): void {
    const back = along(tip, direction, -length);
    const [left, right] = [1, -1].map((side) => along(back, perpendicular(direction), (side * length) / 6));
    const { arrowheads } = this.style;
    if (arrowheads === 'filled' || arrowheads === 'outlined') this.fill(purpose, polygon([tip, left, right]));
    if (arrowheads === 'open') this.path(purpose, left, tip, right);
    else if (arrowheads !== 'filled') this.draw(purpose, polygon([tip, left, right]));
  }
}
