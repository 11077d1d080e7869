import { angleOf, lerp, type Point } from '../geometry/point.ts';
import { cross3, dot3, moved, type Point3, scale3, subtract3 } from '../geometry/space.ts';
import { connected, distinctValues, most, sum } from '../geometry/statistics.ts';
import { fileUnder } from './maps.ts';
import type { Complex } from './propose/complex.ts';
import { heartOf, inwardsFrom, type Patch } from './propose/patches.ts';
import { directionOf } from './space/path.ts';
import { normalAt } from './space/surface.ts';

/** A least block that patches enclose. Every solid that can be selected is a union of cells. */
export interface Cell {
  /** A point inside it. */
  readonly at: Point3;
  /** Its boundary, as triangles. */
  readonly faces: readonly (readonly Point3[])[];
}

/** One side of a patch: `sense` is 1 for the side that the surface's normal points to. */
interface Cheek {
  readonly patch: Patch;
  readonly sense: number;
}

/** A patch as triangles, from upright strips of its chart. */
function trianglesOf({ polygon, chart, site }: Patch, tolerance: number): Point3[][] {
  const sides = polygon.rings.flatMap((ring) =>
    ring.map((point, i) => [point, ring[(i + 1) % ring.length]] as const),
  );
  const all = distinctValues(
    sides.map(([[x]]) => x),
    tolerance,
  );
  const rows = site.surface.kind === 'sphere' || site.surface.kind === 'torus' ? 4 : 1;
  const stops = all.filter(
    (_, i) => site.surface.kind === 'plane' || i % Math.ceil(all.length / 12) === 0 || i === all.length - 1,
  );
  return stops.slice(1).flatMap((right, i) => {
    const [left, middle] = [stops[i], (stops[i] + right) / 2];
    const at = ([a, b]: readonly [Point, Point], x: number): Point => lerp(a, b, (x - a[0]) / (b[0] - a[0]));
    const crossing = sides
      .filter(([a, b]) => a[0] < middle !== b[0] < middle)
      .sort((a, b) => at(a, middle)[1] - at(b, middle)[1]);
    return crossing.flatMap((upper, j) =>
      Array.from({ length: j % 2 ? rows : 0 }, (_, row) => {
        const corner = (x: number, step: number): Point3 =>
          chart.raise(lerp(at(crossing[j - 1], x), at(upper, x), (row + step) / rows));
        return [
          [corner(left, 0), corner(right, 0), corner(right, 1)],
          [corner(left, 0), corner(right, 1), corner(left, 1)],
        ];
      }).flat(),
    );
  });
}

/** The sides of neighbouring patches that face each other across the wedge between them, round each edge. */
function facingCheeks(
  { hinges }: Complex,
  cheeksOf: (patch: Patch) => readonly Cheek[],
): Map<Cheek, Cheek[]> {
  const links = new Map<Cheek, Cheek[]>();
  for (const { edge, leaves } of hinges.values()) {
    const along = directionOf(edge, 0.5);
    const fan = [...new Set(leaves)].flatMap((patch) =>
      patch.sides
        .filter((side) => side.edge === edge)
        .map((side) => ({ patch, inwards: inwardsFrom(patch, side, along) })),
    );
    const [x, y] = [fan[0].inwards, cross3(along, fan[0].inwards)];
    const turnOf = ({ inwards }: (typeof fan)[number]): number =>
      angleOf([dot3(inwards, x), dot3(inwards, y)]);
    const cheek = ({ patch, inwards }: (typeof fan)[number], ahead: boolean): Cheek =>
      cheeksOf(patch)[
        Number(dot3(normalAt(patch.site.surface, edge.middle), cross3(along, inwards)) > 0 === ahead)
      ];
    fan.sort((a, b) => turnOf(a) - turnOf(b));
    fan.forEach((leaf, i) => fileUnder(links, cheek(leaf, true), cheek(fan[(i + 1) % fan.length], false)));
  }
  return links;
}

export function cellsOf(complex: Complex, tolerance: number): Cell[] {
  const cheeks = new Map(
    complex.patches.map((patch) => [patch, [-1, 1].map((sense): Cheek => ({ patch, sense }))]),
  );
  const triangles = new Map(complex.patches.map((patch) => [patch, trianglesOf(patch, tolerance)]));
  const links = facingCheeks(complex, (patch) => cheeks.get(patch) ?? []);
  const intoCell = ({ patch, sense }: Cheek, point: Point3): Point3 =>
    scale3(normalAt(patch.site.surface, point), sense);
  // By the divergence theorem. The cheeks that face the outside enclose less than nothing.
  const volumeOf = (walls: readonly Cheek[]): number =>
    sum(walls, (cheek) =>
      sum(triangles.get(cheek.patch) ?? [], ([a, b, c]) => {
        const twice = cross3(subtract3(b, a), subtract3(c, a));
        return (-Math.sign(dot3(twice, intoCell(cheek, a))) * dot3(twice, a)) / 6;
      }),
    );
  return connected([...cheeks.values()].flat(), (cheek) => links.get(cheek) ?? [])
    .filter((walls) => volumeOf(walls) > tolerance)
    .map((walls) => {
      const widest = most(walls, ({ patch }) => patch.area) ?? walls[0];
      const heart = heartOf(widest.patch);
      return {
        at: moved(heart, intoCell(widest, heart), 5 * tolerance),
        faces: walls.flatMap(({ patch }) => triangles.get(patch) ?? []),
      };
    });
}
