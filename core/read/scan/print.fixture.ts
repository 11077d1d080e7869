import sharp, { type Sharp } from 'sharp';
import { type Curve, flatten } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Entity } from '../drawing.ts';

/** Millimetres. A finer line would be lost between pixels. */
const FINEST = 0.25;

const pointsOf = (curve: Curve): string =>
  flatten(curve, 0.02)
    .map(([x, y]) => `${x.toFixed(3)} ${(-y).toFixed(3)}`)
    .join('L');

function markupOf(entity: Entity): string {
  if (entity.kind === 'hatch' && !entity.pattern.length)
    return `<path fill-rule="evenodd" d="${entity.region.map((contour) => `M${contour.map(pointsOf).join('L')}Z`).join('')}"/>`;
  if (entity.kind !== 'curve') return '';
  const width = Math.max(FINEST, entity.pen.weight ?? 0);
  // Round caps lengthen each dash by the line's width.
  const dashes =
    entity.pen.dashes.map((dash) => Math.max(0.01, dash < 0 ? width - dash : dash - width)).join(' ') ||
    'none';
  return `<path fill="none" stroke="#000" stroke-linecap="round" stroke-width="${width}" stroke-dasharray="${dashes}" d="M${pointsOf(entity.curve)}"/>`;
}

/** The strokes and solid fills of a page in millimetres, black on white. */
export function printed(entities: readonly Entity[], [across, up]: Point, pixelsPerMm: number): Sharp {
  const size = `width="${Math.round(across * pixelsPerMm)}" height="${Math.round(up * pixelsPerMm)}"`;
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 ${-up} ${across} ${up}">${entities.map(markupOf).join('')}</svg>`;
  return sharp(new TextEncoder().encode(markup), { limitInputPixels: false, unlimited: true }).flatten({
    background: 'white',
  });
}
