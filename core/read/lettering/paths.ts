import { boxAround, grow, holds } from '../../geometry/box.ts';
import { add, distance, midpoint, perpendicular, type Point, scale, subtract } from '../../geometry/point.ts';
import type { Path } from './features.ts';

export const isClosed = (path: Path): boolean =>
  path.length > 3 && distance(path[0], path[path.length - 1]) < distance(path[0], path[1]) / 100;

export function lengthOfPath(path: Path): number {
  let length = 0;
  for (let i = 1; i < path.length; i++) length += distance(path[i - 1], path[i]);
  return length;
}

/** Positive where `c` lies to the left of the line from `a` to `b`. */
const sideOf = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

export function surrounds(path: Path, [x, y]: Point): boolean {
  let inside = false;
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1], path[i]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
  }
  return inside;
}

export function isConvex(points: Path): boolean {
  const path = isClosed(points) ? [...points, points[1]] : points;
  const turns = path
    .slice(2)
    .map((point, i) => sideOf(path[i], path[i + 1], point) / distance(path[i], point) ** 2);
  return turns.every((turn) => turn > -0.03) || turns.every((turn) => turn < 0.03);
}

export function passesNear(path: Path, point: Point, reach: number): boolean {
  for (let i = 1; i < path.length; i++) {
    const dx = path[i][0] - path[i - 1][0];
    const dy = path[i][1] - path[i - 1][1];
    const x = point[0] - path[i - 1][0];
    const y = point[1] - path[i - 1][1];
    const t = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
    if ((x - t * dx) ** 2 + (y - t * dy) ** 2 <= reach * reach) return true;
  }
  return false;
}

export function crosses(a: Path, b: Path): boolean {
  for (let i = 1; i < a.length; i++)
    for (let j = 1; j < b.length; j++)
      if (
        sideOf(a[i - 1], a[i], b[j - 1]) * sideOf(a[i - 1], a[i], b[j]) < 0 &&
        sideOf(b[j - 1], b[j], a[i - 1]) * sideOf(b[j - 1], b[j], a[i]) < 0
      )
        return true;
  return false;
}

/** The sides of some fills that have paper on one hand: not the cuts between the triangles of one letter. */
export function rimOf(fills: readonly (readonly Path[])[], step: number): Path[] {
  const boxes = fills.map((contours) => grow(boxAround(contours.flat()), step));
  const isInked = (point: Point): boolean =>
    fills.some(
      (contours, i) => holds(boxes[i], point) && contours.filter((path) => surrounds(path, point)).length % 2,
    );
  const rim: Path[] = [];
  for (const path of fills.flat())
    for (let i = 1; i < path.length; i++) {
      const [from, to] = [path[i - 1], path[i]];
      const aside = scale(perpendicular(subtract(to, from)), step / (distance(from, to) || 1));
      const middle = midpoint(from, to);
      if (!isInked(add(middle, aside)) || !isInked(subtract(middle, aside))) rim.push([from, to]);
    }
  return rim;
}
