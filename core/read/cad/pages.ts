import { sidesOf } from '../../geometry/curve.ts';
import { norm, scale } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { translation } from '../../geometry/transform.ts';
import { LIMITS } from '../../limits.ts';
import type { Problem } from '../../problem.ts';
import { clipped } from '../clip.ts';
import type { Drawing, Viewport } from '../drawing.ts';
import { unmasked } from '../masks.ts';
import { tooManyEntities, tooManyPages } from '../refusals.ts';
import { squared, upright } from '../upright.ts';
import type { CadDocument, Item, Layout, Window } from './document.ts';
import { Expansion } from './expand.ts';
import { nearerOrigin, originMoved } from './origin.ts';
import { contourOf } from './shapes.ts';
import { curveCount, sheetsAmong } from './sheets.ts';
import { unitOf } from './style.ts';

/** With less than this share of its curves on show, a file's layer states are taken to be a mistake. */
const SHOWN_SHARE = 0.15;

function outlineOfWindow(window: Window, { items }: Layout): Region {
  const edges = items.flatMap((item) =>
    item.source === window.outline && item.kind === 'curves' ? item.curves : [],
  );
  return [edges.length ? contourOf(edges) : sidesOf(window.box)];
}

/**
 * Inventor piles its views on each other in the model, as references to blocks named *I1, *I2 and so on. Each shows
 * through one viewport only, and is made right after it, so the order of their handles pairs them.
 */
function shownThrough(window: Item, model: readonly Item[]): readonly Item[] {
  const handleOf = ({ source }: Item): number => parseInt(source, 16);
  const isView = (item: Item): boolean => item.kind === 'insert' && /^\*I\d/.test(item.block);
  const [own] = model
    .filter((item) => isView(item) && handleOf(item) > handleOf(window))
    .sort((a, b) => handleOf(a) - handleOf(b));
  return own ? model.filter((item) => item === own || !isView(item)) : model;
}

function layoutPage(document: CadDocument, layout: Layout, expansion: Expansion): Drawing {
  const unit = unitOf(document.units);
  const windows = layout.items.filter((item) => item.kind === 'window');
  const outlines = new Set(windows.map(({ outline }) => outline));
  const paper = expansion.expand(
    layout.items.filter(({ source }) => !outlines.has(source)),
    unit,
  );
  const masks = paper.masks.map((regions) => ({ regions, order: 1 }));
  let { entities } = paper;
  const viewports: Viewport[] = [];
  for (const window of windows) {
    const model = expansion.expand(shownThrough(window, document.model), unit, {
      ...window,
      viewport: viewports.length,
    });
    const framed = clipped(model.entities, outlineOfWindow(window, layout));
    // What is on the paper lies over what is seen through it.
    const seen = unmasked(
      framed,
      framed.map(() => 0),
      masks,
      unit ?? 1,
    );
    if (framed.length) viewports.push({ box: window.box, scale: norm(window.view.x) });
    entities = entities.concat(seen);
  }
  return { name: layout.name, unit, entities, viewports, notices: [] };
}

function modelPage({ model, units, isTurned }: CadDocument, expansion: Expansion): Drawing {
  const unit = unitOf(units);
  const asDrawn = expansion.expand(model, unit).entities;
  const origin = nearerOrigin(asDrawn, unit);
  const near = origin
    ? expansion.expand(model, unit, { view: translation(scale(origin, -1)) }).entities
    : asDrawn;
  const notices = origin ? [originMoved(origin)] : [];
  return { name: 'Model', unit, entities: isTurned ? upright(squared(near)) : near, viewports: [], notices };
}

function choosePages(document: CadDocument, expansion: Expansion): Drawing[] {
  return sheetsAmong(
    modelPage(document, expansion),
    document.layouts
      .filter(({ items }) => items.length > 1 || items[0]?.kind !== 'window')
      .map((layout) => layoutPage(document, layout, expansion)),
  );
}

function unreadNotices({ unread }: Expansion): Problem[] {
  if (!unread.size) return [];
  return [{ code: 'entities-skipped', message: `Not read: ${[...unread].join(', ')}.` }];
}

function lossNotices(lost: number): Problem[] {
  const message = `${lost} of the file's objects are damaged and were left out, so something may be missing.`;
  return lost ? [{ code: 'entities-damaged', message }] : [];
}

const LAYERS_OFF: Problem = {
  code: 'layers-off',
  message: 'Nearly all geometry is on layers that are switched off or frozen, so they were read too.',
};

function readWith(document: CadDocument, expansion: Expansion, notices: Problem[]): Drawing[] {
  const pages = choosePages(document, expansion);
  if (pages.length > LIMITS.pages) throw tooManyPages();
  if (pages.reduce((sum, page) => sum + page.entities.length, 0) > LIMITS.entities) throw tooManyEntities();
  notices.push(
    ...document.notices,
    ...unreadNotices(expansion),
    ...lossNotices(document.lost + expansion.lost.size),
  );
  return pages.map((page) => ({ ...page, notices: [...notices, ...page.notices] }));
}

/** The sheets of a DXF or DWG file. */
export function pagesOf(document: CadDocument): Drawing[] {
  const expansion = new Expansion(document, false);
  const shown = readWith(document, expansion, []);
  if (!expansion.hasHidden) return shown;
  const all = readWith(document, new Expansion(document, true), [LAYERS_OFF]);
  const count = (pages: Drawing[]): number => curveCount(pages.flatMap(({ entities }) => entities));
  return count(shown) < SHOWN_SHARE * count(all) ? all : shown;
}
