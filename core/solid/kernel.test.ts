import { describe, expect, it } from 'vitest';
import { arc, line, polygon } from '../geometry/curve.ts';
import { polar } from '../geometry/point.ts';
import { add3, cross3, dot3, scale3 } from '../geometry/space.ts';
import type { Body } from '../part/body.ts';
import {
  BALL,
  block,
  cut,
  fuse,
  PIPE_JOINT,
  RING,
  rod,
  SHAFT,
  STEPPED,
  tray,
  turned,
  WEDGE,
  XY,
} from './bodies.fixture.ts';
import { loadKernel } from './kernel.ts';
import { cornersOf, type Mesh } from './mesh.ts';

const kernel = await loadKernel();
const { PI } = Math;

function volumeOf(mesh: Mesh) {
  let volume = 0;
  for (let i = 0; i < mesh.triangles.length / 3; i++) {
    const [a, b, c] = cornersOf(mesh, i);
    volume += dot3(a, cross3(b, c)) / 6;
  }
  return volume;
}

const CUBE = block('cube', [0, 0, 0], [10, 10, 10]);
// A tee of radius r is its two rods less the half Steinmetz solid that they share.
const tee = (r: number) => PI * r * r * 120 - (8 * r ** 3) / 3;

describe('building', () => {
  it.each<[string, Body, number, number]>([
    ['a ring', RING, 2 * PI * PI * 30 * 8 ** 2, 1],
    ['a ball', BALL, (4 / 3) * PI * 25 ** 3, 1],
    [
      'a cone',
      turned([
        [0, 0],
        [0, 20],
        [12, 0],
      ]),
      (PI * 400 * 12) / 3,
      2,
    ],
    ['a polyhedron', WEDGE, 1000, 4],
    ['pipes of one diameter', PIPE_JOINT, tee(15) - tee(10), 7],
    ['two cubes as one block', fuse(CUBE, block('next', [10, 0, 0], [10, 10, 10])), 2000, 6],
    [
      'an intersection',
      { kind: 'intersection', of: [CUBE, rod('rod', [0, 0, 0], [0, 0, 10], 20)] },
      250 * PI,
      5,
    ],
    ['a cube with a cavity', cut(CUBE, block('cavity', [4, 4, 4], [2, 2, 2])), 992, 12],
    // An inner 44 × 24 × 4 block, grown by 8 on all sides.
    [
      'a fillet as large as its corners',
      tray(8, [8, 8]),
      4224 + 2 * 8 * (1056 + 176 + 96) + PI * 64 * 72 + (4 / 3) * PI * 512,
      26,
    ],
  ])('gives %s its volume and no more faces than it has', (_, body, volume, faces) => {
    using solid = kernel.build(body);
    expect(solid.volume / volume).toBeCloseTo(1, 5);
    expect(volumeOf(solid.mesh()) / volume).toBeCloseTo(1, 1);
    expect(solid.mesh().faces).toHaveLength(faces);
    expect(solid.mesh().faces.map(({ surface }) => surface)).not.toContain('other');
  });

  it.each([0, 1])(
    'puts a plate with many pockets and holes together (with %i more that breaks its side)',
    (more) => {
      const cutters = Array.from({ length: 18 + more }, (_, i) => {
        if (i % 3 === 1) return rod(`hole${i}`, [10 * i + 5, 5, 20], [0, 0, -30], 4);
        return block(`pocket${i}`, [10 * i + 3, 3, i % 3 ? 7 : -2], [4, 4, 5]);
      });
      using solid = kernel.build(cut(block('plate', [0, 0, 0], [185, 10, 10]), ...cutters));
      expect(solid.volume).toBeCloseTo(18500 - 12 * 48 - 6 * 40 * PI - 24 * more, 3);
      expect(solid.mesh().faces).toHaveLength(6 + 12 * 5 + 6 + 4 * more);
      expect(solid.mesh().edges.filter(({ faces }) => faces[0] === faces[1])).toEqual([]);
    },
  );

  it('puts a disc with many drilled holes together, blind and through', () => {
    const holes = Array.from({ length: 20 }, (_, i): Body => {
      const [x, y] = polar((i * PI) / 10, 40);
      const outline = polygon([
        [-5, 0],
        [-5, 2],
        [i % 2 ? 4 : 50, 2],
        [i % 2 ? 4 : 50, 0],
      ]);
      const plane = { origin: [x, y, 10], x: [0, 0, -1], y: [1, 0, 0] } as const;
      return { kind: 'revolution', plane, profile: outline.map((curve) => ({ curve, feature: 'hole' })) };
    });
    using solid = kernel.build(cut(rod('disc', [0, 0, 0], [0, 0, 10], 100), ...holes));
    expect(solid.volume).toBeCloseTo(PI * (25000 - 10 * 4 * (4 + 10)), 3);
    expect(solid.mesh().faces.filter(({ feature }) => feature === 'hole')).toHaveLength(30);
    expect(solid.mesh().edges.filter(({ faces }) => faces[0] === faces[1])).toEqual([]);
  });

  it('meshes hundreds of faces into one closed surface', () => {
    const holes = Array.from({ length: 110 }, (_, i) => rod('holes', [5 * i + 3, 5, 4], [0, 0, 9], 3));
    using solid = kernel.build(cut(block('plate', [0, 0, 0], [560, 10, 10]), ...holes));
    expect(solid.mesh().edges).toHaveLength(12 + 2 * 110);
    expect(solid.mesh().edges.filter(({ faces }) => faces[0] === faces[1])).toEqual([]);
  });

  it('keeps a thin ring’s triangles near its surface', () => {
    const profile = [
      ...polygon([
        [9, 65],
        [0, 65],
        [0, 0],
        [10, 0],
        [10, 64],
      ]).slice(0, 4),
      arc([9, 64], 1, 0, PI / 2),
    ];
    using solid = kernel.build({
      kind: 'revolution',
      plane: XY,
      profile: profile.map((curve) => ({ curve, feature: 'disc' })),
    });
    const { firstTriangle, triangleCount } = solid.mesh().faces.find(({ surface }) => surface === 'torus')!;
    const faults = Array.from({ length: triangleCount }, (_, i) => {
      const [x, y, z] = scale3(cornersOf(solid.mesh(), firstTriangle + i).reduce(add3), 1 / 3);
      return Math.abs(Math.hypot(x - 9, Math.hypot(y, z) - 64) - 1);
    });
    expect(Math.max(...faults)).toBeLessThan(3 * solid.mesh().deviation);
    expect(solid.mesh().edges).toHaveLength(3);
  });

  it('gives each face its feature', () => {
    using solid = kernel.build(SHAFT);
    const surfacesOf = (id: string) =>
      solid
        .mesh()
        .faces.flatMap(({ feature, surface }) => (feature === id ? [surface] : []))
        .sort();
    expect(surfacesOf('keyway')).toEqual(['cylinder', 'cylinder', 'plane', 'plane', 'plane']);
    expect(['hole', 'turned1', 'turned3'].map(surfacesOf)).toEqual([['cylinder'], ['cone'], ['plane']]);
  });

  it('finds the edges, tells the smooth ones, and leaves out seams', () => {
    using stepped = kernel.build(STEPPED);
    using shaft = kernel.build(SHAFT);
    expect(
      stepped
        .mesh()
        .edges.map(({ points }) => points[0][0])
        .sort((a, b) => a - b),
    ).toEqual([0, 1, 50, 50, 99, 100]);
    expect(shaft.mesh().edges.filter(({ smooth }) => smooth)).toHaveLength(4);
  });

  it('lets a chip that two cuts leave loose fall off', () => {
    using solid = kernel.build(cut(CUBE, block('slot', [0.01, -1, -1], [2, 12, 12])));
    expect(solid.volume).toBeCloseTo(799);
  });

  it.each<[string, Body]>([
    ['several-solids', cut(CUBE, block('slot', [4, -1, -1], [2, 12, 12]))],
    ['empty-solid', cut(CUBE, CUBE)],
    ['empty-solid', fuse()],
    ['misshapen-feature', block('flat', [0, 0, 0], [10, 10, 0])],
    ['misshapen-feature', block('unknown', [0, 0, 0], [NaN, 10, 10])],
    [
      'misshapen-feature',
      turned([
        [0, -2],
        [0, 5],
        [10, 5],
        [10, -2],
      ]),
    ],
    [
      'misshapen-feature',
      turned([
        [0, 1],
        [20, 9],
        [20, 1],
        [0, 4],
      ]),
    ],
    [
      'open-profile',
      {
        kind: 'revolution',
        plane: XY,
        profile: [line([0, 0], [0, 5]), line([0, 5], [9, 5])].map((curve) => ({ curve, feature: 'od' })),
      },
    ],
  ])('refuses with %s', (code, body) => {
    expect(() => kernel.build(body)).toThrow(
      expect.objectContaining({ problem: expect.objectContaining({ code }) }),
    );
  });
});

it('keeps its memory level, and a solid that is held stays good', () => {
  using held = kernel.build(SHAFT);
  const [volume, bytes] = [held.volume, kernel.heapBytes()];
  // Left alone, these would fill the heap to twice its size.
  for (let i = 0; i < 500; i++) {
    using solid = kernel.build(turned(Array.from({ length: 12 }, (_, j) => [j, 1 + j * (11 - j)])));
    solid.brep();
  }
  expect(kernel.heapBytes()).toBe(bytes);
  expect(held.volume).toBeCloseTo(volume, 3);
  expect(held.step({ name: 'Held' })).toContain("ADVANCED_FACE('hole'");
});
