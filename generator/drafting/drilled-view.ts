import { arc, circle, type Curve, line, polygon } from '../../core/geometry/curve.ts';
import { type Point, radians, TURN } from '../../core/geometry/point.ts';
import { mapCurve } from '../../core/geometry/transform.ts';
import { turnedBy } from '../design/material.ts';
import { valueAt } from '../design/profile.ts';
import { type Bore, type Hole, isSideOn, middleOf, radiusOf, spanOf } from '../design/shaft.ts';
import { type Appearance, bothHalves, cavityLines, type Manner } from './appearance.ts';
import { type Stroke, strokes } from './marks.ts';
import { onBothSides, traced } from './tracing.ts';

/** Paper millimetres by which a centre line overruns its feature. */
export const OVERRUN = 2.5;

/** Seen along its axis, a thread's root is three quarters of a thin circle. */
export const threadRoot = (centre: Point, radius: number): Stroke => ({
  kind: 'stroke',
  pen: 'thin',
  curve: arc(centre, radius, radians(100), 0.75 * TURN),
});

/** Heights and radii, as a bore's profile is. */
export const lengthwise = (hole: Hole): Point[] => hole.profile.map(([radius, height]) => [height, radius]);

/** In the main view, the point at `turn` round the curve in which a hole breaks through the surface. */
function mouthAt(hole: Hole, turn: number, side: number): Point {
  const radius = radiusOf(hole.step);
  const profile = lengthwise(hole);
  let [height, reach] = [radius, 0];
  // A countersink's radius depends on the height, and the height on the radius: this settles in a few rounds.
  for (let round = 0; round < (hole.mouth === 'countersink' ? 30 : 1); round++) {
    reach = side > 0 ? (valueAt(profile, height) ?? 0) : hole.diameter / 2;
    height = Math.sqrt(radius ** 2 - (reach * Math.sin(turn)) ** 2);
  }
  return [
    middleOf(hole) + reach * Math.cos(turn),
    turnedBy(hole.angle, [reach * Math.sin(turn), side * height])[0],
  ];
}

export function holeAppearance(hole: Hole, manner: Manner): Appearance {
  if (isSideOn(hole)) return fromTheSide(hole, manner);
  const centre: Point = [middleOf(hole), radiusOf(hole.step) * Math.sin(radians(hole.angle))];
  const half = spanOf(hole) / 2;
  const reach = half + OVERRUN * manner.em;
  const centreLines = [line([centre[0], centre[1] - reach], [centre[0], centre[1] + reach])];
  const mouthOf = (side: number): Curve[] =>
    [0, 0.5].map((from) => traced((t) => mouthAt(hole, TURN * (from + t / 2), side)));
  if (hole.angle === 0) {
    const outer = circle(centre, half);
    const mouth = hole.mouth === 'countersink' && manner.intersections === 'true' ? mouthOf(1) : [outer];
    const front = strokes(
      'visible',
      hole.mouth === 'plain' ? mouth : [...mouth, circle(centre, hole.diameter / 2)],
    );
    if (hole.tapped) front.push(threadRoot(centre, hole.tapped / 2));
    return { footprint: { label: 'hole', contour: [outer] }, front, centreLines };
  }
  const walls = [hole.start, hole.end].map((x) => line([x, -centre[1]], [x, centre[1]]));
  const top = Math.abs(centre[1]) + half;
  return {
    footprint: {
      label: 'hole',
      contour: polygon(
        bothHalves([
          [hole.start, top],
          [hole.end, top],
        ]),
      ),
    },
    front: strokes('visible', mouthOf(1)),
    inside: { strokes: strokes('visible', [...mouthOf(-1), ...walls]), dashed: manner.hiddenLines },
    centreLines: [...centreLines, line([centre[0] - reach, centre[1]], [centre[0] + reach, centre[1]])],
  };
}

function fromTheSide(hole: Hole, manner: Manner): Appearance {
  const [x, radius] = [middleOf(hole), radiusOf(hole.step)];
  const side = hole.angle === 90 ? 1 : -1;
  const upright = (curve: Curve): Curve => mapCurve({ x: [0, side], y: [1, 0], origin: [x, 0] }, curve);
  const profile = lengthwise(hole);
  const overrun = OVERRUN * manner.em;
  const isPlain = manner.intersections === 'straight';
  const drawn: Appearance = {
    footprint: { label: 'hole', contour: polygon(bothHalves(profile)).map(upright) },
    inside: {
      strokes: strokes('visible', cavityLines(profile, [radius, -radius]).map(upright)),
      dashed: manner.hiddenLines || isPlain || !hole.section,
    },
    centreLines: [upright(line([radius + overrun, 0], [profile[profile.length - 1][0] - overrun, 0]))],
  };
  if (isPlain) return drawn;
  const outline = (hole.depth === null ? [1, -1] : [1]).map((end) =>
    traced((t) => mouthAt(hole, Math.PI * t, end), manner.intersections === 'arcs'),
  );
  const covers = ([at, y]: Point): boolean =>
    Math.abs(at - x) < (side * y > 0 ? spanOf(hole) / 2 : hole.depth === null ? hole.diameter / 2 : 0);
  return { ...drawn, outline, erases: { edges: outline, covers } };
}

export function boreAppearance(bore: Bore, mouths: readonly number[]): Appearance {
  const { profile, thread } = bore;
  const lines = strokes('visible', cavityLines(profile, mouths));
  if (thread) {
    const major = thread.major / 2;
    const stop = thread.start === 0 ? thread.end : thread.start;
    lines.push(
      ...strokes('thin', onBothSides([line([thread.start, major], [thread.end, major])])),
      ...strokes('visible', [line([stop, major], [stop, -major])]),
    );
  }
  return {
    footprint: { label: 'bore', contour: polygon(bothHalves(profile)) },
    inside: { strokes: lines, dashed: true },
  };
}
