import { describe, expect, test } from 'vitest';
import { arc, arcBetween, circle, line, polygon, spline } from '../geometry/curve.ts';
import {
  CHAIN,
  DASHED,
  dimension,
  draw,
  drawingOf,
  everyWay,
  FINE,
  hatch,
  path,
  rectangle,
  THICK,
} from '../sheet/drawings.fixture.ts';
import {
  across,
  axis,
  bothSides,
  converted,
  diameter,
  integral,
  keyedSection,
  keywayVolume,
  section,
  segmentArea,
  slot,
  throughHoleVolume,
  turned,
  turnedVolume,
} from './shafts.fixture.ts';
import { SHIPPED_MODEL } from './shipped-model.ts';

const STEPPED = [
  [0, 13],
  [2, 15],
  [60, 15],
  [60, 20],
  [110, 20],
];
const PLAIN = turnedVolume(...STEPPED);
const cutOpen = (...corners) =>
  [polygon(corners), polygon(corners.map(([x, y]) => [x, -y]))].flatMap((contour) => [
    ...draw(THICK, ...contour),
    ...hatch(contour),
  ]);
const wave = (x) =>
  spline(Array.from({ length: 21 }, (_, i) => [x + Math.sin((i * Math.PI) / 10), -15 + 1.5 * i]));

const GROOVED = [
  [0, 15],
  [20, 15],
  [20, 14.2],
  [21.6, 14.2],
  [21.6, 15],
  [57, 15],
  [57, 14],
  [60, 14],
  [60, 20],
  [80, 20],
  [120, 16],
];
const WEB = [
  [0, 10],
  [30, 10],
  [30, 18],
  [19, 18],
  [19, 40],
  [30, 40],
  [30, 48],
  [0, 48],
  [0, 40],
  [11, 40],
  [11, 18],
  [0, 18],
];
const flatHalf = Math.sqrt(20 ** 2 - 16 ** 2);

/** Each drawing, the volume of what it shows by formula, and the sizes of its features. */
const SHAFTS = {
  'steps and a chamfer': [
    [turned(...STEPPED)],
    PLAIN,
    {
      od: [
        { start: 0, length: 60, diameter: 30 },
        { start: 60, length: 50, diameter: 40 },
      ],
      chamfer: [{ length: 2, angle: 45 }],
    },
  ],
  'a ring groove, an undercut and a taper': [
    [turned(...GROOVED)],
    turnedVolume(...GROOVED),
    {
      groove: [
        { start: 20, width: 1.6, diameter: 28.4 },
        { start: 57, width: 3, diameter: 28 },
      ],
      od: [{ length: 60 }, { length: 20 }],
      taper: [{ startDiameter: 40, endDiameter: 32 }],
    },
  ],
  'a shoulder fillet': [
    [
      draw(
        THICK,
        ...bothSides([line([0, 15], [57, 15]), arc([57, 18], 3, -Math.PI / 2, Math.PI / 2)]),
        across(0, 15),
        ...rectangle(60, -20, 50, 40),
      ),
      axis(110),
      diameter(30, 15),
    ],
    Math.PI * (225 * 57 + 400 * 50 + integral(0, 3, (x) => (18 - Math.sqrt(9 - x * x)) ** 2)),
    { fillet: [{ radius: 3, sweepAngle: 90 }] },
  ],
  'a keyway with a removed section': [
    [turned(...STEPPED), draw(THICK, ...slot(70, 100, 12)), keyedSection([85, -70], 20, 12, 4.5)],
    PLAIN - keywayVolume(20, 30, 12, 4.5),
    { keyway: [{ start: 70, length: 30, width: 12, depth: 4.5, angle: 0 }] },
  ],
  'a hole seen end-on': [
    [turned(...STEPPED), draw(THICK, circle([30, 0], 3))],
    PLAIN - throughHoleVolume(15, 6),
    { hole: [{ position: 30, diameter: 6, angle: 0 }] },
  ],
  'a blind hole with a section': [
    [turned(...STEPPED), draw(THICK, circle([30, 0], 3)), section([30, -70], 15, 3, [0, -3], [0, 3])],
    PLAIN - throughHoleVolume(15, 6) / 2,
    { hole: [{ diameter: 6, depth: 15 }] },
  ],
  'a hole by hidden lines': [
    [turned(...STEPPED), draw(DASHED, across(83, 20), across(87, 20)), draw(CHAIN, across(85, 24))],
    PLAIN - throughHoleVolume(20, 4),
    { hole: [{ position: 85, diameter: 4, angle: 90 }] },
  ],
  'a flat': [
    [
      turned(...STEPPED),
      draw(THICK, ...rectangle(70, -flatHalf, 30, 2 * flatHalf)),
      section([85, -70], 20, flatHalf),
    ],
    PLAIN - 30 * segmentArea(20, 16),
    { flat: [{ start: 70, length: 30, depth: 4 }] },
  ],
  'a drilled bore by hidden lines': [
    [turned(...STEPPED), draw(DASHED, ...bothSides(path([110, 6], [90, 6], [84, 0])), across(90, 6))],
    PLAIN - turnedVolume([84, 0], [90, 6], [110, 6]),
    { bore: [{ start: 90, length: 20, diameter: 12, pointAngle: 90 }] },
  ],
  'a thread': [
    [
      turned(...STEPPED),
      draw(FINE, ...bothSides([line([0, 13], [40, 13])])),
      draw(THICK, across(40, 15)),
      diameter(20, 15, 'M30×1.5'),
    ],
    PLAIN,
    { thread: [{ start: 0, length: 40, rootDiameter: 26 }], od: [{ length: 60 }, { length: 50 }] },
  ],
  'an eccentric step': [
    [
      draw(
        THICK,
        ...path([40, 12], [0, 12], [0, -12], [40, -12]),
        ...rectangle(40, -16, 30, 44),
        ...path([70, 12], [110, 12], [110, -12], [70, -12]),
      ),
      axis(110),
      draw(CHAIN, line([36, 6], [74, 6])),
      diameter(20, 12),
    ],
    Math.PI * (144 * 80 + 22 ** 2 * 30),
    { od: [{ diameter: 24 }, { diameter: 44, eccentricity: 6 }, { diameter: 24 }] },
  ],
  'a webbed pulley in section': [
    [cutOpen(...WEB), draw(THICK, across(0, 40), across(30, 40)), axis(30), diameter(15, 48)],
    Math.PI * (30 * (48 ** 2 - 100) - 22 * (40 ** 2 - 18 ** 2)),
    {
      bore: [{ diameter: 20 }],
      recess: [{ start: 0, length: 11, innerDiameter: 36, outerDiameter: 80 }, { start: 19 }],
    },
  ],
  'a bore far wider than its length, in section': [
    [
      cutOpen([0, 20], [10, 20], [10, 28], [4, 28], [4, 40], [0, 40]),
      draw(THICK, across(0, 20), across(10, 20)),
      axis(10),
      diameter(2, 40),
    ],
    Math.PI * (4 * 40 ** 2 + 6 * 28 ** 2 - 10 * 20 ** 2),
    { bore: [{ diameter: 40 }] },
  ],
  'a Woodruff keyway by hidden lines, its outline drawn straight': [
    [
      turned(...STEPPED),
      draw(DASHED, arc([85, 24], 10, -Math.PI / 2 - Math.acos(0.4), 2 * Math.acos(0.4))),
      keyedSection([85, -70], 20, 6, 6),
    ],
    PLAIN - integral(-3, 3, (y) => segmentArea(10, 24 - Math.sqrt(400 - y * y)), 100),
    { keyway: [{ width: 6, depth: 6, cutterDiameter: 20, angle: 90 }] },
  ],
  'a break': [
    [
      draw(
        THICK,
        ...path([50, 15], [0, 15], [0, -15], [50, -15]),
        ...bothSides([line([56, 15], [100, 15])]),
        ...rectangle(100, -20, 30, 40),
      ),
      draw(FINE, wave(50), wave(56)),
      axis(130),
      diameter(20, 15),
      dimension([100, 20], [130, 20], '30', false),
      dimension([0, -15], [130, -15], '900'),
    ],
    Math.PI * (225 * 870 + 400 * 30),
    { od: [{ length: 870 }, { start: 870, length: 30 }] },
  ],
};

describe.each(Object.entries(SHAFTS))('a shaft with %s', (_, [entities, volume, sizes]) => {
  test('has its features, and is verified', async () => {
    const result = await converted(drawingOf(entities));
    expect(result).toMatchObject({ status: 'verified', reconstructor: 'shaft' });
    expect(result.volume / volume).toBeCloseTo(1, 5);
    for (const [kind, expected] of Object.entries(sizes))
      expect(result.sizesOf(kind)).toMatchObject(expected);
  });

  test('is the same solid when turned, moved and shuffled', async () => {
    for (const drawing of everyWay(drawingOf(entities)).slice(1)) {
      const result = await converted(drawing);
      expect(result.problems).toEqual([]);
      expect(result.volume / volume).toBeCloseTo(1, 5);
    }
  });
});

test('a keyway with no section takes the standard depth, for review', async () => {
  const result = await converted(drawingOf([turned(...STEPPED), draw(THICK, ...slot(70, 100, 12))]));
  expect(result).toMatchObject({ status: 'review', codes: ['keyway-depth'] });
  expect(result.sizesOf('keyway')).toMatchObject([{ depth: 5 }]);
});

test('a local view gives the width and ends of a keyway that is seen from the side', async () => {
  const hidden = draw(DASHED, ...path([70, 20], [70, 15], [100, 15], [100, 20]));
  const result = await converted(
    drawingOf([
      turned(...STEPPED),
      hidden,
      draw(THICK, ...slot(70, 100, 10, 45)),
      draw(CHAIN, line([66, 45], [104, 45])),
    ]),
  );
  expect(result.problems).toEqual([]);
  expect(result.volume / (PLAIN - keywayVolume(20, 30, 10, 5))).toBeCloseTo(1, 5);
});

test('a break with no dimension across it is for review', async () => {
  const [entities] = SHAFTS['a break'];
  expect(await converted(drawingOf(entities.slice(0, -1)))).toMatchObject({
    status: 'review',
    codes: ['break-length'],
  });
});

test('an outline drawn by eye, a few hundredths off, gives round sizes', async () => {
  const outline = draw(
    THICK,
    ...path([60, 15], [0, 15], [0, -15], [60, -15.025]),
    ...rectangle(60, -20, 50, 40),
  );
  const result = await converted(drawingOf([outline, axis(110), diameter(85, 20)]));
  expect(result.status).toBe('verified');
  expect(result.sizesOf('od')).toMatchObject([{ diameter: 30 }, { diameter: 40 }]);
});

test('a symmetric outline is not taken for round on the strength of a hole’s diameter sign', async () => {
  const plate = [draw(THICK, ...rectangle(0, -20, 100, 40), circle([50, 0], 5)), axis(100), diameter(50, 5)];
  expect((await converted(drawingOf(plate))).status).toBe('review');
});

test('fits and tolerances go to their features', async () => {
  const [entities] = SHAFTS['a keyway with a removed section'];
  const sizes = [
    diameter(105, 20, 'Ø40k6'),
    diameter(10, 15, 'Ø30 +0.1/-0.2'),
    dimension([102, -76], [102, -64], '12N9'),
  ];
  const { features } = await converted(drawingOf([...entities, ...sizes]));
  expect(Object.fromEntries(features.map(({ id, properties }) => [id, properties]))).toMatchObject({
    od1: { tolerance: '+0.1/-0.2' },
    od2: { fit: 'k6' },
    keyway1: { 'width fit': 'N9' },
  });
});

test('a symbol in the outline’s pen does not become part of the profile', async () => {
  const symbol = draw(
    THICK,
    ...polygon([
      [30, 15],
      [34, 22],
      [26, 22],
    ]).slice(0, 2),
    line([26, 22], [27, 15]),
  );
  const result = await converted(drawingOf([turned(...STEPPED), symbol]));
  expect(result.features.map(({ kind }) => kind)).toEqual(['od', 'chamfer', 'od']);
  expect(result.volume / PLAIN).toBeCloseTo(1, 5);
});

test('two equal flat-bottomed bores from opposite ends do not meet', async () => {
  const bores = draw(
    DASHED,
    ...path([0, 5], [20, 5], [20, -5], [0, -5]),
    ...path([110, 5], [90, 5], [90, -5], [110, -5]),
  );
  const result = await converted(drawingOf([turned(...STEPPED), bores]));
  expect(result.sizesOf('bore')).toMatchObject([
    { start: 0, length: 20 },
    { start: 90, length: 20 },
  ]);
});

test('a groove that is one arc is a groove', async () => {
  const outline = [line([0, 15], [20, 15]), arc([22, 15], 2, Math.PI, Math.PI), line([24, 15], [60, 15])];
  const result = await converted(
    drawingOf([
      draw(THICK, ...bothSides(outline), ...[0, 20, 24, 60].map((x) => across(x, 15))),
      axis(60),
      diameter(40, 15),
    ]),
  );
  expect(result.features).toMatchObject([
    { kind: 'od' },
    { kind: 'groove', parameters: { width: 4, diameter: 26 } },
  ]);
  expect(result.status).toBe('verified');
});

test('a keyway that ends just before a break is kept', async () => {
  const [entities] = SHAFTS['a break'];
  const result = await converted(
    drawingOf([...entities, draw(THICK, ...slot(20, 46, 8)), keyedSection([33, -70], 15, 8, 4)]),
  );
  expect(result.problems).toEqual([]);
  expect(result.sizesOf('keyway')).toMatchObject([{ start: 20, length: 26 }]);
});

test('an open keyway that runs the whole of its step is no wider than its slot', async () => {
  const half = [line([0, 15], [60, 15]), line([0, 4], [56, 4]), line([58, 15], [58, Math.sqrt(12)])];
  const outline = draw(
    THICK,
    ...bothSides(half),
    across(0, 15),
    arc([56, 0], 4, -Math.PI / 2, Math.PI),
    ...rectangle(60, -20, 50, 40),
  );
  const model = {
    ...SHIPPED_MODEL,
    node: {
      ...SHIPPED_MODEL.node,
      inner: SHIPPED_MODEL.labels.map((label) => (label === 'keyway' ? 50 : label === 'none' ? 25 : 0)),
    },
  };
  const result = await converted(
    drawingOf([outline, axis(110), diameter(85, 20), keyedSection([30, -70], 15, 8, 4)]),
    { model },
  );
  expect(result.sizesOf('keyway')).toMatchObject([{ start: 0, length: 60, width: 8, depth: 4 }]);
});

describe('a dip in the outline, with no walls drawn', () => {
  const sag = 15 - Math.sqrt(15 ** 2 - 5 ** 2);
  const dipped = [
    line([0, 15], [25, 15]),
    arcBetween([25, 15], [35, 15], (25 + sag ** 2) / (2 * sag)),
    line([35, 15], [60, 15]),
  ];
  const rest = [draw(THICK, across(0, 15), across(60, 15)), axis(60), diameter(10, 15)];
  const centreLine = draw(CHAIN, across(30, 20));
  const asHole = {
    ...SHIPPED_MODEL,
    node: { ...SHIPPED_MODEL.node, inner: SHIPPED_MODEL.labels.map((label) => (label === 'hole' ? 50 : 0)) },
  };
  const read = (...entities) => converted(drawingOf([...rest, ...entities]), { model: asHole });

  test('is a through hole where it is on both sides of a centre line', async () => {
    const result = await read(draw(THICK, ...bothSides(dipped)), centreLine);
    expect(result.status).toBe('verified');
    expect(result.volume).toBeCloseTo(Math.PI * 225 * 60 - throughHoleVolume(15, 10), 0);
  });

  test.each([
    ['on one side only', [draw(THICK, ...dipped, line([0, -15], [60, -15])), centreLine]],
    ['with no centre line', [draw(THICK, ...bothSides(dipped))]],
  ])('is for review %s', async (_, entities) => {
    expect((await read(...entities)).codes).toContain('hole-from-dip');
  });
});

test('a bare disc is turned about the line that its end view lies on', async () => {
  const result = await converted(
    drawingOf([draw(THICK, ...rectangle(0, -50, 8, 100), circle([110, 0], 50))]),
    { corrections: [{ kind: 'reconstructor', reconstructor: 'shaft' }] },
  );
  expect(result.sizesOf('od')).toEqual([{ start: 0, length: 8, diameter: 100 }]);
});

test('a half section through a bore’s keyway takes the bore’s diameter from the end view', async () => {
  const [edge, gap] = [Math.sqrt(100 - 9), Math.asin(0.3)];
  const cutFace = polygon([
    [0, 13],
    [30, 13],
    [30, 30],
    [0, 30],
  ]);
  const result = await converted(
    drawingOf([
      draw(THICK, ...rectangle(0, -30, 30, 60), line([0, 13], [30, 13]), line([0, edge], [30, edge])),
      hatch(cutFace),
      axis(30),
      diameter(15, 30),
      draw(THICK, circle([90, 0], 30), arc([90, 0], 10, Math.PI / 2 + gap, 2 * (Math.PI - gap))),
      draw(THICK, ...path([87, edge], [87, 13], [93, 13], [93, edge])),
    ]),
    { corrections: [{ kind: 'reconstructor', reconstructor: 'shaft' }] },
  );
  expect(result.problems).toEqual([]);
  expect(result.sizesOf('bore')).toMatchObject([{ diameter: 20 }]);
  expect(result.sizesOf('keyway')).toMatchObject([{ width: 6, depth: 3 }]);
});

test('an undercut whose line is lost in a broken-out section is no pair of flats', async () => {
  const breakLine = spline(
    Array.from({ length: 21 }, (_, i) => [33.9 - Math.sin((i * Math.PI) / 20), -14 + 1.4 * i]),
  );
  const cutFace = [
    breakLine,
    ...path([33.9, 14], [34, 14], [34, 15], [60, 15], [60, -15], [34, -15], [34, -14], [33.9, -14]),
  ];
  const result = await converted(
    drawingOf([
      draw(
        THICK,
        ...rectangle(0, -20, 30, 40),
        ...bothSides(path([30, 14], [34, 14], [34, 15], [60, 15])),
        across(60, 15),
      ),
      draw(FINE, breakLine),
      hatch(cutFace),
      axis(60),
      diameter(15, 20),
    ]),
  );
  expect(result.volume).toBeCloseTo(Math.PI * (400 * 30 + 196 * 4 + 225 * 26), 1);
});

test('a feature that the model all but rules out is for review, even where the part then fits', async () => {
  const [entities] = SHAFTS['a hole seen end-on'];
  const leaning = (weight) => ({
    ...SHIPPED_MODEL,
    node: {
      inner: SHIPPED_MODEL.labels.map((label) => ({ none: 20 + weight, hole: 20 })[label] ?? 0),
      band: SHIPPED_MODEL.labels.map((label) => (label === 'od' ? 20 : 0)),
      'band:cone': SHIPPED_MODEL.labels.map((label) => (label === 'chamfer' ? 40 : 0)),
    },
    edge: {},
  });
  expect((await converted(drawingOf(entities), { model: leaning(1) })).status).toBe('verified');
  expect((await converted(drawingOf(entities), { model: leaning(6) })).codes).toEqual(['unlikely-label']);
});

test('an unhatched length beside a shoulder is no hole without a centre line', async () => {
  const cutFace = polygon([
    [0, -15],
    [50, -15],
    [50, 15],
    [0, 15],
  ]);
  const entities = [
    draw(THICK, ...rectangle(0, -15, 60, 30), across(50, 15), ...rectangle(60, -20, 30, 40)),
    hatch(cutFace),
    axis(90),
    diameter(75, 20),
  ];
  const model = {
    ...SHIPPED_MODEL,
    node: {
      ...SHIPPED_MODEL.node,
      opening: SHIPPED_MODEL.labels.map((label) => (label === 'hole' ? 50 : 0)),
    },
  };
  const codesOf = async (...more) => (await converted(drawingOf([...entities, ...more]), { model })).codes;
  expect(await codesOf()).toContain('hole-at-shoulder');
  expect(await codesOf(draw(CHAIN, across(55, 19)))).not.toContain('hole-at-shoulder');
});
