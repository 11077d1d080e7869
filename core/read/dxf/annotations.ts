import { add, angleOf, type Point, radians, scale } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { leaders, toleranceFrame } from '../cad/annotation.ts';
import { type DimensionStyle, overridden } from '../cad/dimension-text.ts';
import { dimension, DIMENSION_FORMS } from '../cad/dimension.ts';
import type { Shape, Table, Text } from '../cad/document.ts';
import { mapLettering, paragraph, PLAIN_STYLE, singleLine, type TextStyle } from '../cad/lettering.ts';
import { planeOf } from '../cad/shapes.ts';
import type { DxfRecord } from './record.ts';

/** What entities refer to. */
export interface References {
  readonly textStyles: Table<TextStyle>;
  readonly dimensionStyles: Table<DimensionStyle>;
  /** The names of table entries, by handle. */
  readonly names: Table<string>;
  readonly linetypes: readonly string[];
  /** What clipped block references show, by their handles. */
  readonly clips: Table<Region>;
}

const textStyleOf = (record: DxfRecord, { textStyles }: References): TextStyle =>
  textStyles.get(record.name(7, 'Standard')) ?? PLAIN_STYLE;

const dimensionStyleOf = (record: DxfRecord, { dimensionStyles }: References): DimensionStyle =>
  overridden(dimensionStyles.get(record.name(3, 'Standard')) ?? new Map(), record.extended('ACAD'));

export function text(whole: DxfRecord, references: References): Text {
  const record = whole.before(101);
  const isAttribute = record.type !== 'TEXT';
  const lettering = singleLine({
    raw: record.text(1),
    font: textStyleOf(record, references).font,
    start: record.point(10),
    anchor: record.has(11) ? record.point(11) : null,
    height: record.number(40, 1),
    stretch: record.number(41, 1),
    angle: radians(record.number(50)),
    horizontal: record.number(72),
    vertical: record.number(isAttribute ? 74 : 73),
    backwards: !isAttribute && (record.number(71) & 2) > 0,
  });
  const tag = isAttribute ? record.name(2) : undefined;
  // An attribute of several lines carries them as an embedded MTEXT.
  const [embedded] = whole.runs(101);
  if (embedded?.text(1)) return { ...mtext(embedded.slice(1), references), tag };
  return { kind: 'text', lettering: mapLettering(planeOf(record.point3(210, 1)), lettering), tag };
}

export function mtext(whole: DxfRecord, references: References): Text {
  const record = whole.before(101);
  const lettering = paragraph({
    raw: [...record.texts(3), ...record.texts(1)].join(''),
    style: textStyleOf(record, references),
    at: record.point(10),
    height: record.number(40, 1),
    angle: record.has(11) ? angleOf(record.point(11)) : radians(record.number(50)),
    attachment: record.number(71, 1),
    column: record.number(41),
  });
  return { kind: 'text', lettering };
}

export function dimensionOf(record: DxfRecord, references: References, onPaper: boolean): Shape {
  const flags = record.number(70);
  return dimension({
    form: DIMENSION_FORMS[flags & 7] ?? 'rotated',
    point: (code) => record.point(code),
    angle: radians(record.number(50)),
    alongX: (flags & 64) > 0,
    plane: planeOf(record.point3(210, 1)),
    override: record.text(1),
    style: dimensionStyleOf(record, references),
    block: record.name(2),
    onPaper,
  });
}

export const tolerance = (record: DxfRecord, references: References): Shape =>
  toleranceFrame(
    record.text(1),
    record.point(10),
    angleOf(record.point(11)),
    dimensionStyleOf(record, references),
  );

export function multileader(record: DxfRecord): Shape[] {
  const context = record.slice(Math.max(0, record.codes.indexOf(300))).before(301);
  const paths = context.runs(302).flatMap((run) => {
    const root = run.before(303);
    const landing = root.before(304);
    const tail: Point[] = [
      landing.point(10),
      add(landing.point(10), scale(landing.point(11), landing.number(40))),
    ];
    return root.runs(304).map((branch) => [...branch.before(305).points(10), ...tail]);
  });
  const content = context.before(302);
  const lettering = paragraph({
    raw: content.text(304),
    style: PLAIN_STYLE,
    at: content.point(12),
    height: content.number(41, 1),
    angle: angleOf(content.point(13)),
    attachment: content.number(171, 1),
  });
  return leaders(paths, [lettering]);
}
