import type { Arc, Line } from '../../geometry/curve.ts';
import { inverse, mapCurve, mapPoint, type Transform } from '../../geometry/transform.ts';
import { withFilletsTangent } from './fillets.ts';
import { joined, pinned } from './join.ts';
import { withLostEdges } from './lost-edges.ts';
import { isInked, type Raster } from './raster.ts';
import { restyled } from './restyle.ts';
import { squaredUp } from './square-up.ts';
import type { Tracing } from './trace.ts';
import { withPartsUnited } from './unite.ts';

/** Turns a tracing upright, and makes it what was drawn: square, in line, tangent and joined. */
export function tidied({ pens, ...tracing }: Tracing, ink: Raster, upright: Transform): Tracing {
  const arrowheads = tracing.arrowheads.map((head) => ({
    ...head,
    tip: mapPoint(upright, head.tip),
    base: mapPoint(upright, head.base),
  }));
  const turned = tracing.strokes.map((stroke) => ({
    ...stroke,
    curve: mapCurve(upright, stroke.curve) as Line | Arc,
  }));
  const square = squaredUp(turned);
  // Twice, since a lone dash may be known only by its neighbour.
  const whole = withPartsUnited(
    restyled(restyled(withPartsUnited(square, arrowheads), arrowheads), arrowheads),
    arrowheads,
  );
  const strokes = joined(withFilletsTangent(pinned(joined(whole))));
  const toInk = inverse(upright);
  return {
    strokes: withLostEdges(strokes, (point) => isInked(ink, mapPoint(toInk, point))),
    arrowheads,
    pens,
  };
}
