import { arc, type Arc, endOf, type Line, line, reversed, startOf } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';
import type { Label } from '../../core/shaft/labels.ts';
import { type Bore, type Corner, type Groove, type Shaft, type Step, type Stretch } from './shaft.ts';

/** One turned face: a curve of x and radius that runs from left to right. */
export interface Band extends Stretch {
  readonly curve: Line | Arc;
  readonly label: Label;
  readonly step: Step;
}

type Piece = readonly [Line | Arc, Label];

export const bandsOf = (shaft: Pick<Shaft, 'steps'>): Band[] =>
  shaft.steps.flatMap((step) =>
    piecesOf(step).map(([curve, label]) => ({
      curve,
      label,
      step,
      start: startOf(curve)[0],
      end: endOf(curve)[0],
    })),
  );

function piecesOf(step: Step): Piece[] {
  const { radii, corners, grooves, surface } = step;
  const label = surface.kind === 'spline' ? 'gear' : surface.kind;
  const from: Point = [step.start + (corners[0]?.length ?? 0), radii[0]];
  const to: Point = [step.end - (corners[1]?.length ?? 0), radii[1]];
  const stops = [
    from,
    ...grooves.flatMap(({ start, end }): Point[] => [
      [start, radii[0]],
      [end, radii[0]],
    ]),
    to,
  ];
  const body = [...grooves, null].flatMap((groove, i): Piece[] => [
    [line(stops[2 * i], stops[2 * i + 1]), label],
    ...(groove ? curvesOfGroove(groove, radii[0]).map((curve): Piece => [curve, 'groove']) : []),
  ]);
  const last = cornerPieces(corners[1], step.end, radii[1], -1).map(
    ([curve, name]) => [reversed(curve), name] as Piece,
  );
  return [...cornerPieces(corners[0], step.start, radii[0], 1), ...body, ...last.reverse()];
}

/** A V-belt's flanks lean by 19°. */
const BELT_FLANK = Math.tan((19 * Math.PI) / 180);

function curvesOfGroove({ start, end, depth, form }: Groove, radius: number): (Line | Arc)[] {
  const floor = radius - depth;
  if (form === 'square') return [line([start, floor], [end, floor])];
  if (form === 'vee') {
    const [heel, toe]: Point[] = [
      [start + depth * BELT_FLANK, floor],
      [end - depth * BELT_FLANK, floor],
    ];
    return [line([start, radius], heel), line(heel, toe), line(toe, [end, radius])];
  }
  const tool = ((end - start) ** 2 / 4 + depth ** 2) / (2 * depth);
  const half = Math.asin((end - start) / 2 / tool);
  return [arc([(start + end) / 2, floor + tool], tool, -Math.PI / 2 - half, 2 * half)];
}

/** From the step's end at `x` towards its middle, which lies in the direction `inwards`. */
function cornerPieces(corner: Corner | null, x: number, radius: number, inwards: number): Piece[] {
  if (!corner) return [];
  const { length } = corner;
  const inner = x + inwards * length;
  const [outwards, quarter] = [inwards > 0 ? Math.PI : 0, (inwards * Math.PI) / 2];
  switch (corner.kind) {
    case 'chamfer':
      return [[line([x, radius - corner.depth], [inner, radius]), 'chamfer']];
    case 'fillet':
      return [[arc([inner, radius + length], length, outwards, quarter), 'fillet']];
    case 'round':
      return [[arc([inner, radius - length], length, outwards, -quarter), 'fillet']];
    case 'undercut': {
      const { depth, flank } = corner;
      const floor = radius - depth;
      const heel = x + (flank === 'rounded' ? inwards * depth : 0);
      const toe = inner - (flank === 'square' ? 0 : inwards * depth);
      return [
        ...(flank === 'rounded' ? [arc([heel, radius], depth, outwards, quarter)] : []),
        line([heel, floor], [toe, floor]),
        ...(flank === 'square' ? [] : [line([toe, floor], [inner, radius])]),
      ].map((curve) => [curve, 'groove']);
    }
  }
}

export const bandAt = (bands: readonly Band[], x: number): Band | undefined =>
  bands.find(({ start, end }) => x >= start - EXACT && x <= end + EXACT);

export function radiusOn({ curve }: Band, x: number): number {
  if (curve.kind === 'line') return along(curve.from, curve.to, x);
  const above = Math.sign(Math.sin(curve.start + curve.sweep / 2));
  return curve.centre[1] + above * Math.sqrt(Math.max(0, curve.radius ** 2 - (x - curve.centre[0]) ** 2));
}

/** Zero beyond the shaft's ends. */
export function radiusAt(bands: readonly Band[], x: number): number {
  const band = bandAt(bands, x);
  return band ? radiusOn(band, x) : 0;
}

const along = (from: Point, to: Point, x: number): number =>
  from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]);

/** A polyline's second coordinate where its first is `x`, or null where it does not reach that. */
export function valueAt(points: readonly Point[], x: number): number | null {
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    if (from[0] !== to[0] && (x - from[0]) * (x - to[0]) <= 0) return along(from, to, x);
  }
  return null;
}

export const hollowAt = (bores: readonly Bore[], x: number): number =>
  Math.max(0, ...bores.map(({ profile }) => valueAt(profile, x) ?? 0));
