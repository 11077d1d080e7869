import type { OpenCascadeInstance } from 'opencascade.js/dist/node.js';
import { SILENT } from '../occt.ts';
import { type Caption, headerLinesOf } from './caption.ts';

/** An IGES record is 72 columns of text, its section's letter, and its number in 7 columns. */
const TEXT_COLUMNS = 72;
/** The writer's mode that keeps the solid's topology, rather than loose trimmed faces. */
const AS_BREP = 1;
/** This build garbles file names of more than ten characters. */
const [BREP_FILE, IGES_FILE] = ['/a.brep', '/a.igs'];

let loading: Promise<OpenCascadeInstance> | undefined;

/** IGES in millimetres. Only the full build of the kernel writes it, so the solid is handed over as text. */
export async function igesOf(brep: string, caption: Caption): Promise<string> {
  loading ??= import('opencascade.js/dist/node.js').then(({ default: start }) => start({ module: SILENT }));
  return withStartSection(geometryOf(await loading, brep), [...headerLinesOf(caption), caption.name]);
}

function geometryOf(oc: OpenCascadeInstance, brep: string): string {
  oc.IGESControl_Controller.Init();
  const shape = new oc.TopoDS_Shape();
  const builder = new oc.BRep_Builder();
  const progress = new oc.Message_ProgressRange_1();
  const writer = new oc.IGESControl_Writer_2('MM', AS_BREP);
  try {
    oc.FS.writeFile(BREP_FILE, brep);
    const written =
      oc.BRepTools.Read_2(shape, BREP_FILE, builder, progress) &&
      writer.AddShape(shape, progress) &&
      writer.Write_2(IGES_FILE, false);
    if (!written) throw new Error('The kernel could not write the solid as IGES.');
    return oc.FS.readFile(IGES_FILE, { encoding: 'utf8' });
  } finally {
    for (const held of [writer, progress, builder, shape]) held.delete();
  }
}

/** IGES is ASCII and has no escapes of its own. */
const inAscii = (text: string): string =>
  text.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

function withStartSection(iges: string, lines: readonly string[]): string {
  const numbered = (count: number): string => `S${String(count).padStart(7, '0')}`;
  const start = lines
    .flatMap((line) => inAscii(line).match(new RegExp(`.{1,${TEXT_COLUMNS}}`, 'g')) ?? [''])
    .map((text, i) => text.padEnd(TEXT_COLUMNS) + numbered(i + 1));
  const rest = iges
    .split('\n')
    .filter((record) => record[TEXT_COLUMNS] !== 'S')
    .map((record) => (record[TEXT_COLUMNS] === 'T' ? numbered(start.length) + record.slice(8) : record));
  return [...start, ...rest].join('\n');
}
