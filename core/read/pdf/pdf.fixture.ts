import { flatten } from '../../geometry/curve.ts';
import type { Entity } from '../drawing.ts';

export interface Page {
  /** Operators, in millimetres. */
  readonly content: string;
  /** More entries of the page's dictionary, and of its resources. */
  readonly entries?: string;
  readonly resources?: string;
}

interface Extras {
  /** Numbered from 3. */
  readonly objects?: readonly string[];
  readonly catalogue?: string;
  readonly trailer?: string;
}

const POINTS = 72 / 25.4;

export const stream = (data: string, entries = ''): string =>
  `<< ${entries} /Length ${data.length} >>\nstream\n${data}\nendstream`;

/** A PDF file of pages that are `size` millimetres, with Helvetica as /F. */
export function pdfOf(
  pages: readonly Page[],
  { objects = [], catalogue = '', trailer = '' }: Extras = {},
  size = [297, 210],
): Uint8Array {
  const first = 3 + objects.length;
  const font =
    '/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >>';
  const bodies = [
    `<< /Type /Catalog /Pages 2 0 R ${catalogue} >>`,
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, i) => `${first + 2 * i} 0 R`).join(' ')}] >>`,
    ...objects,
    ...pages.flatMap(({ content, entries = '', resources = '' }, i) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${size[0] * POINTS} ${size[1] * POINTS}] ${entries} /Resources << ${font} ${resources} >> /Contents ${first + 2 * i + 1} 0 R >>`,
      stream(`${POINTS} 0 0 ${POINTS} 0 0 cm ${content}`),
    ]),
  ];
  let text = '%PDF-1.5\n';
  let table = `xref\n0 ${bodies.length + 1}\n0000000000 65535 f \n`;
  bodies.forEach((body, i) => {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${i + 1} 0 obj\n${body}\nendobj\n`;
  });
  return Buffer.from(
    `${text}${table}trailer\n<< /Root 1 0 R /Size ${bodies.length + 1} ${trailer} >>\nstartxref\n${text.length}\n%%EOF\n`,
    'latin1',
  );
}

/** Operators that plot curves as polylines, and fills and texts. */
export function contentOf(entities: readonly Entity[]): string {
  const pathOf = (points: readonly (readonly number[])[]): string =>
    points.map(([x, y], i) => `${x.toFixed(3)} ${y.toFixed(3)} ${i ? 'l' : 'm'}`).join(' ');
  const operatorsOf = (entity: Entity): string => {
    if (entity.kind === 'curve')
      return `${entity.pen.weight ?? 0.25} w [${entity.pen.dashes.map(Math.abs).join(' ')}] 0 d ${pathOf(flatten(entity.curve, 0.01))} S`;
    if (entity.kind === 'hatch')
      return `${pathOf(entity.region[0].flatMap((curve) => flatten(curve, 0.01)))} f`;
    if (entity.kind !== 'text') return '';
    const [cos, sin] = [Math.cos(entity.angle), Math.sin(entity.angle)].map((value) => value.toFixed(5));
    const place = `${cos} ${sin} ${-sin} ${cos} ${entity.centre.join(' ')} Tm ${-entity.width / 2} ${-entity.height / 2} Td`;
    return `BT /F ${entity.height / 0.72} Tf ${place} (${entity.text.replace(/[()\\]|[^ -ÿ]/g, '')}) Tj ET`;
  };
  return entities.map(operatorsOf).join('\n');
}
