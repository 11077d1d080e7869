import * as acad from '@node-projects/acad-ts';
import { subtract3 } from '../../geometry/space.ts';
import { type Bearings, type DrawingPlane, drawingPlaneOf } from '../cad/drawing-plane.ts';
import { xyz } from './points.ts';

const SHAPES = [
  acad.Circle,
  acad.Ellipse,
  acad.LwPolyline,
  acad.Polyline2D,
  acad.Hatch,
  acad.Solid,
  acad.Insert,
];
const TEXTS = [acad.TextEntity, acad.MText, acad.Dimension];

/** The properties that hold points or directions of the world. Other points are in the entity's own plane. */
const IN_WORLD: readonly (readonly [type: { prototype: object }, names: string[]])[] = [
  [acad.Line, ['startPoint', 'endPoint']],
  [acad.Ellipse, ['center', 'majorAxisEndPoint']],
  [acad.Spline, ['controlPoints', 'fitPoints', 'startTangent', 'endTangent']],
  [acad.Vertex3D, ['location']],
  [acad.MText, ['insertPoint', 'alignmentPoint']],
  [acad.Dimension, ['definitionPoint', 'firstPoint', 'secondPoint', 'angleVertex', 'featureLocation']],
  [acad.Leader, ['vertices']],
  [acad.Tolerance, ['insertionPoint', 'direction']],
  [acad.Wipeout, ['insertPoint', 'uVector', 'vVector']],
  [acad.Viewport, ['viewTarget', 'viewDirection']],
];

function bearingsOf(entities: Iterable<acad.Entity>): Bearings {
  const bearings: Bearings = { lines: [], shapes: [], texts: [] };
  for (const entity of entities) {
    const among = SHAPES.some((type) => entity instanceof type)
      ? bearings.shapes
      : TEXTS.some((type) => entity instanceof type) && bearings.texts;
    if (entity instanceof acad.Line)
      bearings.lines.push(subtract3(xyz(entity.endPoint), xyz(entity.startPoint)));
    else if (among && 'normal' in entity) among.push(xyz(entity.normal as acad.XYZ));
  }
  return bearings;
}

function turnPoints(owner: object, names: readonly string[], { facing }: DrawingPlane): void {
  const turned = (point: acad.XYZ): acad.XYZ => new acad.XYZ(...facing(xyz(point)));
  for (const name of names) {
    const value: acad.XYZ | acad.XYZ[] | undefined = Reflect.get(owner, name);
    if (value) Reflect.set(owner, name, Array.isArray(value) ? value.map(turned) : turned(value));
  }
}

function turn(entity: acad.Entity, plane: DrawingPlane): void {
  turnPoints(
    entity,
    [
      'normal',
      ...(IN_WORLD.find(([{ prototype }]) => Object.prototype.isPrototypeOf.call(prototype, entity))?.[1] ??
        []),
    ],
    plane,
  );
  if (entity instanceof acad.Insert) for (const attribute of entity.attributes) turn(attribute, plane);
  if (entity instanceof acad.Polyline3D) for (const vertex of entity.vertices) turn(vertex, plane);
  if (entity instanceof acad.MLine)
    for (const vertex of entity.vertices) turnPoints(vertex, ['position'], plane);
  if (!(entity instanceof acad.MultiLeader)) return;
  turnPoints(entity.contextData, ['textLocation', 'direction'], plane);
  for (const root of entity.contextData.leaderRoots)
    for (const part of [root, ...root.lines])
      turnPoints(part, ['connectionPoint', 'direction', 'points'], plane);
}

/** Where a flat model lies in another plane, lays it in the world's XY, with its dimensions' pictures and its viewports. */
export function layFlat({ modelSpace, blockRecords }: acad.CadDocument): DrawingPlane | null {
  const plane = drawingPlaneOf(bearingsOf(modelSpace?.entities ?? []));
  if (!plane) return null;
  for (const record of blockRecords ?? []) {
    const isTurned =
      record === modelSpace || (/^\*D/i.test(record.name) && plane.holds(bearingsOf(record.entities)));
    for (const entity of record.entities)
      if (isTurned || entity instanceof acad.Viewport) turn(entity, plane);
  }
  return plane;
}
