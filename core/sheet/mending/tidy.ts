import { centreOf } from '../../geometry/box.ts';
import { lengthOf } from '../../geometry/curve.ts';
import { areParallel } from '../../geometry/lines.ts';
import type { Point } from '../../geometry/point.ts';
import { CAD_TOLERANCE, type Tolerance } from '../../geometry/tolerance.ts';
import type { DimensionEntity, Drawing } from '../../read/drawing.ts';
import type { Draft, Trace } from '../draft/draft.ts';
import type { Scaling } from '../scale/scale.ts';
import { spanOf } from '../scale/scale-evidence.ts';
import type { Callout } from '../sheet.ts';
import { centreLinesOf, Figure } from '../views/figures.ts';
import type { Panel } from '../views/layout.ts';
import { rimOf } from '../views/view-kinds.ts';
import { readCallout } from '../wording/callout.ts';
import { chamferSizes, type Pointed } from './chamfers.ts';
import { fairCopyOf } from './fair-copy.ts';
import { closeGaps, mergeDoubles, type Repair } from './mend.ts';
import { regularise } from './regularise.ts';
import type { Size, Sketch } from './sketch.ts';
import type { Truing } from './truing.ts';
import { toleranceFor, wobbleOf } from './wobble.ts';

/** A panel whose strokes are mended. */
export interface Mended {
  readonly panel: Panel;
  readonly figure: Figure;
  /** Each centre line as it was drawn, and as it now lies. */
  readonly centreLines: ReadonlyMap<Trace, Trace>;
  /** Where a drawn point now lies. */
  readonly place: (drawn: Point) => Point;
}

export interface Tidied {
  readonly mended: readonly Mended[];
  /** In the drawing's units. */
  readonly tolerance: Tolerance;
  readonly repairs: readonly Repair[];
}

/** `written` takes a written size in millimetres to the drawing's units. */
function sizeOf(dimension: DimensionEntity, written: number, wobble: number): Size[] {
  const axis = ([0, 1] as const).find((i) => areParallel(dimension.direction, i ? [0, 1] : [1, 0]));
  const agrees = Math.abs(written - spanOf(dimension)) < 2.5 * wobble;
  return dimension.type === 'linear' && axis !== undefined && agrees
    ? [{ axis, from: dimension.from[axis], to: dimension.to[axis], size: written }]
    : [];
}

const radiusIn = (callout: Callout | undefined): number[] =>
  callout?.kind === 'radius' ? [callout.size] : callout?.kind === 'diameter' ? [callout.size / 2] : [];

function sketchOf(
  draft: Draft,
  panel: Panel,
  { scale, writtenUnit }: Scaling,
  wobble: number,
  notes: readonly Pointed[],
): Sketch {
  const { figure, dimensions, magnification } = panel;
  const millimetres = scale / magnification;
  const callouts = dimensions.map(({ text }) => readCallout(text, writtenUnit)?.callout);
  return {
    box: figure.box,
    traces: [...figure.traces, ...centreLinesOf(draft, figure)],
    sizes: [
      ...dimensions.flatMap((dimension, i) =>
        sizeOf(dimension, (callouts[i]?.size ?? NaN) / millimetres, wobble),
      ),
      ...notes.flatMap((note) => chamferSizes(figure, note, millimetres, wobble)),
    ],
    radii: [...callouts, ...notes.map(({ callout }) => callout)]
      .flatMap(radiusIn)
      .map((radius) => radius / millimetres),
    centre: rimOf(figure)?.centre,
    precision: { wobble, millimetres: writtenUnit === 1 ? millimetres : null },
  };
}

/** An imprecise view's strokes, and where they go. */
interface Redrawing {
  readonly figure: Figure;
  readonly truing: Truing;
}

function redrawingsOf(
  draft: Draft,
  views: readonly Panel[],
  scaling: Scaling,
  wobble: number,
  precision: number,
): Map<Panel, Redrawing> {
  if (!wobble) return new Map();
  const notes = draft.texts.flatMap(({ text, target, centre, width, height }): Pointed[] => {
    const callout = readCallout(text, scaling.writtenUnit)?.callout;
    if (target && callout) return [{ callout, at: target, reach: height / 2 }];
    // A leader's arrow is often lost in the chamfer that it points at.
    return callout?.kind === 'chamfer' ? [{ callout, at: centre, reach: width / 2 + 4 * height }] : [];
  });
  const figures = views.map(({ figure }) => new Figure(fairCopyOf(figure.traces, wobble, precision), draft));
  const truings = regularise(
    figures.map((figure, i) => sketchOf(draft, { ...views[i], figure }, scaling, wobble, notes)),
  );
  return new Map(views.map((view, i) => [view, { figure: figures[i], truing: truings[i] }]));
}

/** A point that was rounded to a plot's grid strays by half a pitch, and a curve fitted to such points a little more. */
const STRAY_ON_GRID = 0.75;
/** Millimetres of paper. A vector plot that seems rougher has dashes or lettering among its edges, and the check must not be blunted by them. */
const ROUGHEST_PLOT = 0.15;

/** Makes the views exact if they were drawn or traced imprecisely, merges doubled strokes and closes gaps. */
export function tidy(
  draft: Draft,
  panels: readonly Panel[],
  scaling: Scaling,
  { precision = 0, underlay }: Pick<Drawing, 'precision' | 'underlay'>,
): Tidied {
  const views = panels.filter(({ aside }) => !aside);
  const strokes = views.flatMap(({ figure }) => figure.traces);
  const isPlotted = precision > 0 && !underlay;
  const measured = Math.min(wobbleOf(draft, strokes), isPlotted ? ROUGHEST_PLOT / scaling.unit : Infinity);
  const isOnGrid = isPlotted && precision > CAD_TOLERANCE.point;
  const wobble = Math.max(isOnGrid ? STRAY_ON_GRID * precision : precision, measured);
  const tolerance = toleranceFor(Math.max(precision, measured), 1 / scaling.scale);
  const redrawings = redrawingsOf(draft, views, scaling, wobble, precision);
  const repairs: Repair[] = redrawings.size
    ? [{ code: 'regularised', at: centreOf(views[0].figure.box), size: wobble }]
    : [];
  const mended = panels.map((panel): Mended => {
    const { figure = panel.figure, truing } = redrawings.get(panel) ?? {};
    const trued = (trace: Trace): Trace => truing?.trace(trace) ?? trace;
    const drawn = figure.traces
      .map(trued)
      .filter(({ curve }) => !truing || lengthOf(curve) > tolerance.point);
    const traces = panel.aside
      ? drawn
      : closeGaps(mergeDoubles(drawn, tolerance.point, repairs), tolerance, repairs);
    return {
      panel,
      figure: new Figure(traces, draft),
      centreLines: new Map(centreLinesOf(draft, panel.figure).map((trace) => [trace, trued(trace)])),
      place: truing?.point ?? ((point) => point),
    };
  });
  return { mended, tolerance, repairs };
}
