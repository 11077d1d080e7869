import { type Box, holds } from '../../geometry/box.ts';
import { type Curve, distanceTo } from '../../geometry/curve.ts';
import { offsetCurve } from '../../geometry/offset.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves, type Contour } from '../../geometry/region.ts';
import type { Point3 } from '../../geometry/space.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Prism, Rim, Turning } from '../explain/family.ts';
import { remembered } from '../maps.ts';
import { combined, crossCurve, crossingsOf, type FlatRay, type Hits, isMaterialAt, NO_HITS } from './hits.ts';
import { axisOfShape, centreOfTurning, type Operation } from './operation.ts';
import { Surfaces } from './surfaces.ts';

/** A line of sight. It hits only shapes whose axis it runs along or square to, which in a square-on view is all. */
export interface Ray {
  readonly origin: Point3;
  readonly direction: Point3;
}

type Cast = (ray: Ray) => Hits;

const RIGHTWARDS: Point = [1, 0];
const UPWARDS: Point = [0, 1];

const flat = (point: Point3, axis: number): Point => [point[(axis + 1) % 3], point[(axis + 2) % 3]];

/** A contour of a sketch, and the surface that each of its curves sweeps. */
interface Wall {
  readonly contour: Contour;
  readonly surfaces: readonly number[];
  readonly box: Box;
}

function crossWall({ contour, surfaces, box }: Wall, ray: FlatRay): Hits {
  const { origin, direction } = ray;
  const miss =
    (box.minY + box.maxY - 2 * origin[1]) * direction[0] -
    (box.minX + box.maxX - 2 * origin[0]) * direction[1];
  const breadth =
    (box.maxY - box.minY) * Math.abs(direction[0]) + (box.maxX - box.minX) * Math.abs(direction[1]);
  return Math.abs(miss) > breadth ? NO_HITS : crossingsOf(contour, surfaces, ray);
}

const isWithin = (wall: Wall, at: Point): boolean =>
  holds(wall.box, at) &&
  isMaterialAt(crossingsOf(wall.contour, wall.surfaces, { origin: at, direction: RIGHTWARDS }), 0);

/** Hits that are measured along an axis, as a ray along it meets them. */
function alongRay(levels: Hits, { origin, direction }: Ray, axis: number): Hits {
  const hits = new Array<number>(levels.length);
  for (let i = 0; i < levels.length; i += 2) {
    const j = direction[axis] > 0 ? i : levels.length - 2 - i;
    hits[j] = (levels[i] - origin[axis]) * direction[axis];
    hits[j + 1] = levels[i + 1];
  }
  return hits;
}

/** How far a rim falls back from one of the two faces that it joins, at a distance from the other. */
function setbackOf(rim: Rim | null | undefined, distance: number): number {
  if (!rim || distance >= rim.size) return 0;
  const left = rim.size - distance;
  return rim.kind === 'chamfer' ? left : rim.size - Math.sqrt(rim.size ** 2 - left ** 2);
}

/** Casts rays at operations, with no kernel: each is a flat outline, so a ray needs only a few crossings. */
export class Caster {
  readonly #tolerance: number;
  readonly #surfaces: Surfaces;
  readonly #casts = new Map<Prism | Turning, Cast>();
  readonly #walls = new Map<Contour, Wall>();

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
    this.#surfaces = new Surfaces(tolerance);
  }

  /** What a ray meets once some operations are applied to what it met before. */
  through(operations: readonly Operation[], ray: Ray, before = NO_HITS): Hits {
    let hits = before;
    for (const { adds, shape } of operations)
      if (adds || hits.length) hits = combined(hits, this.#castOf(shape)(ray), adds, this.#tolerance);
    return hits;
  }

  #castOf(shape: Prism | Turning): Cast {
    let cast = this.#casts.get(shape);
    if (!cast)
      this.#casts.set(shape, (cast = shape.kind === 'prism' ? this.#prism(shape) : this.#turning(shape)));
    return cast;
  }

  #wallOf(axis: number, contour: Contour): Wall {
    return remembered(this.#walls, contour, () => ({
      contour,
      surfaces: contour.map((curve) => this.#surfaces.swept(axis, curve)),
      box: boxOfCurves(contour),
    }));
  }

  #prism({ axis, region, from, to, rims }: Prism): Cast {
    const walls = region.map((contour) => this.#wallOf(axis, contour));
    const [outer] = region;
    const caps = [from, to].map((level) => this.#surfaces.plane(axis, level));
    const rimFaces = (rims ?? []).map(() => outer.map(() => this.#surfaces.unique()));
    const along = (at: Point): Hits => {
      if (!isWithin(walls[0], at)) return NO_HITS;
      for (let i = 1; i < walls.length; i++) if (isWithin(walls[i], at)) return NO_HITS;
      if (!rims) return [from, caps[0], to, caps[1]];
      const distances = outer.map((curve) => distanceTo(curve, at));
      const nearest = distances.indexOf(Math.min(...distances));
      return [from, to].flatMap((level, end) => {
        const setback = setbackOf(rims[end], distances[nearest]);
        return setback ? [level + (end ? -setback : setback), rimFaces[end][nearest]] : [level, caps[end]];
      });
    };
    const across = (ray: FlatRay, level: number): Hits => {
      const end = setbackOf(rims?.[0], level - from) ? 0 : 1;
      const inset = setbackOf(rims?.[end], end ? to - level : level - from);
      let hits = crossWall(walls[0], ray);
      if (inset && hits.length) hits = insetCrossings(outer, rimFaces[end], inset, ray);
      for (let i = 1; i < walls.length && hits.length; i++)
        hits = combined(hits, crossWall(walls[i], ray), false, 0);
      return hits;
    };
    return (ray) => {
      const slope = Math.abs(ray.direction[axis]);
      const level = ray.origin[axis];
      if (slope > 1 - NEARLY_PARALLEL ** 2) return alongRay(along(flat(ray.origin, axis)), ray, axis);
      if (slope > NEARLY_PARALLEL || level < from || level > to) return NO_HITS;
      return across({ origin: flat(ray.origin, axis), direction: flat(ray.direction, axis) }, level);
    };
  }

  #turning(turning: Turning): Cast {
    const [axis, centre, { contour }] = [axisOfShape(turning), centreOfTurning(turning), turning];
    const { minX, minY, maxX, maxY } = boxOfCurves(contour);
    const surfaces = contour.map((curve) => this.#surfaces.turned(axis, centre, curve));
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return (ray) => {
      const { origin, direction } = ray;
      const slope = Math.abs(direction[axis]);
      const x = origin[u] - centre[0];
      const y = origin[v] - centre[1];
      if (slope > 1 - NEARLY_PARALLEL ** 2) {
        const radius = Math.max(Math.sqrt(x * x + y * y), this.#tolerance / 4);
        if (radius < minY || radius > maxY) return NO_HITS;
        return alongRay(
          crossingsOf(contour, surfaces, { origin: [0, radius], direction: RIGHTWARDS }),
          ray,
          axis,
        );
      }
      const miss = Math.max(Math.abs(x * direction[v] - y * direction[u]), this.#tolerance / 4);
      if (slope > NEARLY_PARALLEL || miss > maxY || origin[axis] < minX || origin[axis] > maxX)
        return NO_HITS;
      const nearest = -(x * direction[u] + y * direction[v]);
      const radii = crossingsOf(contour, surfaces, { origin: [origin[axis], 0], direction: UPWARDS });
      const hits: number[] = [];
      for (let i = radii.length - 2; i >= 0 && radii[i] > miss; i -= 2)
        hits.push(nearest - Math.sqrt(radii[i] ** 2 - miss ** 2), radii[i + 1]);
      for (let i = hits.length - 2; i >= 0; i -= 2) hits.push(2 * nearest - hits[i], hits[i + 1]);
      return hits;
    };
  }
}

/** Where a ray crosses an anticlockwise outline that is set in by a distance. */
function insetCrossings(
  outline: readonly Curve[],
  surfaces: readonly number[],
  inset: number,
  ray: FlatRay,
): Hits {
  const [{ origin, direction }, all] = [ray, [] as number[]];
  outline.forEach((curve, i) => {
    const moved = offsetCurve(curve, inset);
    if (moved) crossCurve(all, moved, ray, surfaces[i]);
  });
  const hits: number[] = [];
  for (let i = 0; i < all.length; i += 2) {
    const at: Point = [origin[0] + all[i] * direction[0], origin[1] + all[i] * direction[1]];
    if (outline.every((curve) => distanceTo(curve, at) > inset * (1 - NEARLY_PARALLEL)))
      hits.push(all[i], all[i + 1]);
  }
  return hits.length & 2 ? crossingsOf(outline, surfaces, ray) : hits;
}
