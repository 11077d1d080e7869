import { arrange, type Face } from '../../geometry/arrangement.ts';
import { boxAt, grow } from '../../geometry/box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  lengthOf,
  line,
  nearestParameter,
  pointAt,
  trimmed,
} from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Region, regionHolds } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least, median, sum } from '../../geometry/statistics.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import { endsOf } from '../draft/draft.ts';

const regionOf = ({ contour, islands }: Face): Region => [
  contour,
  ...islands.map((island) => island.contour),
];

/** Tells whether a region holds a point, looking only at the islands about it. */
function holderOf(region: Region): (point: Point) => boolean {
  const contours = new SpatialIndex(region, boxOfCurves);
  return (point) => regionHolds(contours.near(point, 0), point);
}

/** Where a hatch line runs on across a stroke, as it does a thread's root or the lines under a revolved section. */
const crossings = (line: Curve, stroke: Curve, reach: number): Point[] =>
  intersections(line, stroke, reach / 100).filter((point) =>
    endsOf(line).every((end) => distance(end, point) > 2 * reach),
  );

/** The pieces into which the strokes divide a hatch line. */
function piecesOf(line: Curve, strokes: SpatialIndex<Curve>, reach: number): Curve[] {
  const inner = strokes.touching(boxOf(line)).flatMap((stroke) => crossings(line, stroke, reach));
  const stops = [0, ...inner.map((point) => nearestParameter(line, point)).sort((a, b) => a - b), 1];
  return stops
    .slice(1)
    .map((to, i) => trimmed(line, stops[i], to))
    .filter((piece) => lengthOf(piece) > reach);
}

/** Lines fill an area if they would cover this share of it, were each as wide as their spacing. */
const LEAST_COVER = 0.2;

function spacingOf(lines: readonly Curve[]): number {
  const apart = (line: Curve): number =>
    lines.reduce(
      (least, other) => (other === line ? least : Math.min(least, distanceTo(other, pointAt(line, 0.5)))),
      Infinity,
    );
  return median(lines.slice(0, 9).map(apart));
}

/** Under this share, the lines have been taken for the hatch of more than they fill, through a gap in its boundary. */
const LEAKY_COVER = 0.5;
/** In spacings: the widest such gap. */
const WIDEST_LEAK = 3;

/** A line from each loose end of some strokes to the nearest other loose end, and one to the nearest stroke. */
function plugsFor(
  strokes: readonly Curve[],
  walls: SpatialIndex<Curve>,
  point: number,
  reach: number,
): Curve[] {
  const loose = strokes.flatMap((stroke) =>
    endsOf(stroke)
      .filter((end) =>
        walls.near(end, point).every((other) => other === stroke || distanceTo(other, end) > point),
      )
      .map((end) => ({ stroke, end })),
  );
  const index = new SpatialIndex(loose, ({ end }) => boxAt(end));
  return loose.flatMap(({ stroke, end }) => {
    const ends = index.near(end, reach, (other) => other.stroke !== stroke).map((other) => other.end);
    const feet = walls
      .near(end, reach, (other) => other !== stroke)
      .map((other) => pointAt(other, nearestParameter(other, end)));
    return [ends, feet].flatMap((aims) => {
      const aim = least(aims, (at) => (distance(at, end) < reach ? distance(at, end) : Infinity));
      return aim ? [line(end, aim)] : [];
    });
  });
}

/** The areas that hatch lines fill, among those that some strokes enclose. */
export function regionsHatchedBy(
  lines: readonly Curve[],
  strokes: readonly Curve[],
  tolerance: Tolerance,
  mayPlug = true,
): Region[] {
  if (!lines.length) return [];
  const { point, gap } = tolerance;
  const [hatch, walls] = [lines, strokes].map((curves) => new SpatialIndex(curves, boxOf));
  const drawn = new SpatialIndex(
    lines.flatMap((line) => piecesOf(line, walls, gap)),
    boxOf,
  );
  const { faces, edges, sides } = arrange(strokes, point);
  const [regions, spacing] = [faces.map(regionOf), spacingOf(lines)];
  const holders = regions.map(holderOf);
  const covers = regions.map((region, face) => {
    const within = drawn.touching(boxOfCurves(region[0]), (piece) => holders[face](pointAt(piece, 0.5)));
    return { count: within.length, share: (sum(within, lengthOf) * spacing) / sum(region, areaOf) };
  });
  const lined = covers.map(({ count, share }) => count > 2 || share > LEAST_COVER);
  const leaky = [...faces.keys()].filter(
    (face) => covers[face].count > 2 && covers[face].share < LEAKY_COVER,
  );
  if (leaky.length && mayPlug) {
    const about = new Set(leaky.flatMap((face) => walls.touching(boxOfCurves(faces[face].contour))));
    const plugs = plugsFor([...about], walls, point, WIDEST_LEAK * spacing);
    return regionsHatchedBy(lines, [...strokes, ...plugs], tolerance, false);
  }
  const filled = [...lined];
  // A sliver may fall between two lines. It is hatched if the hatch runs across the stroke that cuts it off.
  const isCrossed = (stroke: Curve): boolean =>
    hatch.touching(grow(boxOf(stroke), gap)).some((line) => crossings(line, stroke, gap).length);
  const largestSliver = 3 * spacing ** 2;
  sides.forEach((pair, edge) => {
    const sliver = pair?.find((face, side) => lined[face] === false && lined[pair[1 - side]]);
    if (
      sliver !== undefined &&
      areaOf(faces[sliver].contour) < largestSliver &&
      edges[edge].sources.every((source) => isCrossed(strokes[source]))
    )
      filled[sliver] = true;
  });
  // Where the gap was not found, an outline that no line comes near is no hollow in the hatch, whatever else it is.
  const strays = leaky.flatMap((face) =>
    faces[face].islands.filter(({ contour }) => !hatch.touching(grow(boxOfCurves(contour), gap)).length),
  );
  faces.forEach((_, face) => {
    filled[face] ||= strays.some(({ contour }) => regionHolds([contour], pointInside(regions[face])));
  });
  const borders = edges.filter(
    (_, edge) => !!filled[sides[edge]?.[0] ?? -1] !== !!filled[sides[edge]?.[1] ?? -1],
  );
  const pieces = new SpatialIndex(
    [...faces.keys()].filter((face) => filled[face]),
    (face) => boxOfCurves(faces[face].contour),
  );
  const isFilled = (probe: Point): boolean => pieces.some(boxAt(probe), (face) => holders[face](probe));
  return arrange(
    borders.map(({ curve }) => curve),
    point,
  )
    .faces.map(regionOf)
    .filter((region) => isFilled(pointInside(region)));
}
