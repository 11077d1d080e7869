import * as acad from '@node-projects/acad-ts';
import { Refusal } from '../../problem.ts';
import { type Block, type CadDocument, type Item, type Layer, type Layout, Table } from '../cad/document.ts';
import { weightOf } from '../cad/style.ts';
import { unescaped } from '../cad/text-codes.ts';
import { damaged } from '../refusals.ts';
import { colourOfEntry, itemsOf } from './entities.ts';
import { sourceOf, xy } from './points.ts';

const VERSIONS = /^AC10(12|14|15|18|21|24|27|32)$/;

function parse(bytes: Uint8Array): acad.CadDocument {
  const version = String.fromCharCode(...bytes.subarray(0, 6));
  if (!VERSIONS.test(version))
    throw new Refusal({
      code: 'unsupported-version',
      message: `The DWG file's version (${version.replace(/[^\w.]/g, '')}) is not one from R13 to 2018. Save it as one of those, or as DXF.`,
    });
  const configuration = new acad.DwgReaderConfiguration();
  configuration.keepUnknownEntities = true;
  configuration.ignoreProxyGraphics = false;
  configuration.readSummaryInfo = false;
  try {
    return acad.DwgReader.readFromStreamWithConfig(new Uint8Array(bytes).buffer, configuration);
  } catch {
    throw damaged('DWG', 'its sections cannot be read, so it may be cut off or protected by a password');
  }
}

const layerOf = (layer: acad.Layer): Layer => ({
  linetype: unescaped(layer.lineType?.name ?? 'Continuous'),
  weight: weightOf(layer.lineWeight),
  colour: colourOfEntry(layer),
  off: !layer.isOn || !layer.plotFlag,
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

export function readDwg(bytes: Uint8Array): CadDocument {
  const document = parse(bytes);
  const blocks = new Table<Block>();
  const names = new Map<acad.BlockRecord, string>();
  const nameOf = (record: acad.BlockRecord | null): string => {
    if (!record) return '';
    if (!names.has(record))
      names.set(record, unescaped(record.name) + (record.name.startsWith('*') ? `-${sourceOf(record)}` : ''));
    return names.get(record) ?? '';
  };
  const itemsIn = (record: acad.BlockRecord | null, onPaper: boolean): Item[] =>
    [...(record?.entities ?? [])].flatMap((entity) => itemsOf(entity, { nameOf, onPaper }));
  const model = itemsIn(document.modelSpace, false);
  const layouts = [...(document.blockRecords ?? [])]
    .filter(({ name }) => /^[*$]paper_space/i.test(name))
    .sort((a, b) => (a.layout?.tabOrder ?? 0) - (b.layout?.tabOrder ?? 0))
    .map((record): Layout => ({
      name: unescaped(record.layout?.name ?? 'Layout'),
      unit: null,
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
  };
}
