import { type Arc, isCircle } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { groupBy, least } from '../../geometry/statistics.ts';
import type { Lettering } from '../../read/drawing.ts';
import type { Sheet, View } from '../sheet.ts';
import type { Axis } from './levels.ts';

/** How far apart a sheet says that two points of a view are along an axis, in the part's millimetres. */
export interface Distance {
  readonly view: number | null;
  readonly axis: Axis;
  readonly from: Point;
  readonly to: Point;
  readonly size: number;
}

const TAG = /^[A-Z]{1,2}\d{1,3}$/u;
const COORDINATE = /^-?\d*[.,]?\d+$/u;
/** In its own heights: how far a tag stands from its hole's rim. */
const TAG_REACH = 5;

/** The two numbers that follow a tag on its row. */
function placeAfter(tag: Lettering, cells: readonly Lettering[]): number[] | null {
  const next = cells
    .filter(({ centre }) => centre[0] > tag.centre[0] && Math.abs(centre[1] - tag.centre[1]) < tag.height / 2)
    .sort((a, b) => a.centre[0] - b.centre[0])
    .slice(0, 2);
  const isPlace = next.length === 2 && next.every(({ text }) => COORDINATE.test(text));
  return isPlace ? next.map(({ text }) => Number(text.replace(',', '.'))) : null;
}

/** From each hole of a view that a hole table lists to the next along an axis. `unit` is millimetres to a written 1. */
export function tabledDistances(
  view: View,
  axis: Axis,
  { strokes, notes, lettering = [] }: Pick<Sheet, 'strokes' | 'notes' | 'lettering'>,
  unit: number,
): Distance[] {
  const rows = groupBy(
    lettering.filter(({ text }) => TAG.test(text)),
    ({ text }) => text,
  );
  const circles = view.strokes
    .map((id) => strokes[id].curve)
    .filter((curve): curve is Arc => isCircle(curve));
  const holes = notes.flatMap(({ text, centre, height }) => {
    // Where each view has a table of its own, a tag says nothing without knowing which.
    const places = (rows.get(text) ?? [])
      .flatMap((tag) => [placeAfter(tag, lettering) ?? []])
      .filter(({ length }) => length);
    const apart = (round: Arc): number => distance(round.centre, centre) - round.radius;
    const hole =
      places.length === 1 &&
      least(circles, (round) => (apart(round) < TAG_REACH * height ? apart(round) : Infinity));
    return hole ? [{ at: hole.centre, listed: places[0][axis] * unit }] : [];
  });
  holes.sort((a, b) => a.at[axis] - b.at[axis]);
  return holes.slice(1).map(({ at, listed }, i) => ({
    view: view.id,
    axis,
    from: holes[i].at,
    to: at,
    size: Math.abs(listed - holes[i].listed),
  }));
}
