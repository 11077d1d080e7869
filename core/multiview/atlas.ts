import { AXES, dot3, type Point3, unit3 } from '../geometry/space.ts';
import { groupBy } from '../geometry/statistics.ts';
import { type Bounds, boundsAround, BoundsIndex, joined, sizeOf, widened, within } from './space/bounds.ts';
import { crossings } from './space/crossings.ts';
import { pointOn, straightWithin } from './space/path.ts';
import { ON, OUT } from './space/polygon.ts';
import type { Patch } from './propose/patches.ts';
import type { Site } from './propose/tracks.ts';
import { gapTo, type Surface } from './space/surface.ts';

/** The patches of one site at a point: more than one on an edge between them. */
interface Spot {
  readonly patches: readonly Patch[];
  /** Whether an edge lies within reach. */
  readonly grazing: boolean;
}

export interface Hit extends Spot {
  /** How far along the line, from the point given. */
  readonly at: number;
}

interface Page {
  readonly surface: Surface;
  readonly bounds: Bounds;
  readonly patches: BoundsIndex<Patch>;
}

function spotOn(page: Page, point: Point3, reach: number): Spot {
  let grazing = false;
  const patches = page.patches.near(point, reach).filter(({ polygon, chart }) => {
    const place = polygon.placeOf(chart.flatten(point), reach);
    grazing ||= place === ON;
    return place !== OUT;
  });
  return { patches, grazing };
}

/** Directions along which nothing in a drawing lines up. */
const SKEW = [unit3([0.53, 0.31, 0.79]), unit3([-0.37, 0.83, -0.41]), unit3([0.71, -0.59, -0.23])];

/** Patches, to be found by a point or along a line. */
export class Atlas {
  readonly #room: Bounds;
  readonly #pages = new Map<Site, Page>();
  readonly #index: BoundsIndex<Page>;
  readonly #tolerance: number;
  readonly #ways: readonly Point3[];

  constructor(patches: readonly Patch[], tolerance: number) {
    for (const [site, list] of groupBy(patches, ({ site }) => site))
      this.#pages.set(site, {
        surface: site.surface,
        bounds: joined(list.map(({ bounds }) => bounds)),
        patches: new BoundsIndex(list),
      });
    this.#index = new BoundsIndex([...this.#pages.values()]);
    this.#room = widened(joined([...this.#pages.values()].map(({ bounds }) => bounds)), 20 * tolerance);
    this.#tolerance = tolerance;
    const size = sizeOf(this.#room);
    this.#ways = [AXES[size.indexOf(Math.min(...size))] ?? AXES[0], ...SKEW];
  }

  /** The patches of a site that hold a point of it, or come within `reach`. */
  patchesAt(site: Site, point: Point3, reach = this.#tolerance): Spot {
    const page = this.#pages.get(site);
    return page ? spotOn(page, point, reach) : { patches: [], grazing: false };
  }

  patchesNear(point: Point3, reach: number): Patch[] {
    const found: Patch[] = [];
    for (const page of this.#index.near(point, reach))
      if (Math.abs(gapTo(page.surface, point)) <= reach) found.push(...spotOn(page, point, reach).patches);
    return found;
  }

  touches(point: Point3, reach: number): boolean {
    return this.patchesNear(point, reach).length > 0;
  }

  /** Where a line goes through patches, in order, from `start` along it. */
  hitsAlong(through: Point3, direction: Point3, start = -Infinity): Hit[] {
    const path = straightWithin(through, direction, this.#room);
    if (!path) return [];
    const offset = dot3(path.origin, direction) - dot3(through, direction);
    const ends = [pointOn(path, Math.max(0, start - offset)), pointOn(path, path.length)];
    const pages = this.#index.touching(boundsAround(ends));
    const hits: Hit[] = [];
    for (let i = 0; i < pages.length; i++) {
      const found = crossings(path, pages[i].surface, this.#tolerance / 4);
      for (let j = 0; j < found.length; j++) {
        const at = offset + found[j];
        const point = pointOn(path, found[j]);
        if (at <= start || !within(pages[i].bounds, point)) continue;
        const { patches, grazing } = spotOn(pages[i], point, this.#tolerance);
        if (patches.length) hits.push({ at, patches, grazing });
      }
    }
    return hits.sort((a, b) => a.at - b.at);
  }

  /** Every patch between a point and the outside, along the first line that passes no edge. Null where the point lies on one. */
  wayOut(point: Point3): Patch[] | null {
    for (const direction of this.#ways) {
      const hits = this.hitsAlong(point, direction, -this.#tolerance / 2);
      if (hits.length && hits[0].at < this.#tolerance / 2) return null;
      if (!hits.some(({ grazing }) => grazing)) return hits.map(({ patches }) => patches[0]);
    }
    return null;
  }
}
