import { type Curve, lengthOf } from '../../geometry/curve.ts';
import { distance, type Point, scale, unit } from '../../geometry/point.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import {
  determinantOf,
  IDENTITY,
  inTurn,
  mapDirection,
  mapPoint,
  type Transform,
  translation,
} from '../../geometry/transform.ts';
import { LIMITS } from '../../limits.ts';
import { clipped } from '../clip.ts';
import type { Entity, Pen, Picture, Provenance } from '../drawing.ts';
import { tooManyEntities } from '../refusals.ts';
import type { CadDocument, Curves, Insert, Item, Window } from './document.ts';
import { ExpandedSize } from './expanded-size.ts';
import { mapLettering } from './lettering.ts';
import { hatchOf, inPlane } from './shapes.ts';
import { isSound } from './soundness.ts';

/** What an item inherits from the references and the viewport that it is reached through. */
interface Context extends Pick<Provenance, 'blocks' | 'viewport'> {
  readonly transform: Transform;
  /** The layer that stands for layer 0, and the pen that stands for ByBlock. */
  readonly layer: string;
  readonly pen: Omit<Pen, 'dashes'>;
  readonly dashScale: number;
  readonly frozen: ReadonlySet<string>;
}

/** How some items are looked at, where that is not as they lie. */
type Sight = Partial<Pick<Window, 'view' | 'frozenLayers'>> & Pick<Provenance, 'viewport'>;

const DEFAULT_PEN = { linetype: 'Continuous', weight: null, colour: 0 };

/** Small layouts may each look at the whole model, so the work allowed is a few times the result allowed. */
const MOST_WORK = 4 * LIMITS.entities;

const sizeOf = (transform: Transform): number => Math.sqrt(Math.abs(determinantOf(transform)));

/** Resolves blocks and styles. One expansion serves a whole file, so that its limits do too. */
export class Expansion {
  /** The types that were drawn and gave no strokes. */
  readonly unread = new Set<string>();
  /** Those with a number that is none. */
  readonly lost = new Set<Item>();
  /** Whether anything was left out because of its layer. */
  hasHidden = false;
  readonly #document: CadDocument;
  readonly #showsAll: boolean;
  readonly #size: ExpandedSize;
  #work = 0;
  #unit = 1;

  /** `showsAll` takes no notice of layers being off or frozen. */
  constructor(document: CadDocument, showsAll: boolean) {
    this.#document = document;
    this.#showsAll = showsAll;
    this.#size = new ExpandedSize(document.blocks);
  }

  /** `unit` is the page's, in millimetres. */
  expand(
    items: readonly Item[],
    unit: number | null,
    { view = IDENTITY, frozenLayers = [], viewport }: Sight = {},
  ): Entity[] {
    const size = this.#size.of(items);
    if (size > LIMITS.entities || (this.#work += size) > MOST_WORK) throw tooManyEntities();
    const { linetypeScale, dashesOnPaper } = this.#document;
    const entities: Entity[] = [];
    this.#unit = unit ?? 1;
    const context: Context = {
      transform: view,
      layer: '0',
      pen: DEFAULT_PEN,
      dashScale: linetypeScale / (dashesOnPaper ? sizeOf(view) : 1),
      frozen: new Set(frozenLayers.map((name) => name.toUpperCase())),
      blocks: [],
      viewport,
    };
    this.#addAll(items, context, entities);
    return entities;
  }

  #addAll(items: readonly Item[], context: Context, entities: Entity[]): void {
    for (const item of items) {
      const name = item.layer === '0' ? context.layer : item.layer;
      const layer = this.#showsAll ? undefined : this.#document.layers.get(name);
      // Defpoints is never plotted, so drafters keep construction lines on it.
      const isOff = layer?.off || /^defpoints$/i.test(name);
      this.hasHidden ||= Boolean(layer?.off || layer?.frozen);
      if (layer?.frozen || (context.frozen.size && context.frozen.has(name.toUpperCase()))) continue;
      if (item.kind === 'insert') this.#addInsert(item, this.#within(item, name, context), entities);
      else if (!isOff)
        for (const entity of this.#entitiesOf(item, name, context))
          if (isSound(entity)) entities.push(entity);
          else this.lost.add(item);
    }
  }

  #skip(type: string): [] {
    this.unread.add(type);
    return [];
  }

  #penOf(item: Item, layerName: string, { pen }: Context): Omit<Pen, 'dashes'> {
    const layer = this.#document.layers.get(layerName) ?? DEFAULT_PEN;
    const inherited = item.linetype.toUpperCase();
    const weight =
      item.weight === 'layer' ? layer.weight : item.weight === 'block' ? pen.weight : item.weight;
    const colour =
      item.colour === 'layer' ? layer.colour : item.colour === 'block' ? pen.colour : item.colour;
    return {
      linetype:
        inherited === 'BYLAYER' ? layer.linetype : inherited === 'BYBLOCK' ? pen.linetype : item.linetype,
      weight: typeof weight === 'number' ? weight : null,
      colour: typeof colour === 'number' ? colour : 0,
    };
  }

  #within(item: Item & { block: string }, layer: string, context: Context): Context {
    const blocks = [...context.blocks, { source: item.source, name: item.block }];
    return { ...context, layer, blocks, pen: this.#penOf(item, layer, context) };
  }

  #addInsert(insert: Insert, context: Context, entities: Entity[]): void {
    const block = this.#document.blocks.get(insert.block);
    if (!block) return void this.#skip(`missing or external block "${insert.block}"`);
    for (let copy = 0; copy < insert.copies; copy++) {
      const transform = inTurn(
        translation(scale(block.base, -1)),
        insert.placementOf(copy),
        context.transform,
      );
      const inside = insert.clip ? [] : entities;
      this.#addAll(block.items, { ...context, transform }, inside);
      const outline = insert.clip?.map((contour) => inPlane(transform, contour));
      if (outline) for (const entity of clipped(inside, outline)) entities.push(entity);
    }
    this.#addAll(insert.attributes, context, entities);
  }

  #entitiesOf(item: Exclude<Item, Insert>, layer: string, context: Context): Entity[] {
    const { transform, blocks, viewport } = context;
    const { source } = item;
    const origin = { source, layer, blocks, viewport };
    switch (item.kind) {
      case 'curves': {
        const pen = this.#strokeOf(item, layer, context);
        return inPlane(transform, item.curves)
          .filter((curve) => !(lengthOf(curve) < NOISE))
          .map((curve) => ({ kind: 'curve', source, layer, blocks, viewport, curve, pen }));
      }
      case 'text': {
        const { text, centre, width, height, angle } = mapLettering(transform, item.lettering);
        const tag = item.tag || undefined;
        return text ? [{ kind: 'text', text, centre, width, height, angle, tag, ...origin }] : [];
      }
      case 'fill': {
        const { region, pattern } = hatchOf(item.region, item.pattern, transform);
        return region.length ? [{ kind: 'hatch', region, pattern, ...origin }] : [];
      }
      case 'leader': {
        const path = item.path.map((point) => mapPoint(transform, point));
        return [{ kind: 'leader', ...origin, path, picture: mapPicture(transform, item) }];
      }
      case 'dimension': {
        const inner = { ...this.#within(item, layer, context), transform: inTurn(item.placement, transform) };
        const picture = this.#pictureOf(item.block, inner) ?? mapPicture(transform, item.sketch());
        const { type, value, text, typed } = item;
        const [from, to] = [mapPoint(transform, item.from), mapPoint(transform, item.to)];
        const direction = unit(mapDirection(transform, item.direction));
        const textAt = textPlace(mapPoint(transform, item.textAt), picture);
        return [
          { kind: 'dimension', type, from, to, direction, value, text, typed, textAt, picture, ...origin },
        ];
      }
      case 'callout': {
        const picture = this.#pictureOf(item.block, this.#within(item, layer, context));
        return picture ? [{ kind: 'leader', ...origin, path: [], picture }] : [];
      }
      case 'unread':
        return this.#skip(item.type);
      case 'window':
        return [];
    }
  }

  #strokeOf(item: Item & Curves, layer: string, context: Context): Pen {
    const { linetype, weight, colour } = this.#penOf(item, layer, context);
    const size = sizeOf(context.transform);
    const pattern = this.#document.linetypes.get(linetype) ?? [];
    const factor = Math.abs(context.dashScale * item.linetypeScale * size) || 1;
    const dashes = pattern.some((length) => length < 0) ? pattern.map((length) => length * factor) : [];
    return { dashes, linetype, weight: item.width ? item.width * size * this.#unit : weight, colour };
  }

  #pictureOf(block: string, context: Context): Picture | null {
    const parts: Entity[] = [];
    this.#addAll(this.#document.blocks.get(block)?.items ?? [], context, parts);
    if (!parts.length) return null;
    return {
      curves: parts.flatMap((part): Curve[] =>
        part.kind === 'curve' ? [part.curve] : part.kind === 'hatch' ? part.region.flat() : [],
      ),
      texts: parts.filter((part) => part.kind === 'text').map((text) => mapLettering(IDENTITY, text)),
    };
  }
}

/** Some writers leave the text's point unset, so a picture that has its text elsewhere is believed. */
function textPlace(given: Point, { texts }: Picture): Point {
  const near = texts.some(({ centre, width, height }) => distance(centre, given) < width + height);
  return near || !texts.length ? given : texts[0].centre;
}

const mapPicture = (transform: Transform, { curves, texts }: Picture): Picture => ({
  curves: inPlane(transform, curves),
  texts: texts.filter(({ text }) => text).map((text) => mapLettering(transform, text)),
});
