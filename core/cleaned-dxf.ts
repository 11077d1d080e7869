import { type Curve, isCircle, startOf } from './geometry/curve.ts';
import { hatchLines } from './geometry/hatch-lines.ts';
import { add, angleOf, degrees, type Point, polar, wrapAngle } from './geometry/point.ts';
import { sum } from './geometry/statistics.ts';
import { mapCurve, scaling } from './geometry/transform.ts';
import { LINE_PITCH } from './read/cad/lettering.ts';
import type { Drawing, Entity, Lettering } from './read/drawing.ts';
import type { Dimension, Role, Sheet } from './sheet/sheet.ts';

/** Group codes and their values in turn. */
type Groups = (string | number)[];

/** Millimetres on paper. */
const LINETYPES = { CONTINUOUS: [], HIDDEN: [3, -1], CENTER: [12, -1.5, 2, -1.5] };

const LAYERS: Record<Role, readonly [name: string, colour: number, linetype: keyof typeof LINETYPES]> = {
  visible: ['VISIBLE', 7, 'CONTINUOUS'],
  hidden: ['HIDDEN', 2, 'HIDDEN'],
  centre: ['CENTRE', 1, 'CENTER'],
  thin: ['THIN', 4, 'CONTINUOUS'],
  hatch: ['HATCH', 3, 'CONTINUOUS'],
  cutLine: ['CUT_LINE', 6, 'CONTINUOUS'],
  annotation: ['ANNOTATION', 5, 'CONTINUOUS'],
  frame: ['FRAME', 8, 'CONTINUOUS'],
};

const at = (code: number, [x, y]: Point): Groups => [code, x, code + 10, y];
const entity = (type: string, role: Role): Groups => [0, type, 8, LAYERS[role][0]];
const section = (name: string, groups: Groups): Groups => [0, 'SECTION', 2, name, ...groups, 0, 'ENDSEC'];
const table = (name: string, entries: Groups[]): Groups => [
  0,
  'TABLE',
  2,
  name,
  70,
  entries.length,
  ...entries.flat(),
  0,
  'ENDTAB',
];

/** In ASCII, with nothing left that CAD would take for a control code. */
const escaped = (text: string): string =>
  text.replace(
    /%(?=%)|[^ -~]|[\\^]/g,
    (letter) => `\\U+${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );

function curveGroups(curve: Curve, role: Role): Groups {
  if (curve.kind === 'line') return [...entity('LINE', role), ...at(10, curve.from), ...at(11, curve.to)];
  if (curve.kind === 'spline') {
    const vertices = curve.points.flatMap((point) => [...entity('VERTEX', role), ...at(10, point)]);
    return [...entity('POLYLINE', role), 66, 1, ...at(10, [0, 0]), ...vertices, ...entity('SEQEND', role)];
  }
  const round = [...at(10, curve.centre), 40, curve.radius];
  if (isCircle(curve)) return [...entity('CIRCLE', role), ...round];
  const [start, end] = [Math.min, Math.max].map((pick) =>
    degrees(wrapAngle(curve.start + pick(0, curve.sweep))),
  );
  return [...entity('ARC', role), ...round, 50, start, 51, end];
}

function textGroups({ text, centre, height, angle }: Lettering): Groups {
  const lines = text.split('\n');
  return lines.flatMap((line, i) => {
    const middle = add(
      centre,
      polar(angle + Math.PI / 2, ((lines.length - 1) / 2 - i) * LINE_PITCH * height),
    );
    return [
      ...entity('TEXT', 'annotation'),
      ...at(10, middle),
      40,
      height,
      1,
      escaped(line),
      50,
      degrees(angle),
      72,
      4,
      ...at(11, middle),
    ];
  });
}

function dimensionGroups({ type, from, to, direction, text, textAt }: Dimension, block: string): Groups {
  if (type === 'angular' || type === 'ordinate')
    return [...entity('INSERT', 'annotation'), 2, block, ...at(10, [0, 0])];
  const points =
    type === 'linear'
      ? [70, 0, ...at(10, textAt), ...at(13, from), ...at(14, to), 50, degrees(angleOf(direction))]
      : [70, type === 'radius' ? 4 : 3, ...at(10, from), ...at(15, to)];
  return [
    ...entity('DIMENSION', 'annotation'),
    2,
    block,
    1,
    escaped(text.replaceAll('\n', ' ')) || ' ',
    ...at(11, textAt),
    ...points,
  ];
}

function pictureGroups({ picture }: Dimension, block: string): Groups {
  const parts = [
    ...picture.curves.flatMap((curve) => curveGroups(curve, 'annotation')),
    ...picture.texts.flatMap(textGroups),
  ];
  return [0, 'BLOCK', 8, '0', 2, block, 70, 1, ...at(10, [0, 0]), 3, block, ...parts, 0, 'ENDBLK', 8, '0'];
}

/** What the sheet keeps no strokes of: arrowheads, leaders, and hatch that was an entity. */
function unstrokedGroups(drawn: Entity, factor: number): Groups {
  const enlarged = (curves: readonly Curve[]): Curve[] =>
    curves.map((curve) => mapCurve(scaling(factor), curve));
  if (drawn.kind === 'leader')
    return enlarged(drawn.picture.curves).flatMap((curve) => curveGroups(curve, 'annotation'));
  if (drawn.kind !== 'hatch') return [];
  const [family] = drawn.pattern;
  if (family)
    return enlarged(hatchLines(drawn.region, family.angle, family.spacing)).flatMap((curve) =>
      curveGroups(curve, 'hatch'),
    );
  const corners = enlarged(drawn.region.flat()).map(startOf);
  if (corners.length === 3)
    return [
      ...entity('SOLID', 'annotation'),
      ...[0, 1, 2, 2].flatMap((corner, i) => at(10 + i, corners[corner])),
    ];
  return enlarged(drawn.region.flat()).flatMap((curve) => curveGroups(curve, 'annotation'));
}

/** A sheet as it was understood and mended, as DXF R12: in millimetres at full size, with a layer for each role. */
export function cleanedDxf(drawing: Drawing, sheet: Sheet): string {
  const linetypes = Object.entries(LINETYPES).map(([name, dashes]) => [
    0,
    'LTYPE',
    2,
    name,
    70,
    0,
    3,
    '',
    72,
    65,
    73,
    dashes.length,
    40,
    sum(dashes, Math.abs),
    ...dashes.flatMap((dash) => [49, dash]),
  ]);
  const layers = Object.values(LAYERS).map(([name, colour, linetype]) => [
    0,
    'LAYER',
    2,
    name,
    70,
    0,
    62,
    colour,
    6,
    linetype,
  ]);
  const groups = [
    ...section('HEADER', [
      9,
      '$ACADVER',
      1,
      'AC1009',
      9,
      '$INSUNITS',
      70,
      4,
      9,
      '$LTSCALE',
      40,
      sheet.scale / (sheet.unit ?? 1),
    ]),
    ...section('TABLES', [...table('LTYPE', linetypes), ...table('LAYER', layers)]),
    ...section(
      'BLOCKS',
      sheet.dimensions.flatMap((dimension) => pictureGroups(dimension, `*D${dimension.id}`)),
    ),
    ...section('ENTITIES', [
      ...sheet.strokes.flatMap(({ curve, role }) => curveGroups(curve, role)),
      ...drawing.entities.flatMap((drawn) => unstrokedGroups(drawn, sheet.scale)),
      ...sheet.dimensions.flatMap((dimension) => dimensionGroups(dimension, `*D${dimension.id}`)),
      ...[...sheet.notes, ...(sheet.lettering ?? [])].flatMap(textGroups),
    ]),
    ...[0, 'EOF'],
  ];
  return groups
    .map((value) => `${typeof value === 'number' ? Number(value.toFixed(6)) : value}\r\n`)
    .join('');
}
