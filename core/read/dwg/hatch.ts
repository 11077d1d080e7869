import * as acad from '@node-projects/acad-ts';
import { type Curve, line } from '../../geometry/curve.ts';
import type { Fill } from '../cad/document.ts';
import { contourOf, curvesThrough, familyOf, hatchEdge, hatchOf } from '../cad/shapes.ts';
import { splineCurves } from '../cad/spline.ts';
import { plane, xy } from './points.ts';

function edgeOf(edge: acad.HatchBoundaryPathEdge): Curve[] {
  if (edge instanceof acad.HatchBoundaryPathLine) return [line(xy(edge.start), xy(edge.end))];
  if (edge instanceof acad.HatchBoundaryPathArc)
    return [
      hatchEdge(
        xy(edge.center),
        [edge.radius, 0],
        1,
        [edge.startAngle, edge.endAngle],
        edge.counterClockWise,
      ),
    ];
  if (edge instanceof acad.HatchBoundaryPathEllipse) {
    const { center, majorAxisEndPoint: major, minorToMajorRatio: ratio, startAngle, endAngle } = edge;
    return [hatchEdge(xy(center), xy(major), ratio, [startAngle, endAngle], edge.counterClockWise)];
  }
  if (edge instanceof acad.HatchBoundaryPathPolyline)
    return curvesThrough(
      edge.vertices.map((vertex) => ({ at: xy(vertex), bulge: vertex.z })),
      true,
    );
  if (!(edge instanceof acad.HatchBoundaryPathSpline)) return [];
  return splineCurves({
    degree: edge.degree,
    knots: edge.knots,
    controls: edge.controlPoints.map(xy),
    weights: edge.isRational ? edge.weights : [],
    fits: edge.fitPoints.map(xy),
    closed: false,
  });
}

export const hatch = (entity: acad.Hatch): Fill =>
  hatchOf(
    entity.paths
      .filter(({ flags }) => !(flags & acad.BoundaryPathFlags.Textbox))
      .map(({ edges }) => contourOf(edges.flatMap(edgeOf))),
    entity.isSolid ? [] : entity.pattern.lines.map(({ angle, offset }) => familyOf(angle, xy(offset))),
    plane(entity, entity.elevation),
  );
