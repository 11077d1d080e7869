import type { Point } from '../../core/geometry/point.ts';
import type { Choices } from '../conventions.ts';
import {
  type Bore,
  type Cut,
  type Flat,
  type Hole,
  isSideOn,
  type Keyway,
  middleOf,
  plainOf,
  radiusOf,
  type Shaft,
  spanOf,
  type Step,
  type Stretch,
} from './shaft.ts';
import { COARSE_PITCHES, drillPoint, keyFor } from './standards.ts';

/** Where on a step a cut may go. */
interface Site extends Stretch {
  readonly step: Step;
  readonly radius: number;
  /** The radius of the bore that runs under it, if any. */
  readonly hollow: number;
  /** The side at which a cut may run out of the shaft's end. */
  readonly open: 'start' | 'end' | null;
  /** Whether the main view is cut open from end to end, which would remove a cut that faces the viewer. */
  readonly sectioned: boolean;
}

/** Room for a broken-out section's line beyond a bore's point. */
const BORE_MARGIN = 5;

/** On the steps from `first` on. */
export function designCuts(
  choices: Choices,
  turned: Pick<Shaft, 'steps' | 'bores' | 'section'>,
  first: number,
): Cut[] {
  return turned.steps.slice(first).flatMap((step): Cut[] => {
    if (step.surface.kind !== 'od' || step.offset) return [];
    const site = siteOf(step, turned);
    const { width, depth } = keyFor(2 * site.radius);
    const wall = site.radius - site.hollow;
    if (spanOf(site) >= 1.6 * width + 6 && wall >= depth + 2 && choices.takes('keyway'))
      return sitesOn(choices, site, 3.2 * width + 20).map((part) => keywayAt(choices, part));
    if (spanOf(site) >= 10 && site.radius >= 6 && !site.hollow && choices.takes('hole'))
      return sitesOn(choices, site, 2.5 * site.radius + 16).map((part) => holeAt(choices, part));
    return spanOf(site) >= 14 && wall >= site.radius / 2 && choices.takes('flat')
      ? flatsAt(choices, site)
      : [];
  });
}

function siteOf(step: Step, { steps, bores, section }: Pick<Shaft, 'steps' | 'bores' | 'section'>): Site {
  let { start, end } = plainOf(step);
  const under: Bore[] = [];
  for (const bore of bores) {
    if (bore.start >= step.end || bore.end <= step.start) continue;
    if (!bore.opened) under.push(bore);
    else if (bore.start === 0) start = Math.max(start, Math.ceil(bore.end + BORE_MARGIN));
    else end = Math.min(end, Math.floor(bore.start - BORE_MARGIN));
  }
  const radii = under.flatMap(({ profile, thread }) => [
    (thread?.major ?? 0) / 2,
    ...profile.map(([, radius]) => radius),
  ]);
  const isClear = !step.grooves.length && spanOf({ start, end }) === spanOf(plainOf(step));
  const side = step === steps[0] ? 'start' : step === steps.at(-1) ? 'end' : null;
  const open = isClear && step.corners[side === 'start' ? 0 : 1]?.kind !== 'round' ? side : null;
  return {
    step,
    start,
    end,
    radius: radiusOf(step),
    hollow: Math.max(0, ...radii),
    open,
    sectioned: section !== 'none',
  };
}

/** Of this length, somewhere on the site and clear of its ends. */
function stretchAt(choices: Choices, site: Stretch, length: number): Stretch {
  const slack = (spanOf(site) - length) / 2;
  const start = Math.round(site.start + slack + choices.between(-1, 1) * Math.max(0, slack - 3) * 0.6);
  return { start, end: start + length };
}

const runningOut = ({ step, open }: Site, length: number): Stretch =>
  open === 'start'
    ? { start: step.start, end: step.start + length }
    : { start: step.end - length, end: step.end };

function sectionAt(choices: Choices, site: Site, at: number, isFree: boolean): Cut['section'] {
  const fits = at - site.radius > site.start + 1 && at + site.radius < site.end - 1;
  return {
    kind: isFree && fits && !site.sectioned && choices.takes('revolvedSection') ? 'revolved' : 'removed',
    at,
  };
}

function keywayAt(choices: Choices, site: Site): Keyway {
  const { step, radius } = site;
  const key = keyFor(2 * radius);
  const disc = Math.round(radius * 1.1);
  const isWoodruff =
    radius <= 20 && !site.hollow && spanOf(site) > disc + 8 && choices.takes('woodruffKeyway');
  const isOpen = !isWoodruff && site.open && choices.takes('openKeyway');
  const length = choices.size(
    Math.max(1.5 * key.width, Math.min(spanOf(site) * 0.5, 2 * radius)),
    Math.min(spanOf(site) - 6, 5 * radius),
    2,
  );
  const [width, depth] = isWoodruff ? [key.width / 2, Math.round(disc * 0.6) / 2] : [key.width, key.depth];
  const seat = (): Stretch => {
    const [centre, half] = [Math.round(middleOf(site)), Math.sqrt(depth * (disc - depth))];
    return { start: centre - half, end: centre + half };
  };
  const stretch = isWoodruff ? seat() : isOpen ? runningOut(site, length) : stretchAt(choices, site, length);
  const openForm = site.open === 'start' ? 'openAtStart' : 'openAtEnd';
  const sideOn = isWoodruff || site.sectioned || choices.takes('sideOnKeyway');
  const angle = sideOn ? sideAngle(choices, site) : 0;
  const opened = sideOn && !site.sectioned && !site.hollow && choices.takes('brokenOutSection');
  const closedForm =
    !isWoodruff && !isOpen && !sideOn && choices.takes('squareEndedKeyway') ? 'squareEnded' : 'closed';
  const form = isWoodruff ? 'woodruff' : isOpen ? openForm : closedForm;
  const isBare = !sideOn && choices.takes('keywayWithoutDepth');
  const outlined = opened && form === 'closed' && angle === 90 && choices.takes('keywayOutline');
  const section =
    isBare || outlined ? null : sectionAt(choices, site, middleOf(stretch), !sideOn && !site.hollow);
  return { kind: 'keyway', step, ...stretch, form, width, depth, outlined, angle, opened, section };
}

/** The site itself or, now and then on a long one, its two halves. */
function sitesOn(choices: Choices, site: Site, long: number): Site[] {
  if (spanOf(site) < long || choices.chance(0.75)) return [site];
  const middle = middleOf(site);
  return [
    { ...site, end: middle, open: site.open === 'start' ? 'start' : null },
    { ...site, start: middle, open: site.open === 'end' ? 'end' : null },
  ];
}

type Drilling = Pick<Hole, 'diameter' | 'depth' | 'mouth' | 'profile'>;

function drillingAt(choices: Choices, site: Site): Drilling {
  const { radius } = site;
  const diameter = choices.size(Math.max(2, radius * 0.15), Math.min(radius * 0.5, spanOf(site) / 3));
  const wide = Math.round(diameter * 1.7);
  const hasRoom = diameter >= 3 && wide + 8 <= spanOf(site);
  const mouth =
    (hasRoom && (['counterbore', 'countersink'] as const).find((kind) => choices.takes(kind))) || 'plain';
  const bore = diameter / 2;
  const seat = radius - Math.ceil(radius / 4);
  const mouths: Record<Hole['mouth'], Point[]> = {
    plain: [[bore, radius]],
    counterbore: [
      [wide / 2, radius],
      [wide / 2, seat],
      [bore, seat],
    ],
    countersink: [
      [wide / 2, radius],
      [bore, radius - wide / 2 + bore],
    ],
  };
  const top = mouths[mouth];
  if (!choices.takes('blindHole'))
    return { diameter, depth: null, mouth, profile: [...top, [bore, -radius]] };
  const depth = choices.size(radius - top[top.length - 1][1] + Math.max(2, radius * 0.35), radius * 1.2);
  const point = choices.chance(0.6) ? drillPoint(bore) : 0;
  return { diameter, depth, mouth, profile: [...top, [bore, radius - depth], [0, radius - depth - point]] };
}

/** The hole opened out or reduced to the nearest tap drill. */
function tapped(hole: Hole): Hole {
  const [major, pitch] = [...COARSE_PITCHES].findLast(([size]) => size <= hole.diameter) ?? [3, 0.5];
  const half = (major - pitch) / 2;
  const [start, end] = [middleOf(hole) - half, middleOf(hole) + half];
  return {
    ...hole,
    start,
    end,
    diameter: 2 * half,
    tapped: major,
    profile: hole.profile.map(([, height]) => [half, height]),
  };
}

function holeAt(choices: Choices, site: Site): Hole {
  const drilling = drillingAt(choices, site);
  const isSimple = drilling.mouth === 'plain' && drilling.depth === null;
  const isOblique = isSimple && !site.sectioned && choices.takes('obliqueHole');
  const sideOn = !isOblique && (site.sectioned || choices.takes('sideOnHole'));
  const angle = isOblique ? choices.pick([30, 45, -30, -45]) : sideOn ? sideAngle(choices, site) : 0;
  const opened = sideOn && !site.sectioned && choices.takes('brokenOutSection');
  const [[half]] = drilling.profile;
  const at = stretchAt(choices, { start: site.start + half, end: site.end - half }, 0).start;
  const needsSection = isOblique || (!sideOn && !isSimple) || (!opened && choices.chance(0.3));
  const section = needsSection ? sectionAt(choices, site, at, isSimple && angle === 0) : null;
  const hole: Hole = {
    kind: 'hole',
    step: site.step,
    start: at - half,
    end: at + half,
    ...drilling,
    tapped: null,
    angle,
    opened,
    section,
  };
  return isSimple && angle === 0 && !section && choices.takes('tappedHole') ? tapped(hole) : hole;
}

const sideAngle = (choices: Choices, site: Site): number =>
  site.sectioned || choices.chance(0.85) ? 90 : 270;

function flatsAt(choices: Choices, site: Site): Flat[] {
  const { step, radius } = site;
  const runsOut = site.open !== null && choices.chance(0.75);
  const length = choices.size(spanOf(site) * 0.4, spanOf(site) - 6);
  const stretch = runsOut ? runningOut(site, length) : stretchAt(choices, site, length);
  const isSquare = !site.sectioned && !site.hollow && choices.takes('square');
  const chamfer = Math.max(...step.corners.map((corner) => (corner?.kind === 'chamfer' ? corner.depth : 0)));
  // A square keeps a little of the cylinder at its corners, and a flat that runs out goes deeper than the chamfer.
  const height = choices.size(
    radius * 0.74,
    Math.min(radius * (isSquare ? 0.8 : 0.88), radius - chamfer - 0.5),
    0.5,
  );
  if (runsOut && height >= radius - chamfer) return [];
  const angles = isSquare
    ? [0, 90, 180, 270]
    : choices.pick(site.sectioned ? [[90]] : [[0], [90], [90, 270], [0, 180]]);
  const needsSection = !isSideOn({ angle: angles[0] }) || choices.chance(0.5);
  const section = needsSection ? sectionAt(choices, site, middleOf(stretch), !site.hollow) : null;
  return angles.map((angle, i) => ({
    kind: 'flat',
    step,
    ...stretch,
    height,
    angle,
    opened: false,
    section: i ? null : section,
  }));
}
