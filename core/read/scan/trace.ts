import { grow } from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, line, pointAt } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { headsOn } from './arrowheads.ts';
import { carriersOf } from './carriers.ts';
import { type Pens, pensOf } from './pens.ts';
import { piecesOf } from './pieces.ts';
import { profileOf } from './profile.ts';
import type { Raster } from './raster.ts';
import { runsOf } from './runs.ts';
import { chainsOf } from './skeleton.ts';
import { type Stroke, strokesOf } from './strokes.ts';

export interface Arrowhead {
  readonly tip: Point;
  readonly base: Point;
  readonly halfWidth: number;
}

/** What a scan shows, in its pixels. */
export interface Tracing {
  readonly strokes: readonly Stroke[];
  readonly arrowheads: readonly Arrowhead[];
  readonly pens: Pens;
}

/** Pixels of a stroke that must be its own. */
const LEAST_OWN = 4;

/** Less the strokes whose ink is all that of longer ones: corners, the flanks of junctions, and tangents. */
function withoutEchoes({ strokes, arrowheads, pens }: Tracing): Stroke[] {
  const index = new SpatialIndex(strokes, ({ curve }) => grow(boxOf(curve), pens.thick));
  const heads = new SpatialIndex(arrowheads, ({ tip, base, halfWidth }) =>
    grow(boxOf(line(tip, base)), halfWidth),
  );
  const kept = new Set<Stroke>();
  for (const stroke of strokes.toSorted((a, b) => lengthOf(b.curve) - lengthOf(a.curve))) {
    const others = index.touching(boxOf(stroke.curve)).filter((other) => kept.has(other));
    const reachOf = (other: Stroke): number =>
      other.isThick ? pens.thick / 2 : stroke.isThick ? 0 : pens.thin / 2 + 0.5;
    const isOwn = (point: Point): boolean =>
      others.every((other) => distanceTo(other.curve, point) >= reachOf(other)) &&
      heads
        .near(point, 0)
        .every(({ tip, base, halfWidth }) => distanceTo(line(tip, base), point) > halfWidth);
    const length = lengthOf(stroke.curve);
    const probes = Math.min(60, Math.ceil(length));
    const own =
      Array.from({ length: probes }, (_, i) => pointAt(stroke.curve, (i + 0.5) / probes)).filter(isOwn)
        .length / probes;
    if (own * length >= LEAST_OWN && own > 0.2) kept.add(stroke);
  }
  return [...kept];
}

export function trace(ink: Raster): Tracing {
  const pieces = chainsOf(ink).flatMap(piecesOf);
  const pens = pensOf(pieces);
  const strokes: Stroke[] = [];
  const arrowheads: Arrowhead[] = [];
  for (const { curve } of carriersOf(pieces)) {
    if (!(lengthOf(curve) > 1)) continue;
    const profile = profileOf(ink, curve);
    const heads = headsOn(profile, pens);
    strokes.push(...strokesOf(profile, runsOf(profile, heads, pens)));
    for (const { tip, base, halfWidth } of heads) {
      const head = { tip: profile.at(tip), base: profile.at(base), halfWidth };
      if (arrowheads.every((other) => distance(other.base, head.base) > halfWidth)) arrowheads.push(head);
    }
  }
  return { strokes: withoutEchoes({ strokes, arrowheads, pens }), arrowheads, pens };
}
