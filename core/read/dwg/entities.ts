import * as acad from '@node-projects/acad-ts';
import { circle, type Curve, line } from '../../geometry/curve.ts';
import type { Region } from '../../geometry/region.ts';
import { IDENTITY } from '../../geometry/transform.ts';
import { leaders } from '../cad/annotation.ts';
import { type Inherited, type Insert, type Item, itemOf, type Shape } from '../cad/document.ts';
import {
  arcBetween,
  ellipse,
  inPlane,
  linesThrough,
  minorAxis,
  arrayOf,
  polyline,
  solid,
  sweepBetween,
  type Vertex,
} from '../cad/shapes.ts';
import { proxyShapes } from '../cad/proxy.ts';
import { splineCurves } from '../cad/spline.ts';
import { colourOf, weightOf } from '../cad/style.ts';
import { unescaped } from '../cad/text-codes.ts';
import { clipOutline, windowOf } from '../cad/window.ts';
import { wipeout } from '../cad/wipeout.ts';
import { dimensionOf, mtext, multileader, text, tolerance } from './annotations.ts';
import { hatch } from './hatch.ts';
import { plane, sourceOf, xy, xyz } from './points.ts';

/** Where entities are being read. */
export interface Scope {
  /** A block's unique name: a DWG gives its anonymous blocks no numbers. */
  readonly nameOf: (block: acad.BlockRecord | null) => string;
  readonly linetypes: readonly string[];
  readonly onPaper: boolean;
}

/** These draw nothing that belongs to a part, so leaving them out needs no notice. */
const UNDRAWN = [acad.Point, acad.Ray, acad.XLine, acad.Seqend];

const curves = (found: readonly Curve[]): Shape[] => [{ kind: 'curves', curves: found }];

export const colourOfEntry = ({ color }: { color?: acad.Color }): number | Inherited =>
  color?.isTrueColor ? (color.r << 16) | (color.g << 8) | color.b : colourOf(color?.index ?? 256);

const vertexOf = (vertex: acad.LwPolylineVertex | acad.Vertex, start: number, end: number): Vertex => ({
  at: xy(vertex.location),
  bulge: vertex.bulge,
  startWidth: vertex.startWidth || (vertex.endWidth ? 0 : start),
  endWidth: vertex.endWidth || (vertex.startWidth ? 0 : end),
});

function heavyPolyline(entity: acad.Polyline): Shape[] {
  // A smoothed polyline keeps its frame's corners among its vertices.
  const vertices = [...entity.vertices].flatMap((vertex) =>
    vertex instanceof acad.Vertex && !(vertex.flags & 16)
      ? [vertexOf(vertex, entity.startWidth, entity.endWidth)]
      : [],
  );
  return polyline(
    vertices,
    entity.isClosed,
    entity instanceof acad.Polyline2D ? plane(entity, entity.elevation) : IDENTITY,
  );
}

function clipOf({ xDictionary }: acad.Insert): Region | undefined {
  const filter = xDictionary?.getEntry<acad.CadDictionary>('ACAD_FILTER')?.getEntry('SPATIAL');
  if (!(filter instanceof acad.SpatialFilter) || !filter.displayBoundary) return undefined;
  const { m00, m01, m02, m03, m10, m11, m12, m13 } = filter.inverseInsertTransform;
  return clipOutline(filter.boundaryPoints.map(xy), [m00, m01, m02, m03, m10, m11, m12, m13]);
}

function insertOf(entity: acad.Insert, scope: Scope): Insert {
  const array = arrayOf({
    at: xy(entity.insertPoint),
    scale: [entity.xScale, entity.yScale],
    angle: entity.rotation,
    plane: plane(entity, entity.insertPoint.z),
    columns: entity.columnCount,
    rows: entity.rowCount,
    spacing: [entity.columnSpacing, entity.rowSpacing],
  });
  const attributes = [...entity.attributes].flatMap((attribute) => itemsOf(attribute, scope));
  return { kind: 'insert', block: scope.nameOf(entity.block), ...array, attributes, clip: clipOf(entity) };
}

function viewport(entity: acad.Viewport): Shape[] {
  if (entity.status & acad.ViewportStatusFlags.ViewportOff) return [];
  return windowOf({
    centre: xy(entity.center),
    size: [entity.width, entity.height],
    target: xy(entity.viewTarget),
    direction: xyz(entity.viewDirection),
    viewCentre: xy(entity.viewCenter),
    viewHeight: entity.viewHeight,
    twist: entity.twistAngle,
    frozenLayers: entity.frozenLayers.map(({ name }) => unescaped(name)),
    outline: entity.boundary ? sourceOf(entity.boundary) : undefined,
  });
}

const wipeoutOf = (entity: acad.Wipeout): Shape =>
  wipeout({
    corner: xy(entity.insertPoint),
    across: xy(entity.uVector),
    up: xy(entity.vVector),
    pixels: xy(entity.size),
    boundary: entity.clipBoundaryVertices.map(xy),
    isInverted: entity.clipMode === acad.ClipMode.Inside,
  });

function strokesOf(entity: acad.Entity): Shape[] | null {
  if (entity instanceof acad.Line) return curves([line(xy(entity.startPoint), xy(entity.endPoint))]);
  if (entity instanceof acad.Circle) {
    const [centre, radius] = [xy(entity.center), entity.radius];
    const round =
      entity instanceof acad.Arc
        ? arcBetween(centre, radius, entity.startAngle, entity.endAngle)
        : [circle(centre, radius)];
    return curves(inPlane(plane(entity, entity.center.z), round));
  }
  if (entity instanceof acad.Ellipse) {
    const { center, majorAxisEndPoint: major, startParameter: start, endParameter: end } = entity;
    const minor = minorAxis(xyz(major), xyz(entity.normal), entity.radiusRatio);
    return curves([ellipse(xy(center), xy(major), minor, start, sweepBetween(start, end))]);
  }
  if (entity instanceof acad.Spline)
    return curves(
      splineCurves({
        degree: entity.degree,
        knots: entity.knots,
        controls: entity.controlPoints.map(xy),
        weights: entity.weights,
        fits: entity.fitPoints.map(xy),
        startTangent: xy(entity.startTangent),
        endTangent: xy(entity.endTangent),
        closed: entity.isClosed,
      }),
    );
  if (entity instanceof acad.LwPolyline) {
    const vertices = entity.vertices.map((vertex) =>
      vertexOf(vertex, entity.constantWidth, entity.constantWidth),
    );
    return polyline(vertices, entity.isClosed, plane(entity, entity.elevation));
  }
  if (entity instanceof acad.Polyline2D || entity instanceof acad.Polyline3D) return heavyPolyline(entity);
  if (!(entity instanceof acad.MLine)) return null;
  return curves(
    linesThrough(
      entity.vertices.map(({ position }) => xy(position)),
      (entity.flags & 2) > 0,
    ),
  );
}

function shapesOf(entity: acad.Entity, scope: Scope): Shape[] {
  const strokes = strokesOf(entity);
  if (strokes) return strokes;
  if (entity instanceof acad.Solid) {
    const { firstCorner, secondCorner, thirdCorner, fourthCorner } = entity;
    return [
      solid([firstCorner, secondCorner, thirdCorner, fourthCorner].map(xy), plane(entity, firstCorner.z)),
    ];
  }
  if (entity instanceof acad.Hatch) return [hatch(entity)];
  // Only a constant attribute shows without a value, and an invisible one never does.
  if (entity instanceof acad.AttributeDefinition && !(entity.flags & 2)) return [];
  if (entity instanceof acad.AttributeBase && entity.flags & 1) return [];
  if (entity instanceof acad.TextEntity) return [text(entity)];
  if (entity instanceof acad.MText) return [mtext(entity)];
  if (entity instanceof acad.Insert) return [insertOf(entity, scope)];
  if (entity instanceof acad.Dimension)
    return [dimensionOf(entity, scope.nameOf(entity.block), scope.onPaper)];
  if (entity instanceof acad.Leader) return leaders([entity.vertices.map(xy)]);
  if (entity instanceof acad.MultiLeader) return multileader(entity);
  if (entity instanceof acad.Tolerance) return [tolerance(entity)];
  if (entity instanceof acad.Viewport) return entity.representsPaper ? [] : viewport(entity);
  if (entity instanceof acad.Wipeout) return entity.showImage ? [wipeoutOf(entity)] : [];
  if (UNDRAWN.some((type) => entity instanceof type)) return [];
  const [picture] = entity.proxyGeometries;
  const isCustom = entity instanceof acad.UnknownEntity || entity instanceof acad.ProxyEntity;
  return isCustom && picture instanceof acad.ProxyRawGeometry
    ? proxyShapes(entity.objectName, picture.data, scope.linetypes)
    : [{ kind: 'unread', type: entity.objectName }];
}

export function itemsOf(entity: acad.Entity, scope: Scope): Item[] {
  // Inventor makes its viewports invisible, which hides only their borders.
  if (entity.isInvisible && !(entity instanceof acad.Viewport)) return [];
  const appearance = {
    source: sourceOf(entity),
    layer: unescaped(entity.layer.name),
    linetype: unescaped(entity.lineType.name),
    linetypeScale: entity.lineTypeScale,
    weight: weightOf(entity.lineWeight),
    colour: colourOfEntry(entity),
  };
  return shapesOf(entity, scope).map((shape) => itemOf(appearance, shape));
}
