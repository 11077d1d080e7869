import type { Curve } from '../../geometry/curve.ts';
import {
  add,
  angleOf,
  cross,
  degrees,
  distance,
  dot,
  type Point,
  polar,
  scale,
  subtract,
  TURN,
  unit,
  wrapAngle,
} from '../../geometry/point.ts';
import { mapDirection, mapPoint, type Transform, translation } from '../../geometry/transform.ts';
import type { Lettering } from '../drawing.ts';
import { type DimensionStyle, dimensionText, variable } from './dimension-text.ts';
import type { Dimension } from './document.ts';
import { paragraph, PLAIN_STYLE } from './lettering.ts';
import { linesThrough } from './shapes.ts';

/** In the order of DXF's numbers for them. */
export const DIMENSION_FORMS = [
  'rotated',
  'aligned',
  'twoLines',
  'diameter',
  'radius',
  'threePoints',
  'ordinate',
] as const;

export interface DimensionData {
  readonly form: (typeof DIMENSION_FORMS)[number];
  /** The definition points, by their DXF group codes. */
  readonly point: (code: 10 | 11 | 12 | 13 | 14 | 15 | 16) => Point;
  readonly angle: number;
  /** Whether an ordinate measures x. */
  readonly alongX: boolean;
  readonly plane: Transform;
  readonly override: string;
  readonly style: DimensionStyle;
  readonly block: string;
  readonly onPaper: boolean;
}

type Measurement = Pick<Dimension, 'type' | 'from' | 'to' | 'direction' | 'value'>;

function between(type: Dimension['type'], from: Point, to: Point, along = subtract(to, from)): Measurement {
  const direction = unit(along);
  return { type, from, to, direction, value: Math.abs(dot(subtract(to, from), direction)) };
}

/** Of the sectors into which the rays part the plane, the one that holds the dimension's arc. */
function sector(vertex: Point, rays: readonly Point[], onArc: Point): Measurement {
  const middle = angleOf(subtract(onArc, vertex));
  const turns = rays.map((ray) => wrapAngle(angleOf(ray) - middle));
  const [start, end] = [Math.max(...turns) - TURN, Math.min(...turns)];
  const [from, to] = [start, end].map((turn) => add(vertex, polar(middle + turn, distance(vertex, onArc))));
  return { type: 'angular', from, to, direction: unit(subtract(to, from)), value: degrees(end - start) };
}

function measure({ form, point, angle, alongX, plane }: DimensionData): Measurement {
  switch (form) {
    case 'rotated':
      return between('linear', point(13), point(14), mapDirection(plane, polar(angle)));
    case 'aligned':
      return between('linear', point(13), point(14));
    case 'diameter':
      return between('diameter', point(10), point(15));
    case 'radius':
      return between('radius', point(10), point(15));
    case 'ordinate':
      return between('ordinate', point(10), point(13), alongX ? plane.x : plane.y);
    case 'threePoints':
      return sector(point(15), [subtract(point(13), point(15)), subtract(point(14), point(15))], point(10));
    case 'twoLines': {
      const [first, second] = [subtract(point(14), point(13)), subtract(point(10), point(15))];
      const share = cross(subtract(point(15), point(13)), second) / (cross(first, second) || Infinity);
      const rays = [first, second, scale(first, -1), scale(second, -1)];
      return sector(add(point(13), scale(first, share)), rays, mapPoint(plane, point(16)));
    }
  }
}

function linesOf({ type, from, to, direction }: Measurement, onLine: Point): Curve[] {
  if (type !== 'linear') return type === 'diameter' || type === 'radius' ? linesThrough([from, to]) : [];
  const foot = (origin: Point): Point =>
    add(onLine, scale(direction, dot(subtract(origin, onLine), direction)));
  return linesThrough([from, foot(from), foot(to), to]);
}

export function dimension(data: DimensionData): Dimension {
  const { style, plane, point, block } = data;
  const measured = measure(data);
  // A negative factor applies on paper only.
  const factor = variable(style, 'DIMLFAC') || 1;
  const scales = measured.type !== 'angular' && (factor > 0 || data.onPaper);
  const value = measured.value * (scales ? Math.abs(factor) : 1);
  const shown = dimensionText(measured.type, value, data.override, style);
  const textAt = mapPoint(plane, point(11));
  const lettering = (): Lettering =>
    paragraph({
      raw: shown.text,
      style: PLAIN_STYLE,
      at: textAt,
      height: variable(style, 'DIMTXT') * (variable(style, 'DIMSCALE') || 1),
      angle: Math.atan(measured.direction[1] / measured.direction[0]) || 0,
      attachment: 5,
    });
  const placement = translation(mapDirection(plane, point(12)));
  return {
    kind: 'dimension',
    ...measured,
    value,
    ...shown,
    textAt,
    block,
    placement,
    sketch: () => ({ curves: linesOf(measured, point(10)), texts: [lettering()] }),
  };
}
