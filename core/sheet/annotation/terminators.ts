import { centreOf, heightOf, widthOf } from '../../geometry/box.ts';
import { lengthOf, type Line, pointAt } from '../../geometry/curve.ts';
import { areParallel, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { dot, type Point, scale } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour } from '../../geometry/region.ts';
import { type Draft, endsOf, isLine, isPlain, type Trace } from '../draft/draft.ts';
import type { Arrowhead } from './arrowheads.ts';

/** In letter heights: the widest dot, and the longest oblique stroke. */
const WIDEST_DOT = 0.8;
const LONGEST_TICK = 2;

/** It ends the dimension on either side, along any line that runs into it. */
function headsAt(draft: Draft, tip: Point, length: number, barbs: readonly Trace[]): Arrowhead[] {
  const directions = draft
    .through(tip, length + draft.slack)
    .filter(isLine)
    .filter(
      (trace) =>
        isPlain(trace) &&
        !barbs.includes(trace) &&
        offsetFrom(trace.curve.from, directionOf(trace.curve), tip) < draft.slack,
    )
    .map(({ curve }) => directionOf(curve));
  return directions
    .filter((direction, i) => directions.findIndex((other) => areParallel(other, direction)) === i)
    .flatMap((direction) =>
      [1, -1].map((side) => ({
        tip,
        direction: scale(direction, side),
        length,
        barbs,
        blunt: true,
        used: false,
      })),
    );
}

function isTick(draft: Draft, trace: Trace<Line>): boolean {
  if (!isPlain(trace) || lengthOf(trace.curve) > LONGEST_TICK * draft.letter) return false;
  if (endsOf(trace.curve).some((end) => draft.anyThrough(end, draft.slack, (other) => other !== trace)))
    return false;
  const isOblique = ({ curve }: Trace<Line>): boolean =>
    Math.abs(Math.abs(dot(directionOf(curve), directionOf(trace.curve))) - Math.SQRT1_2) < 0.1;
  return draft.through(pointAt(trace.curve, 0.5)).filter(isLine).filter(isOblique).length > 1;
}

/** The dots and oblique strokes that end dimensions where there is no room for arrowheads. */
export function findTerminators(draft: Draft, fills: readonly Contour[]): Arrowhead[] {
  const dots = fills.flatMap((contour) => {
    const box = boxOfCurves(contour);
    const width = widthOf(box);
    const isDot =
      width < WIDEST_DOT * draft.letter &&
      Math.abs(heightOf(box) / width - 1) < 0.25 &&
      Math.abs(areaOf(contour)) > 0.6 * width ** 2;
    return isDot ? headsAt(draft, centreOf(box), width / 2, []) : [];
  });
  const ticks = draft.traces.filter(isLine).filter((trace) => isTick(draft, trace));
  return [
    ...dots,
    ...ticks.flatMap((tick) => headsAt(draft, pointAt(tick.curve, 0.5), lengthOf(tick.curve) / 4, [tick])),
  ];
}
