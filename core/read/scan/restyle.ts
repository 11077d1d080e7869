import { grow } from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, tangentAt } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { cross, distance } from '../../geometry/point.ts';
import { isEdge, JOINED } from './join.ts';
import { bearsArrow, indexOf, tipsOf } from './mend.ts';
import { LONGEST_HIDDEN_DASH, type Stroke, WIDEST_GAP } from './strokes.ts';
import type { Arrowhead } from './trace.ts';

/** Pixels. An end this near a stroke is on it, and a centre line runs farther than this past the outline. */
const ON = 6;
const OVERRUN = 12;
/** Pixels between hatch lines. */
const WIDEST_SPACING = 60;

const isPlain = ({ isThick, style }: Stroke): boolean => !isThick && style === 'continuous';

function styleAmong(stroke: Stroke, near: readonly Stroke[]): Stroke['style'] {
  const { curve, style } = stroke;
  const [tips, edges] = [tipsOf(stroke), near.filter(isEdge)];
  const endsOn = (others: readonly Stroke[], reach: number): number =>
    tips.filter((tip) => others.some((other) => distanceTo(other.curve, tip) < reach)).length;
  if (curve.kind !== 'line') return style;
  if (style === 'chain') return endsOn(edges, OVERRUN) === 2 && endsOn(edges, ON) ? 'dashed' : style;

  const isSquare = curve.from[0] === curve.to[0] || curve.from[1] === curve.to[1];
  const crosses = edges.some((other) =>
    intersections(curve, other.curve, JOINED).some((at) => tips.every((tip) => distance(tip, at) > OVERRUN)),
  );
  const isExtension = near.some(
    (other) =>
      isPlain(other) &&
      tipsOf(other).some(
        (tip) => distanceTo(curve, tip) < ON && tips.some((own) => distance(own, tip) < 3 * OVERRUN),
      ),
  );
  const isShort = lengthOf(curve) < LONGEST_HIDDEN_DASH;
  if (style === 'continuous' && crosses && !endsOn(edges, ON / 2) && !isExtension) return 'chain';
  const dangles =
    endsOn(edges, WIDEST_GAP) < 2 &&
    (crosses ||
      endsOn(
        edges.filter(({ isThick }) => isThick),
        ON,
      ) > 0);
  if (isSquare && dangles && !isExtension && lengthOf(curve) < 2 * LONGEST_HIDDEN_DASH) return 'chain';

  const isHatch = near.some(
    (other) =>
      isPlain(other) &&
      lengthOf(other.curve) > LONGEST_HIDDEN_DASH &&
      Math.abs(cross(tangentAt(other.curve, 0.5), tangentAt(curve, 0))) < 0.15,
  );
  const isHidden = isSquare
    ? endsOn(edges, ON) > 0 && endsOn(edges, WIDEST_GAP) === 2
    : !isHatch &&
      endsOn(
        edges.filter(({ isThick }) => !isThick),
        WIDEST_GAP,
      ) > 0;
  return isShort && isHidden ? 'dashed' : style;
}

/**
 * Settles by their ends the lines whose pattern is too short or too muddled to tell. A centre line ends in the open,
 * a hidden line on edges, and hatch among its like.
 */
export function restyled(strokes: readonly Stroke[], arrowheads: readonly Arrowhead[]): Stroke[] {
  const index = indexOf(strokes);
  return strokes.map((stroke) => {
    if (stroke.isThick || (isPlain(stroke) && bearsArrow(stroke, arrowheads))) return stroke;
    const near = index
      .touching(grow(boxOf(stroke.curve), WIDEST_SPACING))
      .filter((other) => other !== stroke);
    return { ...stroke, style: styleAmong(stroke, near) };
  });
}
