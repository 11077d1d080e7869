import * as acad from '@node-projects/acad-ts';
import { type Block, type CadDocument, type Item, type Layer, type Layout, Table } from '../cad/document.ts';
import { isOwnLinetype, weightOf } from '../cad/style.ts';
import { unescaped } from '../cad/text-codes.ts';
import { colourOfEntry, itemsOf } from './entities.ts';
import { layFlat } from './facing.ts';
import { parse } from './parse.ts';
import { sourceOf, xy } from './points.ts';

const layerOf = (layer: acad.Layer): Layer => ({
  linetype: unescaped(layer.lineType?.name ?? 'Continuous'),
  weight: weightOf(layer.lineWeight),
  colour: colourOfEntry(layer),
  off: !layer.isOn,
  frozen: (layer.layerFlags & acad.LayerFlags.Frozen) > 0,
});

function tableOf<Source extends { name: string }, Entry>(
  sources: Iterable<Source> | null,
  entryOf: (source: Source) => Entry,
): Table<Entry> {
  const table = new Table<Entry>();
  for (const source of sources ?? []) table.set(unescaped(source.name), entryOf(source));
  return table;
}

function sortHandlesOf({ blockRecords }: acad.CadDocument): Map<string, number> {
  const sorters = [...(blockRecords ?? [])].flatMap(({ sortEntitiesTable }) => [
    ...(sortEntitiesTable ?? []),
  ]);
  return new Map(sorters.map(({ entity, sortHandle }) => [sourceOf(entity), sortHandle]));
}

export function readDwg(bytes: Uint8Array): CadDocument {
  const { document, lost } = parse(bytes);
  const plane = layFlat(document);
  const linetypes = [...(document.lineTypes ?? [])].map(({ name }) => unescaped(name)).filter(isOwnLinetype);
  const blocks = new Table<Block>();
  const names = new Map<acad.BlockRecord, string>();
  const nameOf = (record: acad.BlockRecord | null): string => {
    if (!record) return '';
    if (!names.has(record))
      names.set(record, unescaped(record.name) + (record.name.startsWith('*') ? `-${sourceOf(record)}` : ''));
    return names.get(record) ?? '';
  };
  const itemsIn = (record: acad.BlockRecord | null, onPaper: boolean): Item[] =>
    [...(record?.entities ?? [])].flatMap((entity) => itemsOf(entity, { nameOf, linetypes, onPaper }));
  const model = itemsIn(document.modelSpace, false);
  const layouts = [...(document.blockRecords ?? [])]
    .filter(({ name }) => /^[*$]paper_space/i.test(name))
    .sort((a, b) => (a.layout?.tabOrder ?? 0) - (b.layout?.tabOrder ?? 0))
    .map((record): Layout => ({
      name: unescaped(record.layout?.name ?? 'Layout'),
      items: itemsIn(record, true),
    }));
  // Reading a block names those within it, which this loop then comes to.
  for (const [record, name] of names)
    if (!(record.blockFlags & acad.BlockTypeFlags.XRef))
      blocks.set(name, { base: xy(record.blockEntity.basePoint), items: itemsIn(record, false) });
  return {
    units: document.header?.insUnits ?? 0,
    linetypeScale: document.header?.lineTypeScale ?? 1,
    dashesOnPaper: document.header?.paperSpaceLineTypeScaling !== 0,
    layers: tableOf(document.layers, layerOf),
    linetypes: tableOf(document.lineTypes, ({ segments }) => segments.map(({ length }) => length)),
    blocks,
    model,
    layouts,
    sortHandles: sortHandlesOf(document),
    isTurned: plane !== null,
    lost,
    notices: plane ? [plane.notice] : [],
  };
}
