import { arrange } from '../../geometry/arrangement.ts';
import { centreOf, grow, overlaps } from '../../geometry/box.ts';
import { type Curve, distanceTo, endOf, line, startOf } from '../../geometry/curve.ts';
import { norm } from '../../geometry/point.ts';
import { boxOfCurves, type Contour, contourHolds } from '../../geometry/region.ts';
import { chordsAt, pointInside } from '../../geometry/scanline.ts';
import { connected } from '../../geometry/statistics.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import { inTurn, mapCurve, translation } from '../../geometry/transform.ts';
import type { Loop } from '../graph/loops.ts';
import {
  areCollinear,
  type Band,
  fromOf,
  highestOf,
  lowestOf,
  mergedBands,
  runsOn,
  toOf,
} from '../profile/band.ts';
import { heightAt, slicesOf } from '../profile/envelope.ts';
import { directionsIn, slotsIn } from '../sections/section-cuts.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { isLevel, isUpright, MIRROR } from '../side-view.ts';
import { axesOfEndHoles } from './end-holes.ts';
import { addRecesses, type Hollow } from './recesses.ts';
import type { LabelledBand } from './runs.ts';
import type { Tree } from './tree.ts';
import { addTurned } from './turning.ts';

/** A cone or groove in a bore that is longer than this share of its radius is a step of its own. */
const LONGEST_EDGE = 0.6;

/** The profile round an axis that some loops enclose. A keyway or hole breaks into one side, so the wider side is taken. */
function cavityOf(loops: readonly Hollow[], centre: number, reach: number): Band[] {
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

/** A half section through a bore's keyway shows no wall, only the keyway's edge. The end view has the true radius. */
function behindKeyway(band: LabelledBand, fits: readonly SectionFit[]): LabelledBand {
  const edge = highestOf(band);
  const radii = fits.flatMap(({ section }) => {
    const { match } = section.tolerance;
    const circles = section.rim.flatMap((curve) =>
      curve.kind === 'arc' && norm(curve.centre) <= match ? [curve.radius] : [],
    );
    if (!isLevel(band.curve) || circles.some((radius) => Math.abs(radius - edge) <= match)) return [];
    const slots = directionsIn(section).flatMap((direction) => slotsIn(section, direction));
    return circles.filter((radius) =>
      slots.some(({ inward, width }) => inward && Math.abs(Math.hypot(edge, width / 2) - radius) <= match),
    );
  });
  return radii.length ? { ...band, curve: line([fromOf(band), radii[0]], [toOf(band), radii[0]]) } : band;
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

/** The unbroken profiles that some hollows make round an axis, each band named. */
function cavitiesOf(
  { shaft: { side } }: Tree,
  hollows: readonly Hollow[],
  centre: number,
  holes: readonly Loop[],
): LabelledBand[][] {
  const { point, match } = side.tolerance;
  const bands = mergedBands(acrossHoles(cavityOf(hollows, centre, point), holes, match), point);
  const loopsOver = (band: Band): number[] =>
    hollows.flatMap(({ contour, loop }) =>
      boxOfCurves(contour).minX < toOf(band) - match && boxOfCurves(contour).maxX > fromOf(band) + match
        ? [loop]
        : [],
    );
  return connected(
    bands,
    () => bands,
    (a, b) => Math.abs(fromOf(b) - toOf(a)) <= match,
  ).map((cavity) =>
    cavity.map((band, i) => ({ ...band, label: labelOf(cavity, i, match), loops: loopsOver(band) })),
  );
}

const reachesAxis = (contour: Contour, reach: number): boolean =>
  boxOfCurves(contour).minY <= reach && boxOfCurves(contour).maxY >= -reach;

/** Where a hub stands in a wider hollow, the loop goes on round it: that part is a recess, and no bore. */
function partedAtHub(loop: number, contour: Contour, { point, match, gap }: Tolerance): Hollow[] {
  const { minX, minY, maxX, maxY } = boxOfCurves(contour);
  const chords = chordsAt([contour], maxY > gap ? match : -match, point);
  const stations = [Math.min(...chords.flat()), Math.max(...chords.flat())].filter(
    (x) => x > minX + 10 * gap && x < maxX - 10 * gap,
  );
  const hub = stations.filter((x) =>
    contour.some((curve) => isUpright(curve) && distanceTo(curve, [x, 0]) <= 2 * match),
  );
  if (!hub.length) return [{ loop, contour }];
  return arrange([...contour, ...hub.map((x) => line([x, minY], [x, maxY]))], point)
    .faces.filter((face) => contourHolds(contour, pointInside([face.contour])))
    .map((face) => ({ loop, contour: face.contour }));
}

function addEndHoles(
  tree: Tree,
  hollows: readonly Hollow[],
  fits: readonly SectionFit[],
  holes: readonly Loop[],
): void {
  const { match } = tree.shaft.side.tolerance;
  const heightOf = ({ contour }: Hollow): number => centreOf(boxOfCurves(contour))[1];
  const made = new Set<string>();
  for (const row of connected(
    hollows,
    () => hollows,
    (a, b) => Math.abs(heightOf(a) - heightOf(b)) <= match,
  ))
    for (const cavity of cavitiesOf(tree, row, heightOf(row[0]), holes))
      for (const axis of axesOfEndHoles(
        tree,
        fits,
        heightOf(row[0]),
        cavity.map(highestOf),
        fromOf(cavity[0]),
      )) {
        const key = [fromOf(cavity[0]), axis.eccentricity, axis.eccentricAngle].map(Math.round).join();
        if (!made.has(key)) addTurned(tree, cavity, -1, axis);
        made.add(key);
      }
}

/** Adds the bores on the axis, the holes beside it that are drilled into an end face, and the recesses turned there. */
export function addHollows(tree: Tree, labels: readonly string[], fits: readonly SectionFit[]): void {
  const { loops, bands, side } = tree.shaft;
  const { match } = side.tolerance;
  const labelled = (label: string): number[] =>
    [...loops.keys()].filter((id) => id >= bands.length && labels[id] === label);
  const whole = (loop: number): Hollow => ({ loop, contour: loops[loop].contour });
  const holes = labelled('hole').map((id) => loops[id]);
  const isBeside = (a: number, b: number): boolean => {
    const [own, other] = [loops[a].box, loops[b].box];
    return (
      own.minX < other.maxX - match && other.minX < own.maxX - match && overlaps(grow(own, match), other)
    );
  };
  // Hidden lines beside a bore that is cut open are its thread's, or repeat it in the half that is not.
  const cutOpen = labelled('bore').filter((id) => loops[id].kind === 'opening');
  const bores = labelled('bore').filter(
    (id) => loops[id].kind !== 'hidden' || !cutOpen.some((other) => isBeside(id, other)),
  );
  const central = bores.filter((id) => reachesAxis(loops[id].contour, match));
  const pieces = central.flatMap((id) => partedAtHub(id, loops[id].contour, side.tolerance));
  const onAxis = pieces.filter(({ contour }) => reachesAxis(contour, match));
  for (const cavity of cavitiesOf(tree, onAxis, 0, holes))
    addTurned(
      tree,
      cavity.map((band) => behindKeyway(band, fits)),
      -1,
    );
  addRecesses(tree, [...labelled('groove').map(whole), ...pieces.filter((piece) => !onAxis.includes(piece))]);
  const isThreadOf = (id: number, other: number): boolean =>
    isBeside(id, other) && (central.includes(other) || loops[other].area > loops[id].area);
  const aside = bores.filter((id) => !central.includes(id) && !bores.some((other) => isThreadOf(id, other)));
  addEndHoles(tree, aside.map(whole), fits, holes);
}
