const line = (layer, x1, y1, x2, y2) => [0, 'LINE', 8, layer, 10, x1, 20, y1, 11, x2, 21, y2];
const arc = (layer, x, y, radius, from, to) => [
  0,
  'ARC',
  8,
  layer,
  10,
  x,
  20,
  y,
  40,
  radius,
  50,
  from,
  51,
  to,
];
const path = (layer, ...points) => points.slice(1).map((to, i) => line(layer, ...points[i], ...to));
const rectangle = (layer, x, y, width, height) =>
  path(layer, [x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]);
const dimension = (angle, from, to, at, text) => [
  ...[
    0,
    'DIMENSION',
    8,
    'sizes',
    3,
    'STANDARD',
    70,
    0,
    50,
    angle,
    1,
    text,
    10,
    at[0],
    20,
    at[1],
    11,
    at[0],
    21,
    at[1],
  ],
  ...[13, from[0], 23, from[1], 14, to[0], 24, to[1]],
];

function hatchedDisc(x, y, radius) {
  const chords = Array.from({ length: 11 }, (_, i) => {
    const off = ((i - 5) * radius) / 6;
    const [a, b] = [off, Math.sqrt(radius ** 2 - off ** 2)].map((length) => length * Math.SQRT1_2);
    return line('hatching', x - a - b, y + a - b, x - a + b, y + a + b);
  });
  return [
    arc('outline', x, y, radius, 0, 360),
    line('axis', x, y - radius - 3, x, y + radius + 3),
    ...chords,
  ];
}

function dxfOf(entities) {
  const section = (name, ...groups) => [0, 'SECTION', 2, name, ...groups.flat(), 0, 'ENDSEC'];
  const table = (name, ...records) => [
    0,
    'TABLE',
    2,
    name,
    ...records.flatMap((record) => [0, name, ...record]),
    0,
    'ENDTAB',
  ];
  return [
    ...section('HEADER', [9, '$ACADVER', 1, 'AC1015', 9, '$INSUNITS', 70, 4]),
    ...section(
      'TABLES',
      table('LTYPE', [2, 'CHAIN', 73, 4, 49, 12, 49, -2, 49, 2, 49, -2], [2, 'DASHED', 73, 2, 49, 3, 49, -1]),
      table('DIMSTYLE', [2, 'STANDARD', 140, 3.5, 41, 3.5]),
      table('LAYER', [2, 'axis', 62, 1, 6, 'CHAIN'], [2, 'behind', 62, 2, 6, 'DASHED']),
    ),
    ...section('ENTITIES', entities.flat()),
    ...[0, 'EOF', ''],
  ].join('\n');
}

/**
 * A pin along y = 0 from x = 0: Ø20 k6 by 40 with a Ø6 cross hole at x = 20, then Ø30 by 30. `stray` adds a line on a
 * layer of its own from (50, −8) to (60, 6), `typed` is written over the overall length, and `section` adds a removed section of the thick end, about (55, −60).
 */
export const pin = ({ stray = false, typed = '<>', section = false } = {}) =>
  dxfOf([
    ...path('outline', [40, 10], [0, 10], [0, -10], [40, -10]),
    ...rectangle('outline', 40, -15, 30, 30),
    arc('outline', 20, 0, 3, 0, 360),
    line('axis', -4, 0, 74, 0),
    line('axis', 20, -5, 20, 5),
    ...(stray ? [line('scribbles', 50, -8, 60, 6)] : []),
    ...(section ? hatchedDisc(55, -60, 15) : []),
    dimension(0, [0, -10], [40, -15], [20, -22], '<>'),
    dimension(0, [0, -10], [70, -15], [35, -30], typed),
    dimension(90, [0, -10], [0, 10], [-12, 0], '%%c<>k6'),
    dimension(90, [70, -15], [70, 15], [82, 0], '%%c<>'),
  ]);

/** A block of 60 by 40 by 30 with one corner cut away, in two views. The larger lies about (30, 75). */
export const notchedBlock = () =>
  dxfOf([
    ...rectangle('outline', 0, 0, 60, 30),
    ...path('outline', [35, 30], [35, 15], [60, 15]),
    ...rectangle('outline', 0, 55, 60, 40),
    ...path('outline', [35, 55], [35, 75], [60, 75]),
    dimension(0, [0, 0], [60, 0], [30, -10], '<>'),
    dimension(90, [0, 0], [0, 30], [-10, 15], '<>'),
    dimension(90, [0, 55], [0, 95], [-10, 75], '<>'),
  ]);
