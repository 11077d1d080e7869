import { angleOf, distance, type Point, polar, TURN } from '../../geometry/point.ts';
import {
  add3,
  cross3,
  distance3,
  drop,
  lift,
  planeAcross,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { distinctValues } from '../../geometry/statistics.ts';
import type { Circlet, Rows } from '../../part/machined-features.ts';
import { tidy } from '../tidy.ts';

type Unnamed<Pattern extends Rows | Circlet> = Omit<
  Pattern,
  'id' | 'name' | 'parent' | 'properties' | 'loops' | 'strokes'
>;

/** A pattern, and the place of the feature that it repeats. */
interface Repeat {
  readonly first: Point3;
  readonly pattern: Unnamed<Rows> | Unnamed<Circlet>;
}

/** The pitch of some sorted values, if they are evenly spaced. */
function pitchOf(values: readonly number[], tolerance: number): number | null {
  const pitch = (values[values.length - 1] - values[0]) / (values.length - 1 || 1);
  return values.every((value, i) => Math.abs(value - values[0] - i * pitch) < tolerance) ? pitch : null;
}

function inRows(places: readonly Point3[], x: Point3, y: Point3, tolerance: number): Repeat | null {
  const plane = { origin: places[0], x, y };
  const points = places.map((place) => drop(plane, place));
  const [columns, rows] = [0, 1].map((axis) =>
    distinctValues(
      points.map((point) => point[axis]),
      tolerance,
    ),
  );
  const [pitch, rowPitch] = [pitchOf(columns, tolerance), pitchOf(rows, tolerance)];
  if (columns.length * rows.length !== places.length || !pitch || rowPitch === null) return null;
  const parameters = {
    count: columns.length,
    pitch: tidy(pitch),
    ...(rowPitch > 0 && { rows: rows.length, rowPitch: tidy(rowPitch) }),
  };
  return {
    first: lift(plane, [columns[0], rows[0]]),
    pattern: { kind: 'pattern', form: 'rows', axes: { x, y }, parameters },
  };
}

function inCircle(places: readonly Point3[], normal: Point3, tolerance: number): Repeat | null {
  const centre = scale3(places.reduce(add3), 1 / places.length);
  const x = unit3(subtract3(places[0], centre));
  const plane = { origin: centre, x, y: cross3(normal, x) };
  const [radius, step] = [distance3(places[0], centre), TURN / places.length];
  const isPlaced = (point: Point): boolean =>
    distance(point, polar(Math.round(angleOf(point) / step) * step, radius)) < tolerance;
  if (places.length < 3 || radius < tolerance || !places.every((place) => isPlaced(drop(plane, place))))
    return null;
  const parameters = { count: places.length, pitchDiameter: tidy(2 * radius) };
  return {
    first: places[0],
    pattern: { kind: 'pattern', form: 'circle', axes: { x, y: plane.y }, centre, parameters },
  };
}

/** The pattern in which equal features lie across `normal`, if they do. Four in a square are a circle on a `round` part. */
export function repeatOf(
  places: readonly Point3[],
  normal: Point3,
  round: boolean,
  tolerance: number,
): Repeat | null {
  if (places.length < 2) return null;
  const { x, y } = planeAcross(normal);
  const along = unit3(subtract3(places[places.length - 1], places[0]));
  const circle = inCircle(places, normal, tolerance);
  return (
    (round ? circle : null) ??
    inRows(places, x, y, tolerance) ??
    circle ??
    inRows(places, along, cross3(normal, along), tolerance)
  );
}
