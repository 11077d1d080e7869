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
import { cross3, type Point3, scale3, unit3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least, sum } from '../../geometry/statistics.ts';
import { fileUnder } from '../maps.ts';
import { type Bounds, boundsAround, widened } from '../space/bounds.ts';
import { type Chart, chartsOf } from '../space/chart.ts';
import { pointAlong } from '../space/path.ts';
import { areaOfRing, IN, Polygon, type Ring } from '../space/polygon.ts';
import { normalAt } from '../space/surface.ts';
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
  /** Those of all its loops. */
  readonly sides: readonly Side[];
  /** The points of its outer loop. */
  readonly rim: readonly Point3[];
  readonly polygon: Polygon;
  readonly area: number;
  readonly bounds: Bounds;
}

const lengthOf = ({ edge }: Side): number => edge.to - edge.from;

/** Radians. Sides that leave a vertex closer together than this are compared further out, where they have parted. */
const CLOSE = 0.2;

/** A side, while the loops are walked. */
interface Step extends Side {
  back: Step | null;
  next: Step | null;
}

function headingOf(side: Side, chart: Chart, reach: number): number {
  const share = reach / lengthOf(side);
  const from = chart.flatten(pointAlong(side.edge, side.forwards ? 0 : 1));
  return angleOf(subtract(chart.flatten(pointAlong(side.edge, side.forwards ? share : 1 - share)), from));
}

function anticlockwise(fan: readonly Step[], chart: Chart): readonly Step[] {
  if (fan.length < 3) return fan;
  const first = fan.map((side) => headingOf(side, chart, lengthOf(side) / 20));
  const headed = fan.map((side, i) => {
    const close = fan.filter(
      (_, j) => Math.abs(wrapAngle(first[j] - first[i] + TURN / 2) - TURN / 2) < CLOSE,
    );
    const heading =
      close.length > 1 ? headingOf(side, chart, 0.6 * Math.min(...close.map(lengthOf))) : first[i];
    return { side, heading };
  });
  return headed.sort((a, b) => a.heading - b.heading).map(({ side }) => side);
}

function cyclesOf(edges: readonly Edge[], chart: Chart): Side[][] {
  const fans = new Map<Vertex, Step[]>();
  for (const edge of edges) {
    const out: Step = { edge, forwards: true, back: null, next: null };
    out.back = { edge, forwards: false, back: out, next: null };
    fileUnder(fans, edge.ends[0], out);
    fileUnder(fans, edge.ends[1], out.back);
  }
  const steps: Step[] = [];
  for (const unsorted of fans.values()) {
    const fan = anticlockwise(unsorted, chart);
    fan.forEach(({ back }, i) => {
      if (!back) return;
      back.next = fan[(i + fan.length - 1) % fan.length];
      steps.push(back);
    });
  }
  const cycles: Side[][] = [];
  for (let step of steps) {
    const cycle: Side[] = [];
    for (let next = step.next; next; next = step.next) {
      cycle.push(step);
      step.next = null;
      step = next;
    }
    if (cycle.length) cycles.push(cycle);
  }
  return cycles;
}

export function pointsOf(loop: readonly Side[]): Point3[] {
  const all: Point3[] = [];
  for (const { edge, forwards } of loop) {
    const { points } = edge;
    for (let i = 1; i < points.length; i++) all.push(points[forwards ? i : points.length - 1 - i]);
  }
  return all;
}

interface Cycle {
  readonly loop: readonly Side[];
  readonly points: readonly Point3[];
  readonly ring: Ring;
  readonly area: number;
  readonly islands: Cycle[];
}

function patchOf(site: Site, chart: Chart, outer: Cycle, tolerance: number): Patch {
  const all = [outer].concat(outer.islands);
  const loops = all.map(({ loop }) => loop);
  return {
    site,
    chart,
    loops,
    sides: loops.length > 1 ? loops.flat() : outer.loop,
    rim: outer.points,
    polygon: new Polygon(all.map(({ ring }) => ring)),
    area: sum(all, ({ area }) => area),
    bounds: widened(boundsAround(outer.points), tolerance),
  };
}

function patchesIn(site: Site, chart: Chart, edges: readonly Edge[], tolerance: number): Patch[] {
  if (edges.length < 2) return [];
  const cycles = cyclesOf(edges, chart).map((loop): Cycle => {
    const points = pointsOf(loop);
    const ring = points.map(chart.flatten);
    return { loop, points, ring, area: areaOfRing(ring), islands: [] };
  });
  const encloses = ({ area }: Cycle): boolean => area > tolerance ** 2 / 100;
  const outers = cycles.filter(encloses);
  const others = cycles.filter((cycle) => !encloses(cycle));
  if (others.length > 1) {
    const hosts = outers.map((cycle) => ({ cycle, polygon: new Polygon([cycle.ring]) }));
    const index = new SpatialIndex(hosts, ({ polygon }) => polygon.box);
    for (const island of others) {
      const probe = island.ring[0];
      const round = index.near(probe, 0, ({ polygon }) => polygon.placeOf(probe, tolerance / 100) === IN);
      least(round, ({ cycle }) => cycle.area)?.cycle.islands.push(island);
    }
  }
  return outers.map((outer) => patchOf(site, chart, outer, tolerance));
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
  const at = (step: number): Point => chart.flatten(pointAlong(edge, share + step));
  return chart.raise(
    add(at(0), scale(perpendicular(unit(subtract(at(0.01), at(-0.01)))), forwards ? by : -by)),
  );
}

/** The direction from the middle of a side into its patch. The edge runs `along` there. */
export function inwardsFrom({ site, chart }: Patch, { edge, forwards }: Side, along: Point3): Point3 {
  return scale3(
    unit3(cross3(normalAt(site.surface, edge.middle), along)),
    forwards ? chart.sense : -chart.sense,
  );
}

/** A point well inside a patch. */
export const heartOf = ({ chart, polygon }: Patch): Point3 => chart.raise(polygon.heart);
