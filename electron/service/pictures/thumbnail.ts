import { centreOf, heightOf, widthOf } from '../../../core/geometry/box.ts';
import { type Curve, flatten, lengthOf } from '../../../core/geometry/curve.ts';
import { boxOfCurves } from '../../../core/geometry/region.ts';
import type { Sheet } from '../../../core/sheet/sheet.ts';
import type { PageDetail, Thumbnail } from '../api.ts';
import { greyPng, pngUrl } from './png.ts';
import { shaded } from './shade.ts';

export const FRAME = { width: 320, height: 200, margin: 10 };

/** The longest ones tell a drawing at this size. */
const MOST_CURVES = 600;

/** Pictures of the first page that gave a solid, or else of the first that could be read. */
export function thumbnailOf(pages: readonly PageDetail[]): Pick<Thumbnail, 'sheet' | 'solid'> {
  const meshesOf = ({ parts }: PageDetail): PageDetail['parts'][number]['meshes'] =>
    parts.flatMap(({ meshes, accepted }) => meshes[accepted ?? 0] ?? []);
  const page = pages.find((one) => meshesOf(one).length) ?? pages.find(({ conversion }) => conversion.sheet);
  const sheet = page?.conversion.sheet;
  const mesh = page && meshesOf(page).at(0);
  const png = mesh && greyPng(shaded(mesh, FRAME), FRAME.width, FRAME.height);
  return {
    sheet: sheet ? pathOf(outlineOf(sheet)) : '',
    solid: png ? pngUrl(png) : null,
  };
}

function outlineOf({ strokes }: Sheet): Curve[] {
  const visible = strokes.filter(({ role }) => role === 'visible');
  return (visible.length ? visible : strokes)
    .map(({ curve }) => ({ curve, length: lengthOf(curve) }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_CURVES)
    .map(({ curve }) => curve);
}

function pathOf(curves: readonly Curve[]): string {
  const { width, height, margin } = FRAME;
  const box = boxOfCurves(curves);
  const zoom = Math.min((width - 2 * margin) / widthOf(box), (height - 2 * margin) / heightOf(box));
  if (!curves.length || !Number.isFinite(zoom)) return '';
  const [midX, midY] = centreOf(box);
  const tenths = (value: number): number => Math.round(value * 10) / 10;
  const placed = curves.map((curve) =>
    flatten(curve, 0.2 / zoom).map(
      ([x, y]) => `${tenths(width / 2 + (x - midX) * zoom)} ${tenths(height / 2 - (y - midY) * zoom)}`,
    ),
  );
  return placed
    .map((points) => `M${points.filter((point, i) => point !== points[i - 1]).join(' ')}`)
    .join('');
}
