import { type Arc, circle, isCircle } from '../../geometry/curve.ts';
import { add, angleOf, distance, type Point, polar, subtract, TURN } from '../../geometry/point.ts';
import type { Sheet, Stroke } from '../../sheet/sheet.ts';

/** The circles that a view leaves out of a pattern: a callout counts more holes than its pitch circle carries. */
export function omittedCirclesIn(
  strokes: readonly Stroke[],
  { dimensions, notes, tolerance }: Sheet,
): Stroke[] {
  const counted = [...dimensions, ...notes].flatMap(({ callout }) =>
    callout && (callout.count ?? 0) > 1 ? [callout] : [],
  );
  const arcs = counted.length
    ? strokes.flatMap((stroke) => (stroke.curve.kind === 'arc' ? [{ ...stroke, curve: stroke.curve }] : []))
    : [];
  const near = (a: Point, b: Point): boolean => distance(a, b) < tolerance.gap;
  const omitted: Stroke[] = [];
  for (const { curve: pitch } of arcs.filter(({ role }) => role === 'centre'))
    for (const { size, count = 0 } of counted) {
      const isCalled = (curve: Arc): boolean =>
        Math.abs(2 * curve.radius - size) < tolerance.gap &&
        Math.abs(distance(curve.centre, pitch.centre) - pitch.radius) < tolerance.gap;
      const drawn = arcs
        .filter(({ curve, role }) => role !== 'centre' && isCalled(curve))
        .map(({ curve }) => curve.centre);
      if (!drawn.length || drawn.length >= count || !isCircle(pitch)) continue;
      const [first] = drawn;
      const places = Array.from({ length: count }, (_, i) =>
        add(
          pitch.centre,
          polar(angleOf(subtract(first, pitch.centre)) + (i * TURN) / count, distance(first, pitch.centre)),
        ),
      );
      if (!drawn.every((centre) => places.some((place) => near(place, centre)))) continue;
      const rings = arcs.filter(
        ({ curve, role }) => role !== 'centre' && isCircle(curve) && near(curve.centre, first),
      );
      for (const place of places.filter((at) => !drawn.some((centre) => near(centre, at))))
        for (const ring of rings) omitted.push({ ...ring, curve: circle(place, ring.curve.radius) });
    }
  return omitted;
}
