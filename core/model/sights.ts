import { heightOf, widthOf } from '../geometry/box.ts';
import { TURN } from '../geometry/point.ts';
import {
  add3,
  areParallel,
  cross3,
  dot3,
  normalOf,
  type Plane,
  type Point3,
  scale3,
} from '../geometry/space.ts';
import { areSquare, bearingsAbout } from './directions.ts';
import type { DrawnView } from './drawn-view.ts';
import type { Sight } from './fit.ts';
import type { Projections } from './projections.ts';
import { thinned } from './samples.ts';

/** Views whose sizes are out by no more than this share beyond the best one's are all tried. */
const SIZE_SLACK = 0.03;
/** Where the size fits no side, the strokes may hold more or less than the part, so this many are tried whatever their size. */
const NEAREST_SIZES = 24;
const MOST_AXES = 8;
const MOST_STEPS = 12;

export const atHeight = (plane: Plane, height: number): Plane => ({
  ...plane,
  origin: scale3(normalOf(plane), height),
});

/** The planes of sight along a direction that put one of the model's own bearings on one of the view's. None is mirrored. */
export function planesAlong(towards: Point3, model: Projections, drawn: DrawnView): Plane[] {
  return bearingsAbout(towards, model.directions, model.axes).flatMap((bearing) =>
    drawn.bearings.flatMap((angle) =>
      [0, 1, 2, 3].map((quarters): Plane => {
        const turn = (quarters * TURN) / 4 - angle;
        const x = add3(scale3(bearing, Math.cos(turn)), scale3(cross3(towards, bearing), Math.sin(turn)));
        return { origin: [0, 0, 0], x, y: cross3(towards, x) };
      }),
    ),
  );
}

/** By what share the model, seen so, differs in size from the view. */
export function sizeMisfit(model: Projections, { box }: DrawnView, { x, y }: Plane): number {
  const [width, height] = [x, y].map((axis) => model.extentAlong(axis)).map(([low, high]) => high - low);
  const apart = (a: number, b: number): number => Math.max(0, Math.abs(a - b) - model.reach) / Math.max(a, b);
  return apart(width, widthOf(box)) + apart(height, heightOf(box));
}

export function likelyPlanes(model: Projections, drawn: DrawnView): Plane[] {
  const planes = model.directions
    .flatMap((direction) => [direction, scale3(direction, -1)])
    .flatMap((towards) => planesAlong(towards, model, drawn));
  const sized = planes
    .map((plane) => ({ plane, misfit: sizeMisfit(model, drawn, plane) }))
    .sort((a, b) => a.misfit - b.misfit);
  const best = sized[0].misfit;
  const frame = model.directions.slice(0, 3);
  const isSquareOn = ({ x, y }: Plane): boolean =>
    [x, y].every((axis) => frame.some((own) => areParallel(own, axis)));
  const near = sized.filter(({ misfit }) => misfit < best + SIZE_SLACK).map(({ plane }) => plane);
  if (best < SIZE_SLACK && drawn.view.kind !== 'section') return near;
  return [
    ...new Set([...planes.filter(isSquareOn).slice(0, NEAREST_SIZES), ...near.slice(0, NEAREST_SIZES)]),
  ];
}

/** A hatched view with no cut line is cut through the middle, along an axis, or else between two of the model's steps. */
export function sightsIn(plane: Plane, model: Projections, drawn: DrawnView): Sight[] {
  if (!drawn.rim.length) return [{ plane, cutOpen: false }];
  const towards = normalOf(plane);
  const [low, high] = model.extentAlong(towards);
  const axes = model.axes
    .filter(({ direction }) => areSquare(direction, towards))
    .map(({ middle }) => dot3(middle, towards));
  const levels = model.levelsAlong(towards);
  const between = levels.slice(1).map((level, i) => (level + levels[i]) / 2);
  const tolerance = model.reach / 4;
  const isNew = (height: number, i: number, all: number[]): boolean =>
    all.findIndex((other) => Math.abs(other - height) < tolerance) === i;
  return [...axes.filter(isNew).slice(0, MOST_AXES), (low + high) / 2, ...thinned(between, MOST_STEPS)]
    .filter(isNew)
    .map((height) => ({ plane: atHeight(plane, height), cutOpen: true }));
}
