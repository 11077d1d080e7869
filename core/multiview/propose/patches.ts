import { boxAround } from '../../geometry/box.ts';
import {
  add,
  angleOf,
  perpendicular,
  type Point,
  scale,
  subtract,
  TURN,
  unit,
  wrapAngle,
} from '../../geometry/point.ts';
import { dot3, type Point3, subtract3, unit3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least, sum } from '../../geometry/statistics.ts';
import { type Bounds, boundsAround, widened } from '../bounds.ts';
import { fileUnder, linkedSets } from '../catalogue.ts';
import { type Chart, chartsOf } from '../chart.ts';
import { directionOf, pointAlong } from '../path.ts';
import { areaOfRing, IN, placeInRing, Polygon, type Ring } from '../polygon.ts';
import { moved } from '../surface.ts';
import type { Site } from './tracks.ts';
import type { Edge, Vertex } from './wireframe.ts';

/** An edge, run along one way or the other. */
export interface Side {
  readonly edge: Edge;
  readonly forwards: boolean;
}

/** A piece of a site that edges enclose. The part's boundary is a choice of patches. */
export interface Patch {
  readonly site: Site;
  readonly chart: Chart;
  /** The outer loop first. Each has the patch on its left in the chart. */
  readonly loops: readonly (readonly Side[])[];
  readonly polygon: Polygon;
  readonly area: number;
  readonly bounds: Bounds;
}

const startOf = ({ edge, forwards }: Side): Vertex => edge.ends[forwards ? 0 : 1];
const lengthOf = ({ edge }: Side): number => edge.to - edge.from;

/** Radians. Sides that leave a vertex closer together than this are compared further out, where they have parted. */
const CLOSE = 0.2;

function headingOf(side: Side, chart: Chart, reach: number): number {
  const share = reach / lengthOf(side);
  const [from, to] = (side.forwards ? [0, share] : [1, 1 - share]).map((at) =>
    chart.flatten(pointAlong(side.edge, at)),
  );
  return angleOf(subtract(to, from));
}

function anticlockwise(fan: readonly Side[], chart: Chart): readonly Side[] {
  if (fan.length < 3) return fan;
  const first = fan.map((side) => headingOf(side, chart, lengthOf(side) / 20));
  const headings = fan.map((side, i) => {
    const close = fan.filter(
      (_, j) => Math.abs(wrapAngle(first[j] - first[i] + TURN / 2) - TURN / 2) < CLOSE,
    );
    return close.length > 1 ? headingOf(side, chart, 0.6 * Math.min(...close.map(lengthOf))) : first[i];
  });
  return [...fan.keys()].sort((a, b) => headings[a] - headings[b]).map((i) => fan[i]);
}

function cyclesOf(edges: readonly Edge[], chart: Chart): Side[][] {
  const fans = new Map<Vertex, Side[]>();
  const twins = new Map<Side, Side>();
  for (const edge of edges) {
    const sides = [true, false].map((forwards) => ({ edge, forwards }));
    sides.forEach((side, i) => {
      fileUnder(fans, startOf(side), side);
      twins.set(side, sides[1 - i]);
    });
  }
  const next = new Map<Side, Side>();
  for (const unsorted of fans.values()) {
    const fan = anticlockwise(unsorted, chart);
    fan.forEach((side, i) => next.set(twins.get(side) ?? side, fan[(i + fan.length - 1) % fan.length]));
  }
  return linkedSets(next.keys(), (side) => [next.get(side) ?? side]);
}

export const pointsOf = (loop: readonly Side[]): Point3[] =>
  loop.flatMap(({ edge, forwards }) => (forwards ? edge.points : edge.points.toReversed()).slice(1));

function patchesIn(site: Site, chart: Chart, edges: readonly Edge[], tolerance: number): Patch[] {
  if (edges.length < 2) return [];
  const cycles = cyclesOf(edges, chart).map((loop) => {
    const points = pointsOf(loop);
    const ring: Ring = points.map(chart.flatten);
    return { loop, points, ring, area: areaOfRing(ring) };
  });
  const encloses = ({ area }: { area: number }): boolean => area > tolerance ** 2 / 100;
  const outers = cycles.filter(encloses).map((cycle) => ({ ...cycle, islands: [] as typeof cycles }));
  const others = cycles.filter((cycle) => !encloses(cycle));
  if (others.length > 1) {
    const index = new SpatialIndex(outers, ({ ring }) => boxAround(ring));
    for (const island of others) {
      const [probe] = island.ring;
      const round = index
        .near(probe, 0)
        .filter(({ ring }) => placeInRing(ring, probe, tolerance / 100) === IN);
      least(round, ({ area }) => area)?.islands.push(island);
    }
  }
  return outers.map(({ islands, ...outer }) => ({
    site,
    chart,
    loops: [outer, ...islands].map(({ loop }) => loop),
    polygon: new Polygon([outer, ...islands].map(({ ring }) => ring)),
    area: sum([outer, ...islands], ({ area }) => area),
    bounds: widened(boundsAround(outer.points), tolerance),
  }));
}

/** The least pieces into which the edges divide each site. */
export function* patchesOf(edges: readonly Edge[], tolerance: number): Generator<Patch[]> {
  const lyingOn = new Map<Site, Edge[]>();
  for (const edge of edges) for (const site of edge.sites) fileUnder(lyingOn, site, edge);
  for (const [site, own] of lyingOn)
    for (const chart of chartsOf(site.surface))
      yield patchesIn(
        site,
        chart,
        own.filter(({ middle }) => chart.covers(middle, 1.01 * tolerance)),
        tolerance,
      );
}

/** The point of a patch's surface that lies `by` inside one of its sides. */
export function besideSide({ chart }: Patch, { edge, forwards }: Side, share: number, by: number): Point3 {
  const [from, at, to] = [-0.01, 0, 0.01].map((step): Point => chart.flatten(pointAlong(edge, share + step)));
  return chart.raise(add(at, scale(perpendicular(unit(subtract(to, from))), forwards ? by : -by)));
}

/** The direction from the middle of a side into its patch. */
export function inwardsFrom(patch: Patch, side: Side, tolerance: number): Point3 {
  const step = subtract3(besideSide(patch, side, 0.5, tolerance), besideSide(patch, side, 0.5, 0));
  const along = directionOf(side.edge, 0.5);
  return unit3(moved(step, along, -dot3(step, along)));
}

/** A point well inside a patch. */
export const heartOf = ({ chart, polygon }: Patch): Point3 =>
  chart.raise(polygon.innerPoints([0.487, 0.231, 0.759])[0] ?? polygon.rings[0][0]);
