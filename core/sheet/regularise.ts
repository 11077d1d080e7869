import type { Arc } from '../geometry/curve.ts';
import { least, sum } from '../geometry/statistics.ts';
import { satisfy } from './incidences.ts';
import { shareDistances } from './shared-distances.ts';
import { isWellDefined, type Size, type Sketch } from './sketch.ts';
import { gather, roundest, Ruler } from './stations.ts';
import { Truing } from './truing.ts';

/** The longest first, so that the overall size is laid down before the sizes within it. */
function applySizes(sizes: readonly Size[], rulers: readonly Ruler[]): void {
  const open = sizes
    .toSorted((a, b) => b.size - a.size)
    .map(({ axis, from, to, size }) => {
      const [low, high] = [Math.min(from, to), Math.max(from, to)].map((at) => rulers[axis].stationAt(at));
      return { ruler: rulers[axis], low, high, size };
    });
  while (open.length) {
    const ready = open.findIndex(
      ({ low, high }) => low.distance === high.distance || low.distance.fixed || high.distance.fixed,
    );
    const [{ ruler, low, high, size }] = open.splice(Math.max(0, ready), 1);
    if (low === high) continue;
    if (low.distance === high.distance) ruler.fix(high, ruler.origin + size / 2);
    else if (high.distance.fixed) ruler.fix(low, ruler.settle(high) - size);
    else ruler.fix(high, ruler.settle(low) + size);
  }
}

/** One radius for all arcs that are nearly equal, and the dimension's where there is one. */
function radiiOf(sketches: readonly Sketch[]): Map<Arc, number> {
  const arcs = sketches.flatMap(({ traces, precision }) =>
    traces.flatMap(({ curve }) =>
      isWellDefined(curve) ? [{ at: curve.radius, weight: 3, curve, precision }] : [],
    ),
  );
  const given = sketches.flatMap(({ radii }) => radii);
  return new Map(
    gather(arcs, sketches[0].precision.wobble).flatMap((equal) => {
      const [mean, { precision }] = [sum(equal, ({ at }) => at) / equal.length, equal[0]];
      const written = least(given, (radius) =>
        Math.abs(radius - mean) < precision.wobble ? Math.abs(radius - mean) : Infinity,
      );
      return equal.map(
        ({ curve }) => [curve, written ?? roundest(2 * mean, equal.length, precision) / 2] as const,
      );
    }),
  );
}

/** Makes exact what the views nearly are: level, equal, concentric, tangent, symmetric, and of the written size. */
export function regularise(sketches: readonly Sketch[]): Truing[] {
  if (!sketches.length) return [];
  const truings = sketches.map((sketch) => new Truing(sketch));
  shareDistances(truings.flatMap(({ rulers }) => rulers));
  truings.forEach(({ rulers }, i) => applySizes(sketches[i].sizes, rulers));
  const radii = radiiOf(sketches);
  for (const truing of truings) truing.placeArcs(radii);
  for (const truing of truings) truing.placeChords();
  for (const truing of truings) truing.placeTangents();
  satisfy(
    truings.flatMap((truing) => truing.incidences()),
    sketches[0].precision.wobble,
  );
  return truings;
}
