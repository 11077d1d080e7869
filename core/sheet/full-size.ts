import { type Correction, correctionsOf } from '../correction.ts';
import { type Box, boxAround } from '../geometry/box.ts';
import type { Curve } from '../geometry/curve.ts';
import { distance, type Point, scale } from '../geometry/point.ts';
import { CAD_TOLERANCE, NOISE, type Tolerance } from '../geometry/tolerance.ts';
import { mapCurve, scaling } from '../geometry/transform.ts';
import { formatPlace, formatSize, type Problem } from '../problem.ts';
import type { DimensionEntity, Lettering } from '../read/drawing.ts';
import { type Draft, isEdge, isLine } from './draft/draft.ts';
import type { Intake } from './draft/intake.ts';
import { acrossAxis } from './half-dimensions.ts';
import type { Repair } from './mending/mend.ts';
import type { Scaling } from './scale/scale.ts';
import { spanOf } from './scale/scale-evidence.ts';
import type { Dimension, Note, Sheet } from './sheet.ts';
import type { DraftView } from './views/views.ts';
import { readCallout, readDimension } from './wording/callout.ts';

/** Takes what was found in the drawing's units to the sheet's millimetres. */
export class FullSize {
  readonly #scale: number;
  readonly #writtenUnit: number;

  constructor({ scale, writtenUnit }: Scaling) {
    this.#scale = scale;
    this.#writtenUnit = writtenUnit;
  }

  readonly point = (point: Point): Point => scale(point, this.#scale);
  readonly #curve = (curve: Curve): Curve =>
    this.#scale === 1 ? curve : mapCurve(scaling(this.#scale), curve);

  #box({ minX, minY, maxX, maxY }: Box): Box {
    return boxAround([this.point([minX, minY]), this.point([maxX, maxY])]);
  }

  #lettering({ text, centre, width, height, angle }: Lettering): Lettering {
    return {
      text,
      centre: this.point(centre),
      width: width * this.#scale,
      height: height * this.#scale,
      angle,
    };
  }

  tolerance({ gap, match }: Tolerance): Tolerance {
    const hundredthsUp = (length: number): number => Math.ceil(100 * length * this.#scale - NOISE) / 100;
    return { point: CAD_TOLERANCE.point, gap: hundredthsUp(gap), match: hundredthsUp(match) };
  }

  strokesAndViews(draft: Draft, views: readonly DraftView[]): Pick<Sheet, 'strokes' | 'views'> {
    const tracesOf = ({ figure, centreLines }: DraftView): DraftView['centreLines'] => [
      ...figure.traces,
      ...centreLines,
    ];
    const redrawn = new Set(views.flatMap(({ mended }) => [...mended.centreLines.keys()]));
    const aside = draft.traces.filter(
      (trace) => !isEdge(trace) && trace.role !== 'thin' && !redrawn.has(trace),
    );
    const ids = new Map([...new Set([...views.flatMap(tracesOf), ...aside])].map((trace, id) => [trace, id]));
    return {
      strokes: [...ids].map(([{ curve, role, layer, sources }, id]) => ({
        id,
        curve: this.#curve(curve),
        role: role ?? 'visible',
        layer,
        sources,
      })),
      views: views.map((view) => ({
        id: view.id,
        kind: view.kind,
        box: this.#box(view.box),
        strokes: tracesOf(view).flatMap((trace) => ids.get(trace) ?? []),
        hatches: view.hatches.map((region) => region.map((contour) => contour.map(this.#curve))),
        magnification: view.magnification,
        label: view.label,
        tie: view.tie && { ...view.tie, at: this.point(view.tie.at) },
      })),
    };
  }

  lettering({ texts }: Draft): Lettering[] {
    return texts.filter(({ owner }) => owner && owner !== 'dimension').map((text) => this.#lettering(text));
  }

  notes({ draft, leaders }: Intake): Note[] {
    const noteOf = (text: Lettering, target: Point | null | undefined): Note => ({
      ...this.#lettering(text),
      target: target ? this.point(target) : null,
      callout: readCallout(text.text, this.#writtenUnit)?.callout ?? null,
    });
    return [
      ...draft.texts.filter(({ owner }) => !owner).map((text) => noteOf(text, text.target)),
      ...leaders.flatMap(({ path, picture }) => picture.texts.map((text) => noteOf(text, path[0]))),
    ];
  }

  dimensions(
    draft: Draft,
    entities: readonly DimensionEntity[],
    views: readonly DraftView[],
    corrections: readonly Correction[],
  ): Dimension[] {
    const drawn = views.filter(({ tie }) => tie?.by !== 'revolved');
    const viewOf = new Map(
      drawn.flatMap((view) => view.mended.panel.dimensions.map((entity) => [entity, view] as const)),
    );
    const choices = correctionsOf(corrections, 'trust');
    return entities.map((entity, id) => ({
      id,
      ...this.#dimension(entity, viewOf.get(entity)),
      trust:
        choices.findLast(({ textAt }) => distance(textAt, entity.textAt) < draft.letter / 2)?.trust ?? null,
    }));
  }

  #measured({ from, to, direction, text }: DimensionEntity, view: DraftView): readonly Point[] {
    const ends = [from, to].map(view.mended.place);
    const { callout, rounding } = readCallout(text, this.#writtenUnit) ?? {};
    if (callout?.kind !== 'diameter' && callout?.kind !== 'thread') return ends;
    const [size, reach] = [
      callout.size,
      Math.min(rounding ?? 0, CAD_TOLERANCE.gap) + CAD_TOLERANCE.point,
    ].map((length) => (length * view.magnification) / this.#scale);
    return acrossAxis(
      ends,
      direction,
      size,
      view.centreLines.filter(isLine).map(({ curve }) => curve),
      reach,
    );
  }

  #dimension(entity: DimensionEntity, view: DraftView | undefined): Omit<Dimension, 'id' | 'trust'> {
    const { type, direction, text, picture } = entity;
    const [from, to] =
      view && (type === 'linear' || type === 'ordinate')
        ? this.#measured(entity, view)
        : [entity.from, entity.to];
    const drawn =
      type === 'angular'
        ? entity.value
        : (spanOf({ ...entity, from, to }) * this.#scale) / (view?.magnification ?? 1);
    const reading = readDimension(text, type, drawn, this.#writtenUnit);
    return {
      view: view?.id ?? null,
      type,
      from: this.point(from),
      to: this.point(to),
      direction,
      drawn,
      text,
      textAt: this.point(entity.textAt),
      callout: reading?.callout ?? null,
      rounding: reading?.rounding ?? 0,
      picture: {
        curves: picture.curves.map(this.#curve),
        texts: picture.texts.map((part) => this.#lettering(part)),
      },
    };
  }

  repair({ code, at, size }: Repair): Problem {
    const [place, length] = [formatPlace(this.point(at)), formatSize(Math.max(0.01, size * this.#scale))];
    const message = {
      'gap-closed': `A stroke's end was moved by ${length} mm to meet the outline at ${place}.`,
      'strokes-merged': `${size} strokes drawn on top of each other at ${place} were made one.`,
      regularised: `Strokes stray from their places by up to ${length} mm. What is nearly level, equal, concentric or symmetric was made exactly so, and sizes were taken from the dimensions or rounded.`,
    }[code];
    return { code, message, at: this.point(at) };
  }
}
