import { centreOf } from '../geometry/box.ts';
import { type Curve, endOf, line, startOf } from '../geometry/curve.ts';
import { inTurn, mapCurve, translation } from '../geometry/transform.ts';
import {
  areCollinear,
  type Band,
  bandAt,
  fromOf,
  highestOf,
  lowestOf,
  mergedBands,
  runsOn,
  toOf,
} from './band.ts';
import { heightAt, slicesOf } from './envelope.ts';
import type { Loop } from './loops.ts';
import type { LabelledBand } from './runs.ts';
import { isLevel, MIRROR } from './side-view.ts';
import type { Tree } from './tree.ts';
import { addTurned } from './turning.ts';

/** A cone or groove in a bore that is longer than this share of its radius is a step of its own. */
const LONGEST_EDGE = 0.6;

/** The profile round an axis that some loops enclose. A keyway or hole breaks into one side, so the wider side is taken. */
function cavityOf(loops: readonly Loop[], centre: number, reach: number): Band[] {
  const down = translation([0, -centre]);
  const bands = slicesOf(
    loops.flatMap(({ contour }) => contour),
    reach,
  ).map(({ from, to, top, bottom }) => {
    const sides = [mapCurve(down, top), mapCurve(inTurn(down, MIRROR), bottom)];
    const rank = (curve: Curve): number =>
      heightAt(curve, (from + to) / 2) + (curve.kind === 'line' ? reach : 0);
    return { centre, curve: rank(sides[0]) > rank(sides[1]) ? sides[0] : sides[1] };
  });
  return mergedBands(bands, reach);
}

/** Carries a bore's wall on across the cross holes that break into it. */
function acrossHoles(bands: readonly Band[], holes: readonly Loop[], reach: number): Band[] {
  const isInHole = (from: number, to: number): boolean =>
    holes.some(({ box }) => box.minX - reach <= from && to <= box.maxX + reach);
  const walls = bands.filter((band) => band.curve.kind === 'line' || !isInHole(fromOf(band), toOf(band)));
  return walls.flatMap((band, i) => {
    const [here, next] = [band.curve, walls[i + 1]?.curve];
    const goesOn =
      here.kind === 'line' &&
      next?.kind === 'line' &&
      areCollinear(here, next, reach) &&
      isInHole(here.to[0], next.from[0]);
    return goesOn ? [{ ...band, curve: line(here.from, next.from) }] : [band];
  });
}

/** Inside, where a loop holds several bands, their shapes name them. */
function labelOf(bands: readonly Band[], i: number, reach: number): string {
  const [before, band, after] = [bands[i - 1], bands[i], bands[i + 1]];
  const short = toOf(band) - fromOf(band) < LONGEST_EDGE * highestOf(band);
  if (band.curve.kind !== 'line')
    return (before && runsOn(before, band, reach)) || (after && runsOn(band, after, reach))
      ? 'fillet'
      : 'taper';
  if (isLevel(band.curve))
    return short &&
      before &&
      after &&
      [before, after].every((other) => highestOf(other) < highestOf(band) - reach)
      ? 'groove'
      : 'bore';
  const stem = startOf(band.curve)[1] > endOf(band.curve)[1] ? before : after;
  if (lowestOf(band) <= reach)
    return stem && isLevel(stem.curve) && Math.abs(highestOf(stem) - highestOf(band)) <= reach
      ? 'point'
      : 'taper';
  return toOf(band) - fromOf(band) < 2 * highestOf(band) ? 'chamfer' : 'taper';
}

function addCavities(tree: Tree, ids: readonly number[], centre: number, holes: readonly Loop[]): void {
  const { loops, side } = tree.shaft;
  const { point, match } = side.tolerance;
  const bands = mergedBands(
    acrossHoles(
      cavityOf(
        ids.map((id) => loops[id]),
        centre,
        point,
      ),
      holes,
      match,
    ),
    point,
  );
  const cavities: Band[][] = [];
  bands.forEach((band, i) => {
    if (i && fromOf(band) - toOf(bands[i - 1]) <= match) cavities[cavities.length - 1].push(band);
    else cavities.push([band]);
  });
  for (const cavity of cavities) {
    const labelled = cavity.map((band, i): LabelledBand => {
      const own = ids.filter(
        (id) => loops[id].box.minX < toOf(band) - match && loops[id].box.maxX > fromOf(band) + match,
      );
      return { ...band, label: labelOf(cavity, i, match), loops: own };
    });
    addTurned(tree, labelled, -1);
  }
}

/** Adds the bores on the axis, and those beside it that are drilled into an end face. */
export function addBores(tree: Tree, labels: readonly string[]): void {
  const { loops, bands, side } = tree.shaft;
  const { match } = side.tolerance;
  const inner = [...loops.keys()].slice(bands.length);
  const holes = inner.filter((id) => labels[id] === 'hole').map((id) => loops[id]);
  const ids = inner.filter((id) => labels[id] === 'bore');
  const onAxis = ids.filter((id) => loops[id].box.minY <= match && loops[id].box.maxY >= -match);
  if (onAxis.length) addCavities(tree, onAxis, 0, holes);
  const aside = ids.filter((id) => !onAxis.includes(id));
  const levelOf = (id: number): number => centreOf(loops[id].box)[1];
  const touchesBore = (id: number): boolean =>
    onAxis.some((other) => {
      const [a, b] = [loops[id].box, loops[other].box];
      return (
        a.minX < b.maxX - match &&
        b.minX < a.maxX - match &&
        a.minY <= b.maxY + match &&
        b.minY <= a.maxY + match
      );
    });
  const rest = aside.filter(
    (id) => !touchesBore(id) && Math.abs(levelOf(id)) < highestOf(bandAt(bands, loops[id].inside[0])),
  );
  for (const id of rest) {
    const same = rest.filter((other) => Math.abs(levelOf(other) - levelOf(id)) <= match);
    if (same[0] === id) addCavities(tree, same, levelOf(id), holes);
  }
}
