import { type Curve, endOf, line, startOf, tangentAt } from '../../core/geometry/curve.ts';
import { distance, type Point } from '../../core/geometry/point.ts';
import { mapCurve, translation } from '../../core/geometry/transform.ts';
import type { Choices } from '../conventions.ts';
import { type Band, bandAt, radiusAt, radiusOn } from '../design/profile.ts';
import { plainOf, radiusOf, type Shaft, spanOf, type Step } from '../design/shaft.ts';
import { threadDepth } from '../design/standards.ts';
import type { Manner } from './appearance.ts';
import { clip, FINE } from './clipping.ts';
import { OVERRUN } from './drilled-view.ts';
import { type Stroke, strokes } from './marks.ts';
import { onBothSides } from './tracing.ts';

/** The upper and lower outline of each band. */
export const silhouetteOf = (bands: readonly Band[]): Curve[] =>
  bands.flatMap(({ curve, step }) =>
    onBothSides([curve]).map((side) => mapCurve(translation([0, step.offset]), side)),
  );

export function isWithin(bands: readonly Band[], [x, y]: Point): boolean {
  const band = bandAt(bands, x);
  return band !== undefined && Math.abs(y - band.step.offset) < radiusOn(band, x);
}

/** The circles between bands and at the two ends, seen edge-on. */
export function ringsOf(choices: Choices, bands: readonly Band[]): Stroke[] {
  let showsTangents: boolean | undefined;
  return [...bands, undefined].flatMap((after, i) => {
    const before = i ? bands[i - 1] : undefined;
    const rims = [
      ...(before
        ? [{ point: endOf(before.curve), way: tangentAt(before.curve, 1), offset: before.step.offset }]
        : []),
      ...(after
        ? [{ point: startOf(after.curve), way: tangentAt(after.curve, 0), offset: after.step.offset }]
        : []),
    ];
    const x = rims[0].point[0];
    const heights = rims.flatMap(({ point, offset }) => [offset - point[1], offset + point[1]]);
    const ring = line([x, Math.min(...heights)], [x, Math.max(...heights)]);
    const [one, other] = rims;
    if (!other || distance(one.point, other.point) + distance(one.way, other.way) > FINE)
      return strokes('visible', [ring]);
    showsTangents ??= choices.takes('tangentEdges');
    return showsTangents ? strokes('thin', [ring]) : [];
  });
}

/** The lines that stand for a thread or for teeth: those that a section keeps, and those that it cuts away. */
export function conventionsOf(
  choices: Choices,
  step: Step,
  { bands, em }: Manner,
): { kept: Stroke[]; front: Stroke[] } {
  const { surface, start, end } = step;
  const radius = radiusOf(step);
  const outline = silhouetteOf(bands.filter((band) => band.step === step));
  const roots = (height: number, from = start, to = end): Stroke[] =>
    strokes(
      'thin',
      onBothSides(clip(line([from, height], [to, height]), outline, (point) => isWithin(bands, point))),
    );
  switch (surface.kind) {
    case 'thread': {
      const stops = [surface.start, surface.end].filter(
        (x) => !bands.some((band) => [band.start, band.end].some((edge) => Math.abs(edge - x) < FINE)),
      );
      const [from, to] = [
        stops.includes(surface.start) ? surface.start : start,
        stops.includes(surface.end) ? surface.end : end,
      ];
      const front = strokes(
        'visible',
        stops.map((x) => line([x, -radius], [x, radius])),
      );
      return { kept: roots(radius - threadDepth(surface.pitch), from, to), front };
    }
    case 'gear': {
      const pitch = radius - surface.module;
      const pitchLines = strokes(
        'centre',
        onBothSides([line([start - OVERRUN * em, pitch], [end + OVERRUN * em, pitch])]),
      );
      return {
        kept: pitchLines,
        front: [
          ...(choices.chance(0.4) ? roots(rootOf(step)) : []),
          ...(spanOf(step) > radius / 2 && choices.takes('helixLines') ? helixLines(step) : []),
        ],
      };
    }
    case 'spline':
      return { kept: roots(surface.root), front: [] };
    default:
      return { kept: [], front: surface.kind === 'od' ? undercutLine(choices, step, bands) : [] };
  }
}

/** Three thin lines give the hand of a helical gear. */
function helixLines(step: Step): Stroke[] {
  const { start, end } = plainOf(step);
  const rise = Math.min((end - start) / 8, radiusOf(step) / 3);
  const apart = radiusOf(step) / 12;
  return strokes(
    'thin',
    [-apart, 0, apart].map((y) => line([start, y - rise], [end, y + rise])),
  );
}

/** A standard undercut may be shown by one line across the step, beside its shoulder, and no change of outline. */
function undercutLine(choices: Choices, step: Step, bands: readonly Band[]): Stroke[] {
  const radius = radiusOf(step);
  const isBare = !step.corners[1] && !step.grooves.length && !step.offset && spanOf(step) > 20;
  if (!isBare || radiusAt(bands, step.end + FINE) <= radius + 1 || !choices.takes('simplifiedUndercut'))
    return [];
  return strokes('visible', [line([step.end - 2, -radius], [step.end - 2, radius])]);
}

const rootOf = (step: Step): number =>
  radiusOf(step) - (step.surface.kind === 'gear' ? 2.25 * step.surface.module : 0);

/** A section leaves teeth unhatched, above a thick root line. */
export const gearRoots = (step: Step): Stroke[] =>
  step.surface.kind === 'gear'
    ? strokes('visible', onBothSides([line([step.start, rootOf(step)], [step.end, rootOf(step)])]))
    : [];

export const isInTeeth = ({ steps }: Shaft, [x, y]: Point): boolean =>
  steps.some(
    (step) => step.surface.kind === 'gear' && step.start < x && x < step.end && Math.abs(y) > rootOf(step),
  );
