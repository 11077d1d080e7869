import { type Curve, lengthOf } from '../../geometry/curve.ts';
import { distance, type Point, scale, unit } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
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
import { applyMasks, type Expanded, type Mark } from './draw-order.ts';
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

const WHITE = 0xffffff;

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
  /** Some programs draw everything in true white, and plot it black. */
  #isWhiteInk = false;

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
  ): Expanded {
    const size = this.#size.of(items);
    if (size > LIMITS.entities || (this.#work += size) > MOST_WORK) throw tooManyEntities();
    const { linetypeScale, dashesOnPaper } = this.#document;
    const expanded: Expanded = { entities: [], masks: [] };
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
    this.#addAll(items, context, expanded);
    return expanded;
  }

  #addAll(items: readonly Item[], context: Context, expanded: Expanded): void {
    const marks = items.map((item): Mark => {
      const mark = [expanded.entities.length, expanded.masks.length] as const;
      this.#add(item, context, expanded);
      return mark;
    });
    if (marks.length > 1 && expanded.masks.length > marks[0][1])
      applyMasks(expanded, items, marks, this.#document.sortHandles, this.#unit);
  }

  #add(item: Item, context: Context, expanded: Expanded): void {
    const name = item.layer === '0' ? context.layer : item.layer;
    const layer = this.#showsAll ? undefined : this.#document.layers.get(name);
    this.hasHidden ||= Boolean(layer?.off || layer?.frozen);
    if (layer?.frozen || (context.frozen.size && context.frozen.has(name.toUpperCase()))) return;
    if (item.kind === 'insert') return this.#addInsert(item, this.#within(item, name, context), expanded);
    // Defpoints is never plotted, so drafters keep construction lines on it.
    if (layer?.off || /^defpoints$/i.test(name)) return;
    const blank = this.#blankOf(item, name, context);
    if (blank) expanded.masks.push([blank.map((contour) => inPlane(context.transform, contour))]);
    else
      for (const entity of this.#entitiesOf(item, name, context))
        if (isSound(entity)) expanded.entities.push(entity);
        else this.lost.add(item);
  }

  /** What a wipeout covers, or a solid white fill that serves as one. */
  #blankOf(item: Item, layer: string, context: Context): Region | null {
    if (item.kind === 'wipeout') return item.region;
    if (item.kind !== 'fill' || item.pattern.length || this.#isWhiteInk) return null;
    return this.#penOf(item, layer, context).colour === WHITE ? item.region : null;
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

  #addInsert(insert: Insert, context: Context, expanded: Expanded): void {
    const block = this.#document.blocks.get(insert.block);
    if (!block) return void this.#skip(`missing or external block "${insert.block}"`);
    for (let copy = 0; copy < insert.copies; copy++) {
      const transform = inTurn(
        translation(scale(block.base, -1)),
        insert.placementOf(copy),
        context.transform,
      );
      const inside = insert.clip ? { entities: [], masks: [] } : expanded;
      this.#addAll(block.items, { ...context, transform }, inside);
      const outline = insert.clip?.map((contour) => inPlane(transform, contour));
      if (!outline) continue;
      for (const entity of clipped(inside.entities, outline)) expanded.entities.push(entity);
      for (const regions of inside.masks) expanded.masks.push([...regions, outline]);
    }
    this.#addAll(insert.attributes, context, expanded);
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
      case 'wipeout':
        return [];
    }
  }

  #strokeOf(item: Item & Curves, layer: string, context: Context): Pen {
    const { linetype, weight, colour } = this.#penOf(item, layer, context);
    const size = sizeOf(context.transform);
    this.#isWhiteInk ||= colour === WHITE;
    const pattern = this.#document.linetypes.get(linetype) ?? [];
    const factor = Math.abs(context.dashScale * item.linetypeScale * size) || 1;
    const dashes = pattern.some((length) => length < 0) ? pattern.map((length) => length * factor) : [];
    return { dashes, linetype, weight: item.width ? item.width * size * this.#unit : weight, colour };
  }

  #pictureOf(block: string, context: Context): Picture | null {
    const parts: Entity[] = [];
    this.#addAll(this.#document.blocks.get(block)?.items ?? [], context, { entities: parts, masks: [] });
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
