import { diagonalOf, encloses, grow } from '../../geometry/box.ts';
import { areaOf, boxOfCurves, type Region, regionHolds } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { Transform } from '../../geometry/transform.ts';
import { LIMITS } from '../../limits.ts';
import { isSound } from '../cad/soundness.ts';
import { boxOfEntity } from '../clip.ts';
import type { Entity, Lettering } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import { type Mask, unmasked } from '../masks.ts';
import { tooManyEntities } from '../refusals.ts';
import { type Clip, ClipPath } from './clips.ts';
import type { Decoded } from './images.ts';

/** An image, and where its unit square lies on the page. */
export interface PlacedImage {
  /** Its name among the page's objects, or the image itself. */
  readonly image: Decoded | string;
  readonly transform: Transform;
  readonly order: number;
  /** What it hides if it has no transparency of its own. Null where it is laid on thinly, or over nothing. */
  readonly mask: Mask | null;
}

/** How a word was painted. */
interface Imprint {
  readonly order: number;
  readonly clips: readonly Clip[];
  /** False for one that is white, transparent or only there to be searched for. */
  readonly isInk: boolean;
}

/** Whether a word that has no ink of its own shows all the same: drawn out in strokes, or reversed out of a fill. */
function isBacked(word: Lettering, drawn: SpatialIndex<Entity>): boolean {
  const box = grow(boxOfLettering(word), word.height / 2);
  return drawn.some(boxOfLettering(word), (entity) => {
    if (entity.kind === 'hatch' && !entity.pattern.length && regionHolds(entity.region, word.centre))
      return true;
    const own = boxOfEntity(entity);
    return encloses(box, own) && diagonalOf(own) > 0;
  });
}

/** What has been painted on a page, in order. */
export class Canvas {
  readonly images: PlacedImage[] = [];
  readonly masks: Mask[] = [];
  /** Whether anything was left out because its numbers are none. */
  hasLost = false;
  readonly #entities: Entity[] = [];
  readonly #orders: number[] = [];
  readonly #imprints: Imprint[] = [];
  #order = 0;

  draw(entities: Entity[], clips: readonly Clip[]): void {
    const sound = entities.filter(isSound);
    this.hasLost ||= sound.length < entities.length;
    if (sound.length) this.#order++;
    for (const entity of clips.reduce((left, clip) => clip.cut(left), sound)) {
      this.#entities.push(entity);
      this.#orders.push(this.#order);
    }
    if (this.#entities.length > LIMITS.entities) throw tooManyEntities();
  }

  /** `frame` is null for an image that is painted to be seen through. */
  place(image: Decoded | string, transform: Transform, frame: Region | null, clips: readonly Clip[]): void {
    const mask =
      frame && (this.#entities.length || this.#imprints.length) ? this.#maskOf(frame, clips) : null;
    this.images.push({ image, transform, mask, order: ++this.#order });
  }

  /** Notes how the words that are new among `count` were painted. */
  write(count: number, clips: readonly Clip[], isInk: boolean): void {
    while (this.#imprints.length < count) this.#imprints.push({ order: ++this.#order, clips, isInk });
  }

  /** Paints the paper blank again. */
  blank(region: Region, isEvenOdd: boolean, clips: readonly Clip[]): void {
    if (!this.#order) return;
    // By the non-zero rule, contours that all run the same way have no holes.
    const isUnion = !isEvenOdd && new Set(region.map((contour) => areaOf(contour) > 0)).size === 1;
    for (const piece of isUnion ? region.map((contour) => [contour]) : [region]) {
      const mask = this.#maskOf(piece, clips);
      if (mask) this.masks.push(mask);
    }
  }

  /** Under a soft mask the paint may be thin, and is taken to hide nothing. */
  #maskOf(region: Region, clips: readonly Clip[]): Mask | null {
    const paths = clips.filter((clip) => clip instanceof ClipPath);
    if (paths.length < clips.length) return null;
    const box = boxOfCurves(region.flat());
    const bounds = paths.filter((path) => !path.spares(box)).map((path) => path.region);
    return { regions: [region, ...bounds], order: ++this.#order };
  }

  /** What shows in the end, given the words that `write` was told of and the masks of the images that are opaque. */
  shown(
    words: readonly Lettering[],
    pictures: readonly Mask[] = [],
  ): { entities: Entity[]; words: Lettering[] } {
    const drawn = new SpatialIndex(
      this.#imprints.every(({ isInk }) => isInk) ? [] : this.#entities,
      boxOfEntity,
    );
    const [all, orders] = [[...this.#entities], [...this.#orders]];
    words.forEach((word, i) => {
      const { order, clips, isInk } = this.#imprints[i];
      if (!clips.every((clip) => clip.holds(word.centre)) || !(isInk || isBacked(word, drawn))) return;
      all.push({ kind: 'text', source: '', layer: '0', blocks: [], ...word });
      orders.push(order);
    });
    const left = unmasked(all, orders, [...this.masks, ...pictures], 1);
    return {
      entities: left.filter(({ kind }) => kind !== 'text'),
      words: left
        .filter((entity) => entity.kind === 'text')
        .map(({ text, centre, width, height, angle }) => ({ text, centre, width, height, angle })),
    };
  }
}
