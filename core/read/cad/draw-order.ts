import type { Region } from '../../geometry/region.ts';
import type { Entity } from '../drawing.ts';
import { unmasked } from '../masks.ts';
import type { Item } from './document.ts';

/** What some items come to. Their masks go on to hide what is drawn before the block or the layout that holds them. */
export interface Expanded {
  readonly entities: Entity[];
  /** Each is the regions in all of which it lies. */
  readonly masks: (readonly Region[])[];
}

/** How many entities and masks there were before an item was expanded. */
export type Mark = readonly [entities: number, masks: number];

/** Items are drawn in the order of the file, unless some were sent to the front or the back: then by their sort handles. */
function ordersOf(items: readonly Item[], sortHandles: ReadonlyMap<string, number>): number[] {
  const sortHandleOf = ({ source }: Item): number | undefined => sortHandles.get(source.toUpperCase());
  if (items.every((item) => sortHandleOf(item) === undefined)) return [...items.keys()];
  // A sort handle of 0 is drawn last.
  return items.map((item) => (sortHandleOf(item) ?? parseInt(item.source, 16)) || Infinity);
}

/** Takes out what the masks of some items hide of the others. There is a mark for each item, and `unit` is in millimetres. */
export function applyMasks(
  { entities, masks }: Expanded,
  items: readonly Item[],
  marks: readonly Mark[],
  sortHandles: ReadonlyMap<string, number>,
  unit: number,
): void {
  const orders = ordersOf(items, sortHandles);
  const ordersAlong = (side: 0 | 1, end: number): number[] =>
    marks.flatMap((mark, i) => Array<number>((marks[i + 1]?.[side] ?? end) - mark[side]).fill(orders[i]));
  const [entityOrders, maskOrders] = [ordersAlong(0, entities.length), ordersAlong(1, masks.length)];
  const own = masks.slice(marks[0][1]).map((regions, i) => ({ regions, order: maskOrders[i] }));
  for (const entity of unmasked(entities.splice(marks[0][0]), entityOrders, own, unit)) entities.push(entity);
}
