import { arc, circle, type Curve, line } from '../../core/geometry/curve.ts';
import {
  add,
  distance,
  norm,
  type Point,
  radians,
  scale,
  subtract,
  TURN,
} from '../../core/geometry/point.ts';
import { inTurn, mapCurve, rotation, scaling, translation } from '../../core/geometry/transform.ts';
import { type Band, bandsOf, radiusOn } from '../design/profile.ts';
import { type Keyway, middleOf, radiusOf, type Shaft, spanOf } from '../design/shaft.ts';
import { threadDepth } from '../design/standards.ts';
import { clip, FINE } from './clipping.ts';
import { crossHairs, rimsSeen } from './cross-section.ts';
import { OVERRUN, threadRoot } from './drilled-view.ts';
import { clipped } from './main-view.ts';
import { type Dimension, mapMarks, type Mark, strokes, text } from './marks.ts';
import { slotOf } from './milled-view.ts';
import { reachOf } from './openings.ts';
import { onBothSides } from './tracing.ts';
import { wheelFromTheEnd } from './wheel-view.ts';

/** Whether the shaft's outside, seen from its left end, is nothing but circles about its axis. */
export const hasRoundEndView = ({ steps, cuts }: Shaft): boolean =>
  steps.every(({ offset, surface }) => !offset && surface.kind !== 'spline') &&
  cuts.every(({ start }) => start > 0);

/** The view from the left, about the origin. */
export function drawEndView(shaft: Shaft, em: number): Mark[] {
  const { surface, radii } = shaft.steps[0];
  const outer = rimsSeen(bandsOf(shaft), 1, 0);
  const bore = shaft.bores.find(({ start }) => start === 0);
  const inner = new Set(shaft.hubKeyway ? [] : bore?.profile.map(([, radius]) => radius).filter(Boolean));
  // A thread's root takes the place of its chamfer's circle.
  const roots = [
    ...(surface.kind === 'thread' ? [radii[0] - threadDepth(surface.pitch)] : []),
    ...(bore?.thread ? [bore.thread.major / 2] : []),
  ];
  const rims = surface.kind === 'thread' ? outer.filter((radius) => radius > radii[0] - FINE) : outer;
  const pitches = shaft.steps.flatMap((step) =>
    step.surface.kind === 'gear' ? [radiusOf(step) - step.surface.module] : [],
  );
  return [
    ...strokes(
      'visible',
      [...rims, ...inner].map((radius) => circle([0, 0], radius)),
    ),
    ...roots.map((radius) => threadRoot([0, 0], radius)),
    ...wheelFromTheEnd(shaft),
    ...strokes('centre', [
      ...crossHairs(reachOf(shaft) + OVERRUN * em),
      ...pitches.map((radius) => circle([0, 0], radius)),
    ]),
  ];
}

/** A side-on keyway's outline, above it and clear of its dimensions. */
export function drawKeywayOutline(keyway: Keyway, em: number): Mark[] {
  const y = radiusOf(keyway.step) + 32 * em + keyway.width / 2;
  const axis = line([keyway.start - OVERRUN * em, 0], [keyway.end + OVERRUN * em, 0]);
  const [x, half] = [keyway.end - keyway.width / 2, keyway.width / 2];
  const width: Dimension = {
    kind: 'dimension',
    from: [x, -half],
    to: [x, half],
    direction: [0, 1],
    at: [keyway.end + 8 * em, 0],
    text: '<>',
  };
  return mapMarks(translation([0, y]), [
    ...strokes('visible', slotOf(keyway)),
    ...strokes('centre', [axis]),
    width,
  ]);
}

const MAGNIFICATION = 4;
const DETAIL_LETTER = 'Z';

/** A groove, enlarged about the origin, and the ring that marks it on the main view. */
export function drawDetail(main: readonly Mark[], groove: Band, em: number): { ring: Mark[]; view: Mark[] } {
  const floor = radiusOn(groove, middleOf(groove)) + groove.step.offset;
  const centre: Point = [middleOf(groove), floor];
  const ring = circle(centre, spanOf(groove) / 2 + 2.5);
  const lines = main
    .filter((mark) => mark.kind === 'stroke')
    .filter(({ pen }) => pen === 'visible' || pen === 'thin');
  const width: Dimension = {
    kind: 'dimension',
    from: [groove.start, floor],
    to: [groove.end, floor],
    direction: [1, 0],
    at: [centre[0], floor + ring.radius + (4 * em) / MAGNIFICATION],
    text: '<>',
    magnification: MAGNIFICATION,
  };
  const enlarged = [
    ...clipped(lines, [ring], (point) => distance(point, centre) < ring.radius),
    ...strokes('thin', [ring]),
    width,
  ];
  const caption = text(
    `${DETAIL_LETTER} (${MAGNIFICATION / em}:1)`,
    [0, MAGNIFICATION * ring.radius + 14 * em],
    5,
  );
  const letter = text(DETAIL_LETTER, add(centre, [-ring.radius - em, ring.radius + 3 * em]), 5);
  return {
    ring: [...strokes('thin', [ring]), letter],
    view: [...mapMarks(inTurn(translation(scale(centre, -1)), scaling(MAGNIFICATION)), enlarged), caption],
  };
}

/** An isometric picture of the steps at half size, with the left end nearest, starting at the origin. */
export function drawPictorial(shaft: Shaft): Mark[] {
  // Drawn first with circles, and then squeezed along the axis to make them ellipses.
  const squeeze = 1 / Math.sqrt(3);
  const along = Math.sqrt(2);
  const steps = shaft.steps.map((step) => ({
    from: along * step.start,
    to: along * step.end,
    radius: radiusOf(step),
  }));
  const outlineOf = ({ from, to, radius }: (typeof steps)[number]): Curve[] => [
    circle([from, 0], radius),
    arc([to, 0], radius, -TURN / 4, TURN / 2),
    ...onBothSides([line([from, radius], [to, radius])]),
  ];
  const curves = steps.flatMap((step, i) => {
    const nearer = steps.slice(0, i);
    const isSeen = (point: Point): boolean =>
      nearer.every(
        ({ from, to, radius }) => norm(subtract(point, [Math.min(to, Math.max(from, point[0])), 0])) > radius,
      );
    return outlineOf(step).flatMap((curve) => clip(curve, nearer.flatMap(outlineOf), isSeen));
  });
  return strokes(
    'visible',
    curves.map((curve) => mapCurve(inTurn(scaling(squeeze / 2, 1 / 2), rotation(radians(30))), curve)),
  );
}
