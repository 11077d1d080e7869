import * as acad from '@node-projects/acad-ts';
import { add, angleOf, scale } from '../../geometry/point.ts';
import { leaders, toleranceFrame } from '../cad/annotation.ts';
import { type DimensionStyle, overridden } from '../cad/dimension-text.ts';
import { dimension, type DimensionData } from '../cad/dimension.ts';
import type { Shape, Text } from '../cad/document.ts';
import { mapLettering, paragraph, PLAIN_STYLE, singleLine, type TextStyle } from '../cad/lettering.ts';
import { plane, xy } from './points.ts';

function extendedData({ extendedData }: acad.CadObject): (number | string)[] {
  const records = [...extendedData].find(([{ name }]) => name === 'ACAD')?.[1].records ?? [];
  return records.map(({ rawValue }) => (typeof rawValue === 'number' ? rawValue : String(rawValue)));
}

const textStyleOf = (style: acad.TextStyle): TextStyle => ({
  font: style.filename || String(extendedData(style)[0] ?? ''),
  stretch: style.width,
});

function dimensionStyleOf(entity: acad.Dimension | acad.Tolerance): DimensionStyle {
  const { style } = entity;
  const variables = new Map<number, number | string>([
    [3, style.postFix],
    [40, style.scaleFactor],
    [45, style.rounding],
    [47, style.plusTolerance],
    [48, style.minusTolerance],
    [71, Number(style.generateTolerances)],
    [72, Number(style.limitsGeneration)],
    [78, style.zeroHandling],
    [140, style.textHeight],
    [144, style.linearScaleFactor],
    [179, style.angularDecimalPlaces],
    [271, style.decimalPlaces],
    [272, style.toleranceDecimalPlaces],
  ]);
  return overridden(variables, extendedData(entity));
}

export function text(entity: acad.TextEntity): Text {
  const attribute = entity instanceof acad.AttributeBase ? entity : undefined;
  if (attribute?.mText?.value) return { ...mtext(attribute.mText), tag: attribute.tag };
  const lettering = singleLine({
    raw: entity.value,
    font: textStyleOf(entity.style).font,
    start: xy(entity.insertPoint),
    anchor: xy(entity.alignmentPoint),
    height: entity.height,
    stretch: entity.widthFactor,
    angle: entity.rotation,
    horizontal: entity.horizontalAlignment,
    vertical: entity.verticalAlignment,
    backwards: (entity.mirror & 2) > 0,
  });
  return { kind: 'text', lettering: mapLettering(plane(entity), lettering), tag: attribute?.tag };
}

export const mtext = (entity: acad.MText): Text => ({
  kind: 'text',
  lettering: paragraph({
    raw: entity.value,
    style: textStyleOf(entity.style),
    at: xy(entity.insertPoint),
    height: entity.height,
    angle: angleOf(xy(entity.alignmentPoint)),
    attachment: entity.attachmentPoint,
    column: entity.rectangleWidth,
  }),
});

/** The form, and the points that are its own, by DXF's group codes. */
function definitionOf(entity: acad.Dimension): [DimensionData['form'], Record<number, acad.XYZ>] | null {
  if (entity instanceof acad.DimensionAligned)
    return [
      entity instanceof acad.DimensionLinear ? 'rotated' : 'aligned',
      { 13: entity.firstPoint, 14: entity.secondPoint },
    ];
  if (entity instanceof acad.DimensionDiameter) return ['diameter', { 15: entity.angleVertex }];
  if (entity instanceof acad.DimensionRadius) return ['radius', { 15: entity.angleVertex }];
  if (entity instanceof acad.DimensionOrdinate) return ['ordinate', { 13: entity.featureLocation }];
  if (entity instanceof acad.DimensionAngular3Pt)
    return ['threePoints', { 13: entity.firstPoint, 14: entity.secondPoint, 15: entity.angleVertex }];
  if (!(entity instanceof acad.DimensionAngular2Line)) return null;
  return [
    'twoLines',
    { 13: entity.firstPoint, 14: entity.secondPoint, 15: entity.angleVertex, 16: entity.dimensionArc },
  ];
}

export function dimensionOf(entity: acad.Dimension, blockName: string, onPaper: boolean): Shape {
  const definition = definitionOf(entity);
  if (!definition) return { kind: 'callout', block: blockName };
  const [form, own] = definition;
  const points: Record<number, acad.XYZ> = {
    ...own,
    10: entity.definitionPoint,
    11: entity.textMiddlePoint,
    12: entity.insertionPoint,
  };
  return dimension({
    form,
    point: (code) => xy(points[code]),
    angle: entity instanceof acad.DimensionLinear ? entity.rotation : 0,
    alongX: entity instanceof acad.DimensionOrdinate && entity.isOrdinateTypeX,
    plane: plane(entity),
    override: entity.text ?? '',
    style: dimensionStyleOf(entity),
    block: blockName,
    onPaper,
  });
}

export const tolerance = (entity: acad.Tolerance): Shape =>
  toleranceFrame(
    entity.text,
    xy(entity.insertionPoint),
    angleOf(xy(entity.direction)),
    dimensionStyleOf(entity),
  );

export function multileader({ contextData: context }: acad.MultiLeader): Shape[] {
  const paths = context.leaderRoots.flatMap(({ connectionPoint, direction, landingDistance, lines }) => {
    const tail = [xy(connectionPoint), add(xy(connectionPoint), scale(xy(direction), landingDistance))];
    return lines.map(({ points }) => [...points.map(xy), ...tail]);
  });
  const lettering = paragraph({
    raw: context.textLabel ?? '',
    style: PLAIN_STYLE,
    at: xy(context.textLocation),
    height: context.textHeight,
    angle: angleOf(xy(context.direction)),
    attachment: context.textAttachmentPoint,
  });
  return leaders(paths, [lettering]);
}
