import { type Box, boxAround, centreOf, encloses, grow, unite } from '../../core/geometry/box.ts';
import { boxOf, type Curve, distanceTo, pointAt } from '../../core/geometry/curve.ts';
import { add, type Point, polar } from '../../core/geometry/point.ts';
import { boxOfCurves, type Region, regionHolds } from '../../core/geometry/region.ts';
import { SpatialIndex } from '../../core/geometry/spatial-index.ts';
import type { Lettering } from '../../core/read/drawing.ts';
import type { Role, Sheet, Stroke } from '../../core/sheet/sheet.ts';

interface Trace {
  readonly curve: Curve;
  readonly role: Role;
  readonly box: Box;
  /** Null for the lines of a dimension, which cannot be selected. */
  readonly stroke: Stroke | null;
}

interface Hidden {
  readonly layers: ReadonlySet<string>;
  readonly roles: ReadonlySet<Role>;
}

/** What is shown of a sheet, indexed for painting and picking. */
export class Scene {
  readonly traces: readonly Trace[];
  readonly texts: readonly Lettering[];
  /** `lined` where strokes of the sheet already hatch it. */
  readonly hatches: readonly { readonly region: Region; readonly lined: boolean }[];
  readonly box: Box;
  readonly #index: SpatialIndex<Trace>;

  constructor(sheet: Sheet, hidden: Hidden) {
    const pictures = hidden.roles.has('annotation') ? [] : sheet.dimensions.map(({ picture }) => picture);
    this.traces = [
      ...sheet.strokes
        .filter(({ layer, role }) => !hidden.layers.has(layer) && !hidden.roles.has(role))
        .map((stroke) => traceOf(stroke.curve, stroke.role, stroke)),
      ...pictures.flatMap(({ curves }) => curves.map((curve) => traceOf(curve, 'annotation', null))),
    ];
    this.texts = hidden.roles.has('annotation')
      ? []
      : [...sheet.notes, ...(sheet.lettering ?? []), ...pictures.flatMap(({ texts }) => texts)];
    this.#index = new SpatialIndex(this.traces, ({ box }) => box);
    this.hatches = (hidden.roles.has('hatch') ? [] : sheet.views)
      .flatMap(({ hatches }) => hatches)
      .map((region) => ({ region, lined: this.#isLined(region) }));
    this.box = unite([...this.traces.map(({ box }) => box), ...this.texts.map(boxOfText)]);
  }

  strokesNear(point: Point, reach: number): Stroke[] {
    return this.#index
      .near(point, reach)
      .flatMap(({ stroke }) => (stroke ? [{ stroke, apart: distanceTo(stroke.curve, point) }] : []))
      .filter(({ apart }) => apart <= reach)
      .sort((a, b) => a.apart - b.apart)
      .map(({ stroke }) => stroke);
  }

  strokesWithin(box: Box): Stroke[] {
    return this.#index
      .touching(box)
      .flatMap((trace) => (trace.stroke && encloses(box, trace.box) ? [trace.stroke] : []));
  }

  /** The centres of arcs near a point, which lie far from the arcs themselves. */
  centresNear(point: Point, reach: number): Point[] {
    return this.#index
      .near(point, reach)
      .flatMap(({ curve, stroke }) => (stroke && curve.kind === 'arc' ? [curve.centre] : []));
  }

  #isLined(region: Region): boolean {
    return this.#index
      .touching(boxOfCurves(region.flat()))
      .some(({ role, curve }) => role === 'hatch' && regionHolds(region, pointAt(curve, 0.5)));
  }
}

const traceOf = (curve: Curve, role: Role, stroke: Stroke | null): Trace => ({
  curve,
  role,
  stroke,
  box: boxOf(curve),
});

const boxOfText = ({ centre, angle, width, height }: Lettering): Box =>
  grow(boxAround([add(centre, polar(angle, width / 2)), add(centre, polar(angle, -width / 2))]), height / 2);

/** Round the views that show the part, with their dimensions. */
export function boxOfViews(sheet: Sheet): Box | null {
  const views = sheet.views.filter(({ kind }) => kind !== 'stray');
  if (!views.length) return null;
  const texts = sheet.dimensions.filter(({ view }) => view !== null).map(({ textAt }) => textAt);
  return unite([...views.map(({ box }) => box), boxAround([...texts, centreOf(views[0].box)])]);
}
