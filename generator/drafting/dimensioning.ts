import { pointAt } from '../../core/geometry/curve.ts';
import { add, type Point, polar, radians, scale } from '../../core/geometry/point.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';
import type { Choices } from '../conventions.ts';
import { type Band, bandsOf, radiusAt } from '../design/profile.ts';
import {
  type Bore,
  type Cut,
  type Hole,
  isSideOn,
  middleOf,
  plainOf,
  radiusOf,
  type Shaft,
  spanOf,
  type Step,
  type Stretch,
} from '../design/shaft.ts';
import { COARSE_PITCHES } from '../design/standards.ts';
import { type Office, written } from '../office.ts';

import type { Dimension, Leader, Mark } from './marks.ts';
import { lengthOfShaft, reachOf } from './openings.ts';

/** What dimensioning the main view takes. */
interface Job {
  readonly choices: Choices;
  readonly office: Office;
  readonly shaft: Shaft;
  readonly bands: readonly Band[];
  readonly em: number;
}

/** Paper millimetres from the outline to the first row of dimensions, and from row to row. */
const FIRST_ROW = 14;
const ROW = 7.5;

export function dimensionMainView(choices: Choices, office: Office, shaft: Shaft, em: number): Mark[] {
  const job = { choices, office, shaft, bands: bandsOf(shaft), em };
  const isSparse = choices.takes('fewDimensions');
  const sized = shaft.steps.filter(() => !isSparse || choices.chance(0.4));
  return [
    ...lengths(job),
    ...sized.flatMap((step) => [...diameters(job, step), ...cornerNotes(job, step)]),
    ...shaft.cuts.flatMap((cut, i) => (shaft.cuts[i - 1]?.start === cut.start ? [] : cutSizes(job, cut))),
    ...shaft.bores.flatMap((bore) => boreSizes(job, bore)),
  ];
}

const level = (from: Point, to: Point, y: number, text = '<>'): Dimension => ({
  kind: 'dimension',
  from,
  to,
  direction: [1, 0],
  at: [from[0], y],
  text,
});

const across = (x: number, radius: number, at: number, text: string, offset = 0): Dimension => ({
  kind: 'dimension',
  from: [x, offset - radius],
  to: [x, offset + radius],
  direction: [0, 1],
  at: [at, offset],
  text,
});

/** Where an extension line leaves the outline, above (1) or below (-1). */
function cornerAt({ bands }: Job, x: number, side: number): Point {
  const heights = bands
    .filter(({ start, end }) => Math.abs(start - x) < EXACT || Math.abs(end - x) < EXACT)
    .map((band) => side * band.step.offset + radiusAt([band], x));
  return [x, side * (heights.length ? Math.max(...heights) : radiusAt(bands, x))];
}

/** Each shoulder from the nearer end, or a chain with one link left open. The overall length comes last. */
function lengths(job: Job): Dimension[] {
  const { shaft, office, em, choices } = job;
  const broken = shaft.shortened;
  const between = ({ start, end }: Stretch, row: number): Dimension => {
    const text =
      broken && start < broken.at && broken.at < end ? written(office, end - start + broken.omitted) : '<>';
    return level(
      cornerAt(job, start, -1),
      cornerAt(job, end, -1),
      -reachOf(shaft) - (FIRST_ROW + row * ROW) * em,
      text,
    );
  };
  const { steps } = shaft;
  const whole = { start: 0, end: lengthOfShaft(shaft) };
  const open = steps.indexOf(broken && choices.chance(0.5) ? broken.step : choices.pick(steps));
  if (steps.length < 3 || !choices.takes('baselineDimensions'))
    return [
      ...steps.filter((_, i) => i !== open).map((step) => between(step, 0)),
      between(whole, steps.length > 1 ? 1 : 0),
    ];
  const fromLeft = steps.slice(0, open).map(({ end }, row) => between({ ...whole, end }, row));
  const fromRight = steps
    .slice(open + 1)
    .reverse()
    .map(({ start }, row) => between({ ...whole, start }, row));
  return [...fromLeft, ...fromRight, between(whole, Math.max(fromLeft.length, fromRight.length))];
}

const threadName = (office: Office, major: number, pitch: number): string =>
  COARSE_PITCHES.get(major) === pitch
    ? `M${major}`
    : `M${major}${office.chamferNote === 'x' ? 'x' : '×'}${written({ ...office, inches: false }, pitch)}`;

function diameters(job: Job, step: Step): Dimension[] {
  const { shaft, office, choices, em } = job;
  const {
    surface,
    offset,
    grooves: [groove],
  } = step;
  const sign = `${office.diameterSign}<>`;
  const outside = step === shaft.steps[0] ? -9 * em : step === shaft.steps.at(-1) ? step.end + 11 * em : null;
  if (surface.kind === 'taper') {
    const side = step.radii[0] < step.radii[1] ? 0 : 1;
    const [narrow, wide] = side ? [step.end, step.start] : [step.start, step.end];
    const inside = across(wide, radiusOf(step), wide + (narrow - wide) / 4, sign);
    return outside === null ? [inside] : [inside, across(narrow, step.radii[side], outside, sign)];
  }
  const fit =
    office.fits && surface.kind === 'od' && choices.chance(0.5)
      ? choices.pick(['k6', 'h7', 'm6', 'f7', 'js6', 'h9'])
      : '';
  const text =
    surface.kind === 'thread'
      ? threadName(office, 2 * radiusOf(step), surface.pitch) + (office.fits ? '-6g' : '')
      : sign + fit;
  const plain = plainOf(step);
  const busy = [
    ...shaft.cuts.filter((cut) => cut.step === step),
    ...shaft.bores.filter(({ kind }) => kind !== 'through'),
  ];
  const x =
    busy.length && outside !== null
      ? outside < 0
        ? plain.start
        : plain.end
      : clearestOn(plain, busy, shaft);
  const size = across(x, radiusOf(step), busy.length ? (outside ?? x) : x, text, offset);
  const tolerance =
    office.fits && !fit && surface.kind === 'od' && choices.chance(0.2)
      ? (['+0.018', '+0.002'] as const)
      : undefined;
  const sizes = [{ ...size, tolerance, shift: radiusOf(step) > 16 * em && size.at[0] === x ? 0.22 : 0 }];
  if (!groove) return sizes;
  const floor = radiusOf(step) - (groove.form === 'square' ? groove.depth : 0) + offset;
  return [...sizes, level([groove.start, floor], [groove.end, floor], radiusOf(step) + offset + 6 * em)];
}

function clearestOn(plain: Stretch, busy: readonly Stretch[], { shortened }: Shaft): number {
  const taken = [...busy, ...(shortened ? [{ start: shortened.at, end: shortened.at }] : [])];
  const clearance = (x: number): number =>
    Math.min(
      x - plain.start - 2,
      plain.end - x + 1,
      ...taken.map(({ start, end }) => Math.max(start - x, x - end - 2)),
    );
  const places = [0.6, 0.75, 0.3, 0.94, 0.12].map((share) => plain.start + share * spanOf(plain));
  return places.reduce((best, x) => (clearance(x) > clearance(best) ? x : best));
}

const leader = (at: Point, degrees: number, reach: number, text: string): Leader => ({
  kind: 'leader',
  at,
  knee: add(at, polar(radians(degrees), reach)),
  text,
});

function cornerNotes({ office, bands, em, choices, shaft }: Job, step: Step): Leader[] {
  return step.corners.flatMap((corner, side): Leader[] => {
    const own = bands.filter((band) => band.step === step);
    const { curve } = own[side ? own.length - 1 : 0];
    const isEnd = step === shaft.steps.at(side ? -1 : 0);
    if (!corner || (!isEnd && choices.chance(0.6))) return [];
    const at = add(pointAt(curve, 0.5), [0, step.offset]);
    const [outwards, inwards] = side ? [50, 125] : [130, 55];
    const size = written(office, corner.length);
    const times = office.chamferNote === 'x' ? 'x' : '×';
    if (corner.kind === 'undercut')
      return [leader(at, inwards, 8 * em, size + times + written(office, corner.depth))];
    if (corner.kind === 'chamfer') {
      const angle = corner.depth === corner.length ? 45 : 30;
      return [
        leader(
          at,
          outwards,
          8 * em,
          angle === 45 && office.chamferNote === 'C' ? `C${size}` : `${size}${times}${angle}%%d`,
        ),
      ];
    }
    if (curve.kind !== 'arc') return [];
    const way = scale(polar(curve.start + curve.sweep / 2), corner.kind === 'fillet' ? -1 : 1);
    const measures = { type: 'radius', from: add(curve.centre, [0, step.offset]) } as const;
    return [{ kind: 'leader', at, knee: add(at, scale(way, 8 * em)), text: `R${size}`, measures }];
  });
}

function cutSizes(job: Job, cut: Cut): Mark[] {
  const { em } = job;
  const { step } = cut;
  const y = radiusOf(step) + FIRST_ROW * em;
  const height = isSideOn(cut) && cut.angle === 90 ? radiusOf(step) : 0;
  const fromStart = middleOf(cut) <= middleOf(step);
  const datum = cornerAt(job, fromStart ? step.start : step.end, 1);
  if (cut.kind === 'hole') return [level(datum, [middleOf(cut), height], y), holeNote(job, cut)];
  if (cut.kind === 'keyway' && cut.form === 'woodruff') return [level(datum, [middleOf(cut), height], y)];
  const length = level([cut.start, height], [cut.end, height], y);
  const runsOut = cut.start === step.start || cut.end === step.end;
  return runsOut ? [length] : [length, level(datum, [fromStart ? cut.start : cut.end, height], y + ROW * em)];
}

function holeNote({ office, em }: Job, hole: Hole): Mark {
  const deep = (depth: number | null): string =>
    depth === null ? '' : ` ${office.language.deep.replace('#', written(office, depth))}`;
  const [x, radius, half] = [middleOf(hole), radiusOf(hole.step), hole.diameter / 2];
  const diameter = (size: number): string => office.diameterSign + written(office, size);
  const mouths = {
    plain: '',
    counterbore: ` ⌴${diameter(spanOf(hole))}${deep(radius - hole.profile[1][1])}`,
    countersink: ` ⌵${diameter(spanOf(hole))}×90%%d`,
  };
  const size = hole.tapped
    ? `M${hole.tapped}`
    : diameter(hole.diameter) + deep(hole.depth) + mouths[hole.mouth];
  if (isSideOn(hole) && hole.mouth === 'plain' && hole.depth === null)
    return level([x - half, -radius], [x + half, -radius], -radius - 7 * em, `${office.diameterSign}<>`);
  if (hole.angle !== 0)
    return leader(
      [hole.end, radius * Math.sin(radians(hole.angle))],
      hole.angle > 0 ? 50 : -50,
      9 * em + (isSideOn(hole) ? 0 : radius / 2),
      size,
    );
  const rim = polar(radians(55), half);
  const measures = hole.tapped
    ? undefined
    : ({ type: 'diameter', from: add([x, 0], scale(rim, -1)) } as const);
  return {
    ...leader(add([x, 0], rim), 55, (radius + 3 * em) / Math.sin(radians(55)) - half, size),
    measures,
  };
}

function boreSizes({ office, shaft, em }: Job, bore: Bore): Mark[] {
  const [mouth, outwards] = bore.start === 0 ? [0, -1] : [bore.end, 1];
  if (bore.kind === 'centre')
    return [
      leader(
        [mouth, -bore.diameter / 2],
        outwards > 0 ? -60 : -120,
        reachOf(shaft) + 4 * em,
        `A${written({ ...office, inches: false }, bore.diameter)}`,
      ),
    ];
  if (bore.kind === 'through')
    return [
      across(
        bore.end,
        bore.diameter / 2,
        bore.end + 5 * em,
        `${office.diameterSign}<>${office.fits ? 'H7' : ''}`,
      ),
    ];
  const { thread } = bore;
  const text = thread ? `M${thread.major}` : `${office.diameterSign}<>`;
  const half = bore.diameter / 2;
  const bottom = bore.profile[1][0];
  const end = shaft.steps[outwards > 0 ? shaft.steps.length - 1 : 0];
  return [
    across(mouth, thread ? thread.major / 2 : half, mouth + (outwards > 0 ? 5.5 : -3) * em, text),
    level([mouth, -half], [bottom, -half], -radiusOf(end) - 7 * em),
  ];
}
