import { type Box, centreOf, heightOf, widthOf } from '../geometry/box.ts';
import { subtract } from '../geometry/point.ts';
import { normalOf, type Plane, scale3 } from '../geometry/space.ts';
import { least, sum } from '../geometry/statistics.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Placed, sightsOfSection } from './cuts.ts';
import type { DrawnView } from './drawn-view.ts';
import { type Fit, fullFit, roughFit, type Sight } from './fit.ts';
import { keyOf, type Projections, remembered } from './projections.ts';
import { likelyPlanes, sightsIn } from './sights.ts';

export type Angle = 'first' | 'third';

/** How a view follows from another: by a cut marked there, or by lying in its row or column, on one side. */
type Link = { readonly from: DrawnView; readonly to: DrawnView; readonly cost: number } & (
  { readonly by: 'cut' } | { readonly by: 'row' | 'column'; readonly side: number }
);

/** So many of a view's sights that look best at a glance are counted in full. */
const MOST_FITS = 16;
/** Views whose ends are this share of their size apart, or less, are in line. */
const IN_LINE = 0.01;

const isCutFrom = ({ view }: DrawnView, parent: DrawnView): boolean =>
  view.tie?.view === parent.view.id && (view.tie.cutLine !== null || view.tie.by === 'revolved');

function linkBetween(from: DrawnView, to: DrawnView, views: readonly DrawnView[], reach: number): Link[] {
  if (isCutFrom(to, from)) return [{ from, to, by: 'cut', cost: -1 }];
  // A lettered view lies wherever there is room.
  const isFree = ({ view }: DrawnView): boolean =>
    view.kind === 'section' || (view.label !== null && !view.tie);
  if (isFree(from) || isFree(to) || views.some((other) => isCutFrom(to, other))) return [];
  const [a, b] = [from.view.box, to.view.box];
  const apart = subtract(centreOf(b), centreOf(a));
  const share = (sizeOf: (box: Box) => number, across: number): boolean =>
    Math.abs(across) + Math.abs(sizeOf(a) - sizeOf(b)) / 2 < reach + IN_LINE * sizeOf(a);
  if (share(heightOf, apart[1]))
    return [{ from, to, by: 'row', side: Math.sign(apart[0]), cost: Math.abs(apart[0]) }];
  if (share(widthOf, apart[0]))
    return [{ from, to, by: 'column', side: Math.sign(apart[1]), cost: Math.abs(apart[1]) }];
  return [];
}

/** The links by which all that hangs together with one view follows from it, each from a view before it. */
function treeFrom(root: DrawnView, links: readonly Link[]): Link[] {
  const reached = new Set([root]);
  const tree: Link[] = [];
  for (;;) {
    const next = least(
      links.filter(({ from, to }) => reached.has(from) && !reached.has(to)),
      ({ cost }) => cost,
    );
    if (!next) return tree;
    reached.add(next.to);
    tree.push(next);
  }
}

function projected(plane: Plane, by: 'row' | 'column', side: number, angle: Angle): Plane {
  const back = scale3(normalOf(plane), angle === 'third' ? -side : side);
  return { origin: [0, 0, 0], x: by === 'row' ? back : plane.x, y: by === 'row' ? plane.y : back };
}

export const missesIn = (placed: readonly Placed[]): number => sum(placed, ({ fit }) => fit.misses);

/** Finds how each view shows the model, such that views in line follow from each other as they must. */
export class Layouts {
  readonly #sheet: Sheet;
  readonly #model: Projections;
  readonly #views: readonly DrawnView[];
  readonly #links: readonly Link[];
  readonly #fits = new Map<string, Fit[]>();

  constructor(sheet: Sheet, model: Projections, views: readonly DrawnView[]) {
    this.#sheet = sheet;
    this.#model = model;
    this.#views = views;
    this.#links = views.flatMap((from) =>
      views.flatMap((to) => (from === to ? [] : linkBetween(from, to, views, model.reach))),
    );
  }

  /** Whether the projection angle has any bearing. */
  get dependsOnAngle(): boolean {
    return this.#links.some(({ by }) => by !== 'cut');
  }

  bestIn(angle: Angle): Placed[] {
    const placed: Placed[] = [];
    let left = this.#views;
    while (left.length) {
      const links = this.#links.filter(({ to }) => left.includes(to));
      const trees = left.map((root) => ({ root, tree: treeFrom(root, links) }));
      const size = Math.max(...trees.map(({ tree }) => tree.length));
      const [first, ...others] = trees.filter(({ tree }) => tree.length === size);
      const roots = [first, ...others.filter(({ root }) => first.tree.some(({ to }) => to === root))];
      const group = this.#bestGroup(roots, angle);
      placed.push(...group);
      left = left.filter((view) => !group.some(({ drawn }) => drawn === view));
    }
    return placed;
  }

  /** Each view in turn leads, since only the end view of a round part tells how far it is turned. */
  #bestGroup(roots: readonly { root: DrawnView; tree: readonly Link[] }[], angle: Angle): Placed[] {
    let best: Placed[] = [];
    let bound = Infinity;
    for (const { root, tree } of roots)
      for (const fit of bound ? this.#ownFits(root) : []) {
        const group: Placed[] = [{ drawn: root, fit }];
        for (const link of tree) {
          if (missesIn(group) >= bound) break;
          const parent = group.find(({ drawn }) => drawn === link.from) ?? group[0];
          group.push({ drawn: link.to, fit: this.#following(link, parent, angle) });
        }
        if (missesIn(group) < bound) [best, bound] = [group, missesIn(group)];
      }
    return best;
  }

  #ownFits(drawn: DrawnView): Fit[] {
    return this.#ranked(drawn, 'own', MOST_FITS, () =>
      likelyPlanes(this.#model, drawn).map((plane) => sightsIn(plane, this.#model, drawn)),
    );
  }

  #following(link: Link, parent: Placed, angle: Angle): Fit {
    const { to: drawn } = link;
    if (link.by === 'cut') {
      const { plane, shift } = parent.fit;
      const sights = (): Sight[][] =>
        sightsOfSection(drawn, parent, this.#model, this.#sheet).map((sight) => [sight]);
      return this.#ranked(drawn, keyOf(...plane.x, ...plane.y, ...shift), MOST_FITS / 4, sights)[0];
    }
    const plane = projected(parent.fit.plane, link.by, link.side, angle);
    return this.#ranked(drawn, keyOf(...plane.x, ...plane.y), 1, () => [
      sightsIn(plane, this.#model, drawn),
    ])[0];
  }

  /** The best first. Of each list of sights, which differ only in where they cut, one is kept. */
  #ranked(drawn: DrawnView, key: string, count: number, sightsOf: () => Sight[][]): Fit[] {
    const byMisses = (a: Fit, b: Fit): number => a.misses - b.misses;
    return remembered(this.#fits, `${drawn.view.id} ${key}`, () =>
      sightsOf()
        .map((sights) => sights.map((sight) => roughFit(this.#model, drawn, sight)).sort(byMisses)[0])
        .sort(byMisses)
        .slice(0, count)
        .map((fit) => fullFit(this.#model, drawn, fit))
        .sort(byMisses),
    );
  }
}
