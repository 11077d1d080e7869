import { sum } from '../../core/geometry/statistics.ts';
import type { Pen } from '../drafting/marks.ts';
import { decimalsOf, type Office } from '../office.ts';
import { ARROW, LETTER } from './exploding.ts';
import { type Group, type Records, section } from './groups.ts';

/** Dashes and gaps in millimetres of paper. */
const LINETYPES = { CONTINUOUS: [], HIDDEN: [3, -1], CENTER: [12, -1.5, 1.5, -1.5] };

/** Each pen's linetype, weight in hundredths of a millimetre, and colour index. */
const PENS: Record<Pen, readonly [keyof typeof LINETYPES, number, number]> = {
  visible: ['CONTINUOUS', 50, 7],
  hidden: ['HIDDEN', 25, 6],
  centre: ['CENTER', 25, 1],
  thin: ['CONTINUOUS', 25, 4],
  hatch: ['CONTINUOUS', 18, 8],
  cutLine: ['CONTINUOUS', 70, 5],
  dimension: ['CONTINUOUS', 25, 3],
  text: ['CONTINUOUS', 25, 7],
  border: ['CONTINUOUS', 70, 7],
  ruling: ['CONTINUOUS', 25, 8],
};

const ALL_PENS = Object.keys(PENS) as Pen[];

function layerOf({ layers, language, version }: Office, pen: Pen): string {
  if (layers === 'zero') return '0';
  const name = layers === 'numbered' ? `L${ALL_PENS.indexOf(pen) + 1}` : language.layers[pen];
  return version === 'AC1009' ? name.toUpperCase().replaceAll(' ', '_') : name;
}

function styleOf(office: Office, pen: Pen): Group[] {
  const [linetype, weight, colour] = PENS[pen];
  return [
    [6, linetype],
    [62, office.colours ? colour : 7],
    ...(office.weights ? [[370, weight] as const] : []),
  ];
}

/** A layer is styled for the first pen that uses it. */
const ownerOf = (office: Office, pen: Pen): Pen =>
  ALL_PENS.find((other) => layerOf(office, other) === layerOf(office, pen)) ?? pen;

/** The groups that give an entity its pen. */
export function penGroups(office: Office, pen: Pen): Group[] {
  const isByLayer = office.layers !== 'zero' && ownerOf(office, pen) === pen;
  return [[100, 'AcDbEntity'], [8, layerOf(office, pen)], ...(isByLayer ? [] : styleOf(office, pen))];
}

/** The sizes of a file: its units to a millimetre of paper, and the factor from its lengths to those written. */
export interface Measure {
  readonly unit: number;
  readonly lengthFactor: number;
}

export function headerOf(
  records: Records,
  office: Office,
  { unit }: Measure,
  size: readonly [number, number],
): Group[] {
  const modern: Group[] = [
    [9, '$INSUNITS'],
    [70, office.inches ? 1 : 4],
    [9, '$MEASUREMENT'],
    [70, office.inches ? 0 : 1],
    [9, '$HANDSEED'],
    [5, records.handle()],
  ];
  return section('HEADER', [
    [9, '$ACADVER'],
    [1, office.version],
    [9, '$DWGCODEPAGE'],
    [3, `ANSI_${office.codePage ? office.language.codePage[0] : 1252}`],
    [9, '$EXTMIN'],
    [10, 0],
    [20, 0],
    [30, 0],
    [9, '$EXTMAX'],
    [10, size[0] * unit],
    [20, size[1] * unit],
    [30, 0],
    [9, '$LTSCALE'],
    [40, unit],
    ...(records.isR12 ? [] : modern),
  ]);
}

/** `blocks` gives each block record's handle. */
export function tablesOf(
  records: Records,
  office: Office,
  measure: Measure,
  blocks: ReadonlyMap<string, string>,
): Group[] {
  const table = (
    type: string,
    subclass: string,
    rows: readonly (readonly [string, ...Group[]])[],
  ): Group[] => [
    [0, 'TABLE'],
    [2, type],
    ...records
      .record('', [
        [100, 'AcDbSymbolTable'],
        [70, rows.length],
        ...(type === 'DIMSTYLE' ? [[100, 'AcDbDimStyleTable'] as const] : []),
      ])
      .slice(1),
    ...rows.flatMap(([name, ...groups]) =>
      records.record(
        type,
        [[100, 'AcDbSymbolTableRecord'], [100, `AcDb${subclass}TableRecord`], [2, name], [70, 0], ...groups],
        type === 'BLOCK_RECORD' ? blocks.get(name) : undefined,
      ),
    ),
    [0, 'ENDTAB'],
  ];
  const linetypes = Object.entries({
    ...(records.isR12 ? {} : { ByBlock: [], ByLayer: [] }),
    ...LINETYPES,
  }).map(([name, dashes]: [string, number[]]): [string, ...Group[]] => [
    name,
    [3, ''],
    [72, 65],
    [73, dashes.length],
    [40, sum(dashes, Math.abs)],
    ...dashes.flatMap((dash): Group[] =>
      records.isR12
        ? [[49, dash]]
        : [
            [49, dash],
            [74, 0],
          ],
    ),
  ]);
  const owners = ALL_PENS.filter((pen) => office.layers !== 'zero' && ownerOf(office, pen) === pen);
  const dimensionStyle: Group[] = [
    [40, measure.unit],
    [41, ARROW],
    [140, LETTER],
    [144, measure.lengthFactor],
    [77, 1],
    [78, 8],
    [271, decimalsOf(office)],
    [278, office.language.decimalComma ? 44 : 46],
  ];
  return section('TABLES', [
    ...table('VPORT', 'Viewport', []),
    ...table('LTYPE', 'Linetype', linetypes),
    ...table('LAYER', 'Layer', [
      ['0', [62, 7], [6, 'CONTINUOUS']],
      ...owners.map((pen) => [layerOf(office, pen), ...styleOf(office, pen)] as const),
    ]),
    ...table('STYLE', 'TextStyle', [
      ['STANDARD', [40, 0], [41, 1], [50, 0], [71, 0], [42, LETTER], [3, 'isocp.shx'], [4, '']],
    ]),
    ...table('VIEW', 'View', []),
    ...table('UCS', 'UCS', []),
    ...table('APPID', 'RegApp', [['ACAD']]),
    ...table('DIMSTYLE', 'DimStyle', [['STANDARD', ...dimensionStyle]]),
    ...(records.isR12
      ? []
      : table(
          'BLOCK_RECORD',
          'Block',
          [...blocks.keys()].map((name) => [name] as const),
        )),
  ]);
}
