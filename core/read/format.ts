import { Refusal } from '../problem.ts';
import { wideEncodingOf } from './dxf/encoding.ts';

export type Format = 'dxf' | 'binary-dxf' | 'dwg' | 'pdf' | 'image';

const SIGNATURES: readonly (readonly [RegExp, Format])[] = [
  [/^AutoCAD Binary DXF\r\n/, 'binary-dxf'],
  [/^AC(10\d\d|[12]\.\d)/, 'dwg'],
  [/^\s*(0+\s*[\r\n]\s*SECTION\s|0*999[ \t]*[\r\n])/i, 'dxf'],
  [/^(\ufffdPNG\r\n|\ufffd{3}|II[*+]\0|MM\0[*+])/, 'image'],
  [/%PDF-\d/, 'pdf'],
];

/** What is often found under a drawing's name. */
const IMPOSTORS: readonly (readonly [RegExp, string])[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the real file with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, 'a web page; download the drawing again'],
  [/^\s*<(\?xml|svg)/i, 'XML or SVG; export the drawing as DXF'],
  [/^PK/, 'a zip archive; give it a name that ends in .zip'],
  [/^(Rar!|7z)/, 'a compressed archive; unpack it first'],
  [/^ISO-10303-21/, 'a STEP model already'],
  [/^\(DWF V/, 'a DWF plot; export the drawing as DXF or PDF'],
];

/** A file's format, by its content: names are often wrong. */
export function formatOf(bytes: Uint8Array): Format {
  const start = new TextDecoder(wideEncodingOf(bytes) ?? 'utf-8').decode(bytes.subarray(0, 1024));
  const format = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (format) return format;
  if (bytes.every((byte) => byte <= 32))
    throw new Refusal({ code: 'empty-file', message: 'The file is empty. Copy or export it again.' });
  const impostor = IMPOSTORS.find(([signature]) => signature.test(start))?.[1];
  throw new Refusal({
    code: 'unknown-format',
    message: impostor
      ? `The file is not a drawing but ${impostor}.`
      : 'The file is not DXF, DWG, PDF, PNG, JPEG or TIFF, whatever its name says.',
  });
}
