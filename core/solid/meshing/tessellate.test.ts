import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arc, arcBetween, type Curve, distanceTo, line } from '../../geometry/curve.ts';
import { add3, cross3, dot3, norm3, type Plane, scale3, subtract3, unit3 } from '../../geometry/space.ts';
import type { Body } from '../../part/body.ts';
import { BALL, block, cut, fuse, rod, SHAFT, XY } from '../bodies.fixture.ts';
import { loadKernel } from '../kernel.ts';
import { cornersOf, type Mesh, vectorAt } from '../mesh.ts';

const kernel = await loadKernel();

const revolved = (curves: Curve[], plane: Plane = XY): Body => ({
  kind: 'revolution',
  plane,
  profile: curves.map((curve) => ({ curve, feature: 'turned' })),
});

const PLATE = block('plate', [0, 0, 0], [150, 20, 10]);
const holes = (y: number, floor: number) =>
  Array.from({ length: 28 }, (_, i) => rod('holes', [5 * i + 5, y, floor], [0, 0, 20], 3));

/** Closed, with every triangle facing the way of its corners' normals. Gives its volume. */
function soundVolumeOf(mesh: Mesh) {
  expect(mesh.edges.filter(({ faces }) => faces[0] === faces[1])).toEqual([]);
  let [volume, least] = [0, 1];
  for (let i = 0; i < mesh.triangles.length / 3; i++) {
    const [a, b, c] = cornersOf(mesh, i);
    const facing = unit3(cross3(subtract3(b, a), subtract3(c, a)));
    for (const vertex of mesh.triangles.subarray(3 * i, 3 * i + 3))
      least = Math.min(least, dot3(facing, vectorAt(mesh.normals, vertex)));
    volume += dot3(a, cross3(b, c)) / 6;
  }
  expect(least).toBeGreaterThan(0);
  return volume;
}

describe('a mesh', () => {
  it('follows any turned profile, about any axis', () => {
    const step = fc.record({
      length: fc.integer({ min: 1, max: 20 }),
      radius: fc.integer({ min: 12, max: 150 }),
      bend: fc.constantFrom(0, 0, 1, -1),
    });
    const direction = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(3), fc.nat(3));
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), direction, (steps, way) => {
      const x = unit3(way);
      const plane = { origin: [5, -7, 9], x, y: unit3(cross3(x, [0, 0, 1])) } as const;
      const curves: Curve[] = [];
      let from: [number, number] = [0, 0];
      for (const { length, radius, bend } of steps) {
        const to: [number, number] = [from[0] + length, radius];
        const gentle = Math.hypot(length, radius - from[1]) ** 2 / length + 50;
        curves.push(
          bend && from[1] && length > 5 && gentle < 100
            ? arcBetween(from, to, bend * gentle)
            : line(from, to),
        );
        from = to;
      }
      curves.push(line(from, [from[0], 0]));
      using solid = kernel.build(revolved([...curves, line([from[0], 0], [0, 0])], plane));
      const mesh = solid.mesh();
      expect(soundVolumeOf(mesh) / solid.volume).toBeCloseTo(1, 1.7);
      const faults = Array.from({ length: mesh.triangles.length / 3 }, (_, i) => {
        const offset = subtract3(scale3(cornersOf(mesh, i).reduce(add3), 1 / 3), plane.origin);
        return Math.min(
          ...curves.map((curve) => distanceTo(curve, [dot3(offset, x), norm3(cross3(offset, x))])),
        );
      });
      expect(Math.max(...faults)).toBeLessThan(2.5 * mesh.deviation);
    });
    fc.assert(property, { seed: 8, numRuns: 25 });
  });

  it.each<[string, Body]>([
    ['a shaft whose turned faces meet faces that are cut into', SHAFT],
    ['a dome', revolved([arc([0, 0], 20, 0, Math.PI / 2), line([0, 20], [0, 0]), line([0, 0], [20, 0])])],
    [
      'a hollow round',
      revolved([
        line([0, 0], [0, 30]),
        arc([8, 30], 8, Math.PI, Math.PI / 2),
        line([8, 22], [8, 0]),
        line([8, 0], [0, 0]),
      ]),
    ],
    ['a plate with many holes, blind and through', cut(PLATE, ...holes(5, 4), ...holes(15, -1))],
    [
      'a disc with many holes and a boss',
      fuse(
        cut(rod('disc', [75, 0, 0], [0, 0, 10], 200), ...holes(5, -1)),
        rod('boss', [70, 50, 0], [0, 0, 30], 20),
      ),
    ],
    [
      'a plate whose many holes run beside a long thin slot',
      cut(PLATE, block('slot', [1, 7, -1], [148, 0.2, 20]), ...holes(5, -1), ...holes(9.2, -1)),
    ],
    ['a ball cut across its poles', cut(BALL, block('flat', [-40, -40, 15], [80, 80, 40]))],
    ['a ball drilled across its poles', cut(BALL, rod('hole', [0, 0, -40], [0, 0, 80], 10))],
    [
      'a disc with a hole off its centre',
      cut(rod('disc', [0, 0, 0], [0, 0, 5], 40), rod('hole', [8, 0, -1], [0, 0, 9], 6)),
    ],
  ])('closes round %s', (_, body) => {
    using solid = kernel.build(body);
    expect(soundVolumeOf(solid.mesh()) / solid.volume).toBeCloseTo(1, 1.7);
  });
});
