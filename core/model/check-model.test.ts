import { describe, expect, it } from 'vitest';
import { arc, circle, line, polygon } from '../geometry/curve.ts';
import { polar } from '../geometry/point.ts';
import { block, cut, fuse, rod, SHAFT, STEPPED, keyway } from '../solid/bodies.fixture.ts';
import {
  codes,
  dimension,
  HOLE_SECTION,
  KEYWAY_SECTION,
  path,
  rectangle,
  SHAFT_FROM_ABOVE,
} from '../verify/sheets.fixture.ts';
import { inAngle, verdictOn } from './models.fixture.ts';

const note = (text, target, callout = null) => ({
  text,
  centre: [target[0] + 30, target[1] + 30],
  width: 20,
  height: 3.5,
  angle: 0,
  target,
  callout,
});

describe('a plate with a lug in one corner, and a hole', () => {
  const lugged = ({ y = 0, hole = [45, 28], size = 1 } = {}) =>
    cut(
      fuse(
        block('plate', [0, 0, 0], [60 * size, 40 * size, 10 * size]),
        block('lug', [0, y, 0], [20 * size, 15 * size, 25 * size]),
      ),
      rod('hole', [hole[0] * size, hole[1] * size, -1], [0, 0, 40], 8 * size),
    );
  const top = {
    visible: [...rectangle(0, 0, 60, 40), ...path([20, 0], [20, 15], [0, 15]), circle([45, 28], 4)],
  };
  const front = { visible: path([0, 0], [60, 0], [60, 10], [20, 10], [20, 25], [0, 25], [0, 0]) };
  /** The front view stands above the top view in first angle. */
  const views = [top, front];

  it('agrees in any position and at any turn', () => {
    expect(verdictOn(lugged(), views, inAngle('first'))).toMatchObject({ status: 'verified', problems: [] });
  });

  it('says which angle it took, where the sheet does not', () => {
    const { status, assumptions } = verdictOn(lugged(), [front, top]);
    expect(status).toBe('verified');
    expect(assumptions.find(({ code }) => code === 'projection-assumed').message).toContain('third');
  });

  it('is doubted where only the other angle fits', () => {
    expect(codes(verdictOn(lugged(), views, inAngle('third')).problems)).toEqual(['projection-angle']);
  });

  it('does not agree as its mirror image, in either angle', () => {
    expect(codes(verdictOn(lugged({ y: 25, hole: [45, 12] }), views).problems)).toContain('unexplained');
  });

  it('is shown where its hole has moved, and only there', () => {
    const { status, problems } = verdictOn(lugged({ hole: [45.5, 28] }), views);
    expect(status).toBe('review');
    for (const { at } of problems) expect(Math.hypot(at[0] - 45, at[1] - 28)).toBeLessThan(5);
  });

  it.each([1.02, 25.4])('is said to be %s times too large', (size) => {
    const body = size > 2 ? block('plate', [0, 0, 0], [60 * size, 40 * size, 25 * size]) : lugged({ size });
    expect(verdictOn(body, views).problems[0]).toMatchObject({
      code: 'model-size',
      message: expect.stringContaining(`${size} times`),
    });
  });

  it.each([
    ['a blind hole underneath', rod('extra', [35, 10, 0], [0, 0, 4], 6)],
    ['a pocket underneath that is open at the back', block('extra', [22, 30, 0], [10, 10, 4])],
    ['a counterbore underneath', rod('extra', [45, 28, 0], [0, 0, 3], 12)],
  ])('is doubted with %s, which no view shows', (_, extra) => {
    expect(codes(verdictOn(cut(lugged(), extra), views).problems)).toEqual(['unseen-feature']);
  });

  it('may have the counterbore underneath that a callout gives', () => {
    const notes = [note('Ø8 THRU ⌴Ø12 ↧3 FAR SIDE', [49, 28], { kind: 'diameter', size: 8 })];
    expect(
      verdictOn(cut(lugged(), rod('extra', [45, 28, 0], [0, 0, 3], 12)), views, { notes }).problems,
    ).toEqual([]);
  });

  it('may have a floor in its hole only where the depth is given', () => {
    const blind = fuse(lugged(), rod('plug', [45, 28, 0], [0, 0, 4], 9));
    expect(verdictOn(blind, views).problems).toMatchObject([
      { code: 'unseen-feature', message: expect.stringContaining('depth') },
    ]);
    const notes = [note('Ø8 ↧6', [49, 28], { kind: 'diameter', size: 8, depth: 6 })];
    expect(verdictOn(blind, views, { notes }).problems).toEqual([]);
  });

  it('may be shown in part by a lettered view, which is said', () => {
    const corner = path([0, 0], [0, 25], [20, 25], [20, 10], [28, 10]);
    const partial = { visible: [...corner, line([0, 0], [28, 0])] };
    const { problems, assumptions } = verdictOn(lugged(), [top, { ...partial, label: 'A' }]);
    expect([problems, codes(assumptions)]).toEqual([[], expect.arrayContaining(['partial-view'])]);
    expect(codes(verdictOn(lugged(), [top, partial]).problems)).toContain('unused-view');
  });

  it('is doubted where one view leaves its thickness open', () => {
    const plate = block('plate', [0, 0, 0], [60, 40, 10]);
    expect(codes(verdictOn(plate, [{ visible: rectangle(0, 0, 60, 40) }]).problems)).toEqual([
      'unseen-feature',
    ]);
  });
});

it('finds how far a flange is turned from its holes', () => {
  const flange = (degrees) =>
    cut(
      rod('disc', [0, 0, 0], [0, 0, 8], 60),
      ...degrees.map((angle) => rod('hole', [...polar((angle * Math.PI) / 180, 22), -1], [0, 0, 10], 5)),
    );
  const end = {
    visible: [
      circle([0, 0], 30),
      ...[17, 107, 250].map((angle) => circle(polar((angle * Math.PI) / 180, 22), 2.5)),
    ],
  };
  const views = [end, { visible: rectangle(-30, 0, 30, 8) }];
  expect(verdictOn(flange([0, 90, 233]), views).status).toBe('verified');
  expect(verdictOn(flange([0, 90, 236]), views).status).toBe('review');
});

describe('a shaft with removed sections', () => {
  const views = [
    SHAFT_FROM_ABOVE,
    { ...KEYWAY_SECTION, tie: { view: 0, at: [25, 0], cutLine: 0, by: 'letter' } },
    HOLE_SECTION,
  ];
  const cutLines = [
    {
      id: 0,
      view: 0,
      path: [
        [25, -25],
        [25, 25],
      ],
      sight: [-1, 0],
      label: null,
    },
  ];

  it('is cut at the cut line, or where a section with none fits', () => {
    expect(verdictOn(SHAFT, views, { cutLines }).problems).toEqual([]);
  });

  it('does not agree with a deeper keyway', () => {
    const deeper = cut(STEPPED, keyway(14, 36, 8, 10.7), rod('hole', [75, 0, -30], [0, 0, 60], 10));
    expect(codes(verdictOn(deeper, views, { cutLines }).problems)).toContain('unexplained');
  });
});

it('follows an offset cut', () => {
  const plate = (depth) =>
    cut(
      block('plate', [0, 0, 0], [60, 40, 10]),
      rod('a', [15, 10, -1], [0, 0, 12], 6),
      rod('b', [45, 30, 10 - depth], [0, 0, 12], 8),
    );
  const faces = [
    rectangle(0, 0, 12, 10),
    path([18, 0], [60, 0], [60, 10], [49, 10], [49, 4], [41, 4], [41, 10], [18, 10], [18, 0]),
  ];
  const views = [
    { visible: [...rectangle(0, 0, 60, 40), circle([15, 10], 3), circle([45, 30], 4)] },
    {
      visible: [...faces.flat(), ...rectangle(0, 0, 60, 10)],
      hatches: faces.map((face) => [face]),
      tie: { view: 0, at: [0, 10], cutLine: 0, by: 'letter' },
    },
  ];
  const cutLines = [
    {
      id: 0,
      view: 0,
      path: [
        [-5, 10],
        [30, 10],
        [30, 30],
        [65, 30],
      ],
      sight: [0, 1],
      label: null,
    },
  ];
  expect(verdictOn(plate(6), views, { cutLines }).problems).toEqual([]);
  expect(verdictOn(plate(7), views, { cutLines }).status).toBe('review');
});

describe('a plate with counterbores underneath', () => {
  const holes = [
    [12, 10],
    [48, 30],
  ];
  const plate = (depths) =>
    cut(
      block('plate', [0, 0, 0], [60, 40, 10]),
      ...holes.flatMap(([x, y], i) => [
        rod('hole', [x, y, -1], [0, 0, 12], 4),
        rod('seat', [x, y, 0], [0, 0, depths[i]], 8),
      ]),
    );
  const top = { visible: [...rectangle(0, 0, 60, 40), ...holes.map((centre) => circle(centre, 2))] };
  function brokenOut(...places) {
    const walls = places.flatMap(([x, depth]) =>
      [1, -1].map((side) =>
        path([x + 4 * side, 0], [x + 4 * side, depth], [x + 2 * side, depth], [x + 2 * side, 10]),
      ),
    );
    const patches = places.flatMap(([x, depth]) =>
      [1, -1].map((side) =>
        polygon([
          [x + 4 * side, 0],
          [x + 4 * side, depth],
          [x + 2 * side, depth],
          [x + 2 * side, 10],
          [x + 7 * side, 10],
          [x + 7 * side, 0],
        ]),
      ),
    );
    const floors = places.map(([x, depth]) => line([x - 4, depth], [x + 4, depth]));
    return {
      visible: [...rectangle(0, 0, 60, 10), ...walls.flat(), ...floors],
      hatches: patches.map((patch) => [patch]),
    };
  }

  it('may be broken out at each, in a plane of its own', () => {
    const views = [top, brokenOut([12, 3], [48, 5])];
    expect(verdictOn(plate([3, 5]), views).problems).toEqual([]);
    expect(verdictOn(plate([3, 6]), views).status).toBe('review');
  });

  it('may show one for all that are alike, which is said', () => {
    const views = [top, brokenOut([12, 3])];
    const { problems, assumptions } = verdictOn(plate([3, 3]), views);
    expect([problems, codes(assumptions)]).toEqual([[], expect.arrayContaining(['shown-once'])]);
    expect(codes(verdictOn(plate([3, 5]), views).problems)).toEqual(['unseen-feature']);
  });
});

it('takes no square bar for a round one', () => {
  const views = [{ visible: rectangle(0, -10, 70, 10) }];
  const dimensions = [
    dimension([0, -10], [0, 10], 20, { text: 'Ø20', callout: { kind: 'diameter', size: 20 } }),
  ];
  expect(verdictOn(rod('bar', [0, 0, 0], [70, 0, 0], 20), views, { dimensions }).problems).toEqual([]);
  expect(verdictOn(block('bar', [0, 0, 0], [70, 20, 20]), views, { dimensions }).status).toBe('review');
});

describe('a tapped hole', () => {
  const plate = (diameter) =>
    cut(block('plate', [0, 0, 0], [60, 40, 10]), rod('hole', [20, 25, -1], [0, 0, 12], diameter));
  const walls = (radius) => [-radius, radius].map((side) => line([20 + side, 0], [20 + side, 10]));
  const drawn = (root) => [
    {
      visible: [...rectangle(0, 0, 60, 40), circle([20, 25], 4.188)],
      thin: root ? [arc([20, 25], 5, 0.2, 4.7)] : [],
    },
    { visible: rectangle(0, 0, 60, 10), hidden: [...walls(4.188), ...(root ? walls(5) : [])] },
  ];
  const notes = [
    note('M10 THRU', [24.188, 25], { kind: 'thread', size: 10, pitch: 1.5, designation: 'M10' }),
  ];

  it.each([8.376, 8.5, 9.026, 10])('may be modelled at Ø%s', (diameter) => {
    expect(verdictOn(plate(diameter), drawn(true), { notes }).problems).toEqual([]);
  });

  it.each([7.5, 10.5])('may not be modelled at Ø%s', (diameter) => {
    expect(verdictOn(plate(diameter), drawn(true), { notes }).status).toBe('review');
  });

  it('has its one diameter where no thread is drawn', () => {
    expect(verdictOn(plate(10), drawn(false), { notes }).status).toBe('review');
  });
});
