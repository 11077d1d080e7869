import { add3, dot3, type Point3, scale3, subtract3 } from '../../core/geometry/space.ts';
import { cornersOf, type Mesh } from '../../core/solid/mesh.ts';

/** All that lies further than `offset` along the unit `normal` is cut away. */
export interface Section {
  readonly normal: Point3;
  readonly offset: number;
}

export const heightAbove = ({ normal, offset }: Section, point: Point3): number =>
  dot3(normal, point) - offset;

/** The outline of the cut face, as loose segments. */
export function outlineOfCut(mesh: Mesh, section: Section): Point3[][] {
  const segments: Point3[][] = [];
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    const corners = cornersOf(mesh, triangle);
    const crossings = corners.flatMap((from, i) => {
      const to = corners[(i + 1) % 3];
      const [a, b] = [heightAbove(section, from), heightAbove(section, to)];
      return a > 0 === b > 0 ? [] : [add3(from, scale3(subtract3(to, from), a / (a - b)))];
    });
    if (crossings.length) segments.push(crossings);
  }
  return segments;
}
