import { cross, dot, perpendicular, type Point, scale, subtract, unit } from '../geometry/point.ts';
import {
  add3,
  cross3,
  dot3,
  drop,
  lift,
  normalOf,
  type Plane,
  type Point3,
  scale3,
  subtract3,
} from '../geometry/space.ts';
import { least } from '../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../geometry/tolerance.ts';
import type { CutLine, Sheet } from '../sheet/sheet.ts';
import type { DrawnView } from './drawn-view.ts';
import type { Fit, Sight } from './fit.ts';
import type { Projections } from './projections.ts';
import { atHeight, planesAlong } from './sights.ts';

/** A view with the way in which it shows the model. */
export interface Placed {
  readonly drawn: DrawnView;
  readonly fit: Fit;
}

/** The point of the model's space, in the plane of sight, that a view has at a place on the sheet. */
const inSpace = ({ fit }: Placed, point: Point): Point3 => lift(fit.plane, subtract(point, fit.shift));

const along = ({ fit: { plane } }: Placed, direction: Point): Point3 =>
  lift({ ...plane, origin: [0, 0, 0] }, direction);

/** A cut that is drawn all but level or upright is meant to be so. */
function trued(direction: Point): Point {
  if (Math.abs(direction[0]) < NEARLY_PARALLEL) return [0, Math.sign(direction[1])];
  return Math.abs(direction[1]) < NEARLY_PARALLEL ? [Math.sign(direction[0]), 0] : direction;
}

/** The ways in which a section may show what its cut line or its place in another view gives. It may lie at any turn. */
export function sightsOfSection(
  drawn: DrawnView,
  parent: Placed,
  model: Projections,
  { cutLines }: Sheet,
): Sight[] {
  const { tie } = drawn.view;
  if (!tie) return [];
  const cutLine = tie.cutLine === null ? null : cutLines[tie.cutLine];
  const path = cutLine?.path ?? [tie.at];
  return directionsOfSight(cutLine).flatMap((sight) => {
    const towards = along(parent, scale(sight, -1));
    const natural = cross3(normalOf(parent.fit.plane), towards);
    // As it would be projected from the parent, with the cut line's direction kept.
    const x = add3(
      scale3(natural, dot3(natural, parent.fit.plane.x)),
      scale3(normalOf(parent.fit.plane), sight[0]),
    );
    const projected: Plane = { origin: [0, 0, 0], x, y: cross3(towards, x) };
    return [projected, ...planesAlong(towards, model, drawn)].map((plane) =>
      cutAlong(path, sight, plane, parent, model),
    );
  });
}

function directionsOfSight(cutLine: CutLine | null): Point[] {
  if (!cutLine)
    return [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ];
  const { path, sight } = cutLine;
  // Each end of an aligned cut has its own arrow.
  const ends = [subtract(path[1], path[0]), subtract(path[path.length - 1], path[path.length - 2])].map(
    (run) => trued(unit(run)),
  );
  const runs = Math.abs(cross(ends[0], ends[1])) < NEARLY_PARALLEL ? [ends[0]] : ends;
  const squarest = least(runs, (run) => Math.abs(dot(run, sight ?? run))) ?? runs[0];
  const sides = sight ? [Math.sign(cross(squarest, sight)) || 1] : [1, -1];
  return runs.flatMap((run) => sides.map((side) => scale(perpendicular(run), side)));
}

function cutAlong(
  path: readonly Point[],
  sight: Point,
  plane: Plane,
  parent: Placed,
  model: Projections,
): Sight {
  const towards = normalOf(plane);
  const through = (point: Point): Plane =>
    atHeight(plane, snapped(dot3(inSpace(parent, point), towards), towards, model));
  const runs = path
    .slice(1)
    .map((to, i) => ({ from: path[i], to, run: trued(unit(subtract(to, path[i]))) }))
    .filter(({ run }) => Math.abs(cross(run, sight)) > NEARLY_PARALLEL);
  if (runs.length < 2) return { plane: through(runs.at(0)?.from ?? path[0]), cutOpen: true };
  const square = least(runs, ({ run }) => Math.abs(dot(run, sight))) ?? runs[0];
  const across = along(parent, square.run);
  const axis = Math.abs(dot3(across, plane.x)) > Math.abs(dot3(across, plane.y)) ? 0 : 1;
  const onwards = Math.sign(dot3(across, axis ? plane.y : plane.x));
  const legs = runs.map(({ from, to, run }, i) => {
    const pivot = i > runs.indexOf(square) ? from : to;
    const own = swung(through(pivot), inSpace(parent, pivot), across, along(parent, run));
    const [start, end] = [from, to].map((point) => drop(own, inSpace(parent, point))[axis]);
    const ends = [i ? start : -onwards * Infinity, i + 1 < runs.length ? end : onwards * Infinity];
    return { plane: own, axis, extent: [Math.min(...ends), Math.max(...ends)] } as const;
  });
  return { plane: through(square.from), cutOpen: true, legs };
}

/** A cut line that is drawn next to an axis is meant to run along it. */
function snapped(height: number, towards: Point3, { axes, reach }: Projections): number {
  const heights = axes.flatMap(({ direction, middle }) =>
    Math.abs(dot3(direction, towards)) < NEARLY_PARALLEL ? [dot3(middle, towards)] : [],
  );
  const nearest = least(heights, (other) => Math.abs(other - height)) ?? Infinity;
  return Math.abs(nearest - height) < reach ? nearest : height;
}

/** A plane turned about a pivot, by as much as takes the direction `from` into `to`. */
function swung({ origin, x, y }: Plane, pivot: Point3, from: Point3, to: Point3): Plane {
  const [axis, cos] = [cross3(from, to), dot3(from, to)];
  const turn = (vector: Point3): Point3 =>
    add3(add3(scale3(vector, cos), cross3(axis, vector)), scale3(axis, dot3(axis, vector) / (1 + cos)));
  return { origin: add3(pivot, turn(subtract3(origin, pivot))), x: turn(x), y: turn(y) };
}
