import { boxOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import type { Bore, Hole, Step, Thread } from '../../part/shaft-features.ts';
import { centreOfStep, endOfSpan, radiusAt } from '../../part/step.ts';
import type { Callout } from '../../sheet/sheet.ts';
import { threadIn } from '../../sheet/wording/thread-callout.ts';
import { LEAST_MINOR, minorOf } from '../../sheet/wording/thread-sizes.ts';
import { middleOf } from '../profile/band.ts';
import { parallelsAmong, rootLinesOf, THREAD_PLAY } from '../profile/convention-lines.ts';
import { curvesOf, isUpright } from '../side-view.ts';
import { calloutsAt } from './holes.ts';
import { spanOf, stretchesOf } from './stretches.ts';
import type { Tree } from './tree.ts';

/** An inside thread's major diameter is at most this many times its minor. */
const WIDEST_MAJOR = 1 / LEAST_MINOR;

/** The thread callout of about this size that lies nearest a stretch. */
function calloutOver(
  { shaft: { side } }: Tree,
  from: number,
  to: number,
  least: number,
  most: number,
): Callout | undefined {
  const apart = (x: number): number => Math.max(from - x, x - to, 0);
  return (
    [
      ...side.dimensions.map(({ callout, from: [x] }) => ({ callout, x })),
      ...side.notes.map(({ callout, target }) => ({ callout, x: target?.[0] ?? Infinity })),
    ]
      .filter(
        ({ callout, x }) =>
          callout?.kind === 'thread' && callout.size >= least && callout.size <= most && apart(x) <= most / 4,
      )
      .sort((a, b) => apart(a.x) - apart(b.x))[0]?.callout ?? undefined
  );
}

function add(
  tree: Tree,
  on: Step | Hole,
  loops: readonly number[],
  sizes: Thread['parameters'],
  callout: Callout | undefined,
  x: number,
): void {
  const start = tree.size(sizes.start);
  const parameters = {
    start,
    length: tree.size(sizes.start + sizes.length - start),
    rootDiameter: tree.size(sizes.rootDiameter),
  };
  const properties = {
    ...(callout?.designation && { designation: callout.designation }),
    ...(callout?.fit && { fit: callout.fit }),
  };
  const thread = tree.add<Thread>({
    kind: 'thread',
    title: 'Thread',
    parent: on.id,
    loops,
    parameters,
    properties,
  });
  const named = callout?.designation ? `${thread.name} (${callout.designation})` : thread.name;
  tree.assume('thread', `${named} is modelled as a plain cylinder.`, [x, 0], thread);
}

function addInBore(tree: Tree, bore: Bore): void {
  const { side } = tree.shaft;
  const { start, diameter } = bore.parameters;
  const end = endOfSpan(bore);
  const { match } = side.tolerance;
  const isCutEdge = (radius: number): boolean =>
    tree.features.some(
      (other) =>
        other.kind === 'keyway' &&
        other.parent === bore.id &&
        Math.abs(diameter / 2 + other.parameters.depth - radius) <= match,
    );
  const majors = parallelsAmong(curvesOf(side, 'thin', 'hidden'), centreOfStep(bore)[0]).filter(
    ({ radius, from, to }) =>
      !isCutEdge(radius) &&
      2 * radius > diameter + 2 * match &&
      2 * radius < WIDEST_MAJOR * diameter &&
      Math.min(to, end) - Math.max(from, start) > Math.min(diameter / 4, (end - start) / 2),
  );
  const others = tree.features.flatMap((other) =>
    other.kind === 'bore' && other !== bore ? [other.parameters.diameter] : [],
  );
  const near = calloutOver(tree, start, end, diameter - match, WIDEST_MAJOR * diameter);
  // Of two bores near a callout, the wider one that it can be for has it.
  const callout =
    near && (majors.length || !others.some((other) => other > diameter && other <= near.size + match))
      ? near
      : undefined;

  if (!majors.length && !callout) return;
  const from = majors.length ? Math.max(start, Math.min(...majors.map((line) => line.from))) : start;
  const to = majors.length ? Math.min(end, Math.max(...majors.map((line) => line.to))) : end;
  const rootDiameter = majors.length ? 2 * majors[0].radius : (callout?.size ?? diameter);
  add(tree, bore, bore.loops, { start: from, length: to - from, rootDiameter }, callout, (from + to) / 2);
}

/** A tapped cross hole has a thin arc round its mouth, thin lines beside its walls, or only its callout. */
function addInHole(tree: Tree, hole: Hole, step: Step): void {
  const { side, sections } = tree.shaft;
  const { position, diameter, depth } = hole.parameters;
  const { match } = side.tolerance;
  const isMajor = (radius: number): boolean =>
    2 * radius > diameter + 2 * match && 2 * radius < WIDEST_MAJOR * diameter;
  const thin = curvesOf(side, 'thin');
  const arcs = thin.flatMap((curve) =>
    curve.kind === 'arc' && distance(curve.centre, [position, curve.centre[1]]) <= match
      ? [curve.radius]
      : [],
  );
  const walls = curvesOf(side, 'thin', 'hidden')
    .filter(isUpright)
    .map(boxOf)
    .filter(
      ({ minX }) =>
        isMajor(Math.abs(minX - position)) &&
        Math.abs(2 * Math.abs(minX - position) - (hole.parameters.counterboreDiameter ?? 0)) > match,
    );
  const cutOpen = sections
    .filter(({ station }) => station !== null && Math.abs(station - position) < diameter / 2)
    .flatMap((section) => curvesOf(section, 'thin').filter((curve) => curve.kind === 'line'))
    .map(({ from, to }) => ({
      radius: Math.abs(from[0] * to[1] - from[1] * to[0]) / distance(from, to),
      length: distance(from, to),
    }))
    .filter(({ radius }) => isMajor(radius));
  const half = diameter / 2;
  const [callout] = calloutsAt(tree, {
    box: { minX: position - half, maxX: position + half, minY: -half, maxY: half },
  }).filter(({ kind }) => kind === 'thread');
  const lines = [
    ...walls.map((wall) => ({ radius: Math.abs(wall.minX - position), length: wall.maxY - wall.minY })),
    ...cutOpen,
  ];
  const [radius = callout && callout.size / 2] = [
    ...arcs.filter(isMajor),
    ...lines.map((line) => line.radius),
  ];
  if (!radius) return;
  const surface = radiusAt(step, position);
  const sag = surface - Math.sqrt(Math.max(0, surface ** 2 - radius ** 2));
  const length =
    depth === undefined
      ? 2 * surface
      : Math.min(depth, lines.length ? lines[0].length + (cutOpen.length ? sag : 0) : depth);
  add(tree, hole, hole.loops, { start: 0, length, rootDiameter: 2 * radius }, callout, position);
}

/** Outside threads are the bands so labelled. Inside ones are told by their lines or their callout. */
export function addThreads(tree: Tree, labels: readonly string[]): void {
  const { side, bands } = tree.shaft;
  for (const { step, ids } of stretchesOf(tree, labels, 'thread')) {
    const span = spanOf(tree, step, ids);
    const x = middleOf(bands[ids[0]]);
    const major = 2 * radiusAt(step, x);
    const callout = calloutOver(
      tree,
      span.start,
      span.start + span.length,
      major - THREAD_PLAY,
      major + THREAD_PLAY,
    );
    const [root] = ids.flatMap((id) => rootLinesOf(side, bands[id], 'thin'));
    const rootDiameter = root
      ? 2 * root.radius
      : callout
        ? major - (callout.size - threadIn(callout).minor)
        : minorOf(major);
    add(tree, step, ids, { ...span, rootDiameter }, callout, x);
  }
  for (const feature of [...tree.features]) {
    const step = feature.kind === 'hole' && tree.stepAt(feature.parameters.position);
    if (feature.kind === 'bore') addInBore(tree, feature);
    if (feature.kind === 'hole' && step) addInHole(tree, feature, step);
  }
}
