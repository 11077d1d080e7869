import { describe, expect, it } from 'vitest';
import { boxOf, distanceTo, endOf, pointAt, startOf } from '../../geometry/curve.ts';
import { areaOf } from '../../geometry/region.ts';
import {
  about,
  ARC,
  at,
  BLOCK,
  CIRCLE,
  curvesIn,
  entitiesIn,
  FLIPPED,
  INSERT,
  LAYER,
  LINE,
  pagesIn,
  TEXT,
} from './dxf.fixture.ts';

const ends = (curve) => [startOf(curve), pointAt(curve, 0.5), endOf(curve)];
const D = Math.SQRT1_2;

describe('curves', () => {
  it('turns an arc and a circle with a flipped extrusion the right way round', async () => {
    const [arc, circle] = await curvesIn({
      entities: [ARC([10, 0], 1, 0, 90, ...FLIPPED), CIRCLE([5, 2], 1, ...FLIPPED)],
    });
    expect(ends(arc)).toEqual(
      about([
        [-11, 0],
        [-10 - D, D],
        [-10, 1],
      ]),
    );
    expect(circle.centre).toEqual(about([-5, 2]));
  });

  it('runs a flipped ellipse clockwise about its unmoved centre', async () => {
    const [curve] = await curvesIn({
      entities: [
        [0, 'ELLIPSE', ...at(10, [10, 0]), ...at(11, [4, 0]), 40, 0.5, 41, 0, 42, Math.PI / 2, ...FLIPPED],
      ],
    });
    expect(ends(curve)).toEqual(
      about([
        [14, 0],
        [10 + 4 * D, -2 * D],
        [10, -2],
      ]),
    );
  });

  it('reads a polyline past its vertex ids, with its bulges', async () => {
    const vertices = [
      [0, 0],
      [10, 0],
      [10, 4],
      [0, 4],
    ].flatMap((point, i) => [...at(10, point), 91, i + 1, 42, i % 2]);
    const slot = await curvesIn({ entities: [[0, 'LWPOLYLINE', 90, 4, 70, 1, ...vertices]] });
    expect(areaOf(slot)).toBeCloseTo(40 + 4 * Math.PI);
  });

  it('reads an old polyline, and passes one that has no vertices', async () => {
    const vertex = (point, bulge) => [0, 'VERTEX', ...at(10, point), 42, bulge];
    const entities = [
      [0, 'POLYLINE'],
      [0, 'POLYLINE', 70, 0],
      vertex([0, 0], -1),
      vertex([2, 0], 0),
      [0, 'SEQEND'],
    ];
    expect((await curvesIn({ entities })).map(ends)).toEqual(
      about([
        [
          [0, 0],
          [1, 1],
          [2, 0],
        ],
      ]),
    );
  });

  it('takes a tapering polyline for an arrowhead, and a wide one for a heavy line', async () => {
    const [shaft, head] = await entitiesIn({
      entities: [
        [
          0,
          'LWPOLYLINE',
          ...at(10, [0, 0]),
          40,
          0,
          41,
          1,
          ...at(10, [3, 0]),
          40,
          0.5,
          41,
          0.5,
          ...at(10, [9, 0]),
        ],
      ],
    });
    expect(shaft.pen.weight).toBe(0.5);
    expect(Math.abs(areaOf(head.region[0]))).toBeCloseTo(1.5);
  });

  it('keeps the weights of a rational spline, so that a circle is round', async () => {
    const square = [
      [1, 0],
      [1, 1],
      [0, 1],
      [-1, 1],
      [-1, 0],
      [-1, -1],
      [0, -1],
      [1, -1],
      [1, 0],
    ];
    const controls = square.flatMap(([x, y], i) => [...at(10, [7 * x, 7 * y]), 41, i % 2 ? D : 1]);
    const knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].flatMap((knot) => [40, knot]);
    expect(await curvesIn({ entities: [[0, 'SPLINE', 71, 2, ...knots, ...controls]] })).toMatchObject([
      about({ kind: 'arc', centre: [0, 0], radius: 7, sweep: 2 * Math.PI }),
    ]);
  });

  it('follows a parabola given as a spline', async () => {
    const controls = [
      [-10, 10],
      [0, -10],
      [10, 10],
    ].flatMap((point) => at(10, point));
    const [curve] = await curvesIn({ entities: [[0, 'SPLINE', 71, 2, ...controls]] });
    for (let x = -10; x <= 10; x += 0.37) expect(distanceTo(curve, [x, x ** 2 / 10])).toBeLessThan(0.002);
  });

  it('draws a spline that has only fit points smoothly through them', async () => {
    const wave = (x) => [x, Math.sin(x)];
    const fits = Array.from({ length: 13 }, (_, i) => wave((i * Math.PI) / 6));
    const [curve] = await curvesIn({
      entities: [[0, 'SPLINE', 71, 3, ...fits.flatMap((point) => at(11, point))]],
    });
    for (const point of fits) expect(distanceTo(curve, point)).toBeLessThan(1e-9);
    expect(distanceTo(curve, wave(1.3))).toBeLessThan(0.003);
  });
});

describe('hatch', () => {
  const hatchIn = async (...groups) =>
    (await entitiesIn({ entities: [[0, 'HATCH', ...at(10, [0, 0]), ...groups]] }))[0];

  it('has its islands and its pattern, less the seed points', async () => {
    const corners = [
      [0, 0],
      [10, 0],
      [10, 10],
      [0, 10],
    ].flatMap((point) => at(10, point));
    const island = [92, 0, 93, 1, 72, 2, ...at(10, [5, 5]), 40, 2, 50, 0, 51, 360, 73, 1, 97, 0];
    const pattern = [
      75,
      0,
      76,
      1,
      78,
      1,
      53,
      45,
      43,
      0,
      44,
      0,
      45,
      -2 * D,
      46,
      2 * D,
      79,
      0,
      98,
      1,
      ...at(10, [1, 1]),
    ];
    const hatch = await hatchIn(
      70,
      0,
      91,
      2,
      92,
      2,
      72,
      0,
      73,
      1,
      93,
      4,
      ...corners,
      97,
      0,
      ...island,
      ...pattern,
    );
    expect(hatch.region.map(areaOf)).toEqual(about([100, 4 * Math.PI]));
    expect(hatch.pattern).toEqual(about([{ angle: Math.PI / 4, spacing: 2 }]));
  });

  it('reads the mirrored angles of a clockwise edge', async () => {
    const arc = [72, 2, ...at(10, [0, 0]), 40, 1, 50, 180, 51, 360, 73, 0];
    const hatch = await hatchIn(
      70,
      1,
      91,
      1,
      92,
      1,
      93,
      2,
      ...arc,
      72,
      1,
      ...at(10, [1, 0]),
      ...at(11, [-1, 0]),
    );
    expect(ends(hatch.region[0][0])).toEqual(
      about([
        [-1, 0],
        [0, 1],
        [1, 0],
      ]),
    );
    expect(hatch.pattern).toEqual([]);
  });
});

describe('blocks', () => {
  it('mirrors an arc in a reference with a negative scale', async () => {
    const [arc] = await curvesIn({
      blocks: [BLOCK('b', [0, 0], ARC([2, 0], 1, 0, 90))],
      entities: [INSERT('B', [10, 0], 41, -1)],
    });
    expect(ends(arc)).toEqual(
      about([
        [7, 0],
        [8 - D, D],
        [8, 1],
      ]),
    );
  });

  it('places nested references, and remembers the way', async () => {
    const blocks = [
      BLOCK('in', [1, 0], LINE([1, 0], [2, 0])),
      BLOCK('out', [0, 0], INSERT('in', [0, 1], 50, 90)),
    ];
    const [entity] = await entitiesIn({ blocks, entities: [INSERT('out', [5, 5], 41, 2, 42, 2)] });
    expect(entity.curve).toEqual(about({ kind: 'line', from: [5, 7], to: [5, 9] }));
    expect(entity.blocks.map(({ name }) => name)).toEqual(['out', 'in']);
  });

  it('lays out an array of references', async () => {
    const curves = await curvesIn({
      blocks: [BLOCK('b', [0, 0], CIRCLE([0, 0], 1))],
      entities: [INSERT('b', [0, 0], 70, 2, 71, 2, 44, 10, 45, 5)],
    });
    expect(curves.map(({ centre }) => centre)).toEqual([
      [0, 0],
      [10, 0],
      [0, 5],
      [10, 5],
    ]);
  });

  it('shows attributes, but not their definitions or invisible ones', async () => {
    const attribute = (type, value, flags) => [
      0,
      type,
      2,
      'SCALE',
      1,
      value,
      70,
      flags,
      ...at(10, [30, 4]),
      40,
      2,
    ];
    const entities = await entitiesIn({
      blocks: [BLOCK('title', [0, 0], attribute('ATTDEF', '-', 0))],
      entities: [
        INSERT('title', [30, 0]),
        attribute('ATTRIB', '1:2', 0),
        attribute('ATTRIB', 'secret', 1),
        [0, 'SEQEND'],
      ],
    });
    expect(entities).toMatchObject([{ text: '1:2', tag: 'SCALE', centre: [expect.closeTo(32, 0), 5] }]);
  });

  it('shows only what lies within a clipped reference', async () => {
    const matrix = [1, 0, 0, -100, 0, 1, 0, 0, 0, 0, 1, 0].flatMap((value) => [40, value]);
    const [curve] = await curvesIn({
      blocks: [BLOCK('b', [0, 0], LINE([0, 0], [10, 0]))],
      entities: [INSERT('b', [100, 0], 5, 'A')],
      objects: [
        [0, 'DICTIONARY', 5, 'B', 330, 'A', 0, 'DICTIONARY', 5, 'C', 330, 'B'],
        [
          0,
          'SPATIAL_FILTER',
          330,
          'C',
          ...at(10, [102, -1]),
          ...at(10, [105, 1]),
          71,
          1,
          ...matrix,
          ...matrix,
        ],
      ],
    });
    expect(boxOf(curve)).toMatchObject(about({ minX: 102, maxX: 105 }));
  });
});

describe('styles', () => {
  const tables = [
    [0, 'LTYPE', 2, 'Dash', 49, 3, 49, -1],
    LAYER('hidden', 6, 'DASH', 62, 1, 370, 25),
    LAYER('off', 62, -7),
    LAYER('frozen', 70, 1),
    LAYER('unplotted', 290, 0),
  ];
  const stroke = (...style) => LINE([0, 0], [1, 0], ...style);

  it('resolves ByLayer, ByBlock and layer 0 within a block, and scales dashes', async () => {
    const entities = await entitiesIn({
      header: [[9, '$LTSCALE', 40, 2]],
      tables,
      blocks: [
        BLOCK('b', [0, 0], stroke(8, '0', 48, 0.5), stroke(8, 'hidden', 6, 'BYBLOCK', 62, 0, 370, -2)),
      ],
      entities: [INSERT('b', [0, 0], 8, 'hidden', 6, 'Continuous', 62, 5, 370, 50, 41, 3, 42, 3)],
    });
    expect(entities).toMatchObject([
      { layer: 'hidden', pen: { dashes: [9, -3], weight: 0.25, colour: 0xff0000 } },
      { pen: { dashes: [], weight: 0.5, colour: 0x0000ff } },
    ]);
  });

  it('leaves out layers that are off or frozen, and Defpoints', async () => {
    const layers = ['hidden', 'off', 'frozen', 'Defpoints', 'unplotted'];
    const [page] = await pagesIn({ tables, entities: layers.map((layer) => stroke(8, layer)) });
    expect(page.entities.map(({ layer }) => layer)).toEqual(['hidden', 'unplotted']);
    expect(page.notices).toEqual([]);
  });

  it('reads them, and says so, where nearly everything is on them', async () => {
    const [page] = await pagesIn({ tables, entities: [stroke(), ...Array(20).fill(stroke(8, 'off'))] });
    expect(page.entities).toHaveLength(21);
    expect(page.notices).toMatchObject([{ code: 'layers-off' }]);
  });
});

describe('annotations', () => {
  it('centres justified text on its alignment point', async () => {
    const [text] = await entitiesIn({ entities: [TEXT('A-A', 72, 1, 73, 2, ...at(11, [8, 9]), 50, 90)] });
    expect(text).toMatchObject(about({ centre: [8, 9], angle: Math.PI / 2, height: 2.5 }));
  });

  it('joins the chunks of a long MTEXT', async () => {
    const [text] = await entitiesIn({
      entities: [[0, 'MTEXT', 40, 3, 71, 1, 3, 'Harden ', 3, 'and\\Ptem', 1, 'per']],
    });
    expect(text.text).toBe('Harden and\ntemper');
    expect(text.centre[1]).toBeCloseTo(-4);
  });

  it('reads a leader from its tip, and a tolerance frame', async () => {
    const entities = await entitiesIn({
      entities: [
        [0, 'LEADER', ...at(10, [1, 2]), ...at(10, [5, 6])],
        [0, 'TOLERANCE', 1, '{\\Fgdt;h}%%v0.02%%vA'],
      ],
    });
    expect(entities).toMatchObject([
      {
        path: [
          [1, 2],
          [5, 6],
        ],
      },
      { path: [], picture: { texts: [{ text: '↗ 0.02 A' }] } },
    ]);
  });

  it('draws a custom entity from its proxy graphics, and names one that has none', async () => {
    const integers = (...values) => Buffer.from(Int32Array.from(values).buffer);
    const reals = (...values) => Buffer.from(Float64Array.from(values).buffer);
    const command = (type, ...parts) =>
      Buffer.concat([integers(Buffer.concat(parts).length + 8, type), ...parts]);
    const graphics = Buffer.concat([
      integers(0, 4),
      command(29, reals(1, 0, 0, 10, 0, 1, 0, 20, 0, 0, 1, 0, 0, 0, 0, 1)),
      command(6, integers(2), reals(0, 0, 0, 3, 4, 0)),
      command(4, reals(0, 0, 0, 2, 0, 0, 1, 0, 1, 0, Math.PI), integers(0)),
      command(36, reals(0, 0, 0, 0, 0, 1, 1, 0, 0, 5, 1, 0), Buffer.from('Б\0', 'utf16le')),
    ]);
    const [page] = await pagesIn({
      entities: [
        [0, 'CUTLINE', 92, graphics.length, 310, graphics.toString('hex')],
        [0, '3DSOLID'],
      ],
    });
    expect(page.entities).toMatchObject([
      { curve: { from: [10, 20], to: [13, 24] } },
      { curve: about({ centre: [10, 20], start: Math.PI / 2, sweep: Math.PI }) },
      { text: 'Б', height: 5 },
    ]);
    expect(page.notices[0].message).toContain('3DSOLID');
  });
});
