import * as acad from '@node-projects/acad-ts';
import { Refusal } from '../../problem.ts';
import { damaged } from '../refusals.ts';

const VERSIONS = /^AC10(12|14|15|18|21|24|27|32)$/;

/** Entities come first among the numbered types of object, but for these later additions. */
const DRAWN_TYPES = ['77', '78', 'LWPOLYLINE', 'HATCH'];

/** Two habits of the library are set aside while it reads, and only then, since others may use it to write. */
function withMends<Result>(read: () => Result): Result {
  const { applyAttributeTransform } = acad.Insert.prototype;
  const { readGeometries } = acad.ProxyGeometryReader;
  // It moves attributes by their reference's placement, though a file holds them placed already.
  acad.Insert.prototype.applyAttributeTransform = (): void => {};
  // It leaves the texts of proxy graphics undecoded, so they are kept whole for the reader that serves DXF too.
  acad.ProxyGeometryReader.readGeometries = (data): acad.IProxyGeometry[] => [
    new acad.ProxyRawGeometry(acad.GraphicsType.Unknown, data),
  ];
  try {
    return read();
  } finally {
    acad.Insert.prototype.applyAttributeTransform = applyAttributeTransform;
    acad.ProxyGeometryReader.readGeometries = readGeometries;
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
  } catch {
    throw damaged('DWG', 'its sections cannot be read, so it may be cut off or protected by a password');
  }
}
