import type { Region } from '../../geometry/region.ts';
import { LIMITS } from '../../limits.ts';
import type { Problem } from '../../problem.ts';
import type { DimensionStyle } from '../cad/dimension-text.ts';
import { type Block, type CadDocument, type Item, type Layer, type Layout, Table } from '../cad/document.ts';
import { type DrawingPlane, drawingPlaneOf } from '../cad/drawing-plane.ts';
import type { TextStyle } from '../cad/lettering.ts';
import { colourOf, isOwnLinetype, weightOf } from '../cad/style.ts';
import { clipOutline } from '../cad/window.ts';
import { cutOff, tooManyEntities } from '../refusals.ts';
import type { References } from './annotations.ts';
import { binaryRecords } from './binary-records.ts';
import { type Compound, itemsOf } from './entities.ts';
import { bearingsOf, compoundFacing } from './facing.ts';
import { DxfRecord } from './record.ts';
import { textRecords } from './text-records.ts';

type Sections = ReadonlyMap<string, readonly DxfRecord[]>;

interface Definition {
  readonly name: string;
  readonly record: DxfRecord;
  readonly compounds: Compound[];
}

const MODEL_SPACE = /^[*$]MODEL_SPACE$/i;
const PAPER_SPACE = /^[*$]PAPER_SPACE/i;

/** Each section's records, its own first. */
function sectionsOf(records: Iterable<DxfRecord>): Sections {
  const sections = new Map<string, DxfRecord[]>();
  let open: string | null = null;
  let count = 0;
  let place = '';
  for (const record of records) {
    // Vertices and table entries are records too.
    if (++count > 4 * LIMITS.entities) throw tooManyEntities();
    if (record.type === 'SECTION') open = record.name(2).toUpperCase();
    if (record.type === 'ENDSEC' || record.type.startsWith('EOF')) open = null;
    if (open !== null && !sections.get(open)?.push(record)) sections.set(open, [record]);
    if (record.type.startsWith('EOF')) return sections;
    place = record.place;
  }
  if (open === null && sections.has('ENTITIES')) return sections;
  throw cutOff('DXF', open ? `within its ${open} section, after ${place}` : 'before its ENTITIES section');
}

function compoundsOf(records: readonly DxfRecord[]): Compound[] {
  const compounds: Compound[] = [];
  for (const record of records) {
    const owner = record.type === 'VERTEX' ? 'POLYLINE' : record.type === 'ATTRIB' ? 'INSERT' : null;
    const last = owner && compounds.at(-1);
    if (last && last.record.type === owner) last.parts.push(record);
    else if (record.type !== 'SECTION') compounds.push({ record, parts: [] });
  }
  return compounds;
}

function tableOf<Entry>(
  sections: Sections,
  type: string,
  entryOf: (record: DxfRecord) => Entry,
): Table<Entry> {
  const table = new Table<Entry>();
  for (const record of sections.get('TABLES') ?? [])
    if (record.type === type) table.set(record.name(2), entryOf(record));
  return table;
}

const layerOf = (record: DxfRecord): Layer => ({
  linetype: record.name(6, 'Continuous'),
  weight: weightOf(record.number(370, -3)),
  colour: record.has(420) ? record.number(420) & 0xffffff : colourOf(Math.abs(record.number(62, 7))),
  off: record.number(62) < 0,
  frozen: (record.number(70) & 1) > 0,
});

const textStyleOf = (record: DxfRecord): TextStyle => ({
  font: record.name(3) || String(record.extended('ACAD')[0] ?? ''),
  stretch: record.number(41, 1),
});

const dimensionStyleOf = ({ codes, values }: DxfRecord): DimensionStyle =>
  new Map(codes.map((code, i) => [code, values[i]]));

/** A filter belongs to a dictionary within the dictionary of the reference that it clips. */
function clipsOf(sections: Sections): Table<Region> {
  const objects = sections.get('OBJECTS') ?? [];
  const filters = objects.filter((record) => record.type === 'SPATIAL_FILTER' && record.number(71));
  const owners = new Map(filters.length ? objects.map((record) => [record.name(5), record.name(330)]) : []);
  const clips = new Table<Region>();
  for (const filter of filters) {
    const reference = owners.get(owners.get(filter.name(330)) ?? '') ?? '';
    clips.set(reference, clipOutline(filter.points(10), filter.numbers(40).slice(-24)));
  }
  return clips;
}

function referencesOf(sections: Sections): References {
  const names = new Table<string>();
  for (const record of sections.get('TABLES') ?? []) names.set(record.name(5), record.name(2));
  const linetypes = (sections.get('TABLES') ?? [])
    .filter(({ type }) => type === 'LTYPE')
    .map((record) => record.name(2));
  return {
    names,
    linetypes: linetypes.filter(isOwnLinetype),
    clips: clipsOf(sections),
    textStyles: tableOf(sections, 'STYLE', textStyleOf),
    dimensionStyles: tableOf(sections, 'DIMSTYLE', dimensionStyleOf),
  };
}

/** The blocks that the file itself holds. */
function definitionsOf(sections: Sections): Definition[] {
  const definitions: Definition[] = [];
  for (const compound of compoundsOf(sections.get('BLOCKS') ?? [])) {
    const { record } = compound;
    if (record.type === 'BLOCK') definitions.push({ name: record.name(2), record, compounds: [] });
    else if (record.type !== 'ENDBLK') definitions.at(-1)?.compounds.push(compound);
  }
  return definitions.filter(({ record }) => !(record.number(70) & 4));
}

/** A layout's first viewport is the paper itself. Its id says so only in the layout that was open: elsewhere all have 0. */
function paperItems(
  compounds: readonly Compound[],
  references: References,
  plane: DrawingPlane | null,
): Item[] {
  const first = compounds.find(({ record }) => record.type === 'VIEWPORT');
  return compounds
    .filter((compound) => compound !== first || compound.record.number(69, 1) !== 0)
    .map((compound) =>
      plane && compound.record.type === 'VIEWPORT' ? compoundFacing(compound, plane) : compound,
    )
    .flatMap((compound) => itemsOf(compound, references, true));
}

const modelItems = (
  compounds: readonly Compound[],
  references: References,
  plane: DrawingPlane | null,
): Item[] =>
  compounds.flatMap((compound) =>
    itemsOf(plane ? compoundFacing(compound, plane) : compound, references, false),
  );

function blockOf(
  { name, record, compounds }: Definition,
  references: References,
  plane: DrawingPlane | null,
): Block {
  // Programs differ on whether a dimension's picture lies in the world or in the dimension's own plane.
  const own = plane && /^\*D/i.test(name) && plane.holds(bearingsOf(compounds)) ? plane : null;
  const items = PAPER_SPACE.test(name)
    ? paperItems(compounds, references, plane)
    : modelItems(compounds, references, own);
  return { base: record.point(10), items };
}

function sortHandlesOf(sections: Sections): Map<string, number> {
  const tables = (sections.get('OBJECTS') ?? []).filter(({ type }) => type === 'SORTENTSTABLE');
  const entries = tables.flatMap((table) => table.runs(331));
  return new Map(entries.map((entry) => [entry.name(331).toUpperCase(), parseInt(entry.name(5), 16)]));
}

/** The layout that was open when the file was saved has its entities among the model's, and no number in its name. */
function layoutsOf(
  sections: Sections,
  { names }: References,
  blocks: ReadonlyMap<string, Block>,
  current: readonly Item[],
): Layout[] {
  const setups = new Table<DxfRecord>();
  for (const record of sections.get('OBJECTS') ?? [])
    if (record.type === 'LAYOUT') setups.set(names.get(record.texts(330).at(-1)?.trim() ?? '') ?? '', record);
  const spaces = new Map([['*PAPER_SPACE', current]]);
  for (const [name, { items }] of blocks) {
    const key = name.toUpperCase().replace('$', '*');
    if (PAPER_SPACE.test(name)) spaces.set(key, [...(spaces.get(key) ?? []), ...items]);
  }
  return [...spaces]
    .map(([block, items]) => {
      const setup = setups.get(block);
      const own = setup?.runs(100).at(-1);
      return { name: own?.name(1) || 'Layout', order: own?.number(71) ?? 0, items };
    })
    .sort((a, b) => a.order - b.order);
}

function variableIn(sections: Sections, name: string): DxfRecord {
  const [header = new DxfRecord('HEADER', '')] = sections.get('HEADER') ?? [];
  const start = header.codes.findIndex((code, i) => code === 9 && String(header.values[i]).trim() === name);
  return start < 0 ? header.slice(0, 0) : header.slice(start + 1, start + 2);
}

export function readDxf(bytes: Uint8Array, form: 'text' | 'binary'): CadDocument {
  const notices: Problem[] = [];
  const sections = sectionsOf((form === 'text' ? textRecords : binaryRecords)(bytes, notices));
  const variable = (name: string): DxfRecord => variableIn(sections, name);
  const references = referencesOf(sections);
  const defined = definitionsOf(sections);
  const spaces = defined.filter(({ name }) => MODEL_SPACE.test(name));
  const definitions = defined.filter((one) => !spaces.includes(one));
  const entities = compoundsOf(sections.get('ENTITIES') ?? []);
  const isOnPaper = ({ record }: Compound): boolean => record.number(67) === 1;
  const inModel = [
    ...spaces.flatMap(({ compounds }) => compounds),
    ...entities.filter((one) => !isOnPaper(one)),
  ];
  const plane = drawingPlaneOf(bearingsOf(inModel));
  const found = new Map(definitions.map((one) => [one.name, blockOf(one, references, plane)]));
  const blocks = new Table<Block>();
  for (const [name, block] of found) blocks.set(name, block);
  return {
    units: variable('$INSUNITS').number(70),
    linetypeScale: variable('$LTSCALE').number(40, 1),
    dashesOnPaper: variable('$PSLTSCALE').number(70, 1) !== 0,
    layers: tableOf(sections, 'LAYER', layerOf),
    linetypes: tableOf(sections, 'LTYPE', (record) => record.numbers(49)),
    blocks,
    model: modelItems(inModel, references, plane),
    layouts: layoutsOf(
      sections,
      references,
      found,
      paperItems(entities.filter(isOnPaper), references, plane),
    ),
    sortHandles: sortHandlesOf(sections),
    isTurned: plane !== null,
    lost: 0,
    notices: plane ? [...notices, plane.notice] : notices,
  };
}
