import { ImageKind, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Mask } from '../masks.ts';
import type { PlacedImage } from './canvas.ts';

export interface Decoded {
  readonly width: number;
  readonly height: number;
  /** A stencil has none, and one bit to a pixel. */
  readonly kind?: number;
  readonly data: Uint8Array | string;
}

/** Images are decoded apart from the page's operators, and may come after them. */
export async function fetched(
  page: PDFPageProxy,
  image: Decoded | string,
): Promise<(Decoded & { data: Uint8Array }) | null> {
  const name = typeof image === 'string' ? image : image.data;
  if (typeof name !== 'string') return { ...(image as Decoded), data: name };
  const found = await new Promise<Decoded | null>((resolve) =>
    (name.startsWith('g_') ? page.commonObjs : page.objs).get(name, resolve),
  );
  return found?.data ? fetched(page, found) : null;
}

const hasTransparency = ({ kind, data }: Decoded & { data: Uint8Array }): boolean =>
  kind === ImageKind.RGBA_32BPP && data.some((value, i) => i % 4 === 3 && value < 255);

/** The masks of those images that have no transparency of their own. */
export async function masksAmong(page: PDFPageProxy, images: readonly PlacedImage[]): Promise<Mask[]> {
  const masks: Mask[] = [];
  for (const { image, mask } of images) {
    const decoded = mask && (await fetched(page, image));
    if (decoded && !hasTransparency(decoded)) masks.push(mask);
  }
  return masks;
}
