import type { Drawing, Entity } from '../drawing.ts';

const countOf = (entities: readonly Entity[], kind: Entity['kind']): number =>
  entities.reduce((count, entity) => count + Number(entity.kind === kind), 0);

export const curveCount = (entities: readonly Entity[]): number => countOf(entities, 'curve');

const onPaper = ({ entities }: Drawing): Entity[] =>
  entities.filter(({ viewport }) => viewport === undefined);

const identities = (entities: readonly Entity[]): Set<string> =>
  new Set(entities.map(({ blocks, source }) => `${blocks[0]?.source}/${source}`));

const seenOn = ({ entities }: Drawing): Set<string> =>
  identities(entities.filter(({ viewport }) => viewport !== undefined));

const shareOf = (part: ReadonlySet<string>, within: ReadonlySet<string>): number =>
  [...part].filter((identity) => within.has(identity)).length / (part.size || 1);

/** Whether a layout adds to the model: it arranges views, annotates them, or has a drawing of its own. */
function addsTo(model: Drawing, layout: Drawing): boolean {
  const own = onPaper(layout);
  if (layout.viewports.length > 1 || countOf(own, 'dimension')) return true;
  if (!layout.viewports.length) return curveCount(own) > curveCount(model.entities);
  return countOf(own, 'text') > countOf(model.entities, 'text') && !countOf(model.entities, 'dimension');
}

/** Whether layouts each frame another piece of the model, as when many parts are kept in one file. */
function divide(layouts: readonly Drawing[]): boolean {
  const pieces = layouts.map(seenOn);
  const all = new Set(pieces.flatMap((piece) => [...piece]));
  return pieces.length > 1 && all.size > 0.9 * pieces.reduce((sum, { size }) => sum + size, 0);
}

/** Less those that only show again, on other paper, what a fuller one shows. */
function distinct(layouts: readonly Drawing[]): Drawing[] {
  const kept = new Map<Drawing, Set<string>>();
  for (const layout of layouts.toSorted((a, b) => b.entities.length - a.entities.length)) {
    const seen = seenOn(layout);
    if (![...kept.values()].some((other) => shareOf(seen, other) > 0.9)) kept.set(layout, seen);
  }
  return layouts.filter((layout) => kept.has(layout));
}

/** The pages that are the file's sheets. Every new file has layouts that merely look at the model, and they are not. */
export function sheetsAmong(model: Drawing, layouts: readonly Drawing[]): Drawing[] {
  const framed = layouts.filter((layout) => layout.viewports.length && onPaper(layout).length);
  const divided = divide(framed) ? framed : [];
  const sheets = distinct(layouts.filter((layout) => divided.includes(layout) || addsTo(model, layout)));
  if (!sheets.length) return [model];
  // A dimensioned model that the layouts mostly leave out is a sheet itself, and they show its details or something else.
  const shown = new Set(sheets.flatMap((sheet) => [...seenOn(sheet)]));
  if (!countOf(model.entities, 'dimension') || shareOf(identities(model.entities), shown) > 0.5)
    return sheets;
  return [
    model,
    ...sheets.filter((sheet) => !sheet.viewports.length && countOf(onPaper(sheet), 'dimension')),
  ];
}
