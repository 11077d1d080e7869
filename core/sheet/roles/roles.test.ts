import { describe, expect, it } from 'vitest';
import { arc, circle, flatten, line, polygon } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { areaOf } from '../../geometry/region.ts';
import {
  arrowhead,
  CHAIN,
  dimension,
  draw,
  drawingOf,
  everyWay,
  exploded,
  FINE,
  framed,
  inOnePen,
  path,
  rectangle,
  rolesOf,
  sidesOf,
  steppedShaft,
  THICK,
  write,
} from '../drawings.fixture.ts';
import { understandSheet } from '../understand.ts';

const { outline, axis } = steppedShaft();

describe('annotation drawn as plain strokes', () => {
  const annotation = [
    exploded([100, 215], [160, 215], 15, '60'),
    exploded([100, 185], [100, 215], 12, 'Ø30'),
    exploded([180, 180], [180, 220], 0, 'Ø40').slice(0, 1),
    [
      ...arrowhead([180, 180], [0, -1]),
      ...arrowhead([180, 220], [0, 1]),
      ...write('Ø40', [177, 210], Math.PI / 2),
    ],
    [...draw(FINE, ...path([127, 220.2], [130, 215], [136, 225.4]), line([127, 220.2], [133, 220.2]))],
    [
      ...draw(FINE, ...path([205, 220], [220, 240], [240, 240])),
      ...arrowhead([205, 220], [-3, -4]),
      ...write('M40', [230, 243]),
    ],
    [
      ...draw(
        FINE,
        ...rectangle(120, 165, 7, 7),
        line([123.5, 172], [123.5, 182]),
        ...path([121.8, 185], [123.5, 182], [125.2, 185]),
      ),
      ...write('B', [123.5, 168.5]),
    ],
  ];
  const frame = framed({ Scale: '1:1', Title: 'Spindle' });
  const drawing = drawingOf([outline, axis, frame, ...annotation]);

  it.each([...everyWay(drawing), ...everyWay(inOnePen(drawing))])(
    'is set aside by its shape, whatever the pen (%#)',
    (turned) => {
      const sheet = understandSheet(turned);
      expect([outline, axis, frame, annotation.flat()].map((entities) => rolesOf(sheet, entities))).toEqual([
        ['visible'],
        ['centre'],
        ['frame'],
        ['annotation'],
      ]);
      expect(sheet.views.map(sidesOf)).toEqual([[110, 40]]);
      expect(sheet.dimensions.map(({ text, drawn }) => `${text}=${Math.round(drawn)}`).sort()).toEqual([
        '60=60',
        'Ø30=30',
        'Ø40=40',
      ]);
    },
  );

  it('gives a leader’s note its target', () => {
    expect(understandSheet(drawing).notes.find(({ text }) => text === 'M40')).toMatchObject({
      target: [205, 220],
      callout: { kind: 'thread' },
    });
  });

  it('reads a chain of dimensions that end in oblique strokes', () => {
    const ticks = [100, 160, 210].flatMap((x) =>
      draw(FINE, line([x, 178], [x, 163]), line([x - 1, 164], [x + 1, 166])),
    );
    const sheet = understandSheet(
      drawingOf([
        outline,
        ticks,
        draw(FINE, line([100, 165], [210, 165])),
        write('60', [130, 168]),
        write('50', [185, 168]),
      ]),
    );
    expect(sheet.dimensions.map(({ drawn }) => drawn).sort()).toEqual([50, 60]);
  });

  it('joins a callout that is written in pieces', () => {
    const pieces = [
      write('Ø', [120, 250]),
      write('43', [124.5, 250]),
      write('+0.1', [131, 251.5], 0, 2),
      write('-0.2', [131, 248.5], 0, 2),
    ];
    expect(understandSheet(drawingOf([outline, ...pieces])).notes.map(({ callout }) => callout)).toEqual([
      { kind: 'diameter', size: 43, upper: 0.1, lower: -0.2 },
    ]);
  });
});

describe('geometry that resembles annotation', () => {
  it.each([
    [
      'a comb',
      path(
        [0, 0],
        ...[0, 1, 2, 3, 4, 5].flatMap((i): Point[] => [
          [6 * i, 20],
          [6 * i + 4, 20],
          [6 * i + 4, 10],
          [6 * i + 6, 10],
        ]),
        [36, 0],
        [0, 0],
      ),
    ],
    [
      'saw teeth',
      path(
        [0, 0],
        ...[0, 1, 2, 3, 4, 5, 6].flatMap((i): Point[] => [
          [4 * i, 10],
          [4 * i + 4, 14],
        ]),
        [28, 0],
        [0, 0],
      ),
    ],
    [
      'a sharp notch',
      polygon([
        [0, 0],
        [40, 0],
        [40, 20],
        [21, 20],
        [20, 15],
        [19, 20],
        [0, 20],
      ]),
    ],
    [
      'a plate of a paper’s shape',
      [...rectangle(0, 0, 297, 210), circle([50, 50], 10), circle([150, 50], 10)],
    ],
  ])('keeps %s', (_, curves) => {
    const part = draw(THICK, ...curves);
    expect(rolesOf(understandSheet(drawingOf([part, write('t=5', [10, -20])])), part)).toEqual(['visible']);
  });

  it('keeps a step that was drawn in the thin pen', () => {
    const step = draw(FINE, ...path([210, 210], [230, 210], [230, 190], [210, 190]));
    const sheet = understandSheet(drawingOf([outline, axis, step, dimension([100, 185], [160, 185], '60')]));
    expect(rolesOf(sheet, step)).toEqual(['thin']);
  });

  it('keeps an edge that is drawn in two pieces and bears a dimension’s arrow', () => {
    const part = draw(THICK, ...path([0, 0], [32, 0], [60, 0], [60, 30], [0, 30], [0, 0]));
    const size = [
      ...draw(THICK, line([30, 0], [30, 30])),
      ...arrowhead([30, 0], [0, -1]),
      ...arrowhead([30, 30], [0, 1]),
      ...write('Ø30', [27, 15], Math.PI / 2),
    ];
    expect(rolesOf(understandSheet(drawingOf([part, size])), part)).toEqual(['visible']);
  });

  it('keeps a step that has a note written on it', () => {
    expect(
      rolesOf(
        understandSheet(drawingOf([outline, axis, write('HRC 45', [130, 207]), write('A', [185, 207])])),
        outline,
      ),
    ).toEqual(['visible']);
  });
});

describe('hatch drawn as lines', () => {
  const chords = [-16, -12, -8, -4, 0, 4, 8, 12, 16].map((offset) => {
    const half = Math.sqrt(400 - offset ** 2);
    const at = (reach: number): Point => [(reach - offset) * Math.SQRT1_2, (reach + offset) * Math.SQRT1_2];
    return line(at(-half), at(half));
  });
  const lines = draw(FINE, ...chords);
  const drawing = drawingOf([draw(THICK, circle([0, 0], 20)), lines, dimension([-20, 0], [20, 0], '40')]);

  it.each([...everyWay(drawing), inOnePen(drawing)])('becomes the area that it fills (%#)', (turned) => {
    const sheet = understandSheet(turned);
    expect(rolesOf(sheet, lines)).toEqual(['hatch']);
    expect(sheet.views[0].hatches.map(([contour]) => areaOf(contour))).toEqual([
      expect.closeTo(400 * Math.PI, 3),
    ]);
  });

  it('is not found in the three lines that show a gear’s helix', () => {
    const helix = draw(FINE, ...[-2, 0, 2].map((y) => line([160, 192 + y], [210, 208 + y])));
    const sheet = understandSheet(drawingOf([outline, axis, helix, dimension([100, 185], [160, 185], '60')]));
    expect([rolesOf(sheet, helix), sheet.views[0].hatches]).toEqual([['thin'], []]);
  });
});

describe('what exporters break up', () => {
  const size = dimension([100, 185], [160, 185], '60');

  it('joins dashes into hidden and centre lines', () => {
    const dashes = draw(
      FINE,
      ...Array.from({ length: 15 }, (_, i) => line([100 + 4 * i, 205], [103 + 4 * i, 205])),
    );
    const chain = draw(
      FINE,
      ...Array.from({ length: 8 }, (_, i) => [
        line([95 + 15 * i, 200], [106 + 15 * i, 200]),
        line([107.5 + 15 * i, 200], [108.5 + 15 * i, 200]),
      ]).flat(),
    );
    for (const turned of everyWay(drawingOf([outline, dashes, chain, size]))) {
      const { strokes } = understandSheet(turned);
      const lengths = (role: string) =>
        strokes.flatMap(({ curve, role: own }) =>
          own === role && curve.kind === 'line'
            ? Math.round(Math.hypot(curve.to[0] - curve.from[0], curve.to[1] - curve.from[1]))
            : [],
        );
      expect([lengths('hidden'), lengths('centre').length]).toEqual([[60], 1]);
    }
  });

  it('makes arcs of chords, a spline of an oval, and leaves a polygon its sides', () => {
    const slot = [
      ...flatten(arc([140, 200], 5, -Math.PI / 2, Math.PI), 0.01),
      ...flatten(arc([120, 200], 5, Math.PI / 2, Math.PI), 0.01),
    ];
    const ring = (sides: number, x: number, squash: number) =>
      polygon(
        Array.from({ length: sides }, (_, i): Point => [
          x + 8 * Math.cos((2 * Math.PI * i) / sides),
          200 + 8 * squash * Math.sin((2 * Math.PI * i) / sides),
        ]),
      );
    const kindsOf = (curves: ReturnType<typeof polygon>) =>
      understandSheet(drawingOf([outline, size, draw(THICK, ...curves)]))
        .strokes.slice(outline.length)
        .map(({ curve }) => (curve.kind === 'arc' ? `R${curve.radius.toFixed(4)}` : curve.kind))
        .sort();
    expect(kindsOf(polygon(slot))).toEqual(['R5.0000', 'R5.0000', 'line', 'line']);
    expect(kindsOf(ring(48, 185, 1))).toEqual(['R8.0000']);
    expect(kindsOf(ring(96, 185, 0.6))).toEqual(['spline']);
    expect(kindsOf(ring(12, 185, 1))).toEqual(Array(12).fill('line'));
  });

  it('knows a centre mark drawn in continuous lines', () => {
    const cross = draw(FINE, line([178, 200], [192, 200]), line([185, 193], [185, 207]));
    expect(
      rolesOf(understandSheet(drawingOf([outline, size, draw(THICK, circle([185, 200], 4)), cross])), cross),
    ).toEqual(['centre']);
  });

  it('goes by the pattern of a linetype, not by a layer’s name', () => {
    const misnamed = [...outline, ...draw(CHAIN, line([95, 200], [215, 200]))].map((entity) => ({
      ...entity,
      layer: 'HIDDEN',
    }));
    expect(rolesOf(understandSheet(drawingOf([misnamed])), misnamed)).toEqual(['centre', 'visible']);
  });
});
