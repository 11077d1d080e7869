import { distance3, dot3, drop, type Point3 } from '../../geometry/space.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { type Bounds, BoundsIndex, within } from '../bounds.ts';
import { Catalogue, fileUnder, numberOf } from '../catalogue.ts';
import { crossings } from '../crossings.ts';
import type { Budget } from '../budget.ts';
import {
  distanceFrom,
  isClosed,
  parameterOn,
  pointAlong,
  pointOn,
  pointsWithin,
  type Stretch,
} from '../path.ts';
import { gapTo, normalAt, radiusOf, type Surface } from '../surface.ts';
import { CURVED, OUTLINE } from '../views/ink.ts';
import { type Scene, seenEdgeOn, type Sight, speaksFor } from '../views/sight.ts';
import { bladeOf, type Site, type Track, tracksOf } from './tracks.ts';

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

/** Where along an edge it is compared with the views. */
export const SHARES = [0.5, 0.09, 0.91, 0.29, 0.71];

/** A drafter's arc may miss the intersection that it stands for by this share of the smaller radius. */
const FREEHAND = 0.08;

/** How far an edge's projection may lie from its stroke. A plotted ellipse or intersection is looser than a line or an arc. */
export function slackOf({ path }: Stretch, sight: Sight, { slack, freehand }: Scene): number {
  if (path.kind === 'straight') return slack;
  const plotted = Math.max(slack, PLOTTED);
  if (path.kind === 'round') {
    const [u, v] = [path.plane.x, path.plane.y].map((axis) => dot3(axis, sight.towards));
    const tilt = u * u + v * v;
    return tilt < NEARLY_PARALLEL ** 2 || tilt > 1 - NEARLY_PARALLEL ** 2 ? slack : plotted;
  }
  const radii = path.surfaces.map((surface) => (surface.kind === 'cylinder' ? radiusOf(surface) : Infinity));
  if (path.surfaces.some((surface) => seenEdgeOn(surface, sight))) return slack;
  return freehand && Math.max(...radii) < Infinity
    ? Math.max(plotted, FREEHAND * Math.min(...radii))
    : plotted;
}

/** Millimetres by which the chords of a plotted curve may miss it. */
export const PLOTTED = 0.1;

export function isDrawnAt(sight: Sight, point: Point3, reach: number, { slack }: Scene): boolean {
  const at = drop(sight.plane, point);
  if (!speaksFor(sight, at) || sight.ink.has(at, slack, OUTLINE)) return true;
  return reach > slack && sight.ink.has(at, reach, reach > PLOTTED ? CURVED : OUTLINE);
}

/** Whether a surface turns away from the viewer all along a stretch, so that it is seen as a line. */
export const isSilhouette = (stretch: Stretch, surface: Surface, { towards }: Sight): boolean =>
  [0.25, 0.75].every(
    (share) => Math.abs(dot3(normalAt(surface, pointAlong(stretch, share)), towards)) < NEARLY_PARALLEL / 4,
  );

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

function stretchesOf(
  { path, bounds }: Track,
  vertices: BoundsIndex<Vertex>,
  tolerance: number,
): [Stretch, Vertex, Vertex][] {
  const stops = vertices
    .touching(bounds)
    .map((vertex) => ({ vertex, t: parameterOn(path, vertex.point) }))
    .filter(({ vertex, t }) => distance3(pointOn(path, t), vertex.point) <= 1.01 * tolerance)
    .sort((a, b) => a.t - b.t);
  if (isClosed(path) && stops.length) stops.push({ vertex: stops[0].vertex, t: stops[0].t + path.length });
  return stops
    .slice(1)
    .map(({ vertex, t }, i) => [{ path, from: stops[i].t, to: t }, stops[i].vertex, vertex]);
}

export function wireframeOf(sites: readonly Site[], scene: Scene, budget: Budget): Wireframe {
  const { tolerance } = scene;
  const complete = scene.sights.filter((sight) => sight.complete);
  const tracks = tracksOf(sites, tolerance, budget);
  const vertices = new BoundsIndex(verticesOf(sites, tracks, scene, budget));
  const edges: Edge[] = [];
  const between = new Map<string, Edge[]>();
  const clashes: Clash[] = [];
  const isDrawnIn = (stretch: Stretch, sight: Sight): boolean => {
    const slack = slackOf(stretch, sight, scene);
    return SHARES.every((share) => isDrawnAt(sight, pointAlong(stretch, share), slack, scene));
  };
  const edgeAlong = (stretch: Stretch, from: Vertex, to: Vertex, middle: Point3): Edge => {
    const key = from.id < to.id ? `${from.id} ${to.id}` : `${to.id} ${from.id}`;
    const known = between.get(key)?.find((edge) => distance3(edge.middle, middle) < 3 * tolerance);
    if (known) return known;
    const points = [from.point, ...pointsWithin(stretch, tolerance / 2), to.point];
    const edge: Edge = {
      ...stretch,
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
    const stretches = stretchesOf(track, vertices, tolerance);
    budget.spend(5 + 8 * stretches.length);
    if (!stretches.length && !smooth && isClosed(path))
      clashes.push({ sites: track.sites, at: pointOn(path, 0) });
    for (const [stretch, from, to] of stretches) {
      const middle = pointAlong(stretch, 0.5);
      if (
        !within(track.bounds, middle) ||
        track.sites.some(({ surface }) => Math.abs(gapTo(surface, middle)) > 2 * tolerance)
      )
        continue;
      const missing = complete.filter((sight) => !isDrawnIn(stretch, sight));
      if (
        smooth
          ? missing.some((sight) => isSilhouette(stretch, track.sites[0].surface, sight))
          : missing.length && !isGiven(track)
      ) {
        if (!smooth) clashes.push({ sites: track.sites, at: middle });
        continue;
      }
      const edge = edgeAlong(stretch, from, to, middle);
      for (const site of track.sites) edge.sites.add(site);
      if (smooth && track.sites.length > 1) edge.tangents.push(track.sites);
      edge.seam ||= track.sites.length === 1;
      edge.drawn ||= !missing.length;
      edge.given ||= isGiven(track);
    }
  }
  return { edges, clashes };
}
