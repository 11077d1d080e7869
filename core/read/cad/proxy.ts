import { arc, circle, type Curve, polygon } from '../../geometry/curve.ts';
import { arcThrough } from '../../geometry/fit.ts';
import { angleOf, type Point, TURN } from '../../geometry/point.ts';
import { IDENTITY, inTurn, inverse, mapDirection, type Transform } from '../../geometry/transform.ts';
import type { Shape, Style } from './document.ts';
import { mapLettering, singleLine } from './lettering.ts';
import { hatchOf, inPlane, linesThrough, planeOf } from './shapes.ts';
import { weightOf } from './style.ts';

/** Reads a command's arguments in turn. Reading past their end throws a `RangeError`. */
class Arguments {
  readonly #view: DataView;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  integer(): number {
    return this.#view.getInt32((this.#at += 4) - 4, true);
  }

  real(): number {
    return this.#view.getFloat64((this.#at += 8) - 8, true);
  }

  point3(): [number, number, number] {
    return [this.real(), this.real(), this.real()];
  }

  point(): Point {
    const [x, y] = this.point3();
    return [x, y];
  }

  points(): Point[] {
    const points: Point[] = [];
    for (let left = this.integer(); left > 0; left--) points.push(this.point());
    return points;
  }

  /** It ends in a zero, and is padded to four bytes. */
  text(wide: boolean): string {
    const next = (): number =>
      wide ? this.#view.getUint16((this.#at += 2) - 2, true) : this.#view.getUint8(this.#at++);
    let text = '';
    for (let code = next(); code; code = next()) text += String.fromCharCode(code);
    this.#at += -this.#at & 3;
    return text;
  }
}

const COMMAND = {
  circle: 2,
  circleThrough: 3,
  arc: 4,
  arcThrough: 5,
  polyline: 6,
  polygon: 7,
  mesh: 8,
  shell: 9,
  text: 10,
  styledText: 11,
  linetype: 18,
  fill: 20,
  weight: 23,
  pushTransform: 29,
  pushTransform2: 30,
  popTransform: 31,
  polylineWithNormal: 32,
  lightPolyline: 33,
  wideText: 36,
  wideStyledText: 38,
} as const;

function roundOf(command: number, values: Arguments): Curve[] {
  if (command === COMMAND.circleThrough || command === COMMAND.arcThrough) {
    const through = arcThrough(values.point(), values.point(), values.point());
    return [command === COMMAND.arcThrough ? through : circle(through.centre, through.radius)];
  }
  const [centre, radius, plane] = [values.point(), values.real(), planeOf(values.point3())];
  const start = command === COMMAND.arc ? angleOf(mapDirection(inverse(plane), values.point())) : 0;
  const sweep = command === COMMAND.arc ? values.real() : TURN;
  return [...inPlane({ ...plane, origin: centre }, [arc([0, 0], radius, start, sweep)])];
}

function textOf(command: number, values: Arguments, transform: Transform): Shape {
  const [start, , direction] = [values.point(), values.point(), values.point()];
  const wide = command >= COMMAND.wideText;
  let raw: string, height: number, stretch: number;
  if (command === COMMAND.text || command === COMMAND.wideText)
    [height, stretch, , raw] = [values.real(), values.real(), values.real(), values.text(wide)];
  else
    [raw, , , height, stretch] = [
      values.text(wide),
      values.integer(),
      values.integer(),
      values.real(),
      values.real(),
    ];
  const layout = { anchor: null, horizontal: 0, vertical: 0, backwards: false, font: '' };
  const lettering = singleLine({ raw, start, height, stretch, angle: angleOf(direction), ...layout });
  return { kind: 'text', lettering: mapLettering(transform, lettering) };
}

function transformOf(values: Arguments): Transform {
  const [xs, ys] = [0, 1].map(() => [values.real(), values.real(), values.real(), values.real()]);
  return { x: [xs[0], ys[0]], y: [xs[1], ys[1]], origin: [xs[3], ys[3]] };
}

/**
 * The picture that a custom entity saves for programs which do not know it, such as AutoCAD Mechanical's section
 * lines and notes. `linetypes` are the file's own in their order, since the picture refers to them by number.
 */
export function proxyShapes(
  type: string,
  bytes: Uint8Array,
  linetypes: readonly string[],
): (Shape & Partial<Style>)[] {
  const shapes: (Shape & Partial<Style>)[] = [];
  const transforms = [IDENTITY];
  let style: Partial<Style> = {};
  let filled = false;
  const stroke = (curves: Curve[]): number =>
    shapes.push({ ...style, kind: 'curves', curves: inPlane(transforms[0], curves) });

  function obey(command: number, values: Arguments): unknown {
    switch (command) {
      case COMMAND.circle:
      case COMMAND.circleThrough:
      case COMMAND.arc:
      case COMMAND.arcThrough:
        return stroke(roundOf(command, values));
      case COMMAND.polyline:
      case COMMAND.polylineWithNormal:
        return stroke(linesThrough(values.points()));
      case COMMAND.polygon: {
        const sides = polygon(values.points());
        return filled ? shapes.push(hatchOf([sides], [], transforms[0])) : stroke(sides);
      }
      case COMMAND.text:
      case COMMAND.styledText:
      case COMMAND.wideText:
      case COMMAND.wideStyledText:
        return shapes.push(textOf(command, values, transforms[0]));
      case COMMAND.linetype:
        return (style = { ...style, linetype: linetypes[values.integer()] ?? 'ByLayer' });
      case COMMAND.weight:
        return (style = { ...style, weight: weightOf(values.integer()) });
      case COMMAND.fill:
        return (filled = values.integer() === 1);
      case COMMAND.pushTransform:
      case COMMAND.pushTransform2:
        return transforms.unshift(inTurn(transformOf(values), transforms[0]));
      case COMMAND.popTransform:
        return transforms.length > 1 && transforms.shift();
      case COMMAND.mesh:
      case COMMAND.shell:
      case COMMAND.lightPolyline:
        return shapes.push({ kind: 'unread', type: `part of ${type}` });
    }
  }

  try {
    for (let at = 8; at + 8 <= bytes.length;) {
      const header = new Arguments(bytes.subarray(at));
      const size = header.integer();
      if (size < 8) break;
      obey(header.integer(), new Arguments(bytes.subarray(at + 8, (at += size))));
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    shapes.push({ kind: 'unread', type: `part of ${type}` });
  }
  return shapes.length ? shapes : [{ kind: 'unread', type }];
}
