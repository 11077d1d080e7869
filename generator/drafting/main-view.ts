import { type Curve, line } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import { contourHolds } from '../../core/geometry/region.ts';
import type { Choices } from '../conventions.ts';
import { isMaterial } from '../design/material.ts';
import { bandsOf } from '../design/profile.ts';
import { radiusOf, type Shaft } from '../design/shaft.ts';
import type { Appearance, Footprint, Manner } from './appearance.ts';
import { clip, FINE, regionsWhere } from './clipping.ts';
import { boreAppearance, holeAppearance, OVERRUN } from './drilled-view.ts';
import { type Mark, type Stroke, strokes } from './marks.ts';
import { milledAppearance } from './milled-view.ts';
import { lengthOfShaft, type Opening, openingsOf, slice } from './openings.ts';
import { conventionsOf, gearRoots, isInTeeth, isWithin, ringsOf, silhouetteOf } from './turned-view.ts';
import { wheelAppearances } from './wheel-view.ts';

interface MainView {
  readonly marks: readonly Mark[];
  readonly footprints: readonly Footprint[];
}

/** The lines of a view before it is cut open. */
interface Layers {
  readonly outline: readonly Stroke[];
  readonly front: readonly Stroke[];
  readonly inside: readonly NonNullable<Appearance['inside']>[];
}

export const clipped = (
  all: readonly Stroke[],
  edges: readonly Curve[],
  keeps: (point: Point) => boolean,
): Stroke[] => all.flatMap(({ curve, pen }) => strokes(pen, clip(curve, edges, keeps)));

const curvesOf = (all: readonly Stroke[]): Curve[] => all.map(({ curve }) => curve);

export function drawMainView(choices: Choices, shaft: Shaft, em: number): MainView {
  const manner = chooseManner(choices, shaft, em);
  const appearances = [
    ...shaft.cuts.map((cut) =>
      cut.kind === 'hole' ? holeAppearance(cut, manner) : milledAppearance(cut, manner),
    ),
    ...wheelAppearances(shaft, manner),
    ...shaft.bores.map((bore) => boreAppearance(bore, [0, lengthOfShaft(shaft)])),
  ];
  const erased = (all: readonly Stroke[], inside?: true): readonly Stroke[] =>
    appearances.reduce(
      (left, { erases }) =>
        erases && erases.inside === inside
          ? clipped(left, erases.edges, (point) => !erases.covers(point))
          : left,
      all,
    );
  const conventions = shaft.steps.map((step) => conventionsOf(choices, step, manner));
  const layers: Layers = {
    outline: [
      ...erased(strokes('visible', silhouetteOf(manner.bands))),
      ...strokes(
        'visible',
        appearances.flatMap(({ outline }) => outline ?? []),
      ),
    ],
    front: [
      ...erased(ringsOf(choices, manner.bands)),
      ...[...appearances, ...conventions].flatMap(({ front }) => front ?? []),
    ],
    inside: [
      ...appearances.flatMap(({ inside }) =>
        inside ? { ...inside, strokes: erased(inside.strokes, true) } : [],
      ),
      { strokes: shaft.steps.flatMap(gearRoots), dashed: false },
    ],
  };
  const centreLines = appearances.flatMap((appearance) => appearance.centreLines ?? []);
  const marks = [
    ...cutOpen(layers, openingsOf(choices, shaft), shaft, manner),
    ...conventions.flatMap(({ kept }) => kept),
    ...strokes('centre', centreLines.length && choices.takes('noHoleCentreLines') ? [] : centreLines),
  ];
  const isHalved = isPlain(shaft) && choices.takes('halfProfile');
  const drawn = isHalved ? upperHalf(marks, shaft) : shortened(choices, marks, shaft, manner);
  const hasAxis = isHalved || shaft.section === 'half' || !choices.takes('noCentreLine');
  return {
    marks: [...drawn, ...(hasAxis ? axesOf(shaft, em) : [])],
    footprints: appearances.map(({ footprint }) => footprint),
  };
}

function chooseManner(choices: Choices, shaft: Shaft, em: number): Manner {
  const isSimplified = shaft.cuts.length > 0 && choices.takes('simplifiedIntersections');
  return {
    bands: bandsOf(shaft),
    em,
    intersections: isSimplified ? choices.pick(['arcs', 'straight'] as const) : 'true',
    hiddenLines: choices.takes('hiddenLines'),
    flatDiagonals:
      shaft.cuts.some(({ kind, angle }) => kind === 'flat' && angle === 0) && choices.takes('flatDiagonals'),
  };
}

function cutOpen(
  { outline, front, inside }: Layers,
  openings: readonly Opening[],
  shaft: Shaft,
  { bands, hiddenLines }: Manner,
): Mark[] {
  const borders = openings.flatMap(({ contour }) => contour);
  const isOpen = (point: Point): boolean => openings.some(({ contour }) => contourHolds(contour, point));
  // A shoulder is part of the silhouette, and stays.
  const isCutAway = ([x, y]: Point): boolean =>
    isOpen([x, y]) && [-FINE, FINE].every((aside) => isWithin(bands, [x + aside, y]));
  const body = [
    ...outline,
    ...(openings.length
      ? clipped(front, [...borders, ...curvesOf(outline)], (point) => !isCutAway(point))
      : front),
  ];
  const seen = clipped(
    inside.flatMap((lines) => lines.strokes),
    borders,
    isOpen,
  );
  const dashed = inside.flatMap((lines) =>
    lines.dashed && (hiddenLines || shaft.section !== 'half') ? lines.strokes : [],
  );
  const hidden = strokes('hidden', curvesOf(clipped(dashed, borders, (point) => !isOpen(point))));
  if (!openings.length) return [...body, ...hidden];
  const edges = curvesOf([...body, ...seen].filter(({ pen }) => pen === 'visible'));
  const breakLines = clipped(
    strokes(
      'thin',
      openings.flatMap((opening) => opening.breakLines),
    ),
    edges,
    (point) => isWithin(bands, point),
  );
  const regions = regionsWhere(
    [...edges, ...borders],
    (point) => isOpen(point) && !isInTeeth(shaft, point) && isMaterial(shaft, bands, [...point, 0]),
  );
  return [
    ...body,
    ...seen,
    ...hidden,
    ...breakLines,
    ...regions.map((region) => ({ kind: 'hatch', region }) as const),
  ];
}

const isPlain = ({ cuts, bores, steps, shortened, boltCircle }: Shaft): boolean =>
  !boltCircle &&
  !cuts.length &&
  !bores.length &&
  !shortened &&
  steps.every(({ offset, surface }) => !offset && surface.kind !== 'spline');

const clippedMarks = (
  marks: readonly Mark[],
  edges: readonly Curve[],
  keeps: (point: Point) => boolean,
): Mark[] =>
  marks.flatMap((mark): Mark[] => (mark.kind === 'stroke' ? clipped([mark], edges, keeps) : [mark]));

const upperHalf = (marks: readonly Mark[], shaft: Shaft): Mark[] =>
  clippedMarks(marks, [line([-1, 0], [lengthOfShaft(shaft) + 1, 0])], ([, y]) => y > 0);

function shortened(
  choices: Choices,
  marks: readonly Mark[],
  shaft: Shaft,
  { bands, em }: Manner,
): readonly Mark[] {
  if (!shaft.shortened) return marks;
  const { step, at } = shaft.shortened;
  const half = Math.min(4, 1.5 * em);
  const gap = slice(choices, [at - half, at + half], radiusOf(step) + 1, half);
  return [
    ...clippedMarks(marks, gap.breakLines, (point) => !contourHolds(gap.contour, point)),
    ...clipped(strokes('thin', gap.breakLines), silhouetteOf(bands), (point) => isWithin(bands, point)),
  ];
}

function axesOf(shaft: Shaft, em: number): Stroke[] {
  const eccentrics = shaft.steps.filter(({ offset }) => offset);
  return strokes(
    'centre',
    [{ start: 0, end: lengthOfShaft(shaft), offset: 0 }, ...eccentrics].map(({ start, end, offset }) =>
      line([start - OVERRUN * em, offset], [end + OVERRUN * em, offset]),
    ),
  );
}
