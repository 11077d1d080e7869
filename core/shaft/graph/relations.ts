import type { GraphEdge } from '../../crf/model.ts';
import { encloses, grow, overlaps } from '../../geometry/box.ts';
import { distanceTo, endOf, pointAt, startOf } from '../../geometry/curve.ts';
import { contourHolds } from '../../geometry/region.ts';
import { type Band, runsOn } from '../profile/band.ts';
import type { Loop } from './loops.ts';

/** Whether two loops have a stretch of line in common. */
export function shareLine(a: Loop, b: Loop, reach: number): boolean {
  const liesOn = (own: Loop, other: Loop): boolean =>
    own.contour.some((curve) =>
      [0.4, 0.6].every((t) => other.contour.some((edge) => distanceTo(edge, pointAt(curve, t)) <= reach)),
    );
  return overlaps(grow(a.box, reach), b.box) && (liesOn(a, b) || liesOn(b, a));
}

export const liesIn = (inner: Loop, outer: Loop, reach: number): boolean =>
  inner.area < outer.area &&
  encloses(grow(outer.box, reach), inner.box) &&
  contourHolds(outer.contour, inner.inside);

function jointOf(a: Band, b: Band, reach: number): string {
  if (runsOn(a, b, reach)) return 'smooth';
  const rise = startOf(b.curve)[1] - endOf(a.curve)[1];
  return Math.abs(rise) <= reach ? 'kink' : rise > 0 ? 'up' : 'down';
}

/** The band that holds most of a loop's length. */
function hostOf(loop: Loop, bands: readonly Loop[]): number {
  const shared = bands.map(
    ({ box }) => Math.min(box.maxX, loop.box.maxX) - Math.max(box.minX, loop.box.minX),
  );
  return shared.indexOf(Math.max(...shared));
}

/**
 * The loop relation graph. `in` and `inOn` run from the inner loop to the outer, so their reverses (OUT, OUTON) need
 * no edges of their own. Inner loops that touch close cycles through their band.
 */
export function relationsOf(bands: readonly Band[], loops: readonly Loop[], reach: number): GraphEdge[] {
  const edges: GraphEdge[] = bands.slice(1).map((band, from) => ({
    from,
    to: from + 1,
    attributes: ['adjacent', `joint:${jointOf(bands[from], band, reach)}`],
  }));
  const inner = [...loops.keys()].slice(bands.length);
  for (const from of inner) {
    const loop = loops[from];
    const host = hostOf(loop, loops.slice(0, bands.length));
    edges.push({ from, to: host, attributes: [shareLine(loop, loops[host], reach) ? 'inOn' : 'in'] });
    const [outer] = inner
      .filter((other) => liesIn(loop, loops[other], reach))
      .sort((a, b) => loops[a].area - loops[b].area);
    if (outer !== undefined) {
      const relation = shareLine(loop, loops[outer], reach) ? 'inOn' : 'in';
      edges.push({ from, to: outer, attributes: [relation, `${loop.kind} within ${loops[outer].kind}`] });
    }
    for (const to of inner) {
      const other = loops[to];
      if (
        to <= from ||
        liesIn(loop, other, reach) ||
        liesIn(other, loop, reach) ||
        !shareLine(loop, other, reach)
      )
        continue;
      const [first, second] = loop.kind <= other.kind ? [from, to] : [to, from];
      edges.push({
        from: first,
        to: second,
        attributes: ['adjacent', `${loops[first].kind} beside ${loops[second].kind}`],
      });
    }
  }
  return edges;
}
