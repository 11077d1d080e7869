import {
  type Curve,
  endOf,
  parameterAtAngle,
  pointAt,
  reversed,
  startOf,
  trimmed,
} from '../../geometry/curve.ts';

/** A stretch of the axis over which the highest and the lowest curve stay the same. Both run rightwards. */
export interface Slice {
  readonly from: number;
  readonly to: number;
  readonly top: Curve;
  readonly bottom: Curve;
}

/** Where a curve turns back along the axis. */
function turnsOf(curve: Curve): number[] {
  if (curve.kind === 'line') return [];
  if (curve.kind === 'arc')
    return [0, Math.PI].map((angle) => parameterAtAngle(curve, angle)).filter((t) => t < 1);
  const xs = curve.points.map(([x]) => x);
  return xs.flatMap((x, i) =>
    i && i + 1 < xs.length && (x - xs[i - 1]) * (xs[i + 1] - x) < 0 ? [i / (xs.length - 1)] : [],
  );
}

function rightwardPieces(curve: Curve): Curve[] {
  const stops = [0, ...turnsOf(curve).sort((a, b) => a - b), 1];
  const pieces = stops.slice(1).map((to, i) => trimmed(curve, stops[i], to));
  return pieces.map((piece) => (startOf(piece)[0] > endOf(piece)[0] ? reversed(piece) : piece));
}

/** For a curve that runs rightwards. Past either end it gives that end. */
export function parameterAtStation(curve: Curve, x: number, reach = 0): number {
  const [from, to] = [startOf(curve)[0], endOf(curve)[0]];
  if (x <= from + reach) return 0;
  if (x >= to - reach) return 1;
  if (curve.kind === 'line') return (x - from) / (to - from);
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    if (pointAt(curve, middle)[0] < x) low = middle;
    else high = middle;
  }
  return low;
}

export const heightAt = (curve: Curve, x: number): number => pointAt(curve, parameterAtStation(curve, x))[1];

export const between = (curve: Curve, from: number, to: number, reach: number): Curve =>
  trimmed(curve, parameterAtStation(curve, from, reach), parameterAtStation(curve, to, reach));

/** The upper and lower outline of curves that meet only at their ends. Stretches with no curve are left out. */
export function slicesOf(curves: readonly Curve[], reach: number): Slice[] {
  const pieces = curves
    .flatMap(rightwardPieces)
    .map((curve) => ({ curve, from: startOf(curve)[0], to: endOf(curve)[0] }))
    .filter(({ from, to }) => to - from > reach);
  const stations: number[] = [];
  for (const x of pieces.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b))
    if (!stations.length || x - stations[stations.length - 1] > reach) stations.push(x);
  return stations.slice(1).flatMap((to, i) => {
    const from = stations[i];
    const middle = (from + to + reach) / 2;
    const over = pieces
      .filter((piece) => piece.from < middle && middle < piece.to)
      .map(({ curve }) => ({ curve, y: heightAt(curve, middle) }))
      .sort((a, b) => b.y - a.y);
    if (!over.length) return [];
    const [top, bottom] = [over[0], over[over.length - 1]].map(({ curve }) =>
      between(curve, from, to, reach),
    );
    return [{ from, to, top, bottom }];
  });
}
