import { circle, type Curve, line, pointAt } from '../../core/geometry/curve.ts';
import { norm, type Point, polar, TURN } from '../../core/geometry/point.ts';
import { mapCurve, mapDirection, mapPoint, rotation, type Transform } from '../../core/geometry/transform.ts';
import { floorOf, isMaterial, turnedBy } from '../design/material.ts';
import { type Band, bandsOf, hollowAt } from '../design/profile.ts';
import { type Cut, radiusOf, type Shaft, type Step } from '../design/shaft.ts';
import { cavityLines } from './appearance.ts';
import { clip, FINE, regionsWhere } from './clipping.ts';
import { lengthwise, OVERRUN } from './drilled-view.ts';
import { type Dimension, type Mark, path, strokes } from './marks.ts';
import { onBothSides } from './tracing.ts';

/** A cut across the shaft. Seen along +x (`sight` 1), z runs to the right. */
export interface Slice {
  readonly step: Step;
  readonly at: number;
  readonly sight: 1 | -1;
  readonly kind: 'removed' | 'revolved';
}

export const crossHairs = (reach: number): Curve[] => [
  line([-reach, 0], [reach, 0]),
  line([0, -reach], [0, reach]),
];

/** The radii of the edges that stand out above `radius` and above all before them, looking along these bands. */
export function rimsSeen(bands: readonly Band[], sight: number, radius: number): number[] {
  const radii = bands.flatMap(({ curve }) => (curve.kind === 'line' ? [curve.from[1], curve.to[1]] : []));
  const rims: number[] = [];
  for (const rim of sight > 0 ? radii : radii.reverse())
    if (rim > (rims.at(-1) ?? radius) + FINE) rims.push(rim);
  return rims;
}

/** What a section shows besides the cut face: the step's own circle across a closed cut, and the wider steps behind. */
export function drawBeyond(shaft: Shaft, slice: Slice): Mark[] {
  const { step, at, sight } = slice;
  const bands = bandsOf(shaft);
  const radius = radiusOf(step);
  const cuts = cutsOf(shaft, slice);
  const isGap = ([u, v]: Point): boolean =>
    !isMaterial(shaft, bands, [at, v * (1 - FINE), sight * u * (1 - FINE)]);
  const edges = cuts.flatMap((cut) => edgesOf(cut, at).map((curve) => mapCurve(frameOf(cut, slice), curve)));
  const closing = cuts.some(({ kind }) => kind === 'hole') ? [] : clip(circle([0, 0], radius), edges, isGap);
  const behind = bands.filter(({ start, end }) => (sight > 0 ? end > at : start < at));
  return strokes('visible', [
    ...closing,
    ...rimsSeen(behind, sight, radius).map((rim) => circle([0, 0], rim)),
  ]);
}

const cutsOf = (shaft: Shaft, { at }: Slice): Cut[] =>
  shaft.cuts.filter(({ start, end }) => start < at && at < end);

/** From a cut's own height and width to the section. */
function frameOf({ angle }: Cut, { sight }: Slice): Transform {
  const seen = ([y, z]: Point): Point => [sight * z, y];
  return { x: seen(turnedBy(angle, [0, 1])), y: seen(turnedBy(angle, [1, 0])), origin: [0, 0] };
}

function edgesOf(cut: Cut, at: number): Curve[] {
  const radius = radiusOf(cut.step);
  if (cut.kind === 'hole') return cavityLines(lengthwise(cut), [radius, -radius]);
  const [floor, half] = [floorOf(cut, at), cut.kind === 'flat' ? radius : cut.width / 2];
  return path([
    [radius, half],
    [floor, half],
    [floor, -half],
    [radius, -half],
  ]);
}

function teethOf({ surface, radii }: Step): Curve[] {
  if (surface.kind !== 'spline') return [];
  const flanks = onBothSides([line([surface.root / 2, surface.width / 2], [radii[0], surface.width / 2])]);
  const turns = Array.from({ length: surface.teeth }, (_, i) => rotation(TURN * (1 / 4 + i / surface.teeth)));
  return [
    circle([0, 0], surface.root),
    ...turns.flatMap((turn) => flanks.map((flank) => mapCurve(turn, flank))),
  ];
}

/** About the origin. */
export function drawCrossSection(shaft: Shaft, slice: Slice, em: number): Mark[] {
  const { step, at, sight, kind } = slice;
  const [radius, hollow] = [radiusOf(step), hollowAt(shaft.bores, at)];
  const bands = bandsOf(shaft);
  const cuts = cutsOf(shaft, slice);
  const placed = (cut: Cut): Curve[] => edgesOf(cut, at).map((curve) => mapCurve(frameOf(cut, slice), curve));
  const rim = circle([0, 0], radius);
  const edges = [rim, ...(hollow ? [circle([0, 0], hollow)] : []), ...teethOf(step), ...cuts.flatMap(placed)];
  const regions = regionsWhere(edges, ([u, v]) => isMaterial(shaft, bands, [at, v, sight * u]));
  // A section through a round hole also shows what lies behind, so that it does not fall into pieces.
  const lines = cuts.some((cut) => cut.kind === 'hole')
    ? edges.flatMap((edge) => clip(edge, [rim], (point) => norm(point) < radius + FINE))
    : regions.flat(2);
  const reach = radius + OVERRUN * em;
  const slanting = cuts
    .filter(({ angle }) => angle % 90)
    .map((cut) => mapCurve(frameOf(cut, slice), crossHairs(reach)[0]));
  return [
    ...strokes(kind === 'revolved' ? 'thin' : 'visible', lines),
    ...strokes('centre', [...crossHairs(reach).slice(kind === 'revolved' ? 1 : 0), ...slanting]),
    ...regions.map((region) => ({ kind: 'hatch', region }) as const),
  ];
}

/** A keyway's width, and the size over a keyway's or a flat's floor, at `reach` from the axis. */
export function dimensionSection(shaft: Shaft, slice: Slice, reach: number, fits: boolean): Dimension[] {
  const cuts = cutsOf(shaft, slice);
  const [cut] = cuts;
  if (!cut || cut.kind === 'hole') return [];
  const frame = frameOf(cut, slice);
  const radius = radiusOf(cut.step);
  const between = (from: Point, to: Point, turn: number, at: Point): Dimension => ({
    kind: 'dimension',
    from: mapPoint(frame, from),
    to: mapPoint(frame, to),
    direction: mapDirection(frame, polar(turn)),
    at: mapPoint(frame, at),
    text: '<>',
  });
  const floor = floorOf(cut, slice.at);
  const back = cuts.some(({ angle }) => angle === cut.angle + 180) ? -floor : -radius;
  const over = between([back, 0], [floor, 0], 0, [0, -reach]);
  if (cut.kind === 'flat') return [over];
  const half = cut.width / 2;
  const lip = pointAt(circle([0, 0], radius), Math.asin(half / radius) / TURN);
  const width = between([lip[0], -half], lip, TURN / 4, [reach, 0]);
  return fits
    ? [
        { ...over, tolerance: ['0', '-0.2'] },
        { ...width, text: '<>N9' },
      ]
    : [over, width];
}
