import { endOf, line, startOf } from '../../geometry/curve.ts';
import { curvesOf, isUpright, type SideView, uprightThrough } from '../side-view.ts';
import { type Band, bandAt, fromOf, toOf } from './band.ts';
import { parallelsAmong } from './convention-lines.ts';
import { isInHatch, underSurface, withoutDips } from './dips.ts';
import { between } from './envelope.ts';
import { outlineOf } from './outline.ts';

/** A line right across a straight band, such as the end of a thread or of teeth, parts it in two. */
function parted(side: SideView, band: Band): Band[] {
  if (band.curve.kind !== 'line') return [band];
  const { gap, match } = side.tolerance;
  const uprights = curvesOf(side, 'visible').filter(isUpright);
  const crosses = (x: number): boolean =>
    underSurface(band, x, match).every((point) => uprightThrough(uprights, point, match)) &&
    [-2 * gap, 2 * gap].every((aside) => !isInHatch(side, band, x + aside));
  const stations = [fromOf(band)];
  for (const x of uprights.map((curve) => startOf(curve)[0]).sort((a, b) => a - b))
    if (x > stations[stations.length - 1] + gap && x < toOf(band) - gap && crosses(x)) stations.push(x);
  return stations.map((from, i) => ({
    ...band,
    curve: between(band.curve, from, stations[i + 1] ?? toOf(band), 0),
  }));
}

/** The shape that the shaft was turned to, before anything was milled or drilled: its outline cut into bands. */
export const profileOf = (side: SideView): Band[] =>
  withoutDips(side, outlineOf(side)).flatMap((band) => parted(side, band));

/** The stations between which a profile has no outline. */
export const gapsIn = (bands: readonly Band[], reach: number): [from: number, to: number][] =>
  bands
    .slice(1)
    .flatMap((band, i) =>
      fromOf(band) - toOf(bands[i]) > reach ? [[toOf(bands[i]), fromOf(band)] as [number, number]] : [],
    );

/** Carries a profile across its gaps: on the line that is drawn there, on one side only, or else level with the lower end. */
export function closed(side: SideView, bands: readonly Band[]): Band[] {
  const links = gapsIn(bands, side.tolerance.point).map(([from, to]): Band => {
    const [before, after] = [bandAt(bands, from), bandAt(bands, (from + to) / 2)];
    const over = parallelsAmong(curvesOf(side, 'visible'), 0).filter(
      (line) => line.from < (from + to) / 2 && line.to > (from + to) / 2,
    );
    const radius =
      Math.max(0, ...over.map((line) => line.radius)) ||
      Math.min(endOf(before.curve)[1], startOf(after.curve)[1]);
    return { centre: over.length ? 0 : before.centre, curve: line([from, radius], [to, radius]) };
  });
  return [...bands, ...links].sort((a, b) => fromOf(a) - fromOf(b));
}
