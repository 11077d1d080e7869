import * as acad from '@node-projects/acad-ts';
import { Refusal } from '../../problem.ts';
import { damaged } from '../refusals.ts';

const VERSIONS = /^AC10(12|14|15|18|21|24|27|32)$/;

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
  // An object that is named by number is of a standard type. Those named by class are mostly settings.
  const note = (_: unknown, { message }: { message: string }): void => {
    if (/^Could not read (\d+|HATCH|LWPOLYLINE)\b/.test(message)) lost++;
  };
  try {
    const buffer = new Uint8Array(bytes).buffer;
    const document = withMends(() => acad.DwgReader.readFromStreamWithConfig(buffer, configuration, note));
    return { document, lost };
  } catch {
    throw damaged('DWG', 'its sections cannot be read, so it may be cut off or protected by a password');
  }
}
