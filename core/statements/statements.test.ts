import { describe, expect, it } from 'vitest';
import { arc, circle, line } from '../geometry/curve.ts';
import { add, type Point, polar, radians, subtract } from '../geometry/point.ts';
import type { Entity } from '../read/drawing.ts';
import {
  arrowhead,
  draw,
  drawingOf,
  exploded,
  FINE,
  path,
  rectangle,
  THICK,
  write,
} from '../sheet/drawings.fixture.ts';
import { understandSheet } from '../sheet/understand.ts';
import type { Statement } from './statement.ts';
import { statementsOf } from './statements.ts';

const plate = (...holes: [x: number, y: number, radius: number][]) => [
  draw(THICK, ...rectangle(0, 0, 120, 60), ...holes.map(([x, y, radius]) => circle([x, y], radius))),
  exploded([0, 0], [120, 0], -12, '120'),
];

/** An arrow, a shoulder, and lines of text from there downwards. */
const leader = (tip: Point, bend: Point, ...lines: string[]) => [
  ...draw(FINE, ...path(tip, bend, add(bend, [4, 0]))),
  ...arrowhead(tip, subtract(tip, bend)),
  ...lines.flatMap((text, i) => write(text, add(bend, [6 + 1.2 * text.length, -6 * i]))),
];

const sheetOf = (...entities: Entity[][]) => understandSheet(drawingOf(entities, { unit: 1 }));
const only = <Kind extends Statement['kind']>(kind: Kind, statements: readonly Statement[]) =>
  statements.filter((statement): statement is Extract<Statement, { kind: Kind }> => statement.kind === kind);
const holesIn = (statements: readonly Statement[]) =>
  only('hole', statements).map(({ sites }) =>
    sites
      .map(({ centre, implied }) => `${Math.round(centre[0])}${implied ? '?' : ''}`)
      .sort()
      .join(' '),
  );

describe('a hole’s callout', () => {
  const holes = plate([20, 40, 4], [50, 40, 4], [80, 40, 4], [100, 20, 3]);
  const on = (x: number, ...lines: string[]) => leader([x, 44], [x + 6, 90 - x / 4], ...lines);

  it('covers as many like circles as it counts, and is read over all its lines', () => {
    const statements = statementsOf(sheetOf(...holes, on(20, '3X Ø8', '12 DEEP')));
    expect(holesIn(statements)).toEqual(['20 50 80']);
    expect(only('hole', statements)).toMatchObject([
      { count: 3, diameter: { value: 8 }, depth: { value: 12 } },
    ]);
  });

  it('only implies those that it does not count', () => {
    expect(holesIn(statementsOf(sheetOf(...holes, on(20, 'Ø8 ↧5'))))).toEqual(['20 50? 80?']);
  });

  it('leaves out a circle that another callout points at, though the diameter is the same', () => {
    const statements = statementsOf(sheetOf(...holes, on(20, '2X Ø8 THRU'), on(80, 'Ø8 ↧5')));
    expect(holesIn(statements).sort()).toEqual(['20 50', '80']);
  });
});

it('a legend’s lines go to the holes that bear their letters', () => {
  const tags = [write('A', [26, 46]), write('B', [56, 46]), write('A', [86, 46])];
  const legend = [
    write('A - Ø8 THRU', [60, -40]),
    write('B - M10, 12 deep', [60, -47]),
    write('C - Ø3 THRU', [60, -54]),
  ];
  const statements = statementsOf(
    sheetOf(...plate([20, 40, 4], [50, 40, 4], [80, 40, 4]), ...tags, ...legend),
  );
  expect(holesIn(statements)).toEqual(['20 80', '50']);
  expect(only('unread', statements)).toMatchObject([{ reason: 'no hole is marked C' }]);
});

it('a hole table’s rows go to the holes at their coordinates, from whatever origin', () => {
  const rows = [
    ['TAG', 'X LOC', 'Y LOC', 'SIZE'],
    ['A1', '10', '30', 'Ø8 THRU'],
    ['A2', '70', '30', 'Ø8 ↧6'],
    ['B1', '90', '10', 'Ø6 THRU'],
  ];
  const sheet = sheetOf(...plate([20, 40, 4], [80, 40, 4], [100, 20, 3]));
  expect(holesIn(statementsOf({ ...sheet, tables: [rows] }))).toEqual(['20', '80', '100']);
});

describe('dimensions that are plotted as plain strokes', () => {
  const found = (...entities: Entity[][]) =>
    only('dimension', statementsOf(sheetOf(...entities)))
      .filter(({ text }) => text !== '120')
      .map(({ type, size, view }) => [type, size, view]);

  it('ordinates, with a jog or without', () => {
    const ordinate = (text: string, ...points: Point[]) => [
      ...draw(FINE, ...path(...points)),
      ...write(text, add(points[points.length - 1], [0, 4.5]), Math.PI / 2),
    ];
    expect(
      found(
        ...plate([20, 40, 3], [23, 20, 3]),
        ordinate('0', [0, 61], [0, 80]),
        ordinate('20', [20, 44], [20, 80]),
        ordinate('23', [23, 24], [23, 70], [28, 75], [28, 80]),
      ),
    ).toEqual([
      ['ordinate', 20, 0],
      ['ordinate', 23, 0],
    ]);
  });

  it('an angle', () => {
    const [slope, top] = [radians(30), 120 * Math.tan(radians(30))];
    const wedge = draw(THICK, ...path([0, 0], [120, 0], [120, top], [0, 0]));
    const angle = [
      ...draw(FINE, arc([0, 0], 70, 0, slope)),
      ...arrowhead([70, 0], [0, -1]),
      ...arrowhead(polar(slope, 70), polar(slope + Math.PI / 2)),
      ...write('30°', polar(slope / 2, 75)),
    ];
    expect(found(wedge, exploded([0, 0], [120, 0], -12, '120'), angle)).toEqual([['angular', 30, 0]]);
  });

  it('a diameter whose text stands on a shelf', () => {
    const [from, to, bend] = [-15, 15, 60].map((reach) => add([60, 30], polar(radians(60), reach)));
    const diameter = [
      ...draw(FINE, line(from, bend), line(bend, add(bend, [12, 0]))),
      ...arrowhead(from, subtract(from, to)),
      ...arrowhead(to, subtract(to, from)),
      ...write('Ø30', add(bend, [6, 2.8])),
    ];
    expect(found(...plate([60, 30, 15]), diameter)).toEqual([['diameter', 30, 0]]);
  });
});
