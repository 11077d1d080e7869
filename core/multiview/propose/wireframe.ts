import { distance3, type Point3 } from '../../geometry/space.ts';
import type { Budget } from '../budget.ts';
import { fileUnder } from '../maps.ts';
import { type Bounds, BoundsIndex, within } from '../space/bounds.ts';
import { Catalogue, numberOf } from '../space/catalogue.ts';
import { crossings } from '../space/crossings.ts';
import {
  distanceFrom,
  isClosed,
  parameterOn,
  type Path,
  pointAlong,
  pointOn,
  pointsWithin,
  type Stretch,
} from '../space/path.ts';
import { gapTo, type Surface } from '../space/surface.ts';
import { isDrawnAt, isSilhouette, PLOTTED, SHARES, slackOf } from '../views/drawn.ts';
import type { Scene, Sight } from '../views/sight.ts';
import { bladeOf, type Site, type Track } from './tracks.ts';

export interface Vertex {
  readonly id: number;
  readonly point: Point3;
  readonly bounds: Bounds;
}

export interface Edge extends Stretch {
  readonly id: number;
  readonly ends: readonly [Vertex, Vertex];
  readonly middle: Point3;
  /** From end to end. */
  readonly points: readonly Point3[];
  readonly sites: Set<Site>;
  /** The pairs of sites that are tangent along it. */
  readonly tangents: (readonly Site[])[];
  /** Whether the views allow a crease along it. */
  drawn: boolean;
  /** Whether it lies on a side of a cell box, where a crease is allowed even if it is not drawn. */
  given: boolean;
  seam: boolean;
}

/** A place where two sites meet although no view may show it: faces on both cannot be there together. */
export interface Clash {
  readonly sites: readonly Site[];
  readonly at: Point3;
}

/** Every edge that the views allow. Most are not the part's: this is Furferi's pseudo-wireframe, with curved edges. */
export interface Wireframe {
  readonly edges: readonly Edge[];
  readonly clashes: readonly Clash[];
}

const isGiven = ({ sites }: Track): boolean => sites.some(({ given }) => given);

function verticesOf(
  sites: readonly Site[],
  tracks: readonly Track[],
  scene: Scene,
  budget: Budget,
): Vertex[] {
  const { tolerance } = scene;
  const complete = scene.sights.filter((sight) => sight.complete);
  const index = new BoundsIndex(sites);
  const smooth = new Map<Site, { track: Track; blade: Surface; bounds: Bounds }[]>();
  for (const track of tracks.filter((track) => track.smooth))
    for (const site of track.sites)
      fileUnder(smooth, site, { track, blade: bladeOf(track), bounds: track.bounds });
  const blades = new Map([...smooth].map(([site, list]) => [site, new BoundsIndex(list)]));
  const vertices = new Catalogue<Vertex>(tolerance);
  const enter = (point: Point3, optional: boolean): void => {
    if (
      optional &&
      !complete.every((sight) => isDrawnAt(sight, point, scene.freehand ? 5 * PLOTTED : 0, scene))
    )
      return;
    vertices.enter(
      numberOf(point),
      (known) => distance3(known.point, point) <= tolerance,
      () => ({ id: vertices.entries.length, point, bounds: { min: point, max: point } }),
    );
  };
  // The first to reach a vertex places it, and straight lines do that best.
  const order = ['straight', 'round', 'free'];
  for (const track of tracks.toSorted((a, b) => order.indexOf(a.path.kind) - order.indexOf(b.path.kind))) {
    const { path, bounds } = track;
    const cut = (surface: Surface, accepts: (point: Point3) => boolean, optional: boolean): void => {
      budget.spend(path.kind === 'straight' ? 1 : 3);
      for (const t of crossings(path, surface, tolerance)) {
        const point = pointOn(path, t);
        if (within(bounds, point) && accepts(point)) enter(point, optional);
      }
    };
    for (const site of index.touching(bounds))
      if (!track.sites.includes(site))
        cut(
          site.surface,
          (point) => within(site.bounds, point),
          !track.smooth && !isGiven(track) && !site.given,
        );
    for (const site of track.sites)
      for (const { track: other, blade } of blades.get(site)?.touching(bounds) ?? [])
        if (other !== track)
          cut(
            blade,
            (point) => distanceFrom(other.path, point) < 2 * tolerance,
            !track.smooth && !isGiven(track),
          );
  }
  return vertices.entries;
}

interface Stop {
  readonly vertex: Vertex;
  readonly t: number;
}

/** The vertices that lie on a path, in order. A closed one comes back to its first. */
function stopsOn(path: Path, near: readonly Vertex[], tolerance: number): Stop[] {
  const stops: Stop[] = [];
  for (const vertex of near) {
    const t = parameterOn(path, vertex.point);
    if (distance3(pointOn(path, t), vertex.point) <= 1.01 * tolerance) stops.push({ vertex, t });
  }
  stops.sort((a, b) => a.t - b.t);
  if (isClosed(path) && stops.length) stops.push({ vertex: stops[0].vertex, t: stops[0].t + path.length });
  return stops;
}

export function wireframeOf(
  sites: readonly Site[],
  tracks: readonly Track[],
  scene: Scene,
  budget: Budget,
): Wireframe {
  const { tolerance } = scene;
  const complete = scene.sights.filter((sight) => sight.complete);
  const all = verticesOf(sites, tracks, scene, budget);
  const vertices = new BoundsIndex(all);
  const edges: Edge[] = [];
  const between = new Map<number, Edge[]>();
  const clashes: Clash[] = [];
  const isDrawnIn = (stretch: Stretch, points: readonly Point3[], sight: Sight): boolean => {
    const slack = slackOf(stretch, sight, scene);
    return points.every((point) => isDrawnAt(sight, point, slack, scene));
  };
  const edgeAlong = (stretch: Stretch, from: Vertex, to: Vertex, middle: Point3): Edge => {
    const key = Math.min(from.id, to.id) * all.length + Math.max(from.id, to.id);
    const known = between.get(key)?.find((edge) => distance3(edge.middle, middle) < 3 * tolerance);
    if (known) return known;
    const points = [from.point, ...pointsWithin(stretch, tolerance / 2), to.point];
    const edge: Edge = {
      path: stretch.path,
      from: stretch.from,
      to: stretch.to,
      id: edges.length,
      ends: [from, to],
      middle,
      points,
      sites: new Set(),
      tangents: [],
      drawn: false,
      given: false,
      seam: false,
    };
    edges.push(edge);
    fileUnder(between, key, edge);
    return edge;
  };
  for (const track of tracks) {
    const { path, smooth } = track;
    const near = vertices.touching(track.bounds);
    const stops = stopsOn(path, near, tolerance);
    budget.spend(5 + near.length * (path.kind === 'free' ? 2 : 0.5) + 8 * stops.length);
    if (!stops.length && !smooth && isClosed(path))
      clashes.push({ sites: track.sites, at: pointOn(path, 0) });
    for (let i = 1; i < stops.length; i++) {
      const stretch = { path, from: stops[i - 1].t, to: stops[i].t };
      const middle = pointAlong(stretch, 0.5);
      if (
        !within(track.bounds, middle) ||
        track.sites.some(({ surface }) => Math.abs(gapTo(surface, middle)) > 2 * tolerance)
      )
        continue;
      const points = SHARES.map((share) => pointAlong(stretch, share));
      const isMissingIn = (sight: Sight): boolean => !isDrawnIn(stretch, points, sight);
      const drawn = !complete.some(isMissingIn);
      if (!drawn && !smooth && !isGiven(track)) {
        clashes.push({ sites: track.sites, at: middle });
        continue;
      }
      const { surface } = track.sites[0];
      if (
        !drawn &&
        smooth &&
        complete.some((sight) => isSilhouette(stretch, surface, sight) && isMissingIn(sight))
      )
        continue;
      const edge = edgeAlong(stretch, stops[i - 1].vertex, stops[i].vertex, middle);
      for (const site of track.sites) edge.sites.add(site);
      if (smooth && track.sites.length > 1) edge.tangents.push(track.sites);
      edge.seam ||= track.sites.length === 1;
      edge.drawn ||= drawn;
      edge.given ||= isGiven(track);
    }
  }
  return { edges, clashes };
}
