import { centreOf } from '../geometry/box.ts';
import { lengthOf } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import type { Tolerance } from '../geometry/tolerance.ts';
import type { DimensionEntity } from '../read/drawing.ts';
import { readCallout } from './callout.ts';
import { areParallel } from './contact.ts';
import type { Draft, Trace } from './draft.ts';
import { fairCopyOf } from './fair-copy.ts';
import { centreLinesOf, Figure } from './figures.ts';
import type { Panel } from './layout.ts';
import { closeGaps, mergeDoubles, type Repair } from './mend.ts';
import { regularise } from './regularise.ts';
import type { Scaling } from './scale.ts';
import { spanOf } from './scale-evidence.ts';
import type { Size, Sketch } from './sketch.ts';
import { rimOf } from './view-kinds.ts';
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

function sketchOf(draft: Draft, panel: Panel, { scale, writtenUnit }: Scaling, wobble: number): Sketch {
  const { figure, dimensions, magnification } = panel;
  const millimetres = scale / magnification;
  const read = (text: string): { kind: string; size: number } => {
    const { kind, size } = readCallout(text, writtenUnit)?.callout ?? { kind: 'length', size: NaN };
    return { kind, size: size / millimetres };
  };
  const callouts = [...dimensions, ...draft.texts.filter(({ target }) => target)].map(({ text }) =>
    read(text),
  );
  return {
    box: figure.box,
    traces: [...figure.traces, ...centreLinesOf(draft, figure)],
    sizes: dimensions.flatMap((dimension) => sizeOf(dimension, read(dimension.text).size, wobble)),
    radii: callouts.flatMap(({ kind, size }) =>
      kind === 'radius' ? size : kind === 'diameter' ? size / 2 : [],
    ),
    centre: rimOf(figure)?.centre,
    precision: { wobble, millimetres: writtenUnit === 1 ? millimetres : null },
  };
}

/** Makes the views exact if they were drawn or traced imprecisely, merges doubled strokes and closes gaps. */
export function tidy(draft: Draft, panels: readonly Panel[], scaling: Scaling, precision: number): Tidied {
  const views = panels.filter(({ aside }) => !aside);
  const wobble = Math.max(
    precision,
    wobbleOf(
      draft,
      views.flatMap(({ figure }) => figure.traces),
    ),
  );
  const tolerance = toleranceFor(wobble, 1 / scaling.scale);
  const figures = (wobble ? views : []).map(
    ({ figure }) => new Figure(fairCopyOf(figure.traces, wobble, precision), draft),
  );
  const truings = regularise(
    figures.map((figure, i) => sketchOf(draft, { ...views[i], figure }, scaling, wobble)),
  );
  const repairs: Repair[] = [];
  const mended = panels.map((panel): Mended => {
    const [truing, figure] = [truings[views.indexOf(panel)], figures[views.indexOf(panel)] ?? panel.figure];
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
  if (truings.length)
    repairs.unshift({ code: 'regularised', at: centreOf(views[0].figure.box), size: wobble });
  return { mended, tolerance, repairs };
}
