import { fileURLToPath } from 'node:url';
import sharp, { type Sharp } from 'sharp';
import { arc, circle, type Curve, line, polygon } from '../../geometry/curve.ts';
import { add, degrees, perpendicular, type Point, scale, subtract, unit } from '../../geometry/point.ts';
import type { Entity } from '../drawing.ts';
import { printed } from './print.fixture.ts';

const ORIGIN = { source: '', layer: '0', blocks: [] };
const FONT = {
  font: 'Liberation Sans 100',
  fontfile: fileURLToPath(import.meta.resolve('pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf')),
};

export const stroke = (curve: Curve, weight = 0.25, dashes: number[] = []): Entity => ({
  kind: 'curve',
  ...ORIGIN,
  curve,
  pen: { dashes, linetype: '', weight, colour: 0 },
});

export const label = (text: string, centre: Point, angle = 0): Entity => ({
  kind: 'text',
  ...ORIGIN,
  text,
  centre,
  angle,
  height: 3.5,
  width: 2.7 * text.length,
});

/** At `tip`, pointing away from `tail`. */
export function filledHead(tip: Point, tail: Point): Entity {
  const back = scale(unit(subtract(tail, tip)), 3);
  const side = scale(perpendicular(back), 0.16);
  return {
    kind: 'hatch',
    ...ORIGIN,
    pattern: [],
    region: [polygon([tip, add(add(tip, back), side), subtract(add(tip, back), side)])],
  };
}

const dimension = (from: Point, to: Point): Entity[] => [
  stroke(line(from, to)),
  filledHead(from, to),
  filledHead(to, from),
];

export const PAPER: Point = [150, 110];

/** A plate with a fillet, a chamfer, a sloping edge, a slot and a hole. */
export const OUTLINE: Curve[] = [
  line([42, 30], [112, 30]),
  arc([112, 38], 8, -Math.PI / 2, Math.PI / 2),
  line([120, 38], [120, 67]),
  line([120, 67], [99, 80]),
  line([99, 80], [40, 80]),
  line([40, 80], [40, 32]),
  line([40, 32], [42, 30]),
  circle([100, 50], 7),
  line([62, 46], [76, 46]),
  arc([76, 50], 4, -Math.PI / 2, Math.PI),
  line([76, 54], [62, 54]),
  arc([62, 50], 4, Math.PI / 2, Math.PI),
];
export const HIDDEN: Curve[] = [
  line([50, 30], [50, 80]),
  line([50, 70], [120 - 63 / 13, 70]),
  circle([100, 50], 12),
];
export const CENTRE: Curve[] = [line([54, 50], [124, 50])];

export const PLATE: Entity[] = [
  ...polygon([
    [6, 6],
    [144, 6],
    [144, 104],
    [6, 104],
  ]).map((side) => stroke(side, 0.7)),
  ...OUTLINE.map((curve) => stroke(curve, 0.5)),
  ...HIDDEN.map((curve) => stroke(curve, 0.25, [3, -1])),
  ...CENTRE.map((curve) => stroke(curve, 0.25, [10, -1.5, 1.5, -1.5])),
  ...[
    line([40, 32], [40, 16]),
    line([120, 38], [120, 16]),
    line([42, 30], [26, 30]),
    line([40, 80], [26, 80]),
  ].map((curve) => stroke(curve)),
  ...dimension([40, 18], [120, 18]),
  ...dimension([28, 30], [28, 80]),
  label('80', [80, 21]),
  label('50', [25, 55], Math.PI / 2),
  label('Ø14.5', [100, 90]),
];

export interface Scanner {
  readonly dpi: number;
  /** Degrees, clockwise. */
  readonly skew?: number;
  /** In grey levels. */
  readonly noise?: number;
  /** How much of the light is lost at the left edge. */
  readonly shade?: number;
}

/** A drawing as a scanner sees it, in grey. */
export async function scanned(
  entities: readonly Entity[],
  paper: Point,
  { dpi, skew = 0, noise = 0, shade = 0 }: Scanner,
): Promise<Sharp> {
  const pitch = dpi / 25.4;
  const texts = [];
  for (const entity of entities) {
    if (entity.kind !== 'text') continue;
    const set = await sharp({
      text: {
        ...FONT,
        text: entity.text.replace(/[<&]/g, ' '),
        rgba: true,
        dpi: Math.round(1.05 * entity.height * pitch),
      },
    })
      .png()
      .toBuffer();
    const { data: input, info } = await sharp(set)
      .rotate(-degrees(entity.angle), { background: '#0000' })
      .toBuffer({ resolveWithObject: true });
    texts.push({
      input,
      left: Math.round(entity.centre[0] * pitch - info.width / 2),
      top: Math.round((paper[1] - entity.centre[1]) * pitch - info.height / 2),
    });
  }
  const flat = await printed(entities, paper, pitch)
    .composite(texts)
    .raw()
    .toBuffer({ resolveWithObject: true });
  const turned = sharp(flat.data, { raw: flat.info, limitInputPixels: false }).rotate(skew, {
    background: 'white',
  });
  const { data, info } = await turned
    .removeAlpha()
    .greyscale()
    .blur(0.6)
    .raw()
    .toBuffer({ resolveWithObject: true });
  for (let [i, seed] = [0, 1]; i < data.length; i++) {
    seed = (seed * 48271) % 2147483647;
    const light = 1 - shade * (1 - (i % info.width) / info.width);
    data[i] = Math.max(0, Math.min(255, (30 + 0.82 * data[i]) * light + noise * (seed / 1073741823 - 1)));
  }
  return sharp(data, { raw: info, limitInputPixels: false }).toColourspace('b-w').withDensity(dpi);
}
