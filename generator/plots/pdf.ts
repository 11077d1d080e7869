import { type Arc, type Curve, pointAt, startOf, tangentAt } from '../../core/geometry/curve.ts';
import { along } from '../../core/geometry/lines.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Entity } from '../../core/read/drawing.ts';
import { contentOf, pdfOf } from '../../core/read/pdf/pdf.fixture.ts';
import type { Plot } from './plot.ts';

const numbers = (...points: Point[]): string =>
  points
    .flat()
    .map((value) => value.toFixed(3))
    .join(' ');

/** A Bézier for each eighth of a turn. */
function beziersOf(round: Arc): string[] {
  const count = Math.ceil(Math.abs(round.sweep) / (Math.PI / 4));
  const handle = (4 / 3) * Math.tan(Math.abs(round.sweep) / count / 4) * round.radius;
  const control = (t: number, reach: number): Point => along(pointAt(round, t), tangentAt(round, t), reach);
  return Array.from(
    { length: count },
    (_, i) =>
      `${numbers(control(i / count, handle), control((i + 1) / count, -handle), control((i + 1) / count, 0))} c`,
  );
}

function pathOf(curves: readonly Curve[]): string {
  const steps = curves.flatMap((curve) =>
    curve.kind === 'arc'
      ? beziersOf(curve)
      : (curve.kind === 'line' ? [curve.to] : curve.points.slice(1)).map((point) => `${numbers(point)} l`),
  );
  return `${numbers(startOf(curves[0]))} m ${steps.join(' ')}`;
}

function operatorsOf(entity: Entity): string {
  if (entity.kind === 'hatch') return `${entity.region.map(pathOf).join(' ')} f*`;
  if (entity.kind !== 'curve') return contentOf([entity]);
  const { weight, colour, dashes } = entity.pen;
  const rgb = [16, 8, 0].map((shift) => (((colour >> shift) & 255) / 255).toFixed(3)).join(' ');
  return `${weight ?? 0.25} w ${rgb} RG [${dashes.map((dash) => Math.abs(dash).toFixed(2)).join(' ')}] 0 d ${pathOf([entity.curve])} S`;
}

/** A PDF has no dimension entities, so plot with `dimensionEntities: false`. Layers are not written. */
export const pdfOfPlot = ({ drawing, paper }: Plot): Uint8Array =>
  pdfOf([{ content: drawing.entities.map(operatorsOf).join('\n') }], {}, [...paper]);
