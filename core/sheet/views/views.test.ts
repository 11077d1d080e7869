import { describe, expect, it } from 'vitest';
import { arc, circle, endOf, line, polygon, spline, startOf, trimmed } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Entity } from '../../read/drawing.ts';
import {
  arrowhead,
  CHAIN,
  dimension,
  draw,
  drawingOf,
  everyWay,
  FINE,
  framed,
  hatch,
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
const shaft = [outline, axis, dimension([100, 185], [160, 185], '60')];
const sheetOf = (...entities: Entity[][]) => understandSheet(drawingOf(entities));

const disc = (centre: Point, radius: number, pen = THICK) => [
  ...draw(pen, circle(centre, radius)),
  ...hatch([circle(centre, radius)]),
];

const cutAt = (x: number, letter?: string) =>
  [1, -1].flatMap((side) => [
    ...draw(THICK, line([x, 200 + 23 * side], [x, 200 + 29 * side])),
    ...draw(FINE, line([x, 200 + 27 * side], [x + 6, 200 + 27 * side])),
    ...arrowhead([x + 8, 200 + 27 * side], [1, 0]),
    ...(letter ? write(letter, [x + 11, 200 + 27 * side]) : []),
  ]);

describe('sections', () => {
  const lettered = drawingOf([
    ...shaft,
    cutAt(130, 'A'),
    cutAt(185, 'B'),
    disc([300, 120], 15),
    write('A–A', [300, 142]),
    disc([130, 110], 20),
    write('SECTION B-B', [130, 137]),
  ]);

  it.each(everyWay(lettered))('are tied by letter wherever they lie (%#)', (turned) => {
    const { views, cutLines, mainView } = understandSheet(turned);
    const sections = views.filter(({ kind }) => kind === 'section');
    expect(
      sections.map((view) => [sidesOf(view)[0], view.tie?.by, cutLines[view.tie?.cutLine ?? -1]?.label]),
    ).toEqual([
      [40, 'letter', 'B'],
      [30, 'letter', 'A'],
    ]);
    expect(sidesOf(views[mainView ?? -1])).toEqual([110, 40]);
  });

  it('are tied by position, and look the way of the arrows', () => {
    const { views, cutLines } = sheetOf(
      ...shaft,
      cutAt(130),
      cutAt(185),
      disc([130, 120], 15),
      disc([185, 120], 20),
    );
    expect(views.map(({ tie }) => tie && [tie.by, ...tie.at])).toEqual([
      null,
      ['position', 185, 200],
      ['position', 130, 200],
    ]);
    expect(cutLines.map(({ sight }) => sight?.[0])).toEqual([1, 1]);
  });

  it('keep their letters where the cuts are close together', () => {
    const { cutLines } = sheetOf(...shaft, cutAt(110, 'A'), cutAt(124, 'B'), cutAt(138, 'C'));
    expect(cutLines.map(({ path, label }) => `${path[0][0]}${label}`).sort()).toEqual([
      '110A',
      '124B',
      '138C',
    ]);
  });

  it('stay one view where a hole parts them', () => {
    const halves = [0.2, Math.PI + 0.2]
      .map((start) => arc([130, 120], 15, start, Math.PI - 0.4))
      .map((rim) => [rim, line(endOf(rim), startOf(rim))]);
    const { views } = sheetOf(...shaft, draw(THICK, ...halves.flat()), hatch(...halves));
    expect(views.map(({ kind }) => kind)).toEqual(['orthographic', 'section']);
  });

  it.each(everyWay(drawingOf([...shaft, disc([130, 200], 15, FINE)])))(
    'are lifted out where they are revolved in place (%#)',
    (turned) => {
      const { views, strokes } = understandSheet(turned);
      const edgesOf = (id: number) =>
        views[id].strokes.filter((stroke) => strokes[stroke].role === 'visible').length;
      expect([edgesOf(0), views[0].hatches.length]).toEqual([outline.length, 0]);
      expect([views[1].kind, views[1].tie?.by, edgesOf(1), views[1].hatches.length]).toEqual([
        'section',
        'revolved',
        1,
        1,
      ]);
    },
  );

  it('are projections where they stand in for a view', () => {
    const { views } = sheetOf(
      draw(THICK, ...rectangle(0, 0, 80, 50), ...rectangle(0, 80, 80, 20)),
      hatch(rectangle(0, 80, 80, 20)),
      dimension([0, 0], [80, 0], '80'),
    );
    expect(views.map(({ kind, hatches }) => [kind, hatches.length])).toEqual([
      ['orthographic', 0],
      ['orthographic', 1],
    ]);
  });

  it('follow the corners of an offset cut', () => {
    const ends = [
      [-6, 10],
      [86, 40],
    ].flatMap(([x, y]) => [
      ...draw(THICK, line([x - 3, y], [x + 3, y])),
      ...draw(FINE, line([x, y], [x, y + 7])),
      ...arrowhead([x, y + 8], [0, 1]),
      ...write('A', [x + 4, y + 9]),
    ]);
    const corners = draw(THICK, ...path([36, 10], [40, 10], [40, 14]), ...path([40, 36], [40, 40], [44, 40]));
    const sheet = sheetOf(draw(THICK, ...rectangle(0, 0, 80, 50)), ends, corners);
    expect(sheet.cutLines.map(({ path: points }) => points.slice(1, -1).sort())).toEqual([
      [
        [40, 10],
        [40, 40],
      ],
    ]);
    expect(rolesOf(sheet, corners)).toEqual(['cutLine']);
  });
});

describe('views', () => {
  it('keep their islands, and part from a view that lies within their box', () => {
    const angle = draw(
      THICK,
      ...polygon([
        [0, 0],
        [100, 0],
        [100, 20],
        [20, 20],
        [20, 100],
        [0, 100],
      ]),
      circle([10, 10], 3),
    );
    const { views } = sheetOf(
      angle,
      draw(THICK, ...rectangle(23, 23, 40, 40)),
      dimension([0, 0], [100, 0], '100'),
    );
    expect(views.map(({ strokes }) => strokes.length)).toEqual([7, 4]);
  });

  it('stay whole across a break', () => {
    const wave = (x: number) =>
      spline([
        [x, 0],
        [x + 1, 5],
        [x, 10],
        [x - 1, 15],
        [x, 20],
      ]);
    const [pieces, breaks] = [
      draw(THICK, ...path([50, 0], [0, 0], [0, 20], [50, 20]), ...path([56, 0], [90, 0], [90, 20], [56, 20])),
      draw(FINE, wave(50), wave(56)),
    ];
    for (const turned of everyWay(
      drawingOf([pieces, draw(THICK, line([20, 0], [50, 0])), breaks, dimension([0, 0], [0, 20], '20')]),
    )) {
      const sheet = understandSheet(turned);
      expect([sheet.views.map(sidesOf), rolesOf(sheet, breaks)]).toEqual([[[90, 20]], ['thin']]);
    }
  });

  it('hold the pitch lines just under their outline', () => {
    const pitch = draw(CHAIN, line([158, 219.5], [212, 219.5]));
    const { views, strokes } = sheetOf(...shaft, pitch);
    expect(views[0].strokes.filter((id) => strokes[id].role === 'centre')).toHaveLength(2);
  });

  it('may be half a profile, closed by its centre line', () => {
    const { views } = sheetOf(
      draw(THICK, ...path([0, 0], [0, 10], [40, 10], [40, 0])),
      draw(CHAIN, line([-3, 0], [43, 0])),
    );
    expect(views.map(({ kind }) => kind)).toEqual(['orthographic']);
  });

  it('set a picture and a slip of the pen aside', () => {
    const at = (x: number, y: number, z: number): Point => [
      300 + ((x - y) * Math.sqrt(3)) / 2,
      100 + (x + y) / 2 + z,
    ];
    const cube = [
      ...polygon([at(0, 0, 0), at(30, 0, 0), at(30, 0, 30), at(30, 30, 30), at(0, 30, 30), at(0, 30, 0)]),
      ...[at(0, 0, 0), at(30, 0, 30), at(0, 30, 30)].map((end) => line(at(0, 0, 30), end)),
    ];
    const { views } = sheetOf(
      ...shaft,
      draw(THICK, ...cube),
      draw(THICK, ...path([30, 260], [36, 262], [31, 263])),
    );
    expect(views.map(({ kind }) => kind)).toEqual(['orthographic', 'pictorial', 'stray']);
  });

  it('have a scale of their own as details, tied to their rings', () => {
    const ring = draw(FINE, circle([160, 217], 6));
    const detail = [
      ...draw(THICK, ...path([278, 112], [300, 112], [300, 132], [320, 132])),
      ...draw(FINE, circle([300, 120], 23.4)),
      ...write('Z (4:1)', [300, 150]),
      ...dimension([300, 112], [300, 132], '5'),
    ];
    const sheet = sheetOf(...shaft, ring, write('Z', [154, 226]), detail);
    expect(sheet.views[1]).toMatchObject({
      kind: 'detail',
      magnification: 4,
      tie: { view: 0, at: [160, 217] },
    });
    expect([rolesOf(sheet, ring), sheet.dimensions[1].drawn, sheet.scale]).toEqual([['annotation'], 5, 1]);
  });

  it('give a bore’s diameter its other side where only one is dimensioned', () => {
    const { dimensions } = sheetOf(
      ...shaft,
      dimension([130, 185], [130, 206], 'Ø30'),
      dimension([160, 180], [210, 180], '50'),
    );
    expect(dimensions[1].drawn).toBe(30);
  });
});

describe('the sheet’s furniture', () => {
  it.each([
    [{ Scale: '1:2', Title: 'Spindle', 'Dwg No.': 'A-17', Material: 'C45' }, 'Spindle'],
    [{ Maßstab: '1:2', Benennung: 'Welle', Zeichnungsnummer: 'A-17', Werkstoff: 'C45' }, 'Welle'],
    [{ Масштаб: '1:2', Наименование: 'Вал', Обозначение: 'A-17', Материал: 'C45' }, 'Вал'],
    [{ 比例: '1：2', 图名: '输出轴', 图号: 'A-17', 材料: 'C45' }, '输出轴'],
  ])('gives the title block’s fields (%#)', (fields, name) => {
    expect(sheetOf(...shaft, framed(fields)).title).toEqual({
      name,
      number: 'A-17',
      material: 'C45',
      scale: 0.5,
      projection: null,
    });
  });

  const table = (rows: string[][]) => [
    ...draw(
      FINE,
      ...[...rows, []].map((_, i) => line([280, 250 - 8 * i], [370, 250 - 8 * i])),
      ...[0, 1, 2, 3].map((i) => line([280 + 30 * i, 250], [280 + 30 * i, 250 - 8 * rows.length])),
    ),
    ...rows.flatMap((row, i) => row.flatMap((cell, j) => write(cell, [295 + 30 * j, 246 - 8 * i]))),
  ];

  it('gives a table’s rows', () => {
    const rows = [
      ['Module', 'm', '2'],
      ['Teeth', 'z', '18'],
    ];
    const sheet = sheetOf(...shaft, table(rows));
    expect([sheet.tables, sheet.views.length, sheet.assembly]).toEqual([[rows], 1, undefined]);
  });

  it('shows an assembly by its parts list and balloons', () => {
    const balloons = ['1', '2'].flatMap((item, i) => [
      ...draw(FINE, circle([120 + 60 * i, 250], 5)),
      ...write(item, [120 + 60 * i, 250]),
    ]);
    const list = table([
      ['Item', 'Qty', 'Name'],
      ['1', '1', 'Shaft'],
      ['2', '4', 'Key'],
    ]);
    expect(sheetOf(...shaft, balloons, list).assembly?.message).toContain('a parts list and numbered items');
  });

  it.each([
    ['first', 3, 6],
    ['third', 6, 3],
  ])('reads the symbol for %s angle', (projection, far, near) => {
    const cone = polygon([
      [300, 60 - far / 2],
      [306, 60 - near / 2],
      [306, 60 + near / 2],
      [300, 60 + far / 2],
    ]);
    const sheet = sheetOf(...shaft, draw(THICK, ...cone, circle([312, 60], 3), circle([312, 60], 1.5)));
    expect([sheet.title.projection, sheet.views.length]).toEqual([projection, 1]);
  });

  it('takes a bare rectangle round views in projection for a border, as a guess', () => {
    const sheet = sheetOf(
      draw(THICK, ...rectangle(0, 0, 250, 280), circle([120, 190], 40), ...rectangle(80, 60, 80, 20)),
    );
    expect([sheet.views.length, sheet.guesses.map(({ code }) => code)]).toEqual([2, ['border-unsure']]);
  });
});

it('a border whose sides stop just short of its corners is still the border', () => {
  const frame = framed({ Title: 'Shaft', Scale: '1:1' });
  const [border, block] = [frame.slice(0, 4), frame.slice(4)];
  const short = draw(THICK, ...border.map(({ curve }) => trimmed(curve, 0.0005, 0.9995)));
  const sheet = understandSheet(drawingOf([short, block, outline, axis]));
  expect(rolesOf(sheet, short)).toEqual(['frame']);
  expect(rolesOf(sheet, outline)).toEqual(['visible']);
  expect(sheet.views.map(sidesOf)).toEqual([[110, 40]]);
});
