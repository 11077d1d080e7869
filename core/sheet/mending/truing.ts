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
} from '../../geometry/curve.ts';
import { prolonged } from '../../geometry/ends.ts';
import { arcAlong } from '../../geometry/fit.ts';
import { along, directionOf, offsetFrom } from '../../geometry/lines.ts';
import {
  add,
  cross,
  distance,
  lerp,
  perpendicular,
  type Point,
  radians,
  subtract,
  TURN,
} from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { slantOf } from '../draft/contact.ts';
import { endsOf, isEdge, isLine, type Trace } from '../draft/draft.ts';
import { type Incidence, type Node, parallel, restingOn } from './incidences.ts';
import type { Edge } from './oblique-faces.ts';
import { rulerOf } from './sightings.ts';
import { AXES, axisHeldBy, isWellDefined, sidesReached, type Sketch, squared } from './sketch.ts';
import type { Ruler } from './stations.ts';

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
    ruler.fix(middle, ruler.settle(middle));
    return ruler.settle(middle);
  });
  if (isCircle(drawn)) return arc([x, y], radius, 0, TURN);
  const [start, end] = [drawn.start, drawn.start + drawn.sweep].map((angle) =>
    squared(angle, radius, rulers[0].precision.wobble),
  );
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

/** An end of a level or upright line, at the line's mean offset. */
function heldEnd(curve: Curve, end: Point, wobble: number): Point {
  const axis = axisHeldBy(curve, wobble);
  const middle = pointAt(curve, 0.5);
  return axis === undefined ? end : axis ? [end[0], middle[1]] : [middle[0], end[1]];
}

/** Slopes that differ by more are not made parallel, however short they are. */
const WIDEST_SPLAY = radians(4);

/** A view's strokes on their way to their exact places. */
export class Truing {
  readonly rulers: readonly Ruler[];
  readonly #sketch: Sketch;
  readonly #curves = new Map<Curve, Curve>();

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
    const held = (end: Point): Point => heldEnd(curve, end, this.#sketch.precision.wobble);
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
          run.fixAlone(run.stationAt(end[1 - held]), round.centre[1 - held] + reach);
        }
    }
  }

  #slopes(): Line[] {
    const { traces, precision } = this.#sketch;
    const isSlope = (curve: Curve): curve is Line =>
      curve.kind === 'line' && axisHeldBy(curve, precision.wobble) === undefined;
    return traces
      .filter(isEdge)
      .map(({ curve }) => curve)
      .filter(isSlope);
  }

  #nodeAt(point: Point): Node {
    return this.rulers.map((ruler, axis) => ({ ruler, station: ruler.stationAt(point[axis]) }));
  }

  placeTangents(): void {
    const arcs = new SpatialIndex([...this.#curves.values()].filter(isWellDefined), boxOf);
    const { wobble } = this.#sketch.precision;
    for (const drawn of this.#slopes()) {
      const tangent = grazing(drawn, arcs, wobble);
      if (tangent === drawn) continue;
      for (const end of ['from', 'to'] as const)
        if (tangent[end] !== drawn[end])
          this.#nodeAt(drawn[end]).forEach(({ ruler, station }, axis) =>
            ruler.fix(station, tangent[end][axis]),
          );
      this.#curves.set(drawn, grazing(line(this.point(drawn.from), this.point(drawn.to)), arcs, wobble));
    }
  }

  get edges(): Edge[] {
    const { traces, precision } = this.#sketch;
    const nodeOf = (curve: Line, end: Point): Node => this.#nodeAt(heldEnd(curve, end, precision.wobble));
    return traces
      .filter(isEdge)
      .filter(isLine)
      .map(({ curve }) => [nodeOf(curve, curve.from), nodeOf(curve, curve.to)]);
  }

  /** Ends that rest part-way along a slope, and slopes that are parallel as far as their wobble can tell. */
  incidences(): { resting: Incidence[]; alike: Incidence[] } {
    const {
      traces,
      precision: { wobble },
    } = this.#sketch;
    const edges = new SpatialIndex(
      traces.filter(isEdge).map(({ curve }) => curve),
      boxOf,
    );
    const nodesOf = ({ from, to }: Line): [Node, Node] => [this.#nodeAt(from), this.#nodeAt(to)];
    const slopes = this.#slopes().filter((slope) => !this.#curves.has(slope));
    const resting = slopes.flatMap((slope) => {
      const restsOn = (end: Point): boolean =>
        distanceTo(slope, end) < 2.3 * wobble &&
        endsOf(slope).every((own) => distance(own, end) > 4 * wobble);
      const ends = edges.touching(boxOf(slope)).flatMap((curve) =>
        endsOf(curve)
          .filter(restsOn)
          .map((end) => heldEnd(curve, end, wobble)),
      );
      return ends.map((end) => restingOn(this.#nodeAt(end), ...nodesOf(slope)));
    });
    const sorted = slopes.toSorted((a, b) => slantOf(a) - slantOf(b));
    const areAlike = (a: Line, b: Line): boolean =>
      slantOf(b) - slantOf(a) < Math.min(WIDEST_SPLAY, 1.5 * wobble * (1 / lengthOf(a) + 1 / lengthOf(b)));
    const alike = sorted
      .slice(1)
      .flatMap((slope, i) =>
        areAlike(sorted[i], slope) ? [parallel(nodesOf(sorted[i]), nodesOf(slope))] : [],
      );
    return { resting, alike };
  }
}
