import * as acad from '@node-projects/acad-ts';
import { Refusal } from '../../problem.ts';
import { damaged } from '../refusals.ts';
import { checkPage } from './checksums.ts';

const VERSIONS = /^AC10(12|14|15|18|21|24|27|32)$/;

/** Entities come first among the numbered types of object, but for these later additions. */
const DRAWN_TYPES = ['77', '78', 'LWPOLYLINE', 'HATCH'];

function replace<Owner, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): () => void {
  const original = owner[key];
  owner[key] = value;
  return () => void (owner[key] = original);
}

/** A reader may look this many bytes ahead of what it needs. */
const LOOK_AHEAD = 8;

function bounded<Given extends [length?: number], Result>(
  read: (this: acad.DwgStreamReaderBase, ...given: Given) => Result,
): typeof read {
  return function (...given) {
    const end = this.position + (given[0] ?? 0);
    if (!(end >= 0 && end < this.stream.length + LOOK_AHEAD)) throw new RangeError('Past the end');
    return read.apply(this, given);
  };
}

/** The library's own, and private. */
interface ModelerReader {
  _readCommonEntityData(template: unknown): void;
  _readModelerGeometry(template: unknown): unknown;
}

/** Some habits of the library are set aside while it reads, and only then, since others may use it to write. */
function withMends<Result>(read: () => Result): Result {
  const stream = acad.DwgStreamReaderBase.prototype;
  const objects = acad.DwgObjectReader.prototype as unknown as ModelerReader;
  const { decompress } = acad.DwgLZ77AC18Decompressor;
  const undoings = [
    // It checks no page, though one wrong byte in a compressed page can move geometry.
    replace(acad.DwgLZ77AC18Decompressor, 'decompress', (file, start, size) => {
      checkPage(file, start);
      return decompress(file, start, size);
    }),
    // It reads zeros past the end of its data, for ever where a file is cut off or a count is damaged.
    replace(stream, 'readByte', bounded(stream.readByte)),
    replace(stream, 'readBytes', bounded(stream.readBytes)),
    replace(stream, 'advanceByte', bounded(stream.advanceByte)),
    // From 2013 on a region or a solid keeps its shape elsewhere, and it fails on what is left. No shape is wanted.
    replace(objects, '_readModelerGeometry', function (this: ModelerReader, template) {
      this._readCommonEntityData(template);
      return template;
    }),
    // It moves attributes by their reference's placement, though a file holds them placed already.
    replace(acad.Insert.prototype, 'applyAttributeTransform', () => {}),
    // It leaves the texts of proxy graphics undecoded, so they are kept whole for the reader that serves DXF too.
    replace(acad.ProxyGeometryReader, 'readGeometries', (data) => [
      new acad.ProxyRawGeometry(acad.GraphicsType.Unknown, data),
    ]),
  ];
  try {
    return read();
  } finally {
    for (const undo of undoings) undo();
  }
}

/** The library's document, and how many objects it had to pass over. */
export function parse(bytes: Uint8Array): { document: acad.CadDocument; lost: number } {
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
  let lost = 0;
  const note = (_: unknown, { message }: { message: string }): void => {
    const [, type] = /^Could not read (\w+)/.exec(message) ?? [];
    if (Number(type) <= acad.ObjectType.MLINE || DRAWN_TYPES.includes(type)) lost++;
  };
  try {
    const buffer = new Uint8Array(bytes).buffer;
    const document = withMends(() => acad.DwgReader.readFromStreamWithConfig(buffer, configuration, note));
    return { document, lost };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw damaged('DWG', 'its sections cannot be read, so it may be cut off or protected by a password');
  }
}
