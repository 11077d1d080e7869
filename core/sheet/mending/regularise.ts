import type { Arc } from '../../geometry/curve.ts';
import { least } from '../../geometry/statistics.ts';
import { type Matcher, matchGenetically } from './matching.ts';
import { obliqueFaces } from './oblique-faces.ts';
import { roundest } from './round-sizes.ts';
import { satisfy } from './satisfy.ts';
import { shareDistances } from './shared-distances.ts';
import { AXES, isWellDefined, sidesReached, type Size, type Sketch } from './sketch.ts';
import { blend, gather, type Ruler, type Sighting } from './stations.ts';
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
    if (low.distance === high.distance && low.side === high.side) continue;
    if (low.distance === high.distance) ruler.fix(high, ruler.origin + size / 2);
    else if (high.distance.fixed) ruler.fix(low, ruler.settle(high) - size);
    else ruler.fix(high, ruler.settle(low) + size);
  }
}

/** An arc's radius, by the stations of its rims as well: other views draw their outlines there. */
function radiusOf(round: Arc, rulers: readonly Ruler[]): Sighting {
  const rims = AXES.flatMap((axis) => {
    const ruler = rulers[axis];
    const middle = ruler.stationAt(round.centre[axis]);
    return sidesReached(round, axis, ruler.precision.wobble).map((side) => {
      const rim = ruler.stationAt(round.centre[axis] + side * round.radius);
      return {
        at: side * (ruler.positionOf(rim) - ruler.positionOf(middle)),
        weight: 0.5 / (1 / rim.distance.weight + 1 / middle.distance.weight),
      };
    });
  });
  const { wobble } = rulers[0].precision;
  return blend([
    { at: round.radius, weight: 1 },
    ...rims.filter(({ at }) => Math.abs(at - round.radius) < wobble),
  ]);
}

/** One radius for all arcs that are nearly equal, and the dimension's where there is one. */
function radiiOf(sketches: readonly Sketch[], truings: readonly Truing[]): Map<Arc, number> {
  const arcs = sketches.flatMap(({ traces, precision }, i) =>
    traces.flatMap(({ curve }) =>
      isWellDefined(curve) ? [{ ...radiusOf(curve, truings[i].rulers), curve, precision }] : [],
    ),
  );
  const given = sketches.flatMap(({ radii }) => radii);
  return new Map(
    gather(arcs, sketches[0].precision.wobble).flatMap((equal) => {
      const [{ at, weight }, { precision }] = [blend(equal), equal[0]];
      const written = least(given, (radius) =>
        Math.abs(radius - at) < precision.wobble ? Math.abs(radius - at) : Infinity,
      );
      const radius = written ?? roundest(2 * at, weight / 4, precision).size / 2;
      return equal.map(({ curve }) => [curve, radius] as const);
    }),
  );
}

/** Makes exact what the views nearly are: level, equal, concentric, tangent, symmetric, and of the written size. */
export function regularise(sketches: readonly Sketch[], match: Matcher = matchGenetically): Truing[] {
  if (!sketches.length) return [];
  const truings = sketches.map((sketch) => new Truing(sketch));
  shareDistances(
    truings.flatMap(({ rulers }) => rulers),
    match,
  );
  truings.forEach(({ rulers }, i) => applySizes(sketches[i].sizes, rulers));
  const radii = radiiOf(sketches, truings);
  for (const truing of truings) truing.placeArcs(radii);
  for (const truing of truings) truing.placeChords();
  for (const truing of truings) truing.placeTangents();
  const { wobble } = sketches[0].precision;
  const slopes = truings.map((truing) => truing.incidences());
  const faces = obliqueFaces(
    truings.map(({ rulers, edges }) => ({ rulers, edges })),
    wobble,
  );
  satisfy(
    [...slopes.flatMap(({ resting }) => resting), ...faces, ...slopes.flatMap(({ alike }) => alike)],
    wobble,
  );
  return truings;
}
