import { line } from '../../core/geometry/curve.ts';
import { translation } from '../../core/geometry/transform.ts';
import type { Choices } from '../conventions.ts';
import { middleOf, radiusOf, type Shaft } from '../design/shaft.ts';
import { dimensionSection, drawBeyond, drawCrossSection, type Slice } from './cross-section.ts';
import { OVERRUN } from './drilled-view.ts';
import { mapMarks, type Mark, strokes, text } from './marks.ts';
import { lengthOfShaft, reachOf } from './openings.ts';

interface Sections {
  /** Cut lines and revolved sections. */
  readonly onMainView: readonly Mark[];
  /** Each removed section, in its place below the main view. */
  readonly removed: readonly (readonly Mark[])[];
}

/** Paper millimetres: from the dimensions down to the sections, and between sections. */
const DROP = 26;
const SPACING = 26;

/** Whether another cut is so near that arrows and letters could be taken for each other's. */
const isCrowded = (at: number, slices: readonly { at: number }[], em: number): boolean =>
  slices.some((other) => other.at !== at && Math.abs(other.at - at) < 24 * em);

function slicesOf(choices: Choices, shaft: Shaft, em: number): Slice[] {
  const splines = shaft.steps.filter(({ surface }) => surface.kind === 'spline');
  const sight = choices.pick([1, -1] as const);
  return [
    ...shaft.cuts.flatMap(({ step, section }) => (section ? [{ step, ...section }] : [])),
    ...splines.map((step) => ({ step, at: middleOf(step), kind: 'removed' }) as const),
  ]
    .sort((a, b) => a.at - b.at)
    .map((slice, _, all) => ({
      ...slice,
      sight: choices.chance(0.85) || isCrowded(slice.at, all, em) ? sight : sight === 1 ? -1 : 1,
    }));
}

/** Whether all that lies behind a section is circles about the axis. */
const showsOnlyCircles = ({ steps, cuts, bores, boltCircle }: Shaft): boolean =>
  !bores.length &&
  !boltCircle &&
  steps.every(({ offset, surface }) => !offset && (surface.kind === 'od' || surface.kind === 'taper')) &&
  cuts.every(({ start, end, step }) => start > step.start && end < step.end);

/** `top` is how far down the main view's dimensions reach. */
export function drawSections(
  choices: Choices,
  shaft: Shaft,
  top: number,
  em: number,
  fits: boolean,
): Sections {
  const slices = slicesOf(choices, shaft, em);
  const removed = slices.filter(({ kind }) => kind === 'removed');
  const revolved = slices.flatMap((slice) =>
    slice.kind === 'revolved' ? mapMarks(translation([slice.at, 0]), drawCrossSection(shaft, slice, em)) : [],
  );
  if (!removed.length) return { onMainView: revolved, removed: [] };
  const showsBeyond = showsOnlyCircles(shaft) && choices.takes('sectionsShowBeyond');
  const radii = removed.map(({ step }) => (showsBeyond ? reachOf(shaft) : radiusOf(step)));
  const places = placesOf(removed, radii, em);
  const areInLine = removed.every(({ at }, i) => at === places[i]);
  const lettered = choices.takes('letteredSections') || !areInLine || showsBeyond;
  const hasArrows = lettered || choices.chance(0.5);
  const isChain = hasArrows && choices.takes('chainCutLines');
  const y = top - DROP * em - Math.max(...radii);
  const centred = (lengthOfShaft(shaft) - places[0] - places[places.length - 1]) / 2;
  const shift = lettered && choices.chance(0.4) ? centred : 0;
  const dash = choices.pick(['-', '-', ' - ']);
  const letters = removed.map((_, i) => (lettered ? 'ABCDEFGHJKLMNPQSTUVW'[i] : ''));
  const cutLines = removed.flatMap((slice, i) => [
    ...(hasArrows
      ? cutLine(slice, letters[i], em, isCrowded(slice.at, removed, em))
      : chainLine(slice, y + radii[i] + OVERRUN * em, em)),
    ...(isChain ? chainLine(slice, -radiusOf(slice.step) - 2 * em, em) : []),
  ]);
  return {
    onMainView: [...revolved, ...cutLines],
    removed: removed.map((slice, i) =>
      mapMarks(translation([places[i] + shift, y]), [
        ...drawCrossSection(shaft, slice, em),
        ...(showsBeyond ? drawBeyond(shaft, slice) : []),
        ...dimensionSection(shaft, slice, radii[i] + 8 * em, fits),
        ...(lettered ? [text(letters[i] + dash + letters[i], [0, radii[i] + 17 * em], 5)] : []),
      ]),
    ),
  };
}

/** Each under its cut, unless its neighbour is in the way. */
function placesOf(slices: readonly Slice[], radii: readonly number[], em: number): number[] {
  let free = -Infinity;
  return slices.map(({ at }, i) => {
    const place = Math.max(at, free + radii[i]);
    free = place + radii[i] + SPACING * em;
    return place;
  });
}

function cutLine({ step, at, sight }: Slice, letter: string, em: number, crowded: boolean): Mark[] {
  return [1, -1].flatMap((side): Mark[] => {
    const [near, far, shaft] = [2, 7, 6].map((distance) => side * (radiusOf(step) + distance * em));
    const tip = at + sight * 7 * em;
    return [
      ...strokes('cutLine', [line([at, near], [at, far])]),
      ...strokes('dimension', [line([at, shaft], [tip, shaft])]),
      { kind: 'arrow', at: [tip, shaft], direction: [sight, 0], pen: 'dimension' },
      ...(letter
        ? [text(letter, crowded ? [at, far + side * 3.5 * em] : [tip + sight * 3 * em, shaft], 5)]
        : []),
    ];
  });
}

/** Across the shaft: between the ends of a cut line, or on down to its section in place of letters. */
const chainLine = ({ step, at }: Slice, bottom: number, em: number): Mark[] =>
  strokes('centre', [line([at, radiusOf(step) + 2 * em], [at, bottom])]);
