import type { MeshFace } from '../mesh.ts';
import { type Occt, Scope, type Shape } from '../occt.ts';
import { type Caption, headerLinesOf, nameOfFeature } from './caption.ts';

/** ISO 10303-21 allows a header string 256 characters. */
const HEADER_LINE = /.{1,256}/gsu;
const SCRATCH_FILE = '/solid.step';

/** Any text as an ISO 10303-21 string: quoted, and in printable ASCII. */
function stepString(text: string): string {
  const hex = (run: string, digits: number): string =>
    [...run]
      .map((char) => (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(digits, '0'))
      .join('');
  const escaped = text
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/\p{Control}+/gu, ' ')
    .replaceAll('\\', '\\\\')
    // A doubled apostrophe is as lawful, but OpenCascade's reader takes one before a bracket or comma to end the string.
    .replaceAll("'", '\\X\\27')
    .replace(/[\u{a0}-\u{ffff}]+/gu, (run) => `\\X2\\${hex(run, 4)}\\X0\\`)
    .replace(/[\u{10000}-\u{10ffff}]+/gu, (run) => `\\X4\\${hex(run, 8)}\\X0\\`);
  return `'${escaped}'`;
}

/** The kernel writes the geometry with no names. They are put in afterwards, which is quicker and escapes them fully. */
export function stepOf(oc: Occt, shape: Shape, faces: readonly MeshFace[], caption: Caption): string {
  const text = geometryOf(
    oc,
    shape,
    faces.some(({ surface }) => surface !== 'plane'),
  );
  const name = stepString(caption.name);
  const faceNames = faces.map(({ feature }) => stepString(nameOfFeature(caption, feature)));
  let face = 0;
  const data = text
    .slice(text.indexOf('DATA;'))
    .replace(
      /= (ADVANCED_FACE|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|PRODUCT)\(\s*'[^']*'(?:,\s*'[^']*')?/g,
      (_, entity) => {
        if (entity === 'ADVANCED_FACE') return `= ${entity}(${faceNames[face++]}`;
        return `= ${entity}(${entity === 'PRODUCT' ? `${name},${name}` : name}`;
      },
    );
  if (face !== faces.length)
    throw new Error(`The STEP file has ${face} faces for the solid's ${faces.length}.`);
  return headerOf(name, headerLinesOf(caption)) + data;
}

function headerOf(name: string, lines: readonly string[]): string {
  const description = lines.flatMap((line) => line.match(HEADER_LINE) ?? []).map(stepString);
  const time = new Date().toISOString().slice(0, 19);
  return [
    'ISO-10303-21;',
    'HEADER;',
    `FILE_DESCRIPTION((${description.join(',\n  ') || "''"}),'2;1');`,
    `FILE_NAME(${name},'${time}',(''),(''),'Open CASCADE','Orthosolid','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    '',
  ].join('\n');
}

/** Each edge's curves in its faces' own parameters are half of a file. Only on curved faces do they spare a reader any doubt. */
function geometryOf(oc: Occt, shape: Shape, withFaceCurves: boolean): string {
  using scope = new Scope(oc);
  const writer = scope.own(new oc.STEPControl_Writer());
  oc.Interface_Static.SetIVal('write.surfacecurve.mode', Number(withFaceCurves));
  const progress = scope.own(new oc.Message_ProgressRange());
  const done = oc.IFSelect_ReturnStatus.IFSelect_RetDone;
  const written =
    writer.Transfer(shape, oc.STEPControl_StepModelType.STEPControl_AsIs, true, progress) === done &&
    writer.Write(SCRATCH_FILE) === done;
  if (!written) throw new Error('The kernel could not write the solid as STEP.');
  scope.defer(() => oc.FS.unlink(SCRATCH_FILE));
  return new TextDecoder().decode(oc.FS.readFile(SCRATCH_FILE));
}
