import { type Correction, correctionsOf } from '../correction.ts';
import { type Box, boxAround } from '../geometry/box.ts';
import type { Curve } from '../geometry/curve.ts';
import { distance, type Point, scale } from '../geometry/point.ts';
import { mapCurve, scaling } from '../geometry/transform.ts';
import { formatPlace, formatSize, type Problem } from '../problem.ts';
import type { DimensionEntity, Lettering } from '../read/drawing.ts';
import { readCallout } from './callout.ts';
import { spanOf } from './layout.ts';
import type { Repair } from './mend.ts';
import type { Scaling } from './scale.ts';
import type { Callout, Dimension, Note, View } from './sheet.ts';
import type { DraftView } from './views.ts';

/** Takes what was found in the drawing's units to the sheet's millimetres. */
export class FullSize {
  readonly #scale: number;
  readonly #writtenUnit: number;

  constructor({ scale, writtenUnit }: Scaling) {
    this.#scale = scale;
    this.#writtenUnit = writtenUnit;
  }

  readonly point = (point: Point): Point => scale(point, this.#scale);
  readonly curve = (curve: Curve): Curve =>
    this.#scale === 1 ? curve : mapCurve(scaling(this.#scale), curve);

  box({ minX, minY, maxX, maxY }: Box): Box {
    return boxAround([this.point([minX, minY]), this.point([maxX, maxY])]);
  }

  lettering({ text, centre, width, height, angle }: Lettering): Lettering {
    return {
      text,
      centre: this.point(centre),
      width: width * this.#scale,
      height: height * this.#scale,
      angle,
    };
  }

  note(text: Lettering, target: Point | null): Note {
    const callout = readCallout(text.text, this.#writtenUnit)?.callout ?? null;
    return { ...this.lettering(text), target: target && this.point(target), callout };
  }

  view({ id, kind, box, hatches, magnification, label, tie }: DraftView, strokes: readonly number[]): View {
    return {
      id,
      kind,
      box: this.box(box),
      strokes,
      hatches: hatches.map((region) => region.map((contour) => contour.map(this.curve))),
      magnification,
      label,
      tie: tie && { ...tie, at: this.point(tie.at) },
    };
  }

  dimension(
    entity: DimensionEntity,
    id: number,
    view: DraftView | undefined,
    corrections: readonly Correction[],
    reach: number,
  ): Dimension {
    const { type, direction, text, picture } = entity;
    const reading = readCallout(text, type === 'angular' ? 1 : this.#writtenUnit);
    const trusted = correctionsOf(corrections, 'trust').findLast(
      ({ textAt }) => distance(textAt, entity.textAt) < reach,
    );
    return {
      id,
      view: view?.id ?? null,
      type,
      from: this.point(entity.from),
      to: this.point(entity.to),
      direction,
      drawn: type === 'angular' ? entity.value : (spanOf(entity) * this.#scale) / (view?.magnification ?? 1),
      text,
      textAt: this.point(entity.textAt),
      callout: reading && calloutOn(type, reading.callout),
      rounding: reading?.rounding ?? 0,
      trust: trusted?.trust ?? null,
      picture: {
        curves: picture.curves.map(this.curve),
        texts: picture.texts.map((part) => this.lettering(part)),
      },
    };
  }

  repair({ code, at, size }: Repair): Problem {
    const place = formatPlace(this.point(at));
    const message =
      code === 'gap-closed'
        ? `A stroke's end was moved by ${formatSize(Math.max(0.01, size * this.#scale))} mm to meet the outline at ${place}.`
        : `${size} strokes drawn on top of each other at ${place} were made one.`;
    return { code, message, at: this.point(at) };
  }
}

/** A bare number means what its dimension measures. */
const calloutOn = (type: Dimension['type'], callout: Callout): Callout =>
  callout.kind !== 'length' || type === 'linear' || type === 'ordinate'
    ? callout
    : { ...callout, kind: type === 'angular' ? 'angle' : type };
