import { line } from '../../geometry/curve.ts';
import { cross3, moved, normalOf, type Point3, subtract3, unit3 } from '../../geometry/space.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import type { Budget } from '../budget.ts';
import { remembered } from '../maps.ts';
import { type Bounds, BoundsIndex, isEmpty, shared, widened } from '../space/bounds.ts';
import { boundsOfPath, type Path, pointOn } from '../space/path.ts';
import { flatThrough, frameAlong, meridianOf, normalAt, type Surface, turnedFrom } from '../space/surface.ts';
import { type Meeting, meetings, seamsOf } from './meetings.ts';

/** A proposed surface, and the room within which the views allow it. */
export interface Site {
  readonly surface: Surface;
  readonly bounds: Bounds;
  /** Whether it is a side of a cell box. Its edges need not be drawn. */
  readonly given?: boolean;
  /** Where its strokes end, in the views that see it edge-on. */
  readonly corners?: readonly (readonly [at: Point3, towards: Point3])[];
}

/** A curve that edges may lie on: where two sites meet, or a seam of one. */
export interface Track {
  readonly path: Path;
  readonly sites: readonly Site[];
  readonly bounds: Bounds;
  /** Whether the surface has no crease along it, so that it need not be drawn. */
  readonly smooth: boolean;
}

/** In tolerances: tracks run on past their sites, so that a crossing at the very end is still a crossing. */
const OVERRUN = 20;

/** Finds every curve in which two sites meet, and every seam. A later list of sites may add to an earlier one at no new cost for those. */
export class Tracker {
  /** Of each site with those before it. */
  readonly #known = new Map<Site, Track[]>();
  readonly #tolerance: number;
  readonly #budget: Budget;

  constructor(tolerance: number, budget: Budget) {
    this.#tolerance = tolerance;
    this.#budget = budget;
  }

  tracksOf(sites: readonly Site[]): Track[] {
    const index = new BoundsIndex(sites.map((site, number) => ({ bounds: site.bounds, number })));
    return sites.flatMap((site, i) =>
      remembered(this.#known, site, () =>
        this.#tracksOn(
          site,
          index
            .touching(site.bounds)
            .filter(({ number }) => number < i)
            .map(({ number }) => sites[number]),
        ),
      ),
    );
  }

  #tracksOn(site: Site, others: readonly Site[]): Track[] {
    const tolerance = this.#tolerance;
    const tracks: Track[] = [];
    const keep = (found: readonly Meeting[], sites: readonly Site[], room: Bounds): void => {
      this.#budget.spend(3);
      for (const { path, smooth } of found) {
        if (!path) continue;
        this.#budget.spend(path.kind === 'free' ? 100 + 2 * path.points.length : 2);
        const bounds = shared(room, widened(boundsOfPath(path), tolerance));
        if (!isEmpty(bounds)) tracks.push({ path, sites, bounds, smooth });
      }
    };
    if (site.surface.kind !== 'plane')
      keep(seamsOf(site.surface, widened(site.bounds, OVERRUN * tolerance), tolerance), [site], site.bounds);
    for (const other of others) {
      const room = shared(other.bounds, site.bounds);
      keep(meetings(other, site, widened(room, OVERRUN * tolerance), tolerance), [other, site], room);
    }
    return tracks;
  }
}

/** A surface that stands square on a smooth track's own, along it: other tracks cross this where they only touch those. */
export function bladeOf({ path, sites: [{ surface }] }: Track): Surface {
  const point = pointOn(path, path.kind === 'straight' ? path.length / 2 : 0);
  if (path.kind !== 'round') {
    const along = unit3(subtract3(pointOn(path, path.length), pointOn(path, 0)));
    return flatThrough(point, unit3(cross3(along, normalAt(surface, point))));
  }
  const frame = frameAlong(path.plane.origin, normalOf(path.plane));
  const at = meridianOf(frame, point);
  const raised = meridianOf(frame, moved(point, normalAt(surface, point), path.radius / 2));
  if (Math.abs(raised[0] - at[0]) < PARALLEL * path.radius) return flatThrough(point, frame.x);
  return turnedFrom(frame, line(at, raised));
}
