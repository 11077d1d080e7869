import type { Arc, Line, Spline } from '../../geometry/curve.ts';
import { inverse, mapCurve, mapPoint, type Transform } from '../../geometry/transform.ts';
import { withoutBarbs } from './barbs.ts';
import { withExtensionsApart } from './extensions.ts';
import { withFilletsTangent } from './fillets.ts';
import { withFreehandApart } from './freehand.ts';
import { joined, pinned } from './join.ts';
import { withLostEdges } from './lost-edges.ts';
import { type InkTest, isInked, type Raster } from './raster.ts';
import { restyled } from './restyle.ts';
import { withEdgesCarriedOn } from './short-edges.ts';
import { withSmallCircles } from './small-circles.ts';
import { squaredUp } from './square-up.ts';
import type { Tracing } from './trace.ts';
import { withTwinChamfers } from './twin-chamfers.ts';
import { withPartsUnited } from './unite.ts';

export interface Tidied extends Tracing {
  /** Thin break lines. */
  readonly freehand: readonly Spline[];
}

/** Turns a tracing upright, and makes it what was drawn: square, in line, tangent and joined. */
export function tidied(
  { pens, ...tracing }: Tracing,
  ink: Raster,
  isLettered: InkTest,
  upright: Transform,
): Tidied {
  const arrowheads = tracing.arrowheads.map((head) => ({
    ...head,
    tip: mapPoint(upright, head.tip),
    base: mapPoint(upright, head.base),
  }));
  const turned = tracing.strokes.map((stroke) => ({
    ...stroke,
    curve: mapCurve(upright, stroke.curve) as Line | Arc,
  }));
  const toInk = inverse(upright);
  const hasInk: InkTest = (point) => isInked(ink, mapPoint(toInk, point));
  const hadInk: InkTest = (point) => hasInk(point) || isLettered(mapPoint(toInk, point));
  const [ruled, freehand] = withFreehandApart(withoutBarbs(turned, arrowheads), hadInk);
  const square = squaredUp(ruled);
  // Twice, since a lone dash may be known only by its neighbour.
  const whole = withPartsUnited(
    restyled(restyled(withPartsUnited(square, arrowheads), arrowheads), arrowheads),
    arrowheads,
  );
  const strokes = joined(withFilletsTangent(pinned(joined(withExtensionsApart(whole, hadInk)))));
  const restorers = [withSmallCircles, withLostEdges, withTwinChamfers, withEdgesCarriedOn];
  return {
    strokes: restorers.reduce((restored, restore) => restore(restored, hasInk), strokes),
    freehand,
    arrowheads,
    pens,
  };
}
