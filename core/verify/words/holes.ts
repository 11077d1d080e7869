import { distanceTo, line } from '../../geometry/curve.ts';
import { degrees, distance, type Point } from '../../geometry/point.ts';
import { dot3, drop, moved, normalOf, type Point3 } from '../../geometry/space.ts';
import { formatPlace, formatSize } from '../../problem.ts';
import { standsFor, widened } from '../../sheet/wording/thread-sizes.ts';
import type { Hole, HoleStatement, Side } from '../../statements/statement.ts';
import type { Scene } from '../scene.ts';
import { type Bore, boresOn, depthLack, isClosed } from './bores.ts';
import { allows, excused, type Finding, lacking, MET } from './finding.ts';
import type { Gauge } from './gauge.ts';
import { type Axis, turnedRound, type TurnedFace } from './turned-faces.ts';

/** The cosine from which an axis is seen from its end. */
const END_ON = 0.999;
/** Degrees. */
const ANGLE_SLACK = 1;

const suits =
  ({ diameter, thread }: Hole, slack: number) =>
  (measure: number): boolean =>
    (!!diameter && allows(diameter, measure, slack)) || (!!thread && standsFor(thread, measure, slack));

const firstMet = (lacks: readonly (string | null)[], none: string): string | null =>
  lacks.includes(null) ? null : (lacks[0] ?? none);

/** The axis with its high end on each side that is asked for. One of each inner list will do. */
function mouthsOf(axis: Axis, side: Side, toViewer: Point3 | null): Axis[][] {
  const facing = toViewer ? dot3(axis.direction, toViewer) : 0;
  const [near, far] = facing < 0 ? [turnedRound(axis), axis] : [axis, turnedRound(axis)];
  if (side === 'both') return [[near], [far]];
  return !side || Math.abs(facing) < END_ON ? [[near, far]] : [[side === 'near' ? near : far]];
}

const onSide = (side: Side): string =>
  !side ? '' : side === 'both' ? ' on one of its sides' : ` on the ${side} side`;

function drillLack(hole: Hole, axis: Axis, gauge: Gauge): string | null {
  const { diameter, thread, depth } = hole;
  if (!diameter && !thread) return null;
  const fits = suits(hole, gauge.slack);
  // On a boss or in a groove, the second size is a length.
  const isLong = ({ low, high }: TurnedFace): boolean =>
    !depth || (depth !== 'through' && depth.most < Infinity && allows(depth, high - low, gauge.slack));
  const isBoss = axis.faces.some(
    (face) => !face.isHollow && !face.isCone && fits(2 * face.lowRadius) && isLong(face),
  );
  const isTaper =
    !!thread &&
    axis.faces.some(
      (face) =>
        face.isCone &&
        fits(2 * face.lowRadius) &&
        fits(2 * face.highRadius) &&
        face.high - face.low > 2 * (thread.pitch ?? 0),
    );
  if (isBoss || isTaper) return null;
  const lackOf = (bore: Bore): string | null => {
    const own = depth ? depthLack(bore, depth, gauge) : null;
    const tapped = thread?.depth;
    // The hole may go on past its thread.
    return own ?? (typeof tapped === 'object' ? depthLack(bore, { ...tapped, most: Infinity }, gauge) : null);
  };
  const bores = [axis, turnedRound(axis)].flatMap((way) => boresOn(way, fits, gauge.slack));
  const others = axis.faces.flatMap(({ isCone, lowRadius }) =>
    isCone ? [] : [`Ø${formatSize(2 * lowRadius)}`],
  );
  return firstMet(bores.map(lackOf), `has ${[...new Set(others)].join(' and ') || 'no such diameter'} there`);
}

const narrowestOn = ({ faces }: Axis): number =>
  Math.min(
    ...faces.filter(({ isHollow, isCone }) => isHollow && !isCone).map(({ lowRadius }) => 2 * lowRadius),
  );

function counterboreLack(
  { diameter, depth, side }: Hole['counterbores'][number],
  axis: Axis,
  gauge: Gauge,
): string | null {
  const { slack } = gauge;
  const fits = (measure: number): boolean =>
    diameter ? allows(diameter, measure, slack) : measure > narrowestOn(axis) + slack;
  const open = boresOn(axis, fits, slack).filter((bore) => !isClosed(bore, 'high', gauge));
  return firstMet(
    open.map((bore) => (depth ? depthLack(bore, depth, gauge) : null)),
    `has no such counterbore${onSide(side)}`,
  );
}

function countersinkLack(
  { diameter, angle, side }: Hole['countersinks'][number],
  axis: Axis,
  gauge: Gauge,
): string | null {
  const { slack } = gauge;
  const isIt = ({ isCone, isHollow, low, high, lowRadius, highRadius }: TurnedFace): boolean =>
    isCone &&
    isHollow &&
    lowRadius > slack &&
    highRadius > lowRadius &&
    (!diameter || allows(diameter, 2 * highRadius, 2 * slack)) &&
    (!angle || Math.abs(2 * degrees(Math.atan2(highRadius - lowRadius, high - low)) - angle) <= ANGLE_SLACK);
  // With no size, the word is used of any seat for a screw's head.
  const isSeat = !diameter && !angle && !counterboreLack({ side }, axis, gauge);
  return isSeat || axis.faces.some(isIt) ? null : `has no such countersink${onSide(side)}`;
}

function lackOn(axis: Axis, hole: Hole, toViewer: Point3 | null, gauge: Gauge): string | null {
  const onEachSide = (side: Side, lackOf: (mouth: Axis) => string | null): (string | null)[] =>
    mouthsOf(axis, side, toViewer).map((mouths) => firstMet(mouths.map(lackOf), ''));
  const lacks = [
    drillLack(hole, axis, gauge),
    ...hole.counterbores.flatMap((bore) =>
      onEachSide(bore.side, (mouth) => counterboreLack(bore, mouth, gauge)),
    ),
    ...hole.countersinks.flatMap((sink) =>
      onEachSide(sink.side, (mouth) => countersinkLack(sink, mouth, gauge)),
    ),
  ];
  return lacks.find(Boolean) ?? null;
}

function axesAtCentre(centre: Point, { frame, legs, reach }: Scene, gauge: Gauge): Axis[] {
  const point = frame.fromSheet(centre);
  return gauge.axes.filter(({ origin, direction, faces }) =>
    legs.some(
      ({ pose: { plane } }) =>
        Math.abs(dot3(direction, normalOf(plane))) > END_ON &&
        distance(drop(plane, moved(origin, direction, faces[0].low)), point) <= 2 * reach,
    ),
  );
}

/** Those with a face of the hole's diameter that a point of the sheet lies on or in. */
function axesAtWall(target: Point, hole: Hole, { frame, legs, slip }: Scene, gauge: Gauge): Axis[] {
  const point = frame.fromSheet(target);
  const fits = suits(hole, gauge.slack);
  return gauge.axes.filter(({ origin, direction, faces }) => {
    if (!faces.some(({ lowRadius }) => fits(2 * lowRadius))) return false;
    return legs.some(({ pose: { plane } }) =>
      faces.some(({ low, high, lowRadius, highRadius }) => {
        const [from, to] = [low, high].map((height) => drop(plane, moved(origin, direction, height)));
        // A thread's major diameter is drawn outside the wall, and an extension line stops short of it.
        return distanceTo(line(from, to), point) <= 1.5 * Math.max(lowRadius, highRadius) + slip;
      }),
    );
  });
}

/** How many holes there are of a kind, and whether blind ones open to the sides that the callout names. */
function numberLack(statement: HoleStatement, toViewer: Point3 | null, gauge: Gauge): string | null {
  const { count = 1, side, depth, thread, sites } = statement;
  const isBlind = typeof (depth ?? thread?.depth) === 'object';
  if (count === 1 && !(side && isBlind)) return null;
  const fits = suits(statement, gauge.slack);
  const like = gauge.axes.filter((axis) => !lackOn(axis, statement, toViewer, gauge));
  const lengths = like.flatMap((axis) =>
    Array.from({ length: Math.max(1, boresOn(axis, fits, gauge.slack).length) }),
  );
  // One hole right through may be called two, one for each mouth, where no second one is drawn beside it.
  const isTwoMouths = count === 2 && sites.length < 2 && (!isBlind || !!thread);
  if (lengths.length < (isTwoMouths ? 1 : count)) return `has only ${lengths.length} of them`;
  if (!side || !isBlind) return null;
  const opens = (mouth: Axis): boolean =>
    boresOn(mouth, fits, gauge.slack).some((bore) => !isClosed(bore, 'high', gauge));
  const ways = like.map((axis) => mouthsOf(axis, side, toViewer));
  const isOnEach = ways[0]?.every((_, way) => ways.some((mouths) => mouths[way].some(opens)));
  return isOnEach ? null : `has no such hole${onSide(side)}`;
}

/** The walls and cones that a callout gives, with the floors between them. */
function statedFaces(hole: Hole, axis: Axis, { mesh, slack }: Gauge): number[] {
  const { counterbores, countersinks } = hole;
  const isStated = ({ isCone, lowRadius, highRadius }: TurnedFace): boolean =>
    isCone
      ? countersinks.length > 0 || Math.min(lowRadius, highRadius) < slack
      : suits(hole, slack)(2 * lowRadius) ||
        counterbores.some(({ diameter }) => !diameter || allows(diameter, 2 * lowRadius, slack));
  const walls = new Set(axis.faces.filter(isStated).map(({ face }) => face));
  const beside = mesh.edges.flatMap(({ faces: [a, b] }) => (walls.has(a) ? [b] : walls.has(b) ? [a] : []));
  const isFloor = (face: number): boolean =>
    mesh.faces[face].surface === 'plane' &&
    mesh.edges.every(({ faces: [a, b] }) => (a !== face || walls.has(b)) && (b !== face || walls.has(a)));
  return [...walls, ...[...new Set(beside)].filter(isFloor)];
}

const UNBOUND = excused(
  'unbound-text',
  'What it points at was not found, so it is taken to mean the holes that agree with it.',
);

/** `scene` is that of the statement's view, where the solid was laid over it. */
export function holeFinding(statement: HoleStatement, scene: Scene | undefined, gauge: Gauge): Finding {
  const { sites, targets, thread } = statement;
  const toViewer = scene ? normalOf(scene.placement.plane) : null;
  const lackAmong = (axes: readonly Axis[], none: string): string | null =>
    firstMet(
      axes.map((axis) => lackOn(axis, statement, toViewer, gauge)),
      none,
    );
  const sure = scene ? sites.filter(({ implied }) => !implied) : [];
  for (const { centre } of sure) {
    const lack = scene && lackAmong(axesAtCentre(centre, scene, gauge), 'has nothing round there');
    if (lack) return { ...lacking(lack.replace(/(?: there)?$/u, ` at ${formatPlace(centre)}`)), at: centre };
  }
  const walled = scene ? targets.flatMap(({ point }) => axesAtWall(point, statement, scene, gauge)) : [];
  const isBound = sure.length + walled.length > 0;
  const fits = suits(statement, gauge.slack);
  const sized = gauge.axes.filter(({ faces }) => faces.some(({ lowRadius }) => fits(2 * lowRadius)));
  const anywhere = statement.diameter || thread ? sized : gauge.axes;
  const lack =
    (sure.length ? null : lackAmong(isBound ? walled : anywhere, 'has no round face of that size')) ??
    numberLack(statement, toViewer, gauge);
  if (lack) return lacking(lack);
  const implied = scene ? sites.flatMap(({ centre }) => axesAtCentre(centre, scene, gauge)) : [];
  const covered = statement.count || !isBound ? anywhere : [...implied, ...walled];
  const faces = covered.flatMap((axis) =>
    lackOn(axis, statement, toViewer, gauge) ? [] : statedFaces(statement, axis, gauge),
  );
  const beyond =
    typeof thread?.depth === 'object' && !statement.depth ? ', at least as long as the thread' : '';
  const plain = thread ? excused('plain-thread', `A plain cylinder stands for the thread${beyond}.`) : MET;
  return { ...(isBound ? plain : UNBOUND), faces };
}

/** Whether a bare thread's name stands on a hole that its screw passes through. */
export function isClearance(statement: HoleStatement, scene: Scene | undefined, gauge: Gauge): boolean {
  const { thread, diameter, depth } = statement;
  if (!thread || diameter || thread.depth || /×/u.test(thread.designation)) return false;
  const wider = { value: thread.major, least: thread.major, most: widened(thread).major };
  const finding = holeFinding(
    {
      ...statement,
      thread: undefined,
      diameter: wider,
      depth: depth ?? { value: 0, least: 0, most: Infinity },
    },
    scene,
    gauge,
  );
  return finding.standing === 'met' && !finding.say;
}
