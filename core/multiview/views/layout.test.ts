import { describe, expect, it } from 'vitest';
import { circle, type Curve, line } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Entity } from '../../read/drawing.ts';
import {
  DASHED,
  dimension,
  draw,
  drawingOf,
  everyWay,
  FINE,
  path,
  rectangle,
  THICK,
  write,
} from '../../sheet/drawings.fixture.ts';
import { understandSheet } from '../../sheet/understand.ts';
import { partsOf } from '../parts.ts';
import { layoutsOf, sideOf } from './layout.ts';
import { atTrueSize } from './true-size.ts';

const at = (by: Point, curves: Curve[]) =>
  draw(THICK, ...curves.map((curve) => mapCurve(translation(by), curve)));
const sheetOf = (...entities: Entity[][]) => understandSheet(drawingOf(entities));
const layoutOf = (sheet: ReturnType<typeof sheetOf>, angle = 'third') =>
  layoutsOf(atTrueSize(sheet).sheet, []).find((layout) => layout.angle === angle)!;
const sizeOf = (sheet: ReturnType<typeof sheetOf>) =>
  layoutOf(sheet)
    .size.map((size) => Number(size.toFixed(2)))
    .sort((a, b) => a - b);
const sidesOf = (sheet: ReturnType<typeof sheetOf>) =>
  [...layoutOf(sheet).facings].sort(([a], [b]) => a.id - b.id).map(([, facing]) => sideOf(facing));

const levels = (width: number, heights: number[]) => heights.map((y) => line([0, y], [width, y]));
const front = [
  ...at([0, 0], [...rectangle(0, 0, 80, 50), ...levels(80, [7, 19, 26, 41])]),
  ...dimension([0, 0], [80, 0], '80'),
];
const side = [...rectangle(0, 0, 20, 50), ...levels(20, [7, 19, 26, 41])];

describe('views are registered', () => {
  it('by their levels where a stray line makes one larger', () => {
    const sheet = sheetOf(
      front,
      draw(THICK, line([30, 50], [30, 51])),
      at([110, 0], side),
      at([-50, 0], side),
    );
    expect(sizeOf(sheet)).toEqual([20, 50, 80]);
    expect([...layoutOf(sheet).middles.values()].map(([, y]) => y)).toEqual([25, 25, 25]);
  });

  it('where a partial view alone gives the depth, but not one with other levels', () => {
    const partial = (heights: number[]) =>
      at([110, 0], [...rectangle(0, 0, 20, heights[0]), ...levels(20, heights.slice(1))]);
    expect(sizeOf(sheetOf(front, partial([41, 7, 19, 26])))).toEqual([20, 50, 80]);
    expect(sizeOf(sheetOf(front, partial([43, 9, 16, 30]))).some(Number.isNaN)).toBe(true);
  });

  it('as the rear view where its twin stands nearer than the side view', () => {
    const sheet = sheetOf(
      front,
      at([90, 0], [...rectangle(0, 0, 80, 50), circle([20, 20], 3)]),
      at([-100, 0], side),
    );
    expect([sizeOf(sheet), sidesOf(sheet)]).toEqual([
      [20, 50, 80],
      ['front', 'back', 'left'],
    ]);
  });

  it.each([
    [[3, 5, 8], 'right'],
    [[17, 15, 12], 'left'],
  ])('on the side that their levels say where they stand out of line (%#)', (depths, expected) => {
    const above = at([0, 70], [...rectangle(0, 0, 80, 20), ...levels(80, [3, 5, 8])]);
    const steps = depths.map((x) => line([x, 0], [x, 50]));
    expect(sidesOf(sheetOf(front, above, at([130, -90], [...rectangle(0, 0, 20, 50), ...steps])))[2]).toBe(
      expected,
    );
  });

  it('in the angle that the sheet’s custom points to', () => {
    const angleOf = (...more: Entity[][]) => layoutsOf(sheetOf(front, ...more), [])[0].angle;
    const [above, below] = [70, -40].map((y) => at([0, y], rectangle(0, 0, 80, 20)));
    expect([angleOf(above), angleOf(below), angleOf(above, write('Сталь 45', [0, -60]))]).toEqual([
      'third',
      'first',
      'first',
    ]);
  });
});

describe('a broken view', () => {
  const zigzag = (x: number) => path([x, -3], [x, 6], [x + 2, 8], [x - 2, 12], [x, 14], [x, 23]);
  const bar = (y: number, pen: typeof THICK, gaps: number[]) => {
    const stops = [0, ...gaps.flatMap((x) => [x, x + 4]), 120];
    const edges = stops.flatMap((x, i) =>
      i % 2 ? [] : [0, 20].map((level) => line([x, level], [stops[i + 1], level])),
    );
    const moved = (curves: Curve[]) => curves.map((curve) => mapCurve(translation([0, y]), curve));
    return [
      ...draw(THICK, ...moved([...edges, line([0, 0], [0, 20]), line([120, 0], [120, 20])])),
      ...draw(pen, ...moved(gaps.flatMap((x) => [...zigzag(x), ...zigzag(x + 4)]))),
    ];
  };
  const rest = [
    at([150, 0], rectangle(0, 0, 20, 20)),
    dimension([0, 0], [120, 0], '900'),
    dimension([150, 0], [170, 0], '20'),
  ];

  it.each([THICK, FINE, DASHED])('has the length that its dimension gives, whatever the pen (%#)', (pen) => {
    for (const turned of everyWay(drawingOf([bar(0, pen, [50]), bar(50, pen, [50]), ...rest]))) {
      const sheet = understandSheet(turned);
      expect([sheet.scale, sheet.guesses, partsOf(sheet).length, sizeOf(sheet)]).toEqual([
        1,
        [],
        1,
        [20, 20, 900],
      ]);
      const whole = atTrueSize(sheet).sheet;
      expect(whole.views.map(({ strokes }) => strokes.length)).toEqual([4, 4, 4]);
    }
  });

  it('shares out what several breaks leave out, unless each is measured', () => {
    const omitted = (...more: Entity[][]) =>
      sheetOf(
        bar(0, FINE, [30, 80]),
        at([0, 0], [circle([60, 10], 3)]),
        ...rest,
        ...more,
      ).views[0].breaks?.map(({ omitted, isMeasured }) => [omitted, isMeasured]);
    expect(omitted()).toEqual([
      [390, false],
      [390, false],
    ]);
    expect(omitted(dimension([0, 10], [60, 10], '160'))).toEqual([
      [100, true],
      [680, true],
    ]);
  });

  it('needs no more than the whole length where nothing lies between its breaks', () => {
    const { breaks } = sheetOf(bar(0, FINE, [30, 80]), ...rest).views[0];
    expect(breaks?.map(({ omitted, isMeasured }) => [omitted, isMeasured])).toEqual([
      [390, true],
      [390, true],
    ]);
  });

  it('is measured by a hole table', () => {
    const rows = [
      ['TAG', 'X', 'Y'],
      ['A1', '15', '10'],
      ['A2', '260', '10'],
    ];
    const table = [
      ...draw(
        FINE,
        ...[0, 1, 2, 3].flatMap((i) => [
          line([0, -40 - 8 * i], [90, -40 - 8 * i]),
          line([30 * i, -40], [30 * i, -64]),
        ]),
      ),
      ...rows.flatMap((row, i) => row.flatMap((cell, j) => write(cell, [15 + 30 * j, -44 - 8 * i]))),
    ];
    const holes = [15, 60].flatMap((x, i) => [
      ...draw(THICK, circle([x, 10], 3)),
      ...write(`A${i + 1}`, [x + 7, 15]),
    ]);
    const { breaks } = sheetOf(bar(0, FINE, [30, 80]), holes, table, ...rest).views[0];
    expect(breaks?.map(({ omitted, isMeasured }) => [omitted, isMeasured])).toEqual([
      [200, true],
      [580, true],
    ]);
  });

  it('is not two views side by side, nor a rib across one', () => {
    const rib = at(
      [0, 0],
      [
        ...path([40, 0], [0, 0], [0, 20], [40, 20]),
        ...rectangle(40, -5, 4, 30),
        ...path([44, 0], [90, 0], [90, 20], [44, 20]),
      ],
    );
    const { views } = sheetOf(rib, at([96, 0], rectangle(0, 0, 20, 20)));
    expect(views.map(({ breaks }) => breaks)).toEqual([undefined, undefined]);
  });
});
