import { describe, expect, it } from 'vitest';
import { circle, type Curve, line, polygon, spline } from '../../geometry/curve.ts';
import type { Mark, RibMark } from '../../part/candidate.ts';
import {
  at,
  block,
  cut,
  fuse,
  keyway,
  rod,
  SHAFT,
  STEPPED,
  turned,
  XY,
  YZ,
} from '../../solid/bodies.fixture.ts';
import {
  check,
  codes,
  dimension,
  KEYWAY_SECTION,
  mirrored,
  path,
  rectangle,
  SHAFT_FROM_ABOVE,
  type Sketch,
  STEPS,
  upright,
  XZ,
} from '../sheets.fixture.ts';

const KEYED = cut(STEPPED, keyway(14, 36, 8, 11));
const TUBE = turned([
  [0, 5],
  [0, 15],
  [40, 15],
  [40, 5],
]);

describe('intersection curves', () => {
  const side: Sketch = {
    plane: XZ,
    visible: STEPS,
    hidden: [...path([10, 15], [10, 11], [40, 11], [40, 15]), upright(70, 20), upright(80, 20)],
  };

  it('may be drawn straight across a keyway and a hole', () => {
    const { disagreements, assumptions } = check(SHAFT, [side]);
    expect([disagreements, codes(assumptions)]).toEqual([[], ['simplified-intersection']]);
  });

  it('do not hide a wrong length', () => {
    const longer = cut(STEPPED, keyway(14, 36.15, 8, 11), rod('hole', [75, 0, -30], [0, 0, 60], 10));
    expect(check(longer, [side]).disagreements).not.toEqual([]);
  });

  it('do not hide a wrong width seen from above', () => {
    const wider = cut(STEPPED, keyway(14.2, 35.8, 8.4, 11), rod('hole', [75, 0, -30], [0, 0, 60], 10));
    expect(check(wider, [SHAFT_FROM_ABOVE]).disagreements).not.toEqual([]);
  });
});

describe('a chamfer’s circle', () => {
  const end: Sketch = { plane: YZ, visible: [circle([0, 0], 20)] };

  it('may be left out of an end view only where another view shows the chamfer', () => {
    const { disagreements, assumptions } = check(STEPPED, [{ plane: XY, visible: STEPS }, end]);
    expect([disagreements, codes(assumptions)]).toEqual([
      [],
      ['chamfer-circle-omitted', 'hidden-lines-omitted'],
    ]);
    expect(codes(check(STEPPED, [end]).disagreements)).toEqual(['undrawn']);
  });
});

describe('thin lines', () => {
  const threaded: Sketch = { plane: XY, visible: STEPS, thin: mirrored([line([0, 13.5], [30, 13.5])]) };
  const thread: Mark = { feature: 'thread', plane: XY, profile: path([0, 13.5], [30, 13.5], [30, 15]) };

  it('are explained by a thread’s mark, and not without it', () => {
    expect(
      check(STEPPED, [{ ...threaded, visible: [...STEPS, upright(30, 15)] }], { marks: [thread] })
        .disagreements,
    ).toEqual([]);
    expect(check(STEPPED, [threaded]).disagreements[0].message).toContain('looks like a thread');
  });

  it('that mark a zone shape nothing, which is said', () => {
    const { disagreements, assumptions } = check(STEPPED, [
      { plane: XY, visible: STEPS, thin: [upright(70, 20)] },
    ]);
    expect([disagreements, codes(assumptions)]).toEqual([[], ['thin-lines']]);
  });
});

describe('sections', () => {
  const walls = [rectangle(0, 5, 40, 15), rectangle(0, -15, 40, -5)];
  const full: Sketch = {
    plane: XY,
    cut: { extent: 'full' },
    visible: [...walls.flat(), upright(0, 5), upright(40, 5)],
    hatches: walls.map((wall) => [wall]),
  };

  it('that are full show what lies behind the plane, and removed ones need not', () => {
    expect(check(TUBE, [full]).disagreements).toEqual([]);
    expect(codes(check(TUBE, [{ ...full, visible: walls.flat() }]).disagreements)).toEqual(['undrawn']);
    expect(
      check(TUBE, [{ ...full, visible: walls.flat(), cut: { extent: 'removed' } }]).disagreements,
    ).toEqual([]);
  });

  it('hatch all material and nothing else', () => {
    expect(check(TUBE, [{ ...full, hatches: [[walls[0]]] }]).disagreements[0].message).toContain(
      'not hatched',
    );
    expect(
      check(TUBE, [{ ...full, hatches: [[rectangle(0, -15, 40, 15)]] }]).disagreements[0].message,
    ).toContain('has none');
  });

  it('may be half', () => {
    const half: Sketch = {
      plane: XY,
      cut: { extent: 'partial' },
      visible: [...rectangle(0, -15, 40, 15), line([0, 5], [40, 5])],
      hatches: [[walls[0]]],
    };
    expect(check(TUBE, [half]).disagreements).toEqual([]);
    expect(
      check(
        turned([
          [0, 5.2],
          [0, 15],
          [40, 15],
          [40, 5.2],
        ]),
        [half],
      ).disagreements,
    ).not.toEqual([]);
  });

  it('that are half do not hide a skin across the bore', () => {
    const half: Sketch = {
      plane: XY,
      cut: { extent: 'partial' },
      visible: [...rectangle(0, -15, 40, 15), line([0, 5], [40, 5])],
      hatches: [[walls[0]]],
    };
    const skinned = turned([
      [0, 5],
      [0, 15],
      [40, 15],
      [40, 0],
      [39.87, 0],
      [39.87, 5],
    ]);
    expect(codes(check(skinned, [half]).disagreements)).toEqual(['undrawn']);
  });

  it('may be broken out round a keyway', () => {
    const breakLine = spline([
      [44, 15],
      [43, 9],
      [35, 6],
      [25, 7],
      [15, 6],
      [7, 9],
      [6, 15],
    ]);
    const rim = path([6, 15], [10, 15], [10, 11], [40, 11], [40, 15], [44, 15]);
    const brokenOut: Sketch = {
      plane: XZ,
      cut: { extent: 'partial' },
      visible: [...STEPS, ...rim, breakLine],
      hatches: [[[...rim, breakLine]]],
    };
    expect(check(KEYED, [brokenOut, KEYWAY_SECTION]).disagreements).toEqual([]);
    for (const wrong of [STEPPED, cut(STEPPED, keyway(14, 36, 8, 10.85))])
      expect(check(wrong, [brokenOut]).disagreements).not.toEqual([]);
  });

  it('may be offset', () => {
    const holes = [rod('a', [15, 10, 0], [0, 0, 10], 6), rod('b', [45, 30, 0], [0, 0, 10], 8)];
    const plate = block('plate', [0, 0, 0], [60, 40, 10]);
    const legs = [
      { plane: at([0, 10, 0], XZ), within: [rectangle(-10, -10, 30, 20)] },
      { plane: at([0, 30, 0], XZ), within: [rectangle(30, -10, 70, 20)] },
    ];
    const offset: Sketch = {
      plane: legs[0].plane,
      cut: { extent: 'full', legs },
      visible: [...rectangle(0, 0, 60, 10), ...[12, 18, 41, 49].map((x) => line([x, 0], [x, 10]))],
      hatches: [[rectangle(0, 0, 12, 10)], [rectangle(18, 0, 41, 10)], [rectangle(49, 0, 60, 10)]],
    };
    expect(check(cut(plate, ...holes), [offset]).disagreements).toEqual([]);
    expect(codes(check(cut(plate, holes[0]), [offset]).disagreements)).toEqual(['hatch', 'unexplained']);
  });

  it('leave a rib unhatched', () => {
    const angle = polygon([
      [0, 0],
      [40, 0],
      [40, 8],
      [8, 8],
      [8, 40],
      [0, 40],
    ]);
    const outline = polygon([
      [8, 8],
      [40, 8],
      [8, 40],
    ]);
    const bracket = fuse(
      { kind: 'extrusion', feature: 'angle', plane: at([0, 0, -15]), region: [angle], by: [0, 0, 30] },
      { kind: 'extrusion', feature: 'rib', plane: at([0, 0, -3]), region: [outline], by: [0, 0, 6] },
    );
    const section: Sketch = {
      plane: XY,
      cut: { extent: 'full' },
      visible: [...angle, outline[1]],
      hatches: [[angle]],
    };
    const rib: RibMark = { feature: 'rib', plane: XY, outline };
    expect(check(bracket, [section], { marks: [rib] }).disagreements).toEqual([]);
    expect(codes(check(bracket, [section]).disagreements)).toEqual(['hatch', 'unexplained']);
  });
});

describe('stray lines', () => {
  const withStrokes = (more: Partial<Sketch>, ...others: Sketch[]) =>
    check(STEPPED, [{ plane: XY, ...more, visible: [...STEPS, ...(more.visible ?? [])] }, ...others]);

  it('may run on past a corner', () => {
    expect(withStrokes({ visible: [line([0, 15], [50, 15])] })).toMatchObject({
      disagreements: [],
      assumptions: [{ code: 'loose-line' }],
    });
  });

  it('may end in the air if there is one, but two may be a hole', () => {
    expect(withStrokes({ hidden: [line([0, 3], [6, 3])] }).disagreements).toEqual([]);
    expect(codes(withStrokes({ hidden: mirrored([line([0, 3], [6, 3])]) }).disagreements)).toEqual([
      'unexplained',
    ]);
  });

  it('may be a cylinder’s seam, where an end view shows that it is round', () => {
    const seam = { visible: [line([50, 0], [99, 0])] };
    const end = { plane: YZ, visible: [circle([0, 0], 20), circle([0, 0], 19)] };
    expect(withStrokes(seam, end)).toMatchObject({
      disagreements: [],
      assumptions: [{ code: 'seam-line' }, { code: 'hidden-lines-omitted' }],
    });
    expect(codes(withStrokes(seam).disagreements)).toEqual(['unexplained']);
  });

  it('give the hand of a helix on a gear, and only there', () => {
    const helix = [{ plane: XY, visible: [...STEPS, ...[0, 3, 6].map((y) => line([50, y - 8], [99, y]))] }];
    const gear: Mark = {
      feature: 'gear',
      plane: XY,
      profile: path([50, 20], [50, 17], [100, 17], [100, 20]),
      unhatched: true,
    };
    expect(check(STEPPED, helix, { marks: [gear] }).disagreements).toEqual([]);
    expect(codes(check(STEPPED, helix).disagreements)).toEqual(['unexplained']);
  });
});

describe('a detail', () => {
  const detailOf = (...visible: Curve[]): Sketch[] => [
    { plane: XY, visible: STEPS },
    {
      plane: null,
      kind: 'detail',
      magnification: 5,
      visible,
      tie: { view: 0, at: [50.4, 15.3], cutLine: null, by: 'letter' },
    },
  ];

  it('is laid on the view that it enlarges', () => {
    const plain = detailOf(line([46, 15], [50, 15]), line([50, 11], [50, 19]));
    expect(check(STEPPED, plain)).toMatchObject({ disagreements: [], assumptions: [] });
  });

  it('catches an undercut that only it shows', () => {
    const undercut = detailOf(
      ...path([46, 15], [48, 15], [48.3, 14.7], [50, 14.7]),
      line([50, 11], [50, 19]),
    );
    expect(codes(check(STEPPED, undercut).disagreements)).toEqual(['unexplained']);
  });
});

it('a pattern may be drawn once', () => {
  const plate = cut(
    block('plate', [0, 0, 0], [60, 20, 5]),
    ...[10, 30, 50].map((x) => rod('holes', [x, 10, 0], [0, 0, 5], 6)),
  );
  const marks = [{ feature: 'holes', repeated: true } as const];
  const top = (...holes: Curve[]) => [{ plane: XY, visible: [...rectangle(0, 0, 60, 20), ...holes] }];
  expect(check(plate, top(circle([10, 10], 3)), { marks })).toMatchObject({
    disagreements: [],
    assumptions: [{ code: 'pattern-drawn-once' }],
  });
  expect(codes(check(plate, top(circle([10, 10], 3))).disagreements)).toEqual(['undrawn']);
  expect(codes(check(plate, top(), { marks }).disagreements)).toEqual(['undrawn']);
});

describe('a break', () => {
  const long = turned([
    [0, 0],
    [0, 10],
    [500, 10],
    [500, 0],
  ]);
  const broken: Sketch = {
    plane: XY,
    visible: [
      ...path([48, 10], [0, 10], [0, -10], [48, -10]),
      ...path([52, 10], [100, 10], [100, -10], [52, -10]),
    ],
    thin: [upright(48, 10), upright(52, 10)],
    breaks: [{ at: [50, 0], direction: [1, 0], omitted: 400, width: 5 }],
  };

  it('leaves out the length that the dimension gives', () => {
    expect(check(long, [broken], { dimensions: [dimension([0, 0], [100, 0], 500)] }).disagreements).toEqual(
      [],
    );
    expect(
      codes(check(long, [broken], { dimensions: [dimension([0, 0], [100, 0], 450)] }).disagreements),
    ).toEqual(['typed-dimension']);
  });

  it('may not hide a feature', () => {
    const drilled = cut(long, rod('hole', [250, 0, -20], [0, 0, 40], 5));
    expect(check(drilled, [broken]).disagreements).toMatchObject([
      { code: 'unseen-feature', feature: 'hole' },
    ]);
  });
});
