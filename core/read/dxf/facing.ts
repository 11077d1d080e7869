import { type Point3, subtract3 } from '../../geometry/space.ts';
import type { Bearings, DrawingPlane } from '../cad/drawing-plane.ts';
import type { Compound } from './entities.ts';
import { DxfRecord } from './record.ts';

const EXTRUSION = 210;

/** The groups that hold a point or a direction of the world. Other points are in the entity's own plane. */
const IN_WORLD: Readonly<Record<string, readonly number[]>> = {
  LINE: [10, 11],
  ELLIPSE: [10, 11],
  SPLINE: [10, 11, 12, 13],
  MLINE: [11],
  MTEXT: [10, 11],
  DIMENSION: [10, 13, 14, 15],
  LEADER: [10],
  MULTILEADER: [10, 11, 12, 13],
  MLEADER: [10, 11, 12, 13],
  TOLERANCE: [10, 11],
  WIPEOUT: [10, 11, 12],
  VIEWPORT: [16, 17],
};

const SHAPES = new Set(['ARC', 'CIRCLE', 'ELLIPSE', 'LWPOLYLINE', 'POLYLINE', 'HATCH', 'SOLID', 'INSERT']);
const TEXTS = new Set(['TEXT', 'MTEXT', 'DIMENSION']);

const is3dPolyline = (record: DxfRecord): boolean =>
  record.type === 'POLYLINE' && (record.number(70) & 8) > 0;

export function bearingsOf(compounds: readonly Compound[]): Bearings {
  const bearings: Bearings = { lines: [], shapes: [], texts: [] };
  for (const { record, parts } of compounds) {
    if (record.type === 'LINE') bearings.lines.push(subtract3(record.point3(11), record.point3(10)));
    else if (is3dPolyline(record))
      for (let i = 1; i < parts.length; i++)
        bearings.lines.push(subtract3(parts[i].point3(10), parts[i - 1].point3(10)));
    else if (SHAPES.has(record.type)) bearings.shapes.push(record.point3(EXTRUSION, 1));
    else if (TEXTS.has(record.type)) bearings.texts.push(record.point3(EXTRUSION, 1));
  }
  return bearings;
}

function recordFacing(record: DxfRecord, points: readonly number[], { facing }: DrawingPlane): DxfRecord {
  const turned = new DxfRecord(record.type, record.place);
  const put = (code: number, point: Point3): void =>
    facing(point).forEach((value, i) => turned.add(code + 10 * i, value));
  const starts = [...points, EXTRUSION];
  record.codes.forEach((code, i) => {
    if (starts.includes(code)) put(code, record.slice(i, i + 3).point3(code));
    else if (!starts.includes(code - 10) && !starts.includes(code - 20)) turned.add(code, record.values[i]);
  });
  if (!record.has(EXTRUSION)) put(EXTRUSION, [0, 0, 1]);
  return turned;
}

/** An entity as it would be saved if its plane were the world's XY. */
export const compoundFacing = ({ record, parts }: Compound, plane: DrawingPlane): Compound => ({
  record: recordFacing(record, IN_WORLD[record.type] ?? [], plane),
  parts: parts.map((part) => recordFacing(part, is3dPolyline(record) ? [10] : [], plane)),
});
