import { type Curve, endOf, polygon, reversed, startOf } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Contour } from '../../core/geometry/region.ts';
import { floorOf } from '../design/material.ts';
import { type Bore, type Cut, middleOf, plainOf, radiusOf, type Shaft } from '../design/shaft.ts';
import type { Random } from '../random.ts';
import { path } from './marks.ts';
import { runsOut } from './milled-view.ts';
import { freehand, mirrored } from './tracing.ts';

/** An area of the main view, bounded inside the shaft by freehand lines or the axis. */
export interface Opening {
  readonly contour: Contour;
  readonly breakLines: readonly Curve[];
}

/** Millimetres by which an opening reaches past the outline. */
const CLEAR = 1;

export const lengthOfShaft = ({ steps }: Shaft): number => steps[steps.length - 1].end;

export const reachOf = ({ steps }: Shaft): number =>
  Math.max(...steps.map((step) => radiusOf(step) + Math.abs(step.offset)));

/** Where the main view is cut open. */
export function openingsOf(random: Random, shaft: Shaft): Opening[] {
  const [length, top] = [lengthOfShaft(shaft), reachOf(shaft) + CLEAR];
  if (shaft.section !== 'none') {
    const bottom = shaft.section === 'full' ? -top : 0;
    const contour = polygon([
      [-CLEAR, bottom],
      [length + CLEAR, bottom],
      [length + CLEAR, top],
      [-CLEAR, top],
    ]);
    return [
      {
        contour: shaft.cuts.length || shaft.hubKeyway || random.chance(0.5) ? contour : mirrored(contour),
        breakLines: [],
      },
    ];
  }
  return [
    ...shaft.cuts.filter(({ opened }) => opened).map((cut) => roundCut(random, cut, shaft)),
    ...shaft.bores.filter(({ opened }) => opened).map((bore) => roundBore(random, bore, shaft)),
  ];
}

/** Between two freehand lines from the top of the shaft to its bottom. */
export function slice(
  random: Random,
  [from, to]: readonly [number, number],
  top: number,
  sway: number,
): Opening {
  const [left, right] = [from, to].map((x) =>
    freehand(
      random,
      [
        [x, top],
        [x, -top],
      ],
      sway,
    ),
  );
  const contour = [
    left,
    ...path([endOf(left), endOf(right)]),
    reversed(right),
    ...path([startOf(right), startOf(left)]),
  ];
  return { contour, breakLines: [left, right] };
}

function roundBore(random: Random, bore: Bore, shaft: Shaft): Opening {
  const top = reachOf(shaft) + CLEAR;
  const ends =
    bore.start === 0
      ? ([-2 * CLEAR, bore.end + 2] as const)
      : ([bore.start - 2, bore.end + 2 * CLEAR] as const);
  return slice(random, ends, top, 1);
}

function roundCut(random: Random, cut: Cut, shaft: Shaft): Opening {
  const top = radiusOf(cut.step) + CLEAR;
  const margin = marginRound(cut, shaft);
  const [from, to] = [cut.start - margin, cut.end + margin];
  const deepest = cut.kind === 'hole' ? cut.profile[cut.profile.length - 1][1] : floorOf(cut, middleOf(cut));
  const bottom = deepest - margin;
  if (bottom < CLEAR + margin - top) return slice(random, [from, to], top, margin / 2);
  const corners: Point[] = [
    [from, top],
    [from, bottom],
    [to, bottom],
    [to, top],
  ];
  const breakLines = mirrored([freehand(random, corners, margin / 2)], cut.angle === 90 ? 1 : -1);
  return { contour: [...breakLines, ...path([endOf(breakLines[0]), startOf(breakLines[0])])], breakLines };
}

/** As wide as looks right, but short of the step's ends and of other features. */
function marginRound(cut: Cut, { cuts, bores }: Shaft): number {
  const plain = plainOf(cut.step);
  const [openAtStart, openAtEnd] = cut.kind === 'hole' ? [false, false] : runsOut(cut);
  const gaps = [...cuts, ...bores]
    .filter((other) => other !== cut)
    .map((other) => Math.max(other.start - cut.end, cut.start - other.end) / 2);
  const room = Math.min(
    openAtStart ? Infinity : cut.start - plain.start,
    openAtEnd ? Infinity : plain.end - cut.end,
    ...gaps,
  );
  return Math.min(0.7 * room, 1.5 + radiusOf(cut.step) / 6);
}
