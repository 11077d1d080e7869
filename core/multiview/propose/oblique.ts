import { axisOf, cross3, norm3, unit3 } from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Budget } from '../budget.ts';
import { fileUnder } from '../maps.ts';
import { boundsAround, BoundsIndex, joined, widened } from '../space/bounds.ts';
import { areSquare, type Flat, flatThrough, gapTo, type Surface } from '../space/surface.ts';
import { isDrawnAt } from '../views/drawn.ts';
import type { Scene } from '../views/sight.ts';
import type { Site } from './tracks.ts';
import { MARGIN } from './walls.ts';
import type { Edge, Vertex } from './wireframe.ts';

/** The edges in a plane that are joined to `start`, less those that lead nowhere. A round face may interrupt a loop. */
function loopsIn(
  flat: Flat,
  start: Vertex,
  fans: ReadonlyMap<Vertex, readonly Edge[]>,
  isOnRound: (vertex: Vertex) => boolean,
  tolerance: number,
): Set<Edge> {
  const reached = new Set([start]);
  const edges = new Set<Edge>();
  for (const vertex of reached)
    for (const edge of fans.get(vertex) ?? [])
      if (edge.points.every((point) => Math.abs(gapTo(flat, point)) <= tolerance)) {
        edges.add(edge);
        for (const end of edge.ends) reached.add(end);
      }
  const ends = [...reached];
  for (const vertex of ends) {
    const fan = fans.get(vertex)?.filter((edge) => edges.has(edge)) ?? [];
    if (fan.length !== 1 || isOnRound(vertex)) continue;
    edges.delete(fan[0]);
    ends.push(...fan[0].ends);
  }
  return edges;
}

const misfitOf = (surface: Surface, edges: ReadonlySet<Edge>): number =>
  sum([...edges], ({ points, from, to }) => (to - from) * sum(points, (point) => gapTo(surface, point) ** 2));

/** The planes that no view sees edge-on. Two edges at a vertex span one, and it is kept if a loop of edges lies in it. */
export function obliquePlanesOf(
  edges: readonly Edge[],
  sites: readonly Site[],
  scene: Scene,
  budget: Budget,
): Site[] {
  const { sights, slack } = scene;
  const tolerance = slack > 2 * scene.tolerance ? slack : scene.tolerance;
  const fans = new Map<Vertex, Edge[]>();
  // Edges that are hidden somewhere do not count: any line in space would pass for one.
  const isDrawn = (edge: Edge): boolean =>
    edge.drawn &&
    sights.every((sight) => sight.complete || sight.opening || isDrawnAt(sight, edge.middle, 0, scene));
  for (const edge of edges) if (isDrawn(edge)) for (const end of edge.ends) fileUnder(fans, end, edge);
  const rounds = new BoundsIndex(sites.filter(({ surface }) => surface.kind !== 'plane'));
  const isOnRound = ({ point }: Vertex): boolean =>
    rounds.near(point).some(({ surface }) => Math.abs(gapTo(surface, point)) <= tolerance);
  const found: (Site & { readonly edges: ReadonlySet<Edge> })[] = [];
  for (const [vertex, fan] of fans) {
    const straight = fan.flatMap((edge) =>
      edge.path.kind === 'straight' ? [{ edge, along: edge.path.along }] : [],
    );
    for (const a of straight.filter(({ along }) => axisOf(along) < 0))
      for (const b of straight) {
        budget.spend(1);
        const normal = cross3(a.along, b.along);
        if (
          norm3(normal) < NEARLY_PARALLEL ||
          sights.some(({ towards }) => areSquare(unit3(normal), towards))
        )
          continue;
        const surface = flatThrough(vertex.point, unit3(normal));
        const holds = (site: Site, edge: Edge): boolean =>
          edge.points.every((point) => Math.abs(gapTo(site.surface, point)) <= tolerance);
        if (found.some((site) => site.edges.has(a.edge) && holds(site, b.edge))) continue;
        const loops = loopsIn(surface, vertex, fans, isOnRound, tolerance);
        budget.spend(10 + 5 * loops.size);
        if (!loops.has(a.edge) || !loops.has(b.edge)) continue;
        const isInterrupted = [...loops].some(({ ends }) => ends.some(isOnRound));
        const bounds = widened(
          isInterrupted ? scene.bounds : boundsAround([...loops].flatMap(({ points }) => points)),
          MARGIN * slack,
        );
        const twin = found.find((site) => [...loops].every((edge) => holds(site, edge)));
        const misfit = misfitOf(surface, loops);
        if (twin)
          found[found.indexOf(twin)] = {
            surface: misfit < misfitOf(twin.surface, loops) ? surface : twin.surface,
            bounds: joined([twin.bounds, bounds]),
            edges: new Set([...twin.edges, ...loops]),
          };
        else found.push({ surface, bounds, edges: loops });
      }
  }
  return found.map(({ surface, bounds }) => ({ surface, bounds }));
}
