import { centreOf, widthOf } from '../../geometry/box.ts';
import { lengthOf } from '../../geometry/curve.ts';
import { norm } from '../../geometry/point.ts';
import { mapPoint } from '../../geometry/transform.ts';
import { type Band, bandAt, fromOf, middleOf, radiiOf, toOf } from '../profile/band.ts';
import { heightAt } from '../profile/envelope.ts';
import type { ShaftView } from '../shaft-view.ts';
import { curvesOf } from '../side-view.ts';
import type { Cut } from '../templates/cuts.ts';
import type { CrossSection } from './cross-section.ts';
import {
  angleAt,
  degreesApart,
  hasSizeOf,
  type Orientation,
  radiiOfHole,
  type Sighting,
  sightingsIn,
} from './sighting.ts';

/** A cross-section set in its place on the shaft, with the cuts that it shows. */
export interface SectionFit extends Orientation {
  readonly section: CrossSection;
  /** Null for a view of the end. */
  readonly station: number | null;
  readonly matches: ReadonlyMap<Cut, Sighting>;
  readonly score: number;
}

/** Further round the axis than this from where the side view puts a cut, a sighting is of another. */
const WIDEST_MISS = { above: 10, side: 50, aslant: 40 };

const isEndView = ({ hatches, view, station }: CrossSection): boolean =>
  !hatches.length && view.kind !== 'section' && station === null;

/** The radii of the circles that show beyond a station, looking one way. */
function circlesBeyond(bands: readonly Band[], station: number, sight: 1 | -1, first: number): number[] {
  const ahead =
    sight > 0
      ? bands.filter((band) => toOf(band) > station)
      : bands.filter((band) => fromOf(band) < station).reverse();
  const radii = ahead.flatMap((band) =>
    (sight > 0 ? radiiOf(band) : radiiOf(band).reverse()).filter((_, i) => i !== 1),
  );
  return radii.filter((radius, i) => radius > Math.max(first, ...radii.slice(0, i)));
}

/** From 0 to 1: how well the circles in a view agree with those that a direction of sight would show. */
function circlesAgreement(
  { bands, side }: ShaftView,
  section: CrossSection,
  station: number | null,
  sight: 1 | -1,
): number {
  const { match } = side.tolerance;
  const inner = station === null ? 0 : section.radius + match;
  const drawn = curvesOf(section, 'visible').flatMap((curve) =>
    curve.kind === 'arc' &&
    norm(curve.centre) <= match &&
    curve.radius > inner &&
    lengthOf(curve) > curve.radius
      ? [curve.radius]
      : [],
  );
  if (!drawn.length) return 0;
  const expected = circlesBeyond(bands, station ?? -sight * Infinity, sight, inner);
  const shared = expected.filter((radius) => drawn.some((other) => Math.abs(other - radius) <= match)).length;
  return shared / (expected.length + drawn.length - shared || 1);
}

/** The way that its arrows say, or for an end view the way that its place and the projection angle do. */
function declaredSight({ sheet, side }: ShaftView, section: CrossSection): 1 | -1 {
  if (section.sight || !isEndView(section)) return section.sight ?? 1;
  const beyond = mapPoint(side.toShaft, centreOf(section.view.box))[0] > 0;
  return beyond === (sheet.title.projection === 'third') ? -1 : 1;
}

function fitAt(
  shaft: ShaftView,
  section: CrossSection,
  station: number | null,
  cuts: readonly Cut[],
): SectionFit {
  const { match } = shaft.side.tolerance;
  const crossed = cuts.filter(({ box }) => station === null || (box.minX < station && station < box.maxX));
  const sightings = crossed.map((cut) => sightingsIn(section, cut.kind, radiiOfHole(cut)));
  const fits = [0, 180, 90, 270].flatMap((turn) =>
    ([1, -1] as const).map((sight): SectionFit => {
      const matches = new Map<Cut, Sighting>();
      const declared = sight === declaredSight(shaft, section) ? (section.sight ? 0.2 : 0.02) : 0;
      let score = (turn ? 0 : 0.3) + declared + 0.15 * circlesAgreement(shaft, section, station, sight);
      crossed.forEach((cut, i) => {
        const worth = (sighting: Sighting): number => {
          const miss = degreesApart(angleAt({ sight, turn }, sighting.direction), cut.angle);
          const sized = hasSizeOf(cut, sighting, 2 * match);
          return miss > WIDEST_MISS[cut.seen] || (!sized && station === null)
            ? 0
            : (sized ? 2 : 1) - miss / 180;
        };
        const [best] = sightings[i].filter(worth).sort((a, b) => worth(b) - worth(a));
        if (best) matches.set(cut, best);
        score += best ? worth(best) : 0;
      });
      return { section, station, sight, turn, matches, score };
    }),
  );
  return fits.reduce((a, b) => (b.score > a.score ? b : a));
}

/** A cut line that strays onto a keyway's round end, or beside a hole's centre, is meant for the middle if the section shows the full size. */
function throughMiddle(fit: SectionFit): SectionFit {
  const isOff = ([cut, sighting]: [Cut, Sighting]): boolean => {
    const end =
      sighting.kind === 'keyway'
        ? sighting.slot.width / 2
        : sighting.kind === 'hole'
          ? widthOf(cut.box) / 2
          : 0;
    const aside = Math.abs((fit.station ?? 0) - cut.station);
    return (
      aside > widthOf(cut.box) / 2 - end + fit.section.tolerance.match &&
      hasSizeOf(cut, sighting, fit.section.tolerance.match)
    );
  };
  const [missed] = [...fit.matches].filter(isOff).map(([cut]) => cut);
  return missed ? { ...fit, station: missed.station } : fit;
}

/**
 * Where a section is tied to no cut line, or shows a cut that its line misses, it goes where the diameter is its own
 * and its cuts fit: to a cut that has no section yet, and the nearest of those.
 */
function fitOf(
  shaft: ShaftView,
  section: CrossSection,
  cuts: readonly Cut[],
  shown: ReadonlySet<Cut>,
): SectionFit {
  const { bands, side } = shaft;
  if (isEndView(section)) return fitAt(shaft, section, null, cuts);
  const tied = section.station === null ? null : throughMiddle(fitAt(shaft, section, section.station, cuts));
  const misfit = (x: number): number => Math.abs(heightAt(bandAt(bands, x).curve, x) - section.radius);
  const showsCut = (['keyway', 'flat'] as const).some((kind) => sightingsIn(section, kind).length);
  const holds =
    tied &&
    ([...tied.matches].some(([cut, sighting]) => hasSizeOf(cut, sighting, 2 * side.tolerance.match)) ||
      !(showsCut || tied.matches.size)) &&
    misfit(section.station ?? 0) <= side.tolerance.gap;
  if (tied && (holds || section.view.tie?.by === 'user')) return tied;
  const drawnAt = section.station ?? mapPoint(side.toShaft, section.centre)[0];
  const length = toOf(bands[bands.length - 1]);
  const merit = ({ station, matches, score }: SectionFit): number =>
    score +
    [...matches.keys()].filter((cut) => !shown.has(cut)).length -
    2 * Math.min(1, misfit(station ?? 0)) -
    Math.abs((station ?? 0) - drawnAt) / length / 10;
  const stations = [...cuts.map(({ station }) => station), ...bands.map(middleOf)];
  const best = stations
    .map((x) => fitAt(shaft, section, x, cuts))
    .reduce((a, b) => (merit(b) > merit(a) ? b : a));
  // The cut line has the benefit of the doubt.
  return tied && merit(best) < merit(tied) + 0.5 ? tied : best;
}

/** Sections with a cut line are set first, so that the others go to the cuts that are left. */
export function fitSections(shaft: ShaftView, cuts: readonly Cut[]): SectionFit[] {
  const shown = new Set<Cut>();
  const rank = (section: CrossSection): number => (section.station !== null ? 0 : isEndView(section) ? 2 : 1);
  return shaft.sections
    .toSorted((a, b) => rank(a) - rank(b))
    .map((section) => {
      const fit = fitOf(shaft, section, cuts, shown);
      for (const cut of fit.matches.keys()) shown.add(cut);
      return fit;
    });
}
