import { cross, distance, type Point, subtract } from '../../core/geometry/point.ts';
import {
  add3,
  cross3,
  distance3,
  dot3,
  drop,
  normalOf,
  type Point3,
  scale3,
  subtract3,
} from '../../core/geometry/space.ts';
import { cornersOf, type Mesh, type MeshEdge } from '../../core/solid/mesh.ts';
import { type Orbit, planeOf, toScreen, underPixel } from './orbit.ts';
import { heightAbove, type Section } from './section.ts';

interface Hit {
  readonly face: number;
  readonly at: Point3;
}

/** A point to measure from. A round edge gives its centre and its diameter. */
export interface Landmark {
  readonly at: Point3;
  readonly diameter?: number;
}

/** Pixels. */
const REACH = 9;
/** The points of a round edge lie at its radius to within this share, being single precision. */
const ROUNDNESS = 1e-3;

/** The nearest face under a pixel. */
export function faceUnder(mesh: Mesh, orbit: Orbit, pixel: Point, section: Section | null): Hit | null {
  const plane = { ...planeOf(orbit), origin: underPixel(orbit, pixel) };
  const towards = normalOf(plane);
  let nearest: Hit | null = null;
  mesh.faces.forEach(({ firstTriangle, triangleCount }, face) => {
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const corners = cornersOf(mesh, triangle);
      const [a, b, c] = corners.map((corner) => drop(plane, corner));
      const weights = [cross(b, c), cross(c, a), cross(a, b)];
      const area = cross(subtract(b, a), subtract(c, a));
      if (!area || weights.some((weight) => weight / area < 0)) continue;
      const at = corners.map((corner, i) => scale3(corner, weights[i] / area)).reduce(add3);
      if (section && heightAbove(section, at) > 0) continue;
      if (!nearest || dot3(towards, subtract3(at, nearest.at)) > 0) nearest = { face, at };
    }
  });
  return nearest;
}

/** The circle that an edge lies on, if it does. */
function circleOf({ points }: Pick<MeshEdge, 'points'>): Landmark | null {
  if (points.length < 4) return null;
  const [a, b, c] = [0, 1, 2].map((third) => points[Math.floor((third * points.length) / 3)]);
  const [u, v] = [subtract3(b, a), subtract3(c, a)];
  const normal = cross3(u, v);
  const offset = cross3(subtract3(scale3(v, dot3(u, u)), scale3(u, dot3(v, v))), normal);
  const at = add3(a, scale3(offset, 1 / (2 * dot3(normal, normal))));
  const radius = distance3(at, a);
  const round = points.every((point) => Math.abs(distance3(point, at) - radius) < ROUNDNESS * radius);
  return round && radius < distance3(a, b) / ROUNDNESS ? { at, diameter: 2 * radius } : null;
}

/** The corner or round edge in sight near a pixel, or else the point of the face under it. */
export function landmarkUnder(
  mesh: Mesh,
  orbit: Orbit,
  pixel: Point,
  section: Section | null,
): Landmark | null {
  const towards = normalOf(planeOf(orbit));
  const isInSight = (point: Point3): boolean => {
    if (section && heightAbove(section, point) > 0) return false;
    const cover = faceUnder(mesh, orbit, toScreen(orbit, point), section);
    return !cover || dot3(towards, subtract3(cover.at, point)) < REACH / orbit.zoom;
  };
  const near = mesh.edges.flatMap((edge) => {
    const circle = circleOf(edge);
    return (circle ? edge.points : [edge.points[0], edge.points.at(-1)!])
      .map((point) => ({ point, circle, apart: distance(toScreen(orbit, point), pixel) }))
      .filter(({ apart }) => apart < REACH);
  });
  const found = near.sort((a, b) => a.apart - b.apart).find(({ point }) => isInSight(point));
  return found ? (found.circle ?? { at: found.point }) : faceUnder(mesh, orbit, pixel, section);
}
