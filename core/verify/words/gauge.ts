import { add3, dot3, type Point3, scale3, subtract3 } from '../../geometry/space.ts';
import { areaOfTriangle, type Mesh, trianglesOf, vectorAt } from '../../solid/mesh.ts';
import { most, sum } from '../../geometry/statistics.ts';
import { Rays } from './rays.ts';
import { axesOf, type Axis } from './turned-faces.ts';

/** Normals that differ by less than this give no radius that single precision can be trusted with. */
const LEAST_TURN = 0.01;

/** Measures a solid from its mesh alone. What it has worked out, it keeps. */
export class Gauge {
  readonly mesh: Mesh;
  /** How far a size of the solid may be from the one that is written. */
  readonly slack: number;
  readonly #rays = new Map<string, Rays>();
  #axes: readonly Axis[] | undefined;

  constructor(mesh: Mesh, slack: number) {
    this.mesh = mesh;
    this.slack = slack;
  }

  get axes(): readonly Axis[] {
    return (this.#axes ??= axesOf(this.mesh));
  }

  along(direction: Point3): Rays {
    const key = direction.map((share) => Math.round(share * 1e5)).join();
    const rays = this.#rays.get(key) ?? new Rays(this.mesh, direction);
    this.#rays.set(key, rays);
    return rays;
  }

  /** The radii with which the surface bends along a triangle's sides. */
  radiiOf(triangle: number): number[] {
    const { positions, normals, triangles } = this.mesh;
    return [0, 1, 2].flatMap((side) => {
      const [a, b] = [side, (side + 1) % 3].map((corner) => triangles[3 * triangle + corner]);
      const turn = subtract3(vectorAt(normals, a), vectorAt(normals, b));
      const chord = subtract3(vectorAt(positions, a), vectorAt(positions, b));
      return dot3(turn, turn) > LEAST_TURN ** 2 ? [Math.abs(dot3(chord, turn)) / dot3(turn, turn)] : [];
    });
  }

  /** Square to the largest flat face: the solid's whole extent, and the wall behind most of that face. */
  thickness(): { extent: number; wall: number } | null {
    const { mesh } = this;
    const flats = mesh.faces.filter(({ surface, triangleCount }) => surface === 'plane' && triangleCount);
    const face = most(flats, (flat) => sum(trianglesOf(mesh, flat), areaOfTriangle));
    if (!face) return null;
    const normal = vectorAt(mesh.normals, mesh.triangles[3 * face.firstTriangle]);
    const rays = this.along(normal);
    const walls = trianglesOf(mesh, face)
      .sort((a, b) => areaOfTriangle(b) - areaOfTriangle(a))
      .slice(0, PROBES)
      .flatMap((corners) => corners.map((corner) => scale3(corners.reduce(add3, scale3(corner, 3)), 1 / 6)))
      .map((middle) => {
        const top = dot3(middle, normal);
        return top - (rays.heightsAt(middle).findLast((height) => height < top - mesh.deviation) ?? top);
      })
      .sort((a, b) => a - b);
    return { extent: rays.highest - rays.lowest, wall: walls[(walls.length - 1) >> 1] };
  }
}

/** Triangles behind which a wall is measured, towards each of their corners. */
const PROBES = 5;
