import { expect } from 'vitest';
import { readDrawings } from '../read.ts';

/** DXF is written here as a flat list of codes and values. */
export const at = (code, [x, y]) => [code, x, code + 10, y];
export const LINE = (from, to, ...more) => [0, 'LINE', ...more, ...at(10, from), ...at(11, to)];
export const CIRCLE = (centre, radius, ...more) => [0, 'CIRCLE', ...at(10, centre), 40, radius, ...more];
export const ARC = (centre, radius, start, end, ...more) =>
  [0, 'ARC', ...at(10, centre), 40, radius, 50, start, 51, end].concat(more);
export const TEXT = (value, ...more) => [0, 'TEXT', 1, value, ...at(10, [0, 0]), 40, 2.5, ...more];
export const INSERT = (name, place, ...more) => [0, 'INSERT', 2, name, ...at(10, place), ...more];
export const BLOCK = (name, base, ...items) => [
  0,
  'BLOCK',
  2,
  name,
  ...at(10, base),
  ...items.flat(),
  0,
  'ENDBLK',
];
export const LAYER = (name, ...more) => [0, 'LAYER', 2, name, ...more];
export const FLIPPED = [210, 0, 220, 0, 230, -1];

export const groupsOf = (sections) => [
  ...Object.entries(sections).flatMap(([name, records]) =>
    [0, 'SECTION', 2, name.toUpperCase()].concat(records.flat(), 0, 'ENDSEC'),
  ),
  0,
  'EOF',
];

export const textOf = (sections) => `${groupsOf(sections).join('\n')}\n`;
export const utf8 = (text) => new TextEncoder().encode(text);
export const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

export function binaryOf(sections, narrowCodes = false) {
  const groups = groupsOf(sections);
  const chunks = [Buffer.from('AutoCAD Binary DXF\r\n\x1a\0', 'latin1')];
  for (let i = 0; i < groups.length; i += 2) {
    const [code, value] = groups.slice(i);
    if (narrowCodes && code >= 255) chunks.push(Buffer.of(255));
    chunks.push(narrowCodes && code < 255 ? Buffer.of(code) : Buffer.from(Uint16Array.of(code).buffer));
    const isShort = (code >= 60 && code < 80) || code === 370 || code === 1070;
    const Storage = isShort ? Int16Array : code >= 90 && code < 100 ? Int32Array : Float64Array;
    chunks.push(
      typeof value === 'string' ? Buffer.from(`${value}\0`) : Buffer.from(Storage.of(value).buffer),
    );
  }
  return Buffer.concat(chunks);
}

export const pagesIn = (sections) => readDrawings(utf8(textOf(sections)));
export const entitiesIn = async (sections) => (await pagesIn(sections))[0].entities;
export const curvesIn = async (sections) => (await entitiesIn(sections)).map(({ curve }) => curve);

/** Matches nested numbers to six decimals. */
export const about = (value, digits = 6) =>
  typeof value === 'number'
    ? expect.closeTo(value, digits)
    : Array.isArray(value)
      ? value.map((item) => about(item, digits))
      : value && typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, about(item, digits)]))
        : value;

export const refusalOf = (bytes) =>
  readDrawings(bytes).then(
    () => null,
    (error) => error.problem ?? Promise.reject(error),
  );

/** A little of everything. */
export const SAMPLER = {
  header: [[9, '$INSUNITS', 70, 4]],
  tables: [[0, 'LTYPE', 2, 'DASH', 49, 3, 49, -1], LAYER('Оси', 6, 'DASH', 62, 1, 370, 25)],
  blocks: [BLOCK('hole', [1, 1], CIRCLE([1, 1], 2, 5, 'B1'))],
  entities: [
    LINE([0, 0], [40.5, 0], 5, 'A1', 8, 'Оси'),
    ARC([0, 0], 5, 10, 100, 5, 'A2'),
    INSERT('hole', [20, 5], 41, 2, 42, 2, 50, 30, 5, 'A3'),
    TEXT('轴 %%c20', 5, 'A4', 1001, 'ACAD', 1070, 1),
    [
      0,
      'LWPOLYLINE',
      5,
      'A5',
      90,
      3,
      70,
      1,
      ...at(10, [0, 0]),
      42,
      0.5,
      ...at(10, [4, 0]),
      ...at(10, [4, 3]),
    ],
    [0, 'SPLINE', 5, 'A6', 71, 3, ...at(11, [0, 0]), ...at(11, [3, 2]), ...at(11, [6, 0]), ...at(11, [9, 4])],
    [0, 'ELLIPSE', 5, 'A7', ...at(10, [0, 0]), ...at(11, [4, 0]), 40, 0.5],
    [0, 'DIMENSION', 5, 'A8', 70, 0, ...at(13, [0, 0]), ...at(14, [40.5, 3]), ...at(11, [20, 9])],
    [
      0,
      'HATCH',
      5,
      'A9',
      70,
      0,
      91,
      1,
      92,
      0,
      93,
      1,
      72,
      2,
      ...at(10, [0, 0]),
      40,
      2,
      50,
      0,
      51,
      360,
      73,
      1,
      75,
      0,
    ],
  ],
};
