import { endOf, startOf, tangentAt } from '../../geometry/curve.ts';
import { degrees } from '../../geometry/point.ts';
import { type Band, fromOf, highestOf, lowestOf, middleOf, runsOn, toOf } from '../profile/band.ts';
import { isCalledThread, rootLinesOf } from '../profile/convention-lines.ts';
import { heightAt } from '../profile/envelope.ts';
import type { SectionHint } from '../sections/section-cuts.ts';
import { isHatched, isLevel, type SideView } from '../side-view.ts';
import { holding, under } from './bins.ts';

function shapeOf({ curve }: Band): string {
  if (curve.kind === 'line') return isLevel(curve) ? 'level' : 'cone';
  return curve.kind === 'arc' && curve.sweep < 0 ? 'convex' : 'concave';
}

/** From a band, the first station in one direction where the profile is as high as `level`. */
function shoreOf(bands: readonly Band[], i: number, way: 1 | -1, level: number): number {
  for (let j = i; bands[j]; j += way) {
    const [near, far] =
      way > 0
        ? [startOf(bands[j].curve), endOf(bands[j].curve)]
        : [endOf(bands[j].curve), startOf(bands[j].curve)];
    if (j !== i && near[1] >= level) return near[0];
    if (far[1] >= level) return far[0];
  }
  return way * Infinity;
}

/** The hollow that a band lies in, were it filled to the band's brim: narrow for a groove, wide or open for a step. */
function hollowFacts(side: SideView, bands: readonly Band[], i: number): string[] {
  const band = bands[i];
  const level = highestOf(band) + (isLevel(band.curve) ? 1 : -1) * side.tolerance.match;
  const width = shoreOf(bands, i, 1, level) - shoreOf(bands, i, -1, level);
  if (!Number.isFinite(width) || (shapeOf(band) === 'convex' && !width)) return ['open'];
  const rims = ([1, -1] as const).map((way) => {
    const beyond = (way > 0 ? bands.slice(i + 1) : bands.slice(0, i).reverse()).find(
      (other) => isLevel(other.curve) && highestOf(other) >= level,
    );
    return beyond ? highestOf(beyond) : level;
  });
  const depth = Math.min(...rims) - lowestOf(band);
  return [
    'hollow',
    ...under('hollowWidth', width, [3, 6, 10, 16]),
    ...under('hollowWidth/D', width / (2 * level), [0.1, 0.2, 0.35, 0.6]),
    ...under('hollowDepth/R', depth / level, [0.05, 0.12, 0.25]),
    ...holding({ evenRims: Math.abs(rims[0] - rims[1]) <= side.tolerance.match }),
  ];
}

function markFacts(side: SideView, band: Band): string[] {
  const [x, radius] = [middleOf(band), heightAt(band.curve, middleOf(band))];
  const hatchedAt = (share: number): boolean =>
    [1, -1].some((up) => isHatched(side, [x, band.centre + up * radius * share]));
  const [thin] = rootLinesOf(side, band, 'thin');
  const calledThread = isCalledThread(side, band);
  return [
    ...(thin ? under('rootDepth/R', 1 - thin.radius / radius, [0.1, 0.2]) : []),
    ...holding({
      rootLine: !!thin,
      calledThread,
      'rootLine&calledThread': !!thin && calledThread,
      pitchLine: rootLinesOf(side, band, 'centre').some((line) => line.radius > 0.8 * radius),
      innerAxis: rootLinesOf(side, band, 'centre').some((line) => line.radius <= 0.8 * radius),
      visibleRoot: rootLinesOf(side, band, 'visible').some(({ radius }) =>
        [1, -1].every((up) => isHatched(side, [x, band.centre + up * (radius - side.tolerance.gap)])),
      ),
      hatched: hatchedAt(0.99),
      hatchedBelow: !hatchedAt(0.99) && (hatchedAt(0.75) || hatchedAt(0.6)),
    }),
  ];
}

function coneFacts(band: Band): string[] {
  const [run, rise] = tangentAt(band.curve, 0.5);
  const angle = degrees(Math.atan2(Math.abs(rise), run));
  return [
    ...under('slope', angle, [5, 12, 25, 40, 50]),
    ...under('rise', highestOf(band) - lowestOf(band), [0.45, 1.1, 3.1]),
  ];
}

/** What the CRF is told of a band. Each fact is told with the band's shape, since it means something else for each. */
export function bandAttributes(
  side: SideView,
  bands: readonly Band[],
  i: number,
  hints: readonly SectionHint[],
): string[] {
  const [before, band, after] = [bands[i - 1], bands[i], bands[i + 1]];
  const { match } = side.tolerance;
  const [length, shape] = [toOf(band) - fromOf(band), shapeOf(band)];
  const rising = endOf(band.curve)[1] > startOf(band.curve)[1];
  const [high, highEnd, highStart] = rising ? [after, endOf, startOf] : [before, startOf, endOf];
  const smooth = [before && runsOn(before, band, match), after && runsOn(band, after, match)].filter(
    Boolean,
  ).length;
  const facts = [
    ...under('length', length, [1.2, 3.2, 6, 12]),
    ...under('length/D', length / (2 * highestOf(band)), [0.05, 0.12, 0.25, 0.5]),
    ...hollowFacts(side, bands, i),
    ...markFacts(side, band),
    ...(shape === 'level' ? [] : coneFacts(band)),
    `smoothEnds:${smooth}`,
    ...holding({
      atEnd: !before || !after,
      sectionShowsTeeth: hints.some(
        ({ station, shows }) => fromOf(band) < station && station < toOf(band) && shows.includes('teeth'),
      ),
      fallsFromStep:
        shape !== 'level' &&
        !!high &&
        isLevel(high.curve) &&
        Math.abs(highStart(high.curve)[1] - highEnd(band.curve)[1]) <= match,
    }),
  ];
  return ['band', `band:${shape}`, ...facts.map((fact) => `${shape}:${fact}`)];
}
