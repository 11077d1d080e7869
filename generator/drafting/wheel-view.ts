import { arc, circle, type Curve, line, polygon } from '../../core/geometry/curve.ts';
import { type Point, TURN } from '../../core/geometry/point.ts';
import { mapCurve, translation } from '../../core/geometry/transform.ts';
import { centresOf } from '../design/material.ts';
import type { BoltCircle, Recess, Shaft } from '../design/shaft.ts';
import type { Appearance, Manner } from './appearance.ts';
import { FINE } from './clipping.ts';
import { boreAppearance, OVERRUN, threadRoot } from './drilled-view.ts';
import { type Mark, path, strokes } from './marks.ts';
import { lengthOfShaft } from './openings.ts';
import { mirrored } from './tracing.ts';

/** A disc's recesses, its holes along the axis and the keyway in its bore, in the main view. */
export function wheelAppearances(shaft: Shaft, manner: Manner): Appearance[] {
  const { recesses, boltCircle } = shaft;
  return [
    ...[1, -1].flatMap((side) => [
      ...recesses.map((recess) => recessAppearance(recess, side)),
      ...(boltCircle ? [boltAppearance(boltCircle, side, manner)] : []),
    ]),
    ...hubKeywayAppearances(shaft),
  ];
}

function recessAppearance({ start, end, inner, outer, mouth }: Recess, side: number): Appearance {
  const floor = mouth === start ? end : start;
  const corners: Point[] = [
    [mouth, inner],
    [floor, inner],
    [floor, outer],
    [mouth, outer],
  ];
  return {
    footprint: { label: 'groove', contour: mirrored(polygon(corners), side) },
    inside: { strokes: strokes('visible', mirrored(path(corners), side)), dashed: false },
  };
}

function boltAppearance({ hole, radius }: BoltCircle, side: number, { em }: Manner): Appearance {
  const moved = (curve: Curve): Curve => mapCurve(translation([0, side * radius]), curve);
  const { footprint, inside } = boreAppearance(
    hole,
    hole.kind === 'through' ? [hole.start, hole.end] : [hole.start],
  );
  return {
    footprint: { label: 'bore', contour: footprint.contour.map(moved) },
    inside: inside && {
      strokes: inside.strokes.map((stroke) => ({ ...stroke, curve: moved(stroke.curve) })),
      dashed: hole.kind !== 'through',
    },
    centreLines: [moved(line([hole.start - OVERRUN * em, 0], [hole.end + OVERRUN * em, 0]))],
  };
}

/** The height at which a keyway's sides meet its bore. */
const lipOf = (bore: number, width: number): number => Math.sqrt(bore ** 2 - width ** 2 / 4);

function hubKeywayAppearances(shaft: Shaft): Appearance[] {
  if (!shaft.hubKeyway) return [];
  const { width, height } = shaft.hubKeyway;
  const [length, bore] = [lengthOfShaft(shaft), shaft.bores[0].diameter / 2];
  const lip = lipOf(bore, width);
  const contour = polygon([
    [0, lip],
    [length, lip],
    [length, height],
    [0, height],
  ]);
  return [
    {
      footprint: { label: 'keyway', contour },
      inside: { strokes: strokes('visible', [contour[0], contour[2]]), dashed: false },
      erases: { edges: [], covers: ([, y]) => Math.abs(y - bore) < FINE, inside: true },
    },
  ];
}

/** The same features seen from the left, with the bore's own circle where a keyway breaks it. */
export function wheelFromTheEnd({ recesses, boltCircle, hubKeyway, bores }: Shaft): Mark[] {
  const marks: Mark[] = strokes(
    'visible',
    recesses
      .slice(0, 1)
      .flatMap(({ inner, outer }) => [inner, outer].map((radius) => circle([0, 0], radius))),
  );
  if (boltCircle) {
    const { hole, radius } = boltCircle;
    marks.push(...strokes('centre', [circle([0, 0], radius)]));
    for (const [y, z] of centresOf(boltCircle)) {
      marks.push(...strokes('visible', [circle([z, y], hole.diameter / 2)]));
      if (hole.thread) marks.push(threadRoot([z, y], hole.thread.major / 2));
    }
  }
  if (hubKeyway) {
    const [bore, half] = [bores[0].diameter / 2, hubKeyway.width / 2];
    const [lip, gap] = [lipOf(bore, hubKeyway.width), Math.asin(half / bore)];
    const slot = path([
      [half, lip],
      [half, hubKeyway.height],
      [-half, hubKeyway.height],
      [-half, lip],
    ]);
    marks.push(...strokes('visible', [...slot, arc([0, 0], bore, TURN / 4 + gap, TURN - 2 * gap)]));
  }
  return marks;
}
