import { circle, type Curve, line } from '../../geometry/curve.ts';
import { radians, TURN } from '../../geometry/point.ts';
import { IDENTITY, type Transform } from '../../geometry/transform.ts';
import { leaders } from '../cad/annotation.ts';
import { type Appearance, type Insert, type Item, itemOf, type Shape } from '../cad/document.ts';
import {
  arcBetween,
  ellipse,
  inPlane,
  linesThrough,
  minorAxis,
  arrayOf,
  planeOf,
  polyline,
  solid,
  sweepBetween,
  type Vertex,
} from '../cad/shapes.ts';
import { proxyShapes } from '../cad/proxy.ts';
import { splineCurves } from '../cad/spline.ts';
import { colourOf, weightOf } from '../cad/style.ts';
import { windowOf } from '../cad/window.ts';
import { wipeout } from '../cad/wipeout.ts';
import { dimensionOf, mtext, multileader, type References, text, tolerance } from './annotations.ts';
import { hatch } from './hatch.ts';
import type { DxfRecord } from './record.ts';

/** An entity with the VERTEX or ATTRIB records that follow it. */
export interface Compound {
  readonly record: DxfRecord;
  readonly parts: DxfRecord[];
}

/** These draw nothing that belongs to a part, so leaving them out needs no notice. */
const UNDRAWN = new Set(['POINT', 'RAY', 'XLINE', 'SEQEND', 'LIGHT']);

/** Their proxy graphics are only a wire frame or a border. */
const NOT_FLAT = new Set(['3DSOLID', 'BODY', 'MESH', 'REGION', 'IMAGE', 'PDFUNDERLAY', 'OLE2FRAME']);

const curves = (found: readonly Curve[]): Shape[] => [{ kind: 'curves', curves: found }];
const plane = (record: DxfRecord, elevation = 30): Transform =>
  planeOf(record.point3(210, 1), record.number(elevation));

const vertexOf = (record: DxfRecord, startWidth: number, endWidth: number): Vertex => ({
  at: record.point(10),
  bulge: record.number(42),
  startWidth: record.number(40, startWidth),
  endWidth: record.number(41, endWidth),
});

function heavyPolyline({ record, parts }: Compound): Shape[] {
  const flags = record.number(70);
  if (flags & (16 | 64)) return [{ kind: 'unread', type: 'mesh' }];
  // A smoothed polyline keeps its frame's corners among its vertices.
  const vertices = parts
    .filter((part) => !(part.number(70) & 16))
    .map((part) => vertexOf(part, record.number(40), record.number(41)));
  return polyline(vertices, (flags & 1) > 0, flags & 8 ? IDENTITY : plane(record));
}

function splineOf(record: DxfRecord): Curve[] {
  // A helix's own groups follow, and reuse the codes.
  const frame = record.before(90);
  return splineCurves({
    degree: record.number(71, 3),
    knots: frame.numbers(40),
    controls: frame.points(10),
    weights: frame.numbers(41),
    fits: record.points(11),
    startTangent: record.point(12),
    endTangent: record.point(13),
    closed: (record.number(70) & 1) > 0,
  });
}

function insertOf({ record: whole, parts }: Compound, references: References): Insert {
  // A table's own groups follow, and reuse the codes.
  const record = whole.type === 'INSERT' ? whole : whole.before(342, 91);
  const array = arrayOf({
    at: record.point(10),
    scale: [record.number(41, 1), record.number(42, 1)],
    angle: radians(record.number(50)),
    plane: plane(record),
    columns: record.number(70, 1),
    rows: record.number(71, 1),
    spacing: [record.number(44), record.number(45)],
  });
  const attributes = parts.flatMap((part) => itemsOf({ record: part, parts: [] }, references, false));
  return {
    kind: 'insert',
    block: record.name(2),
    ...array,
    attributes,
    clip: references.clips.get(record.name(5)),
  };
}

/** Up to R12 a viewport's view is a list in its extended data. */
function oldViewport(record: DxfRecord): Shape[] {
  const data = record.extended('ACAD');
  const [x, y, , dx, dy, dz, twist, viewHeight, ...centre] = data.slice(3).map(Number);
  return windowOf({
    centre: record.point(10),
    size: [record.number(40), record.number(41)],
    target: [x, y],
    direction: [dx, dy, dz],
    viewCentre: [centre[0], centre[1]],
    viewHeight,
    twist: radians(twist),
    frozenLayers: record.texts(1003),
  });
}

function viewport(record: DxfRecord, { names }: References): Shape[] {
  const isOff = (record.number(90) & 0x20000) > 0;
  if (record.number(69) === 1 || isOff) return [];
  if (!record.has(45)) return oldViewport(record);
  return windowOf({
    centre: record.point(10),
    size: [record.number(40), record.number(41)],
    target: record.point(17),
    direction: record.point3(16, 1),
    viewCentre: record.point(12),
    viewHeight: record.number(45),
    twist: radians(record.number(51)),
    frozenLayers: [...record.texts(331), ...record.texts(341)].map(
      (handle) => names.get(handle.trim()) ?? '',
    ),
    outline: record.name(340) || undefined,
  });
}

const wipeoutOf = (record: DxfRecord): Shape =>
  wipeout({
    corner: record.point(10),
    across: record.point(11),
    up: record.point(12),
    pixels: [record.number(13, 1), record.number(23, 1)],
    boundary: record.points(14),
    isInverted: record.number(290) === 1,
  });

function proxyGraphicsOf(record: DxfRecord): Uint8Array {
  const size = record.number(record.has(160) ? 160 : 92);
  const digits = record
    .texts(310)
    .join('')
    .replace(/\s/g, '')
    .slice(0, 2 * size);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

function shapesOf(compound: Compound, references: References, onPaper: boolean): Shape[] {
  const { record } = compound;
  switch (record.type) {
    case 'LINE':
      return curves([line(record.point(10), record.point(11))]);
    case 'CIRCLE':
      return curves(inPlane(plane(record), [circle(record.point(10), Math.abs(record.number(40)))]));
    case 'ARC': {
      const [start, end] = [radians(record.number(50)), radians(record.number(51, 360))];
      return curves(inPlane(plane(record), arcBetween(record.point(10), record.number(40), start, end)));
    }
    case 'ELLIPSE': {
      const minor = minorAxis(record.point3(11), record.point3(210, 1), record.number(40, 1));
      const sweep = sweepBetween(record.number(41), record.number(42, TURN));
      return curves([ellipse(record.point(10), record.point(11), minor, record.number(41), sweep)]);
    }
    case 'SPLINE':
    case 'HELIX':
      return curves(splineOf(record));
    case 'LWPOLYLINE': {
      const width = record.number(43);
      const vertices = record.runs(10).map((run) => vertexOf(run, width, width));
      return polyline(vertices, (record.number(70) & 1) > 0, plane(record, 38));
    }
    case 'POLYLINE':
      return heavyPolyline(compound);
    case 'MLINE':
      return curves(linesThrough(record.points(11), (record.number(71) & 2) > 0));
    case 'SOLID':
    case 'TRACE': {
      const corners = [10, 11, 12, record.has(13) ? 13 : 12].map((code) => record.point(code));
      return [solid(corners, plane(record))];
    }
    case 'HATCH':
      return [hatch(record)];
    case 'TEXT':
      return [text(record, references)];
    case 'ATTRIB':
      return record.number(70) & 1 ? [] : [text(record, references)];
    case 'ATTDEF':
      // Only a constant attribute shows without an ATTRIB.
      return (record.number(70) & 3) === 2 ? [text(record, references)] : [];
    case 'MTEXT':
      return [mtext(record, references)];
    case 'INSERT':
    case 'ACAD_TABLE':
    case 'ACIDBLOCKREFERENCE':
      return [insertOf(compound, references)];
    case 'DIMENSION':
      return [dimensionOf(record, references, onPaper)];
    case 'ARC_DIMENSION':
    case 'LARGE_RADIAL_DIMENSION':
      return [{ kind: 'callout', block: record.name(2) }];
    case 'LEADER':
      return leaders([record.points(10)]);
    case 'MULTILEADER':
    case 'MLEADER':
      return multileader(record);
    case 'TOLERANCE':
      return [tolerance(record, references)];
    case 'WIPEOUT':
      return record.number(70, 1) & 1 ? [wipeoutOf(record)] : [];
    case 'VIEWPORT':
      return viewport(record, references);
    default:
      if (NOT_FLAT.has(record.type)) return [{ kind: 'unread', type: record.type }];
      return UNDRAWN.has(record.type)
        ? []
        : proxyShapes(record.type, proxyGraphicsOf(record), references.linetypes);
  }
}

function appearanceOf(record: DxfRecord): Appearance {
  // The groups that all entities share end at the second subclass marker. Later ones reuse their codes.
  const { codes } = record;
  const end = codes.indexOf(100, codes.indexOf(100) + 1);
  const isShared = (code: number): boolean =>
    record.has(code) && (end < 0 || codes.indexOf(code) < end || codes.indexOf(8) > end);
  return {
    source: isShared(5) ? record.name(5, record.place) : record.place,
    layer: record.name(8, '0'),
    linetype: record.name(6, 'ByLayer'),
    linetypeScale: record.number(48, 1),
    weight: weightOf(record.number(370, -1)),
    colour: isShared(420) ? record.number(420) & 0xffffff : colourOf(record.number(62, 256)),
  };
}

export function itemsOf(compound: Compound, references: References, onPaper: boolean): Item[] {
  if (compound.record.number(60) === 1 && compound.record.type !== 'VIEWPORT') return [];
  const appearance = appearanceOf(compound.record);
  return shapesOf(compound, references, onPaper).map((shape) => itemOf(appearance, shape));
}
