import { norm } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { LIMITS } from '../../limits.ts';
import type { Problem } from '../../problem.ts';
import { clipped, outlineOf } from '../clip.ts';
import type { Drawing, Viewport } from '../drawing.ts';
import { tooManyEntities, tooManyPages } from '../refusals.ts';
import type { CadDocument, Layout, Window } from './document.ts';
import { Expansion } from './expand.ts';
import { contourOf } from './shapes.ts';
import { curveCount, type Page, sheetsAmong } from './sheets.ts';
import { unitOf } from './style.ts';

/** With less than this share of its curves on show, a file's layer states are taken to be a mistake. */
const SHOWN_SHARE = 0.15;

function outlineOfWindow(window: Window, { items }: Layout): Region {
  const edges = items.flatMap((item) =>
    item.source === window.outline && item.kind === 'curves' ? item.curves : [],
  );
  return [edges.length ? contourOf(edges) : outlineOf(window.box)];
}

function layoutPage(document: CadDocument, layout: Layout, expansion: Expansion): Page {
  const unit = unitOf(document.units);
  const windows = layout.items.filter((item) => item.kind === 'window');
  const outlines = new Set(windows.map(({ outline }) => outline));
  let entities = expansion.expand(
    layout.items.filter(({ source }) => !outlines.has(source)),
    unit,
  );
  const viewports: Viewport[] = [];
  for (const window of windows) {
    const model = expansion.expand(document.model, unit, { window, index: viewports.length });
    const seen = clipped(model, outlineOfWindow(window, layout));
    if (seen.length) viewports.push({ box: window.box, scale: norm(window.view.x) });
    entities = entities.concat(seen);
  }
  return { name: layout.name, unit, entities, viewports };
}

function choosePages(document: CadDocument, expansion: Expansion): Page[] {
  const unit = unitOf(document.units);
  const model = { name: 'Model', unit, entities: expansion.expand(document.model, unit), viewports: [] };
  return sheetsAmong(
    model,
    document.layouts.map((layout) => layoutPage(document, layout, expansion)),
  );
}

function unreadNotices({ unread }: Expansion): Problem[] {
  if (!unread.size) return [];
  return [{ code: 'entities-skipped', message: `Not read: ${[...unread.keys()].join(', ')}.` }];
}

function lossNotices(lost: number): Problem[] {
  const message = `${lost} of the file's objects are damaged and were left out, so something may be missing.`;
  return lost ? [{ code: 'entities-damaged', message }] : [];
}

const LAYERS_OFF: Problem = {
  code: 'layers-off',
  message: 'Nearly all geometry is on layers that are switched off or frozen, so they were read too.',
};

/** The sheets of a DXF or DWG file. */
export function pagesOf(document: CadDocument): Drawing[] {
  const attempt = (showsAll: boolean): Drawing[] => {
    const expansion = new Expansion(document, showsAll);
    const pages = choosePages(document, expansion);
    const notices = [
      ...(showsAll ? [LAYERS_OFF] : []),
      ...unreadNotices(expansion),
      ...lossNotices(document.lost + expansion.lost),
    ];
    if (pages.length > LIMITS.pages) throw tooManyPages();
    if (pages.reduce((sum, page) => sum + page.entities.length, 0) > LIMITS.entities) throw tooManyEntities();
    return pages.map((page) => ({ ...page, notices }));
  };
  const count = (pages: Drawing[]): number => curveCount(pages.flatMap(({ entities }) => entities));
  const [shown, all] = [attempt(false), attempt(true)];
  return count(shown) < SHOWN_SHARE * count(all) ? all : shown;
}
