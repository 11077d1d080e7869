import { distance3, type Point3 } from '../../core/geometry/space.ts';
import { type Mesh, vectorAt } from '../../core/solid/mesh.ts';

export interface Extent {
  readonly least: Point3;
  readonly most: Point3;
  readonly centre: Point3;
  readonly diagonal: number;
}

export const verticesOf = ({ positions }: Mesh): Point3[] =>
  Array.from({ length: positions.length / 3 }, (_, vertex) => vectorAt(positions, vertex));

export function extentOf(points: readonly Point3[]): Extent {
  const along = (pick: (a: number, b: number) => number): Point3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? [0, 0, 0]);
  const [least, most] = [along(Math.min), along(Math.max)];
  const centre: Point3 = [(least[0] + most[0]) / 2, (least[1] + most[1]) / 2, (least[2] + most[2]) / 2];
  return { least, most, centre, diagonal: distance3(least, most) };
}
