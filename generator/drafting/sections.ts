import { line } from '../../core/geometry/curve.ts';
import { translation } from '../../core/geometry/transform.ts';
import type { Choices } from '../conventions.ts';
import { middleOf, radiusOf, type Shaft } from '../design/shaft.ts';
import { dimensionSection, drawCrossSection, type Slice } from './cross-section.ts';
import { mapMarks, type Mark, strokes, text } from './marks.ts';
import { lengthOfShaft, reachOf } from './openings.ts';

export interface Sections {
  /** Cut lines and revolved sections. */
  readonly onMainView: readonly Mark[];
  /** Each removed section, in its place below the main view. */
  readonly removed: readonly (readonly Mark[])[];
}

/** Paper millimetres: from the shaft down to its sections, clear of two rows of dimensions, and between sections. */
const DROP = 44;
const SPACING = 26;

export function slicesOf(choices: Choices, shaft: Shaft): Slice[] {
  const splines = shaft.steps.filter(({ surface }) => surface.kind === 'spline');
  const sight = choices.pick([1, -1] as const);
  return [
    ...shaft.cuts.flatMap(({ step, section }) => (section ? [{ step, ...section }] : [])),
    ...splines.map((step) => ({ step, at: middleOf(step), kind: 'removed' }) as const),
  ]
    .sort((a, b) => a.at - b.at)
    .map((slice) => ({ ...slice, sight: choices.chance(0.85) ? sight : sight === 1 ? -1 : 1 }));
}

export function drawSections(
  choices: Choices,
  shaft: Shaft,
  slices: readonly Slice[],
  em: number,
  fits: boolean,
): Sections {
  const removed = slices.filter(({ kind }) => kind === 'removed');
  const places = placesOf(removed, em);
  const areInLine = removed.every(({ at }, i) => at === places[i]);
  const lettered = removed.length > 0 && (choices.takes('letteredSections') || !areInLine);
  const hasArrows = lettered || choices.chance(0.5);
  const widest = Math.max(...removed.map(({ step }) => radiusOf(step)));
  const y = -reachOf(shaft) - DROP * em - widest;
  const shift =
    lettered && choices.chance(0.4) ? (lengthOfShaft(shaft) - places[0] - places[places.length - 1]) / 2 : 0;
  const dash = choices.pick(['-', '-', ' - ']);
  const letterOf = (i: number): string => (lettered ? 'ABCDEFGHJKLMN'[i] : '');
  return {
    onMainView: [
      ...slices.flatMap((slice) =>
        slice.kind === 'revolved'
          ? mapMarks(translation([slice.at, 0]), drawCrossSection(shaft, slice, em))
          : [],
      ),
      ...removed.flatMap((slice, i) =>
        hasArrows ? cutLine(slice, letterOf(i), em) : traceLine(slice, y, em),
      ),
    ],
    removed: removed.map((slice, i) => {
      const caption = lettered
        ? [text(letterOf(i) + dash + letterOf(i), [0, radiusOf(slice.step) + 17 * em], 5)]
        : [];
      const marks = [
        ...drawCrossSection(shaft, slice, em),
        ...dimensionSection(shaft, slice, em, fits),
        ...caption,
      ];
      return mapMarks(translation([places[i] + shift, y]), marks);
    }),
  };
}

/** Each under its cut, unless its neighbour is in the way. */
function placesOf(slices: readonly Slice[], em: number): number[] {
  let free = -Infinity;
  return slices.map(({ at, step }) => {
    const place = Math.max(at, free + radiusOf(step));
    free = place + radiusOf(step) + SPACING * em;
    return place;
  });
}

function cutLine({ step, at, sight }: Slice, letter: string, em: number): Mark[] {
  return [1, -1].flatMap((side): Mark[] => {
    const [near, far, shaft] = [2, 7, 6].map((distance) => side * (radiusOf(step) + distance * em));
    const tip = at + sight * 7 * em;
    return [
      ...strokes('cutLine', [line([at, near], [at, far])]),
      ...strokes('dimension', [line([at, shaft], [tip, shaft])]),
      { kind: 'arrow', at: [tip, shaft], direction: [sight, 0], pen: 'dimension' },
      ...(letter ? [text(letter, [tip + sight * 3 * em, shaft], 5)] : []),
    ];
  });
}

/** A chain line from the cut down to its section, in place of letters. */
const traceLine = ({ step, at }: Slice, y: number, em: number): Mark[] =>
  strokes('centre', [line([at, radiusOf(step) + 3 * em], [at, y + radiusOf(step) + 2.5 * em])]);
