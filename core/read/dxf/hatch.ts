import { type Curve, line } from '../../geometry/curve.ts';
import { radians } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import type { Fill } from '../cad/document.ts';
import {
  contourOf,
  curvesThrough,
  familyOf,
  hatchEdge,
  hatchOf,
  parameterAt,
  planeOf,
} from '../cad/shapes.ts';
import { splineCurves } from '../cad/spline.ts';
import type { DxfRecord } from './record.ts';

const POLYLINE_PATH = 2;
/** The box that a hatch keeps clear round a text, which is no edge of the material. */
const TEXT_BOX = 8;

function edgeOf(edge: DxfRecord): Curve[] {
  const angles = [radians(edge.number(50)), radians(edge.number(51))] as const;
  const anticlockwise = edge.number(73, 1) !== 0;
  switch (edge.number(72)) {
    case 1:
      return [line(edge.point(10), edge.point(11))];
    case 2:
      return [hatchEdge(edge.point(10), [edge.number(40), 0], 1, angles, anticlockwise)];
    case 3: {
      const ratio = edge.number(40);
      const parameters = [parameterAt(angles[0], ratio), parameterAt(angles[1], ratio)] as const;
      return [hatchEdge(edge.point(10), edge.point(11), ratio, parameters, anticlockwise)];
    }
    default:
      return splineCurves({
        degree: edge.number(94, 3),
        knots: edge.numbers(40),
        controls: edge.points(10),
        weights: edge.numbers(42),
        fits: edge.points(11),
        closed: false,
      });
  }
}

function pathOf(path: DxfRecord): Contour {
  if (!(path.number(92) & POLYLINE_PATH)) return contourOf(path.runs(72).flatMap(edgeOf));
  const vertices = path.runs(10).map((vertex) => ({ at: vertex.point(10), bulge: vertex.number(42) }));
  return curvesThrough(vertices, true);
}

export function hatch(record: DxfRecord): Fill {
  const body = record.slice(Math.max(0, record.codes.indexOf(91)));
  const paths = body.before(75, 76, 98).runs(92);
  const families = body
    .runs(53)
    .map((run) => familyOf(radians(run.number(53)), [run.number(45), run.number(46)]));
  // A file may name its pattern and leave out the lines. Nearly all such hatch is ANSI31.
  const named = { angle: radians(45 + body.number(52)), spacing: 3.175 * body.number(41, 1) };
  return hatchOf(
    paths.filter((path) => !(path.number(92) & TEXT_BOX)).map(pathOf),
    record.number(70) & 1 ? [] : families.length ? families : [named],
    planeOf(record.point3(210, 1), record.number(30)),
  );
}
