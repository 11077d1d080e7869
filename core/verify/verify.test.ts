import { describe, expect, it } from 'vitest';
import { arc, circle, line, polygon } from '../geometry/curve.ts';
import {
  BALL,
  block,
  cut,
  keyway,
  PIPE_JOINT,
  RING,
  rod,
  SHAFT,
  STEPPED,
  turned,
  XY,
  YZ,
} from '../solid/bodies.fixture.ts';
import {
  check,
  codes,
  dimension,
  HOLE_SECTION,
  KEYWAY_SECTION,
  mirrored,
  path,
  rectangle,
  SHAFT_FROM_ABOVE,
  type Sketch,
  STEPS,
  upright,
  XZ,
} from './sheets.fixture.ts';

const SHAFT_VIEWS = [SHAFT_FROM_ABOVE, KEYWAY_SECTION, HOLE_SECTION];
const KEYWAY = keyway(14, 36, 8, 11);
const HOLE = rod('hole', [75, 0, -30], [0, 0, 60], 10);

describe('a shaft', () => {
  it('agrees with its own drawing, with nothing assumed but that its sections are removed', () => {
    const { disagreements, assumptions, misfit, projection } = check(SHAFT, SHAFT_VIEWS);
    expect([disagreements, codes(assumptions), misfit]).toEqual([[], ['removed-section'], 0]);
    expect(new Set(projection.map(({ view }) => view))).toEqual(new Set([0, 1, 2]));
  });

  it('is caught without its hole, at the hole', () => {
    const { disagreements } = check(cut(STEPPED, KEYWAY), [SHAFT_FROM_ABOVE]);
    expect(codes(disagreements)).toEqual(['unexplained']);
    const [x, y] = disagreements[0].at!;
    expect(Math.hypot(x - 75, y)).toBeCloseTo(5, 1);
    expect(disagreements[0].curves).toHaveLength(1);
  });

  it('is caught with a hole that is not drawn, and the hole is named', () => {
    const { disagreements } = check(cut(SHAFT, rod('extra', [60, 0, 0], [0, 0, 30], 2)), SHAFT_VIEWS);
    expect(disagreements).toMatchObject([{ code: 'undrawn', feature: 'extra' }]);
  });

  it.each([10.9, 11.1])('is caught with its keyway floor at %f for 11', (floor) => {
    const { disagreements } = check(cut(STEPPED, keyway(14, 36, 8, floor), HOLE), SHAFT_VIEWS);
    expect(codes(disagreements)).toEqual(['undrawn', 'unexplained']);
    expect(disagreements[0].message).toContain('0.1 mm away');
  });

  it('is caught with a blind hole for a through one', () => {
    const blind = cut(STEPPED, KEYWAY, rod('hole', [75, 0, 0], [0, 0, 30], 10));
    expect(codes(check(blind, SHAFT_VIEWS).disagreements)).toEqual(['hatch', 'undrawn', 'unexplained']);
  });

  it('is caught with its keyway on the far side', () => {
    const fromBelow: Sketch = { ...SHAFT_FROM_ABOVE, plane: { ...XY, y: [0, -1, 0] } };
    expect(check(SHAFT, [fromBelow]).disagreements[0].message).toContain('is hidden on the solid');
  });

  it('is caught with a fillet of half a millimetre that is not drawn', () => {
    const profile = [
      ...path([0, 0], [0, 10], [20, 10]),
      arc([20, 9.5], 0.5, Math.PI / 2, -Math.PI / 2),
      ...path([20.5, 9.5], [20.5, 0], [0, 0]),
    ];
    const rounded = {
      kind: 'revolution',
      plane: XY,
      profile: profile.map((curve) => ({ curve, feature: 'od' })),
    } as const;
    expect(check(rounded, [{ plane: XY, visible: rectangle(0, -10, 20.5, 10) }]).disagreements).not.toEqual(
      [],
    );
  });

  it('may not leave a view out', () => {
    const { disagreements } = check(SHAFT, [SHAFT_FROM_ABOVE, { ...KEYWAY_SECTION, plane: null }]);
    expect(codes(disagreements)).toEqual(['unused-view']);
  });

  it('may not have a cut line whose section went uncompared', () => {
    const cutLines = [
      {
        id: 0,
        view: 0,
        path: [
          [25, -20],
          [25, 20],
        ] as const,
        sight: null,
        label: 'A',
      },
    ];
    const setAside: Sketch = { ...KEYWAY_SECTION, plane: null, kind: 'pictorial' };
    expect(codes(check(SHAFT, [SHAFT_FROM_ABOVE, setAside], { cutLines }).disagreements)).toEqual([
      'missing-section',
    ]);
    expect(check(SHAFT, [SHAFT_FROM_ABOVE, KEYWAY_SECTION], { cutLines }).disagreements).toEqual([]);
  });

  it('is compared with a magnified section at that section’s scale', () => {
    expect(check(SHAFT, [SHAFT_FROM_ABOVE, { ...KEYWAY_SECTION, magnification: 4 }]).disagreements).toEqual(
      [],
    );
  });
});

describe('a block in three views', () => {
  const plate = block('plate', [0, 0, 0], [60, 40, 20]);
  const notch = block('notch', [0, 0, 10], [20, 15, 10]);
  const right = cut(plate, notch, rod('hole', [45, 25, 8], [0, 0, 12], 10));
  const top: Sketch = {
    plane: XY,
    visible: [...rectangle(0, 0, 60, 40), ...path([0, 15], [20, 15], [20, 0]), circle([45, 25], 5)],
  };
  const front: Sketch = {
    plane: XZ,
    visible: [...rectangle(0, 0, 60, 20), ...path([0, 10], [20, 10], [20, 20])],
    hidden: path([40, 20], [40, 8], [50, 8], [50, 20]),
  };
  const side: Sketch = {
    plane: YZ,
    visible: rectangle(0, 0, 40, 20),
    hidden: [...path([0, 10], [15, 10], [15, 20]), ...path([20, 20], [20, 8], [30, 8], [30, 20])],
  };

  it('agrees with its own drawing', () => {
    expect(check(right, [top, front, side])).toMatchObject({ disagreements: [], assumptions: [] });
  });

  it('is caught as its mirror image', () => {
    const image = cut(
      plate,
      block('notch', [0, 25, 10], [20, 15, 10]),
      rod('hole', [45, 15, 8], [0, 0, 12], 10),
    );
    const flipped = { origin: [0, 40, 0], x: [1, 0, 0], y: [0, -1, 0] } as const;
    const { disagreements } = check(image, [{ ...top, plane: flipped }, front]);
    expect(disagreements[0].message).toContain('is hidden on the solid');
  });

  it('is caught with its blind hole made through', () => {
    const through = cut(plate, notch, rod('hole', [45, 25, 0], [0, 0, 20], 10));
    expect(codes(check(through, [top, front, side]).disagreements)).toEqual(['undrawn', 'unexplained']);
  });

  it('is caught with a pocket underneath that no hidden line shows', () => {
    const { disagreements } = check(cut(right, block('pocket', [24, 4, 0], [8, 8, 4])), [top, front, side]);
    expect(disagreements).toMatchObject([
      { code: 'undrawn', feature: 'pocket' },
      { code: 'undrawn', feature: 'pocket' },
    ]);
  });

  it('need not show hidden lines in a view that has none, which is said', () => {
    const { disagreements, assumptions } = check(right, [top, front, { ...side, hidden: [] }]);
    expect([disagreements, codes(assumptions)]).toEqual([[], ['hidden-lines-omitted']]);
  });

  it('may leave out the hidden lines of a feature only if two other views show it', () => {
    const sparse = { ...side, hidden: side.hidden!.slice(0, 2) };
    expect(check(right, [top, front, sparse]).disagreements).toEqual([]);
    expect(check(right, [top, sparse]).disagreements).toMatchObject([{ code: 'undrawn', feature: 'hole' }]);
  });
});

describe('silhouettes', () => {
  it('of a ball, from any side', () => {
    const slanted = { origin: [0, 0, 0], x: [0.6, 0.8, 0], y: [-0.48, 0.36, 0.8] } as const;
    const views = [XY, YZ, XZ, slanted].map((plane) => ({ plane, visible: [circle([0, 0], 25)] }));
    expect(check(BALL, views).disagreements).toEqual([]);
    expect(check(BALL, [{ plane: XY, visible: [circle([0, 0], 25.1)] }]).disagreements).not.toEqual([]);
  });

  it('of a ring', () => {
    const end = { plane: YZ, visible: [circle([0, 0], 22), circle([0, 0], 38)] };
    const side = {
      visible: [upright(-8, 30), upright(8, 30), ...mirrored([arc([0, 30], 8, 0, Math.PI)])],
      hidden: mirrored([arc([0, 30], 8, Math.PI, Math.PI)]),
    };
    expect(check(RING, [end, { ...side, plane: XY }, { ...side, plane: XZ }]).disagreements).toEqual([]);
  });

  it('of a cone, up to its apex', () => {
    const cone = turned([
      [0, 0],
      [0, 20],
      [12, 0],
    ]);
    const slanted = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 0.6, 0.8] } as const;
    const views = [XY, XZ, slanted].map((plane) => ({
      plane,
      visible: polygon([
        [0, -20],
        [12, 0],
        [0, 20],
      ]),
    }));
    expect(check(cone, views).disagreements).toEqual([]);
  });

  it('of two pipes of one diameter', () => {
    const visible = [
      ...path(
        [15, 15],
        [40, 15],
        [40, -15],
        [-40, -15],
        [-40, 15],
        [-15, 15],
        [-15, 40],
        [15, 40],
        [15, 15],
        [0, 0],
        [-15, 15],
      ),
    ];
    const hidden = [
      line([-40, -10], [40, -10]),
      ...[1, -1].flatMap((s) => [
        ...path([40 * s, 10], [10 * s, 10], [10 * s, 40]),
        line([10 * s, 10], [0, 0]),
      ]),
    ];
    expect(check(PIPE_JOINT, [{ plane: XY, visible, hidden }]).disagreements).toEqual([]);
  });
});

describe('dimensions', () => {
  const side = [{ plane: XY, visible: STEPS }];
  const faults = (...dimensions: ReturnType<typeof dimension>[]) =>
    check(STEPPED, side, { dimensions }).disagreements;

  it('agree within their rounding and tolerance', () => {
    const toleranced = dimension([0, 14], [50, 14], 50.2, {
      callout: { kind: 'length', size: 50.2, upper: 0, lower: -0.3 },
    });
    expect(faults(dimension([0, 0], [100, 0], 100), toleranced)).toEqual([]);
  });

  it('catch a wrong scale, and give both values', () => {
    const [fault] = faults(dimension([0, 0], [100, 0], 200));
    expect(fault).toMatchObject({ code: 'typed-dimension', at: [50, -40] });
    expect(fault.message).toMatch(/200.*100 mm/);
  });

  it('must end on the solid', () => {
    expect(codes(faults(dimension([0, 0], [30, 0], 30)))).toEqual(['dimension']);
  });

  it('hold the solid to whichever value the user trusts', () => {
    const moved = turned([
      [0, 0],
      [0, 14],
      [1, 15],
      [52, 15],
      [52, 20],
      [99, 20],
      [100, 19],
      [100, 0],
    ]);
    const [typed, drawn] = (['typed', 'drawn'] as const).map((trust) => ({
      dimensions: [dimension([0, 0], [50, 0], 52, { trust })],
    }));
    expect(check(STEPPED, side, drawn).disagreements).toEqual([]);
    expect(codes(check(STEPPED, side, typed).disagreements)).toEqual(['dimension']);
    expect(check(moved, side, typed)).toMatchObject({
      disagreements: [],
      assumptions: [{ code: 'not-to-scale' }],
    });
    expect(check(moved, side, drawn).disagreements).not.toEqual([]);
  });
});
