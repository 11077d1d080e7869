import {
  arcBetween,
  type Curve,
  endOf,
  line,
  parameterAtAngle,
  pointAt,
  startOf,
  tangentAt,
  trimmed,
} from '../../geometry/curve.ts';
import {
  angleOf,
  cross,
  degrees,
  distance,
  dot,
  type Point,
  scale,
  subtract,
  unit,
} from '../../geometry/point.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Bore, Chamfer, End, Fillet, Groove, Od, Step, Taper } from '../../part/shaft-features.ts';
import { fromOf, highestOf, toOf } from '../profile/band.ts';
import { isLevel } from '../side-view.ts';
import { tidyAngle } from '../tidy.ts';
import { type Facing, type LabelledBand, type Run, runsOf } from './runs.ts';
import type { Tree } from './tree.ts';

export interface OwnAxis {
  readonly eccentricity: number;
  readonly eccentricAngle: number;
}

/** The radius of the circle through a curve's ends and middle, positive where it runs anticlockwise. */
function bendOf(curve: Curve): number {
  if (curve.kind === 'arc') return Math.sign(curve.sweep) * curve.radius;
  const [a, b, c] = [0, 0.5, 1].map((t) => pointAt(curve, t));
  return (distance(a, b) * distance(b, c) * distance(a, c)) / (2 * cross(subtract(b, a), subtract(c, a)));
}

/** Bands with tidy sizes, whose ends meet exactly where they nearly did. Each is a line or an arc. */
function tidied(tree: Tree, bands: readonly LabelledBand[]): LabelledBand[] {
  const { match } = tree.shaft.side.tolerance;
  const levelOf = (band?: LabelledBand): number | undefined =>
    band && isLevel(band.curve) ? tree.size(2 * pointAt(band.curve, 0.5)[1]) / 2 : undefined;
  const corner = (
    band: LabelledBand,
    [x, radius]: Point,
    neighbour: LabelledBand | undefined,
    meets: Point | undefined,
  ): Point => {
    const shared = meets && Math.abs(meets[1] - radius) <= match / 2;
    const height =
      levelOf(band) ??
      (shared ? (levelOf(neighbour) ?? tree.size((radius + meets[1]) / 2)) : tree.size(radius));
    return [tree.size(meets && Math.abs(meets[0] - x) <= match ? (x + meets[0]) / 2 : x), height];
  };
  return bands.map((band, i) => {
    const [before, after] = [bands[i - 1], bands[i + 1]];
    const from = corner(band, startOf(band.curve), before, before && endOf(before.curve));
    const to = corner(band, endOf(band.curve), after, after && startOf(after.curve));
    const bend = band.curve.kind === 'line' ? Infinity : bendOf(band.curve);
    return {
      ...band,
      centre: tree.size(band.centre),
      curve: Number.isFinite(bend) ? arcBetween(from, to, tree.size(bend)) : line(from, to),
    };
  });
}

function addStep(
  tree: Tree,
  run: Run,
  facing: Facing,
  point: LabelledBand | undefined,
  axis: OwnAxis | undefined,
): Step {
  const { surface, edges, grooves } = run;
  const all = [...surface, ...grooves.flat(), ...[edges.start ?? [], edges.end ?? []].flat()];
  const [start, end] = [Math.min(...all.map(fromOf)), Math.max(...all.map(toOf))];
  const [{ curve, centre }] = surface;
  const span = {
    start,
    length: Number((end - start).toFixed(6)),
    ...(axis ?? (centre ? { eccentricity: Math.abs(centre), eccentricAngle: centre > 0 ? 90 : 270 } : {})),
  };
  const own = {
    parent: null,
    loops: [...new Set([...surface, ...(point ? [point] : [])].flatMap(({ loops }) => loops))],
  };
  if (!isLevel(curve)) {
    const [from, to] = [startOf(curve), endOf(surface[surface.length - 1].curve)];
    const diameterAt = (x: number): number =>
      2 * (from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]));
    const bulge = curve.kind === 'arc' ? { radius: -bendOf(curve) } : {};
    const parameters = { ...span, startDiameter: diameterAt(start), endDiameter: diameterAt(end), ...bulge };
    return tree.add<Taper>({
      ...own,
      kind: 'taper',
      title: curve.kind === 'arc' ? 'Round' : axis ? 'Conical hole' : 'Taper',
      inside: facing < 0,
      parameters,
    });
  }
  const diameter = 2 * highestOf(surface[0]);
  if (facing > 0)
    return tree.add<Od>({ ...own, kind: 'od', title: 'Diameter', parameters: { ...span, diameter } });
  const tip = point && { pointAngle: tidyAngle(2 * Math.abs(degrees(angleOf(tangentAt(point.curve, 0))))) };
  const closed = point ? (fromOf(point) < start ? 'start' : 'end') : null;
  return tree.add<Bore>({
    ...own,
    kind: 'bore',
    title: axis ? 'End hole' : 'Bore',
    closed,
    parameters: { ...span, diameter, ...tip },
  });
}

/** A chamfer with no outline is taken at 45°. A callout of its size bears that out, or an end view that the check then compares. */
function doubtSlope(tree: Tree, chamfer: Chamfer, at: Point): void {
  const { sheet, sections, side } = tree.shaft;
  const isCalled = [...sheet.dimensions, ...sheet.notes].some(
    ({ callout }) =>
      callout?.kind === 'chamfer' &&
      (callout.angle ?? 45) === 45 &&
      Math.abs(callout.size - chamfer.parameters.length) <= side.tolerance.match,
  );
  const message = `Flats hide the slope of ${chamfer.name} in the main view. It is taken as 45°.`;
  if (isCalled || sections.some(({ hatches }) => !hatches.length))
    tree.assume('chamfer-angle', message, at, chamfer);
  else tree.guess('chamfer-angle', message, at, chamfer);
}

function addEdge(
  tree: Tree,
  step: Step,
  host: Curve,
  { curve, loops, unseen }: LabelledBand,
  end: End,
  facing: Facing,
): void {
  const own = { parent: step.id, loops, end };
  const chord = subtract(endOf(curve), startOf(curve));
  if (curve.kind !== 'arc') {
    const parameters = {
      length: Number(chord[0].toFixed(6)),
      angle: Number(Math.abs(degrees(angleOf(chord))).toFixed(9)),
    };
    const chamfer = tree.add<Chamfer>({ ...own, kind: 'chamfer', title: 'Chamfer', parameters });
    if (unseen) doubtSlope(tree, chamfer, startOf(curve));
    return;
  }
  // From the chord alone, so that the fillet is exactly tangent and ends exactly where it was drawn to.
  const along = tangentAt(host, 0);
  const half = Math.atan2(Math.abs(cross(along, unit(chord))), dot(along, unit(chord)));
  const radius = Number((distance([0, 0], chord) / (2 * Math.sin(half))).toFixed(9));
  const parameters = { radius, sweepAngle: Number(degrees(2 * half).toFixed(9)) };
  tree.add<Fillet>({
    ...own,
    kind: 'fillet',
    title: 'Fillet',
    concave: curve.sweep * facing > 0,
    parameters,
  });
}

/** A groove's bands with the walls between them, and a round bottom parted at its lowest point. */
function curvesOfGroove(bands: readonly LabelledBand[], facing: Facing): Curve[] {
  return bands.flatMap(({ curve }, i) => {
    const wall = i ? line(endOf(bands[i - 1].curve), startOf(curve)) : null;
    const lowest = curve.kind === 'arc' ? parameterAtAngle(curve, (-facing * Math.PI) / 2) : 1;
    const pieces =
      lowest > 0.01 && lowest < 0.99 ? [trimmed(curve, 0, lowest), trimmed(curve, lowest, 1)] : [curve];
    return wall && distance(wall.from, wall.to) > EXACT ? [wall, ...pieces] : pieces;
  });
}

function addGroove(tree: Tree, step: Step, bands: readonly LabelledBand[], facing: Facing): void {
  const curves = curvesOfGroove(bands, facing);
  const corners = [startOf(curves[0]), ...curves.map(endOf)];
  const heights = corners.map(([, radius]) => facing * radius);
  const first = heights.findIndex((height) => height < Math.min(...heights) + EXACT);
  const last = curves[first] && isLevel(curves[first]) ? first + 1 : first;
  const [start, end, floor] = [corners[0][0], corners[corners.length - 1][0], corners[first][1]];
  const from = (corner: Point, flank: Curve[]): Curve[] =>
    flank.map((curve) => mapCurve(translation(scale(corner, -1)), curve));
  const atShoulder =
    Math.abs(start - step.parameters.start) < EXACT ||
    Math.abs(end - step.parameters.start - step.parameters.length) < EXACT;
  tree.add<Groove>({
    kind: 'groove',
    title: atShoulder ? 'Undercut' : 'Groove',
    parent: step.id,
    loops: bands.flatMap(({ loops }) => loops),
    parameters: { start, width: Number((end - start).toFixed(6)), diameter: Number((2 * floor).toFixed(6)) },
    flanks: [from([start, floor], curves.slice(0, first)), from([end, floor], curves.slice(last))],
  });
}

/** Adds the steps of one unbroken profile, with their chamfers, fillets and grooves. A band labelled `point` ends a drilled bore. */
export function addTurned(
  tree: Tree,
  profile: readonly LabelledBand[],
  facing: Facing,
  axis?: OwnAxis,
): void {
  const bands = tidied(tree, profile);
  const points = bands.filter(({ label }) => label === 'point');
  const reach = tree.shaft.side.tolerance.point;
  for (const run of runsOf(
    bands.filter((band) => !points.includes(band)),
    facing,
    reach,
  )) {
    const point = points.find((band) =>
      run.surface.some((own) => toOf(own) === fromOf(band) || fromOf(own) === toOf(band)),
    );
    const step = addStep(tree, run, facing, point, axis);
    const { start, end } = run.edges;
    if (start) addEdge(tree, step, run.surface[0].curve, start, 'start', facing);
    for (const groove of run.grooves) addGroove(tree, step, groove, facing);
    if (end) addEdge(tree, step, run.surface[0].curve, end, 'end', facing);
  }
}
