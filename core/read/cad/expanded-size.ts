import type { Curve } from '../../geometry/curve.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { damaged } from '../refusals.ts';
import type { Block, Item, Table } from './document.ts';

interface Size {
  readonly entities: number;
  /** Of blocks within blocks. */
  readonly levels: number;
}

/** A spline takes the room of one line for so many of its points. */
const POINTS_TO_A_LINE = 16;

const roomFor = (curves: readonly Curve[]): number =>
  curves.reduce(
    (room, curve) => room + (curve.kind === 'spline' ? curve.points.length / POINTS_TO_A_LINE : 1),
    0,
  );

const tooDeep = (): Error =>
  pastLimit('levels of blocks within blocks', LIMITS.blockNesting, 'Explode the outer ones.');

/** How many entities some items come to, counted without making them. Refuses blocks that are nested without end. */
export class ExpandedSize {
  readonly #blocks: Table<Block>;
  /** Null while a block is being counted. */
  readonly #sizes = new Map<Block, Size | null>();

  constructor(blocks: Table<Block>) {
    this.#blocks = blocks;
  }

  of(items: readonly Item[]): number {
    const { entities, levels } = this.#ofItems(items, 0);
    if (levels > LIMITS.blockNesting) throw tooDeep();
    return entities;
  }

  #ofItems(items: readonly Item[], depth: number): Size {
    let entities = 0;
    let levels = 0;
    for (const item of items) {
      if (item.kind === 'insert' || item.kind === 'dimension' || item.kind === 'callout') {
        const inner = this.#ofBlock(item.block, depth + 1);
        const each = Math.max(1, inner.entities);
        entities += item.kind === 'insert' ? each * item.copies + item.attributes.length : each;
        levels = Math.max(levels, inner.levels + 1);
      } else if (item.kind === 'fill') entities += roomFor(item.region.flat()) || 1;
      else entities += (item.kind === 'curves' && roomFor(item.curves)) || 1;
    }
    return { entities, levels };
  }

  #ofBlock(name: string, depth: number): Size {
    const block = this.#blocks.get(name);
    if (!block) return { entities: 0, levels: 0 };
    const known = this.#sizes.get(block);
    if (known === null) throw damaged('drawing', `block "${name}" contains itself`);
    if (known) return known;
    if (depth > LIMITS.blockNesting) throw tooDeep();
    this.#sizes.set(block, null);
    const size = this.#ofItems(block.items, depth);
    this.#sizes.set(block, size);
    return size;
  }
}
