import { dot3, type Point3, unit3 } from '../geometry/space.ts';
import { AXES, type Bounds, boundsAround, BoundsIndex, joined, sizeOf, widened, within } from './bounds.ts';
import { fileUnder } from './catalogue.ts';
import { crossings } from './crossings.ts';
import { pointOn, straightWithin } from './path.ts';
import { ON, OUT, type Place } from './polygon.ts';
import type { Patch } from './propose/patches.ts';
import type { Site } from './propose/tracks.ts';
import { gapTo } from './surface.ts';

export interface Hit {
  /** How far along the line, from the point given. */
  readonly at: number;
  /** All on one site: more than one where the line meets an edge between them. */
  readonly patches: readonly Patch[];
  /** Whether the line passes within the tolerance of an edge. */
  readonly grazing: boolean;
}

interface Page {
  readonly site: Site;
  readonly bounds: Bounds;
  readonly patches: BoundsIndex<Patch>;
}

/** Directions along which nothing in a drawing lines up. */
const SKEW = [unit3([0.53, 0.31, 0.79]), unit3([-0.37, 0.83, -0.41]), unit3([0.71, -0.59, -0.23])];

/** Patches, to be found by a point or along a line. */
export class Atlas {
  readonly bounds: Bounds;
  readonly #pages = new Map<Site, Page>();
  readonly #index: BoundsIndex<Page>;
  readonly #tolerance: number;
  readonly #ways: readonly Point3[];

  constructor(patches: readonly Patch[], tolerance: number) {
    const lists = new Map<Site, Patch[]>();
    for (const patch of patches) fileUnder(lists, patch.site, patch);
    for (const [site, list] of lists)
      this.#pages.set(site, {
        site,
        bounds: joined(list.map(({ bounds }) => bounds)),
        patches: new BoundsIndex(list),
      });
    this.#index = new BoundsIndex([...this.#pages.values()]);
    this.bounds = joined([...this.#pages.values()].map(({ bounds }) => bounds));
    this.#tolerance = tolerance;
    const size = sizeOf(this.bounds);
    this.#ways = [AXES[size.indexOf(Math.min(...size))] ?? AXES[0], ...SKEW];
  }

  has(site: Site): boolean {
    return this.#pages.has(site);
  }

  /** The patches of a site that hold a point of it, or come within `reach`. */
  patchesAt(site: Site, point: Point3, reach = this.#tolerance): [Patch, Place][] {
    const found: [Patch, Place][] = [];
    for (const patch of this.#pages.get(site)?.patches.touching(widened({ min: point, max: point }, reach)) ??
      []) {
      const place = patch.polygon.placeOf(patch.chart.flatten(point), reach);
      if (place !== OUT) found.push([patch, place]);
    }
    return found;
  }

  patchesNear(point: Point3, reach: number): Patch[] {
    return this.#index
      .touching(widened({ min: point, max: point }, reach))
      .filter(({ site }) => Math.abs(gapTo(site.surface, point)) <= reach)
      .flatMap(({ site }) => this.patchesAt(site, point, reach).map(([patch]) => patch));
  }

  touches(point: Point3, reach: number): boolean {
    return this.patchesNear(point, reach).length > 0;
  }

  /** Where an endless line goes through patches, in order. */
  hitsAlong(through: Point3, direction: Point3): Hit[] {
    const path = straightWithin(through, direction, widened(this.bounds, 20 * this.#tolerance));
    if (!path) return [];
    const start = dot3(path.origin, direction) - dot3(through, direction);
    const hits: Hit[] = [];
    for (const { site, bounds } of this.#index.touching(
      boundsAround([path.origin, pointOn(path, path.length)]),
    ))
      for (const t of crossings(path, site.surface, this.#tolerance / 4)) {
        const point = pointOn(path, t);
        const found = within(bounds, point) ? this.patchesAt(site, point) : [];
        if (found.length)
          hits.push({
            at: start + t,
            patches: found.map(([patch]) => patch),
            grazing: found.some(([, place]) => place === ON),
          });
      }
    return hits.sort((a, b) => a.at - b.at);
  }

  /** Every patch between a point and the outside, along the first line that passes no edge. Null where the point lies on one. */
  wayOut(point: Point3): Patch[] | null {
    for (const direction of this.#ways) {
      const hits = this.hitsAlong(point, direction).filter(({ at }) => at > -this.#tolerance / 2);
      if (hits.length && hits[0].at < this.#tolerance / 2) return null;
      if (!hits.some(({ grazing }) => grazing)) return hits.map(({ patches }) => patches[0]);
    }
    return null;
  }
}
