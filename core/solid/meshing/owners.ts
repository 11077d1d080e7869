import { type Box, boxAround } from '../../geometry/box.ts';
import { distanceTo, polygon } from '../../geometry/curve.ts';
import { boxOfCurves, type Region, regionHolds } from '../../geometry/region.ts';
import {
  add3,
  cross3,
  dot3,
  drop,
  lift,
  norm3,
  normalOf,
  type Plane,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { most } from '../../geometry/statistics.ts';
import { CAD_TOLERANCE } from '../../geometry/tolerance.ts';
import type { Body, Extrusion, Revolution } from '../../part/body.ts';
import { areaOfTriangle, type Mesh, type MeshFace, trianglesOf } from '../mesh.ts';
import { areaVectorOf } from '../shape.ts';

/** Part of a primitive's surface. */
interface Skin {
  readonly feature: string;
  /** Round its shadow on the xy plane. */
  readonly box: Box;
  distanceTo(point: Point3): number;
}

type Patch = Pick<MeshFace, 'firstTriangle' | 'triangleCount'>;

/**
 * The feature of each face: that of the primitive on whose surface it lies, and of several the first. The kernel
 * keeps no history through the merging of faces, and its Booleans are quicker without one.
 */
export function ownersOf(
  body: Body,
  mesh: Pick<Mesh, 'positions' | 'triangles'>,
  faces: readonly Patch[],
): string[] {
  const skins = skinsOf(body);
  const index = new SpatialIndex(skins, ({ box }) => box);
  return faces.map((face) => {
    const point = pointOn(mesh, face);
    let [owner, least] = [skins[0], Infinity];
    for (const skin of index.near([point[0], point[1]], CAD_TOLERANCE.gap)) {
      const apart = skin.distanceTo(point);
      if (apart < least - CAD_TOLERANCE.point / 10) [owner, least] = [skin, apart];
    }
    return owner.feature;
  });
}

/** The middle of the face's largest triangle, which lies well away from its neighbours. */
function pointOn(mesh: Pick<Mesh, 'positions' | 'triangles'>, face: Patch): Point3 {
  return scale3(most(trianglesOf(mesh, face), areaOfTriangle)?.reduce(add3) ?? [0, 0, 0], 1 / 3);
}

function skinsOf(body: Body): Skin[] {
  if (body.kind === 'revolution') return turnedSkins(body);
  if (body.kind === 'extrusion') return [sweptSkin(body)];
  if (body.kind === 'polyhedron') return body.faces.map((rings) => flatSkin(body.feature, rings));
  return body.of.flatMap(skinsOf);
}

const shadowOf = (points: readonly Point3[]): Box => boxAround(points.map(([x, y]) => [x, y]));

const boxCorners = (plane: Plane, { minX, minY, maxX, maxY }: Box, height = 0): Point3[] =>
  [minX, maxX].flatMap((x) => [minY, maxY].map((y) => lift(plane, [x, y], height)));

function turnedSkins({ plane, profile }: Revolution): Skin[] {
  return profile.map(({ curve, feature }) => {
    const box = boxOfCurves([curve]);
    const across = { ...box, minY: -box.maxY };
    return {
      feature,
      box: shadowOf([...boxCorners(plane, across, box.maxY), ...boxCorners(plane, across, -box.maxY)]),
      distanceTo(point) {
        const offset = subtract3(point, plane.origin);
        return distanceTo(curve, [dot3(offset, plane.x), norm3(cross3(offset, plane.x))]);
      },
    };
  });
}

function toRim(plane: Plane, region: Region, point: Point3): { apart: number; inside: boolean } {
  const place = drop(plane, point);
  const apart = region.flat().reduce((least, curve) => Math.min(least, distanceTo(curve, place)), Infinity);
  return { apart, inside: regionHolds(region, place) };
}

function sweptSkin({ plane, region, by, feature }: Extrusion): Skin {
  const corners = boxCorners(plane, boxOfCurves(region[0]));
  const normal = normalOf(plane);
  const height = dot3(by, normal);
  return {
    feature,
    box: shadowOf([...corners, ...corners.map((corner) => add3(corner, by))]),
    distanceTo(point) {
      const share = dot3(subtract3(point, plane.origin), normal) / height;
      const { apart, inside } = toRim(plane, region, subtract3(point, scale3(by, share)));
      const pastCaps = Math.max(-share, share - 1) * Math.abs(height);
      if (pastCaps > 0) return inside ? pastCaps : Math.hypot(apart, pastCaps);
      return inside ? Math.min(apart, -pastCaps) : apart;
    },
  };
}

function flatSkin(feature: string, rings: readonly (readonly Point3[])[]): Skin {
  const [origin, next] = rings[0];
  const [x, normal] = [unit3(subtract3(next, origin)), unit3(areaVectorOf(rings[0]))];
  const plane = { origin, x, y: cross3(normal, x) };
  const region = rings.map((ring) => polygon(ring.map((corner) => drop(plane, corner))));
  return {
    feature,
    box: shadowOf(rings[0]),
    distanceTo(point) {
      const { apart, inside } = toRim(plane, region, point);
      return Math.hypot(inside ? 0 : apart, dot3(subtract3(point, origin), normal));
    },
  };
}
