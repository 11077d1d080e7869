import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { path, text } from '../../generator/drafting/marks.ts';
import { pocketedPlate, randomBlocks, sketchOf } from '../../generator/machined/blocks.ts';
import {
  cross,
  leftAndRight,
  level,
  plotted,
  rectangle,
  rounded,
  upright,
} from '../../generator/machined/lines.ts';
import { MACHINED_EXAMPLES } from '../../generator/machined/parts.ts';
import { dxfOf, dxfOfViews, marksOf, type Sketch, viewsOf } from '../../generator/machined/sketch.ts';
import { Random } from '../../generator/random.ts';
import { arc, circle, line, polygon } from '../geometry/curve.ts';
import { add, polar } from '../geometry/point.ts';
import type { Point3 } from '../geometry/space.ts';
import { about, solved, solvedParts } from './solved.fixture.ts';

const BRACKET = MACHINED_EXAMPLES['ribbed-bracket'];

describe('the examples', () => {
  test.each([
    ['baffle-ring', ['base', 'bore', 'hole', 'pattern'], 'cone'],
    ['piston', ['base', 'chamfer', 'hole', 'bore', 'fillet'], 'torus'],
    ['four-way-pipe', ['base', 'boss', 'bore', 'hole'], 'cylinder'],
    ['filleted-hull', ['base', 'fillet', 'pocket', 'fillet', 'hole'], 'sphere'],
    ['ribbed-bracket', ['base', 'boss', 'rib', 'hole', 'hole', 'pattern'], 'cylinder'],
  ])('%s has the volume of its formula, and true surfaces', async (file, kinds, surface) => {
    const sketch = MACHINED_EXAMPLES[file];
    const result = await solved(sketch);
    expect(result).toMatchObject({ status: 'verified', volumes: [about(sketch.volume)] });
    expect(result.kinds.toSorted()).toEqual(kinds.toSorted());
    expect(result.surfaces).toContain(surface);
    expect(result.surfaces).not.toContain('other');
  });

  test.each(Object.entries(MACHINED_EXAMPLES))('%s is shipped as it is drawn', (file, sketch) => {
    expect(readFileSync(new URL(`../../examples/${file}.dxf`, import.meta.url)).equals(dxfOf(sketch))).toBe(
      true,
    );
  });
});

test.each([...Array(20).keys()])('random milled part %i is rebuilt', async (seed) => {
  const sketch = sketchOf('Block', randomBlocks(new Random(seed)));
  const { status, volumes } = await solved(sketch);
  expect(status).toBe(volumes.length > 1 ? 'ambiguous' : 'verified');
  expect(volumes).toContainEqual(about(sketch.volume));
});

test('each pocket of a plate is a feature', async () => {
  const plate = pocketedPlate(8, 5);
  const { status, volumes, kinds } = await solved(plate);
  expect({ status, volumes }).toEqual({ status: 'verified', volumes: [about(plate.volume)] });
  expect(kinds).toEqual(['base', ...Array(40).fill('pocket')]);
});

describe('sloping faces', () => {
  const CUT_CORNER: Sketch = {
    name: 'Block',
    volume: 60 * 40 * 30 - (25 * 20 * 15) / 6,
    front: {
      visible: [
        ...path([
          [35, 30],
          [0, 30],
          [0, 0],
          [60, 0],
          [60, 30],
          [35, 30],
          [60, 15],
        ]),
      ],
    },
    top: { visible: [...rectangle(0, 0, 60, 40), line([35, 0], [60, 20])] },
    right: { visible: [...rectangle(0, 0, 40, 30), line([0, 15], [20, 30])] },
  };

  test('a corner is cut off by a plane that no view sees edge-on', async () => {
    expect(await solved(CUT_CORNER)).toMatchObject({
      status: 'verified',
      kinds: ['base', 'bevel'],
      volumes: [about(CUT_CORNER.volume)],
    });
  });

  test('a hole may break through the edge of an oblique face', async () => {
    // The plane is z = 30 - 0.6 (x - 35) + 0.75 y, and the hole about (47.5, 10) straddles its upper edge.
    const [x, y, radius] = [47.5, 10, 3];
    const rim = (angle: number): Point3 => {
      const [u, v] = add([x, y], polar(angle, radius));
      return [u, v, Math.min(30, 30 - 0.6 * (u - 35) + 0.75 * v)];
    };
    const edge = Math.atan2(20, 25);
    const [near, far] = [rim(edge + Math.PI), rim(edge)];
    const sides = (axis: number, centre: number) => [
      plotted((angle) => [rim(edge - angle)[axis], rim(edge - angle)[2]]),
      upright(centre - radius, 0, rim(axis ? -Math.PI / 2 : Math.PI)[2]),
      upright(centre + radius, 0, rim(axis ? Math.PI / 2 : 0)[2]),
    ];
    const [front, right] = [sides(0, x), sides(1, y)];
    const volume =
      CUT_CORNER.volume - 30 * Math.PI * radius ** 2 + (2 / 3) * radius ** 3 * Math.hypot(0.6, 0.75);
    const result = await solved({
      name: 'Block',
      volume,
      front: { visible: [...CUT_CORNER.front.visible, front[0]], hidden: front.slice(1) },
      right: { visible: [...CUT_CORNER.right!.visible, right[0]], hidden: right.slice(1) },
      top: {
        visible: [
          ...rectangle(0, 0, 60, 40),
          line([35, 0], [near[0], near[1]]),
          line([far[0], far[1]], [60, 20]),
          circle([x, y], radius),
        ],
      },
    });
    expect(result.volumes).toEqual([about(volume)]);
  });

  test('a pocket tapers on all four sides', async () => {
    const side = (half: number, mouth: number) => ({
      visible: rectangle(-half, 0, half, 20),
      hidden: path([
        [-mouth, 20],
        [6 - mouth, 8],
        [mouth - 6, 8],
        [mouth, 20],
      ]),
    });
    const corners = [
      [20, 12],
      [20, -12],
    ].map(([x, y]) => line([x, y], [x - 6, y - 6 * Math.sign(y)]));
    const top = {
      visible: [
        ...rectangle(-30, -20, 30, 20),
        ...rectangle(-20, -12, 20, 12),
        ...rectangle(-14, -6, 14, 6),
        ...leftAndRight(corners),
      ],
    };
    const volume = 60 * 40 * 20 - (12 / 6) * (40 * 24 + 4 * 34 * 18 + 28 * 12);
    const result = await solved({ name: 'Die', volume, front: side(30, 20), right: side(20, 12), top });
    expect(result).toMatchObject({ status: 'verified', kinds: ['base', 'pocket'], volumes: [about(volume)] });
  });

  test('a side that is nearly tangent to a round end joins it where the strokes do', async () => {
    const turn = 0.02;
    const [x, y] = [20 * Math.sin(turn), 20 * Math.cos(turn)];
    const outline = [
      arc([0, 0], 20, Math.PI / 2 - turn, Math.PI + 2 * turn),
      ...path([
        [x, -y],
        [50, -y],
        [50, y],
        [x, y],
      ]),
    ];
    const volume = 10 * (200 * (Math.PI + 2 * turn) + x * y + 2 * y * (50 - x));
    const result = await solved({
      name: 'Lug',
      volume,
      front: { visible: outline },
      top: { visible: [...rectangle(-20, 0, 50, 10), upright(x, 0, 10)] },
    });
    expect(result).toMatchObject({ problems: [], volumes: [about(volume)] });
  });
});

describe('views', () => {
  const inFirstAngle = ({ front, top, right }: Sketch) => [
    marksOf(front, [140, 140]),
    marksOf(top!, [140, 50]),
    marksOf(right!, [40, 140]),
  ];
  const rightAway = { kind: 'projection', angle: 'third' } as const;

  test('the hidden lines tell first angle from third where the sheet does not', async () => {
    for (const views of [inFirstAngle(BRACKET), viewsOf(BRACKET)])
      expect(await solved(dxfOfViews('Bracket', views, null))).toMatchObject({
        status: 'verified',
        volumes: [about(BRACKET.volume)],
      });
  });

  test('a wrong projection note is pointed out, and a wrong choice of angle fits nothing', async () => {
    const misnoted = dxfOfViews('Bracket', inFirstAngle(BRACKET), 'third');
    expect(await solved(misnoted)).toMatchObject({ status: 'review', codes: ['projection-angle'] });
    expect((await solved(misnoted, [{ kind: 'projection', angle: 'first' }])).status).toBe('verified');
    expect((await solved(misnoted, [rightAway])).status).toBe('review');
  });

  test('views may lie out of line, and be given their sides', async () => {
    const scattered = [
      marksOf(BRACKET.front, [40, 50]),
      marksOf(BRACKET.top!, [70, 170]),
      marksOf(BRACKET.right!, [190, 75]),
    ];
    expect((await solved(dxfOfViews('Bracket', scattered))).status).toBe('verified');
    const swapped = dxfOfViews('Bracket', [
      marksOf(BRACKET.front, [140, 50]),
      marksOf(BRACKET.top!, [140, 150]),
      marksOf(BRACKET.right!, [40, 50]),
    ]);
    expect((await solved(swapped)).status).toBe('review');
    const sides = (
      [
        ['front', 180, 82.5],
        ['top', 180, 175],
        ['right', 65, 82.5],
      ] as const
    ).map(([side, x, y]) => ({ kind: 'viewSide', side, view: [x, y] }) as const);
    expect((await solved(swapped, sides)).status).toBe('verified');
  });

  test('two parts on a sheet give a solid each', async () => {
    const plate = pocketedPlate(2, 2);
    const parts = await solvedParts(dxfOfViews('Parts', [...viewsOf(BRACKET), ...viewsOf(plate, [300, 60])]));
    expect(parts.map(({ status }) => status)).toEqual(['verified', 'verified']);
    expect(parts.map(({ volumes }) => volumes[0]).sort((a, b) => a - b)).toEqual([
      about(plate.volume),
      about(BRACKET.volume),
    ]);
  });

  test('parts of one size stay apart where each has its own views in line', async () => {
    const parts = await solvedParts(
      dxfOfViews('Parts', [...viewsOf(BRACKET), ...viewsOf(BRACKET, [300, 75])]),
    );
    expect(parts).toMatchObject(Array(2).fill({ status: 'verified', volumes: [about(BRACKET.volume)] }));
  });

  test('one view is a plate as thick as its note, and asks where there is none', async () => {
    const front = {
      visible: [
        ...rounded(40, 25, 6),
        circle([-20, 5], 6),
        ...polygon([
          [5, -10],
          [25, -10],
          [25, 0],
        ]),
      ],
      centre: cross([-20, 5], 6),
    };
    const volume = 3 * (80 * 50 - (4 - Math.PI) * 36 - Math.PI * 36 - 100);
    const noted = await solved({
      name: 'Plate',
      volume,
      front: { ...front, more: [text('THICKNESS 3', [0, 35])] },
    });
    expect(noted).toMatchObject({ status: 'verified', volumes: [about(volume)] });
    expect(await solved({ name: 'Plate', volume, front })).toMatchObject({
      status: 'review',
      codes: ['open-size'],
    });
  });
});

describe('where nothing fits', () => {
  test('a stray stroke is marked, and the rest of the part is given', async () => {
    const stray = {
      ...BRACKET,
      top: { ...BRACKET.top!, visible: [...BRACKET.top!.visible, level(30, -36, -26)] },
    };
    const { status, problems, volumes } = await solved(stray);
    expect({ status, volumes }).toEqual({ status: 'review', volumes: [about(BRACKET.volume)] });
    expect(problems).toMatchObject([
      { code: 'unexplained', at: [expect.closeTo(49, 0), expect.closeTo(180, 0)] },
    ]);
  });

  test('a missing outline is marked, and the part is still given', async () => {
    const { status, codes, volumes } = await solved({
      ...BRACKET,
      front: {
        ...BRACKET.front,
        visible: [...BRACKET.front.visible.slice(0, -4), upright(-4, 10, 32), upright(4, 10, 32)],
      },
    });
    expect({ status, codes, volumes }).toEqual({
      status: 'review',
      codes: ['undrawn'],
      volumes: [about(BRACKET.volume)],
    });
  });

  test('a view of the wrong size is named', async () => {
    const { status, codes } = await solved({ ...BRACKET, right: { visible: rectangle(0, 0, 62, 65) } });
    expect(status).toBe('review');
    expect(codes).toContain('unused-view');
  });
});

describe('editing', () => {
  const edit = (feature: string, parameter: string, value: number) =>
    ({ kind: 'parameter', feature, parameter, value }) as const;

  test.each([
    ['a pattern of holes', edit('hole2', 'diameter', 10), -2 * Math.PI * (25 - 16) * 10],
    ['its count', edit('pattern1', 'count', 1), Math.PI * 16 * 10],
    ['a rib', edit('rib1', 'height', 6), -(2 * 30 * 22) / 2],
    ['a lug', edit('boss1', 'height', 8), -2 * (40 * 35 + 200 * Math.PI - 81 * Math.PI)],
  ])('%s', async (_, correction, change) => {
    expect((await solved(BRACKET, [correction])).volumes).toEqual([about(BRACKET.volume + change)]);
  });
});
