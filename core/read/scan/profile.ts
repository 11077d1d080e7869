import { arc, type Arc, lengthOf, type Line, line } from '../../geometry/curve.ts';
import { add, perpendicular, type Point, polar, scale, subtract, TURN, unit } from '../../geometry/point.ts';
import { isInked, type Raster, reachOf } from './raster.ts';
import { WIDEST } from './skeleton.ts';

/** How far the ink reaches to each side of a carrier, at every pixel along it. Both are zero where it is blank. */
export interface Profile {
  readonly sides: readonly (readonly [left: number, right: number])[];
  readonly at: (step: number) => Point;
  readonly between: (from: number, to: number) => Line | Arc;
  /** Whether it runs right round a circle. */
  readonly isClosed: boolean;
}

/** Pixels. A carrier is followed this far past its samples, as long as there is ink. */
const FARTHEST = 60;

interface Course extends Pick<Profile, 'at' | 'between'> {
  readonly across: (step: number) => Point;
}

function courseOf(curve: Line | Arc): Course {
  if (curve.kind === 'line') {
    const along = unit(subtract(curve.to, curve.from));
    const at = (step: number): Point => add(curve.from, scale(along, step));
    return { at, across: () => perpendicular(along), between: (from, to) => line(at(from), at(to)) };
  }
  const { centre, radius, start } = curve;
  return {
    at: (step) => add(centre, polar(start + step / radius, radius)),
    across: (step) => polar(start + step / radius),
    between: (from, to) => arc(centre, radius, start + from / radius, Math.min(TURN, (to - from) / radius)),
  };
}

export function profileOf(ink: Raster, curve: Line | Arc): Profile {
  const { at, across, between } = courseOf(curve);
  const length = Math.round(lengthOf(curve));
  const room = curve.kind === 'arc' ? ((TURN - curve.sweep) * curve.radius) / 2 : Infinity;
  const beyond = (end: number, way: number): number => {
    let steps = 0;
    while (steps < Math.min(room, FARTHEST) && isInked(ink, at(end + way * steps))) steps++;
    return steps;
  };
  const isClosed = room < WIDEST;
  const [before, after] = isClosed ? [Math.ceil(room), Math.ceil(room)] : [beyond(0, -1), beyond(length, 1)];
  const sides = Array.from({ length: before + length + after + 1 }, (_, i) => {
    const [point, side] = [at(i - before), across(i - before)];
    return [reachOf(ink, point, side, WIDEST), reachOf(ink, point, scale(side, -1), WIDEST)] as const;
  });
  return {
    sides,
    at: (step) => at(step - before),
    between: (from, to) => between(from - before, to - before),
    isClosed: isClosed || Math.min(before, after) >= room,
  };
}
