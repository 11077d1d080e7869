import {
  arc,
  type Arc,
  boxOf,
  type Curve,
  distanceTo,
  endOf,
  isCircle,
  lengthOf,
  line,
  type Line,
  pointAt,
  spline,
  startOf,
} from '../geometry/curve.ts';
import { arcAlong } from '../geometry/fit.ts';
import { add, cross, distance, lerp, perpendicular, type Point, subtract, TURN } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { along, directionOf, offsetFrom } from './contact.ts';
import { endsOf, isEdge, type Trace } from './draft.ts';
import { prolonged } from './mend.ts';
import { AXES, axisHeldBy, isWellDefined, QUARTER, rulerOf, sidesReached, type Sketch } from './sketch.ts';
import { Ruler } from './stations.ts';

function placeArc(drawn: Arc, radius: number, rulers: readonly Ruler[]): Arc {
  const [x, y] = AXES.map((axis) => {
    const ruler = rulers[axis];
    const middle = ruler.stationAt(drawn.centre[axis]);
    const rims = sidesReached(drawn, axis, ruler.precision.wobble).map((side) => ({
      side,
      station: ruler.stationAt(drawn.centre[axis] + side * drawn.radius),
    }));
    for (const { side, station } of rims)
      if (station.distance.fixed) ruler.fix(middle, ruler.settle(station) - side * radius);
    for (const { side, station } of rims) ruler.fix(station, ruler.settle(middle) + side * radius);
    return ruler.settle(middle);
  });
  if (isCircle(drawn)) return arc([x, y], radius, 0, TURN);
  const [start, end] = [drawn.start, drawn.start + drawn.sweep].map((angle) => {
    const square = Math.round(angle / QUARTER) * QUARTER;
    return Math.abs(square - angle) < Math.min(0.2, rulers[0].precision.wobble / radius) ? square : angle;
  });
  return arc([x, y], radius, start, end - start);
}

/** A slanted line that nearly grazes the arcs at its ends is made to. */
function grazing(drawn: Line, arcs: SpatialIndex<Arc>, wobble: number): Line {
  const [first, last] = [drawn.from, drawn.to].map((end) =>
    arcs
      .near(end, 3 * wobble)
      .find(
        (round) =>
          distanceTo(round, end) < 3 * wobble &&
          offsetFrom(round.centre, perpendicular(directionOf(drawn)), end) <
            Math.min(5 * wobble, round.radius / 3) + (2 * wobble * round.radius) / lengthOf(drawn),
      ),
  );
  let tangent = drawn;
  const touch = (round: Arc | undefined, end: Point): Point =>
    round
      ? along(
          round.centre,
          perpendicular(directionOf(tangent)),
          round.radius * Math.sign(cross(directionOf(tangent), subtract(end, round.centre))),
        )
      : end;
  for (let pass = 0; (first || last) && pass < 8; pass++)
    tangent = line(touch(first, drawn.from), touch(last, drawn.to));
  return [0, 1].every((t) => distanceTo(prolonged(drawn, 6 * wobble), pointAt(tangent, t)) < 2 * wobble)
    ? tangent
    : drawn;
}

/** A curve whose shape is not known is bent to its new ends. */
function movedTo(drawn: Curve, from: Point, to: Point): Curve {
  if (drawn.kind === 'line') return line(from, to);
  const [first, last] = [subtract(from, startOf(drawn)), subtract(to, endOf(drawn))];
  const points = drawn.kind === 'spline' ? drawn.points : [0, 0.5, 1].map((t) => pointAt(drawn, t));
  const moved = points.map((point, i) => add(point, lerp(first, last, i / (points.length - 1))));
  return drawn.kind === 'spline' ? spline(moved) : (arcAlong(moved) ?? line(from, to));
}

/** A view's strokes on their way to their exact places. */
export class Truing {
  readonly rulers: readonly Ruler[];
  readonly #sketch: Sketch;
  readonly #curves = new Map<Curve, Curve>();
  #index: SpatialIndex<Curve> | undefined;

  constructor(sketch: Sketch) {
    this.#sketch = sketch;
    this.rulers = AXES.map((axis) => rulerOf(sketch, axis));
  }

  /** Where a drawn point now lies. Away from every station it stays where it is. */
  readonly point = (drawn: Point): Point => {
    const [x, y] = AXES.map((axis) => {
      const station = this.rulers[axis].stationAt(drawn[axis]);
      return Math.abs(station.at - drawn[axis]) > 2 * this.#sketch.precision.wobble
        ? drawn[axis]
        : this.rulers[axis].settle(station);
    });
    return [x, y];
  };

  trace(drawn: Trace): Trace {
    const { curve } = drawn;
    return { ...drawn, curve: this.#curves.get(curve) ?? this.#placed(curve) };
  }

  #placed(curve: Curve): Curve {
    const axis = axisHeldBy(curve, this.#sketch.precision.wobble);
    const held = (end: Point): Point =>
      axis === undefined ? end : axis ? [end[0], pointAt(curve, 0.5)[1]] : [pointAt(curve, 0.5)[0], end[1]];
    return movedTo(curve, this.point(held(startOf(curve))), this.point(held(endOf(curve))));
  }

  placeArcs(radii: ReadonlyMap<Arc, number>): void {
    const arcs = this.#sketch.traces.map(({ curve }) => curve).filter(isWellDefined);
    for (const drawn of arcs.sort((a, b) => b.radius - a.radius))
      this.#curves.set(drawn, placeArc(drawn, radii.get(drawn) ?? drawn.radius, this.rulers));
  }

  /** Where a level or upright line ends on an arc, the arc says how far it goes: no round number does. */
  placeChords(): void {
    const {
      traces,
      precision: { wobble },
    } = this.#sketch;
    const arcs = new SpatialIndex([...this.#curves.values()].filter(isWellDefined), boxOf);
    for (const { curve } of traces.filter(isEdge)) {
      const held = axisHeldBy(curve, wobble);
      if (held === undefined) continue;
      const [across, run] = [this.rulers[held], this.rulers[1 - held]];
      for (const end of endsOf(curve))
        for (const round of arcs.near(end, 3 * wobble).filter((near) => distanceTo(near, end) < 3 * wobble)) {
          const offset = across.settle(across.stationAt(pointAt(curve, 0.5)[held])) - round.centre[held];
          const reach =
            Math.sqrt(Math.max(0, round.radius ** 2 - offset ** 2)) *
            Math.sign(end[1 - held] - round.centre[1 - held]);
          run.fix(run.stationAt(end[1 - held]), round.centre[1 - held] + reach);
        }
    }
  }

  placeSlopes(): void {
    const {
      traces,
      precision: { wobble },
    } = this.#sketch;
    const arcs = new SpatialIndex([...this.#curves.values()].filter(isWellDefined), boxOf);
    const slopes = traces
      .map(({ curve }) => curve)
      .filter((curve): curve is Line => curve.kind === 'line' && axisHeldBy(curve, wobble) === undefined);
    const placed: Line[] = [];
    for (const drawn of slopes.sort((a, b) => lengthOf(b) - lengthOf(a))) {
      const tangent = grazing(drawn, arcs, wobble);
      for (const t of [0, 1])
        if (distance(pointAt(tangent, t), pointAt(drawn, t)) > 0)
          for (const axis of AXES)
            this.rulers[axis].fix(
              this.rulers[axis].stationAt(pointAt(drawn, t)[axis]),
              pointAt(tangent, t)[axis],
            );
      placed.push(grazing(line(this.point(drawn.from), this.point(drawn.to)), arcs, wobble));
      this.#curves.set(drawn, placed[placed.length - 1]);
      this.#endOn(placed[placed.length - 1]);
    }
  }

  /** The same as for chords, where a line ends part-way along a slope. */
  #endOn(slope: Line): void {
    const { wobble } = this.#sketch.precision;
    this.#index ??= new SpatialIndex(
      this.#sketch.traces.filter(isEdge).map(({ curve }) => curve),
      boxOf,
    );
    for (const curve of this.#index.touching(boxOf(slope))) {
      const held = axisHeldBy(curve, wobble);
      const end = endsOf(curve).find(
        (point) =>
          distanceTo(slope, point) < 2 * wobble &&
          endsOf(slope).every((own) => distance(own, point) > 4 * wobble),
      );
      if (held === undefined || !end) continue;
      const [across, run] = [this.rulers[held], this.rulers[1 - held]];
      const share =
        (across.settle(across.stationAt(pointAt(curve, 0.5)[held])) - slope.from[held]) /
        (slope.to[held] - slope.from[held]);
      run.fix(run.stationAt(end[1 - held]), pointAt(slope, share)[1 - held]);
    }
  }
}
