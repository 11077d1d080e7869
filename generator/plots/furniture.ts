import { type Box, boxBetween, centreOf, grow, heightOf, widthOf } from '../../core/geometry/box.ts';
import { circle, type Curve, line, polygon, sidesOf } from '../../core/geometry/curve.ts';
import { add, type Point, polar, TURN } from '../../core/geometry/point.ts';
import { inTurn, mapCurve, scaling, translation } from '../../core/geometry/transform.ts';
import type { Ink } from './ink.ts';
import { cornersOf, eased, star } from './outlines.ts';
import { edgeSymbol, roughness } from './symbols.ts';

/** Millimetres. */
export const TITLE_BLOCK = { width: 170, height: 36 };
const ROW = 7;

/** Rows of cells, hanging from their upper left corner. */
export function drawTable(
  ink: Ink,
  [left, top]: Point,
  widths: readonly number[],
  rows: readonly (readonly string[])[],
): void {
  const stops = widths.reduce((list, width) => [...list, list[list.length - 1] + width], [left]);
  for (let row = 0; row <= rows.length; row++)
    ink.path('ruling', [left, top - row * ROW], [stops[widths.length], top - row * ROW]);
  for (const x of stops) ink.path('ruling', [x, top], [x, top - rows.length * ROW]);
  rows.forEach((cells, row) =>
    cells.forEach(
      (cell, i) =>
        cell &&
        ink.write(cell, [stops[i] + widths[i] / 2, top - (row + 0.5) * ROW], {
          height: 2.5,
          purpose: 'ruling',
        }),
    ),
  );
}

function drawLogo(ink: Ink, centre: Point, size: number): void {
  const { random } = ink;
  const shapes = [
    [circle([0, 0], 1)],
    polygon(star(random.size(3, 9), [0.9, 0.5])),
    eased(cornersOf([0, 0], 2, 1.2), () => 0.3),
    polygon(star(6, [0.7])),
    ...[0, 1, 2].map((i) => [circle(polar((i * TURN) / 3, 0.35), 0.3)]),
  ];
  for (const shape of random.shuffled(shapes).slice(0, random.size(2, 4))) {
    const contour = shape.map((curve) => mapCurve(inTurn(scaling(size), translation(centre)), curve));
    ink.draw('logo', contour);
    if (random.chance(0.3)) ink.fill('logo', contour);
  }
}

function drawProjectionSymbol(ink: Ink, at: Point, isFirstAngle: boolean): void {
  const [near, far] = isFirstAngle ? [3, 1.5] : [1.5, 3];
  const cone = polygon([
    [-9, -far],
    [-2, -near],
    [-2, near],
    [-9, far],
  ]);
  const curves: Curve[] = [
    ...cone,
    circle([4, 0], 1.5),
    circle([4, 0], 3),
    line([-10, 0], [8, 0]),
    line([4, -4], [4, 4]),
  ];
  ink.draw(
    'ruling',
    curves.map((curve) => mapCurve(translation(at), curve)),
  );
}

function drawBorder(ink: Ink, border: Box): void {
  const { random } = ink;
  ink.draw('border', sidesOf(border));
  if (random.chance(0.5)) ink.draw('ruling', sidesOf(grow(border, 5)));
  if (random.chance(0.4)) return;
  const [across, up] = [widthOf(border), heightOf(border)].map((size) => Math.round(size / 50));
  for (let i = 0; i < across + up; i++) {
    const isLevel = i < across;
    const [place, step] = isLevel ? [i, widthOf(border) / across] : [i - across, heightOf(border) / up];
    for (const [edge, out] of isLevel
      ? [
          [border.minY, -5],
          [border.maxY, 5],
        ]
      : [
          [border.minX, -5],
          [border.maxX, 5],
        ]) {
      const at = (run: number, off: number): Point =>
        isLevel ? [border.minX + run * step, edge + off] : [edge + off, border.minY + run * step];
      if (place)
        ink.path('ruling', at(place, 2 * place === (isLevel ? across : up) ? -out : 0), at(place, out));
      ink.write(isLevel ? String(place + 1) : String.fromCharCode(65 + place), at(place + 0.5, out / 2), {
        height: 2.5,
        purpose: 'ruling',
      });
    }
  }
}

export interface Title {
  readonly name: string;
  readonly scale: string;
  readonly isFirstAngle: boolean;
}

/** The border, the title block, and what offices put beside them. */
export function drawFurniture(ink: Ink, paper: Point, { name, scale, isFirstAngle }: Title): void {
  const { random } = ink;
  const border = boxBetween([random.pick([10, 20]), 10], add(paper, [-10, -10]));
  if (random.chance(0.9)) drawBorder(ink, border);
  const inset = random.chance(0.15) ? 3 : 0;
  const [left, top] = [border.maxX - TITLE_BLOCK.width - inset, border.minY + inset + 4 * ROW];
  drawTable(
    ink,
    [left + 40, top],
    [28, 42, 26, 34],
    [
      ['Title', name, 'Scale', scale],
      ['Material', random.pick(['6061-T6', 'S235', '1.4301', 'POM']), 'Sheet', '1/1'],
      ['Drawing no.', `${random.size(100, 999)}-${random.size(10, 99)}`, 'Revision', 'A'],
      ['Drawn', '', 'Checked', ''],
    ],
  );
  const corner = boxBetween([left, top], [left + 40, top - 4 * ROW]);
  if (random.chance(0.7)) ink.draw('ruling', sidesOf(corner));
  drawProjectionSymbol(ink, add(centreOf(corner), [0, -8]), isFirstAngle);
  if (random.chance(0.6))
    drawLogo(
      ink,
      random.chance(0.6)
        ? add(centreOf(corner), [0, 5])
        : [border.minX + 14, random.pick([border.minY + 14, border.maxY - 12])],
      random.between(4, 8),
    );
  if (random.chance(0.4))
    drawTable(
      ink,
      [border.maxX - 100, border.maxY],
      [12, 64, 24],
      [
        ['REV', 'DESCRIPTION', 'DATE'],
        random.pick([
          ['A', 'First issue', ''],
          ['', '', ''],
        ]),
      ],
    );
  if (left > 110 && random.chance(0.4))
    for (const [row, words] of ['Finish: none', 'Material: steel', 'Quantity: 2']
      .slice(random.size(0, 2))
      .entries()) {
      const foot = border.minY + 3 + 10 * row;
      ink.draw('ruling', sidesOf(boxBetween([left - 70, foot], [left - 6, foot + 7])));
      ink.write(words, [left - 52, foot + 3.5], { height: 2.5, purpose: 'ruling' });
    }
  if (random.chance(0.3)) {
    roughness(ink, [left + 20, top + 3], [0, 1]);
    if (random.chance(0.5)) edgeSymbol(ink, [left + 70, top + 8]);
  }
  if (random.chance(0.4)) {
    const [note, at]: [string, Point] = [
      random.pick(['Break sharp edges', 'General tolerances ISO 2768-m', 'Deburr']),
      [left + 125, top + 6],
    ];
    const box = boxBetween(
      add(at, [-ink.widthOf(note, 2.5) / 2 - 2, -2.5]),
      add(at, [ink.widthOf(note, 2.5) / 2 + 2, 2.5]),
    );
    ink.write(note, at, { height: 2.5 });
    ink.draw('symbol', sidesOf(box).slice(0, random.pick([0, 1, 4])));
  }
}
