import { type Arc, type Curve, endOf, isCircle, reversed, startOf } from '../../core/geometry/curve.ts';
import {
  add,
  degrees,
  distance,
  type Point,
  polar,
  radians,
  TURN,
  wrapAngle,
} from '../../core/geometry/point.ts';
import { hatchLines } from '../../core/geometry/hatch-lines.ts';
import type { Contour } from '../../core/geometry/region.ts';
import { FINE } from '../drafting/clipping.ts';
import type { Arrow, Hatch, Pen, Text } from '../drafting/marks.ts';
import type { Office } from '../office.ts';
import { cornersOf } from './exploding.ts';
import type { Group, Records } from './groups.ts';
import { penGroups } from './styles.ts';

interface Vertex {
  readonly at: Point;
  readonly bulge: number;
}

/** Each curve's start and, for a spline, its inner points. */
function verticesOf(curves: readonly Curve[]): Vertex[] {
  return curves.flatMap((curve): Vertex[] => {
    if (curve.kind === 'spline') return curve.points.slice(0, -1).map((at) => ({ at, bulge: 0 }));
    if (curve.kind === 'line') return [{ at: curve.from, bulge: 0 }];
    if (!isCircle(curve)) return [{ at: startOf(curve), bulge: Math.tan(curve.sweep / 4) }];
    return [0, Math.PI].map((turn) => ({
      at: add(curve.centre, polar(curve.start + turn, curve.radius)),
      bulge: Math.sign(curve.sweep),
    }));
  });
}

/** Joins curves end to end, as far as each run goes. */
export function chainsOf(curves: readonly Curve[]): Curve[][] {
  const left = curves.filter((curve) => !isCircle(curve));
  const chains = curves.filter(isCircle).map((curve) => [curve]);
  for (let first = left.shift(); first; first = left.shift()) {
    const chain = [first];
    for (let end = endOf(first); ; end = endOf(chain[chain.length - 1])) {
      const i = left.findIndex(
        (curve) => Math.min(distance(startOf(curve), end), distance(endOf(curve), end)) < FINE,
      );
      if (i < 0) break;
      const [next] = left.splice(i, 1);
      chain.push(distance(startOf(next), end) < FINE ? next : reversed(next));
    }
    chains.push(chain);
  }
  return chains;
}

/** Turns plain marks, in millimetres of paper, into an office's entities. */
export class Entities {
  readonly #records: Records;
  readonly #office: Office;
  readonly #unit: number;

  constructor(records: Records, office: Office, unit: number) {
    this.#records = records;
    this.#office = office;
    this.#unit = unit;
  }

  entity(type: string, pen: Pen, groups: readonly Group[]): Group[] {
    return this.#records.record(type, [...penGroups(this.#office, pen), ...groups]);
  }

  point(code: number, [x, y]: Point): Group[] {
    return [
      [code, x * this.#unit],
      [code + 10, y * this.#unit],
      [code + 20, 0],
    ];
  }

  curve(curve: Curve, pen: Pen): Group[] {
    if (curve.kind === 'arc') return this.#arc(curve, pen);
    if (curve.kind === 'line')
      return this.entity('LINE', pen, [
        [100, 'AcDbLine'],
        ...this.point(10, curve.from),
        ...this.point(11, curve.to),
      ]);
    if (this.#records.isR12 || this.#office.polylines) return this.polyline([curve], pen);
    // The points are dense, so they serve as control points: the spline keeps their ends, and stays within a hair of the rest.
    const { points } = curve;
    const degree = Math.min(2, points.length - 1);
    const spans = points.length - degree;
    const knots = Array.from({ length: points.length + degree + 1 }, (_, i): Group => [
      40,
      Math.min(spans, Math.max(0, i - degree)),
    ]);
    const counts: Group[] = [
      [70, 8],
      [71, degree],
      [72, knots.length],
      [73, points.length],
      [74, 0],
    ];
    return this.entity('SPLINE', pen, [
      [100, 'AcDbSpline'],
      ...counts,
      ...knots,
      ...points.flatMap((point) => this.point(10, point)),
    ]);
  }

  #arc(curve: Arc, pen: Pen): Group[] {
    const circle: Group[] = [
      [100, 'AcDbCircle'],
      ...this.point(10, curve.centre),
      [40, curve.radius * this.#unit],
    ];
    if (isCircle(curve)) return this.entity('CIRCLE', pen, circle);
    const start = Math.min(curve.start, curve.start + curve.sweep);
    const [from, to] = [start, start + Math.abs(curve.sweep)].map((angle) => degrees(wrapAngle(angle)));
    return this.entity('ARC', pen, [...circle, [100, 'AcDbArc'], [50, from], [51, to]]);
  }

  #flat({ at, bulge }: Vertex): Group[] {
    return [...this.point(10, at).slice(0, 2), [42, bulge]];
  }

  polyline(chain: readonly Curve[], pen: Pen): Group[] {
    const end = endOf(chain[chain.length - 1]);
    const isClosed = distance(startOf(chain[0]), end) < FINE;
    const vertices = [...verticesOf(chain), ...(isClosed ? [] : [{ at: end, bulge: 0 }])];
    if (!this.#records.isR12)
      return this.entity('LWPOLYLINE', pen, [
        [100, 'AcDbPolyline'],
        [90, vertices.length],
        [70, +isClosed],
        ...vertices.flatMap((vertex) => this.#flat(vertex)),
      ]);
    return [
      ...this.entity('POLYLINE', pen, [[66, 1], ...this.point(10, [0, 0]), [70, +isClosed]]),
      ...vertices.flatMap((vertex) => this.entity('VERTEX', pen, this.#flat(vertex))),
      ...this.entity('SEQEND', pen, []),
    ];
  }

  text({ text, at, height, angle = 0, flushLeft, pen = 'text' }: Text): Group[] {
    const start = add(at, polar(angle - TURN / 4, height / 2));
    const common: Group[] = [
      [100, 'AcDbText'],
      ...this.point(10, start),
      [40, height * this.#unit],
      [1, text],
      [50, degrees(angle)],
    ];
    const alignment: Group[] = flushLeft
      ? [[100, 'AcDbText']]
      : [[72, 1], ...this.point(11, at), [100, 'AcDbText'], [73, 2]];
    return this.entity('TEXT', pen, [...common, ...alignment]);
  }

  arrow(arrow: Arrow): Group[] {
    const [one, tip, other] = cornersOf(arrow);
    if (this.#office.arrowheads === 'open')
      return [one, other].flatMap((to) => this.curve({ kind: 'line', from: tip, to }, arrow.pen));
    return this.entity('SOLID', arrow.pen, [
      [100, 'AcDbTrace'],
      ...[one, other, tip, tip].flatMap((corner, i) => this.point(10 + i, corner)),
    ]);
  }

  hatch(hatch: Hatch): Group[] {
    const { exploded, hatch: pattern } = this.#office;
    if (exploded || this.#records.isR12)
      return hatchLines(hatch.region, radians(pattern.angle), pattern.spacing).flatMap((curve) =>
        this.curve(curve, 'hatch'),
      );
    const boundary = (contour: Contour, i: number): Group[] => {
      const vertices = verticesOf(contour);
      return [
        [92, i ? 2 : 3],
        [72, 1],
        [73, 1],
        [93, vertices.length],
        ...vertices.flatMap((vertex) => this.#flat(vertex)),
        [97, 0],
      ];
    };
    const spacing = pattern.spacing * this.#unit;
    const [x, y] = polar(radians(pattern.angle + 90), spacing);
    return this.entity('HATCH', 'hatch', [
      [100, 'AcDbHatch'],
      ...this.point(10, [0, 0]),
      [210, 0],
      [220, 0],
      [230, 1],
      [2, 'ANSI31'],
      [70, 0],
      [71, 0],
      [91, hatch.region.length],
      ...hatch.region.flatMap(boundary),
      [75, 0],
      [76, 1],
      [52, pattern.angle - 45],
      [41, spacing / 3.175],
      [77, 0],
      [78, 1],
      [53, pattern.angle],
      [43, 0],
      [44, 0],
      [45, x],
      [46, y],
      [79, 0],
      [98, 0],
    ]);
  }
}
