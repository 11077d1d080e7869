import { centreOf, widthOf } from '../../geometry/box.ts';
import { distance } from '../../geometry/point.ts';
import { inTurn, mapCurve, rotation, translation } from '../../geometry/transform.ts';
import type { Hole } from '../../part/shaft-features.ts';
import { endOfSpan } from '../../part/step.ts';
import { formatSize } from '../../problem.ts';
import type { Callout } from '../../sheet/sheet.ts';
import { hasCentreLine } from '../graph/loops.ts';
import { type Drilling, drillingIn } from '../sections/drilling.ts';
import { type Evidence, unclaimedIn } from '../sections/evidence.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { degreesApart } from '../sections/sighting.ts';
import { type Cut, isRound } from './cuts.ts';
import type { Tree } from './tree.ts';

/** What a twist drill leaves, where a callout gives a depth and no view the bottom. */
const DRILL_POINT = 118;

function add(
  tree: Tree,
  station: number,
  angle: number,
  { sizes, bothEnds }: Drilling,
  loops: readonly number[],
): Hole | undefined {
  const step = tree.stepAt(station);
  const parameters = { position: tree.size(station), ...sizes, angle };
  return (
    step && tree.add<Hole>({ kind: 'hole', title: 'Hole', parent: step.id, loops, bothEnds, parameters })
  );
}

/** What the notes and dimensions that point at a hole's mouth say. */
export function calloutsAt({ shaft: { side } }: Tree, { box }: Pick<Cut, 'box'>): Callout[] {
  const [middle, reach] = [centreOf(box), widthOf(box) * 0.7 + side.tolerance.gap];
  const notes = side.notes.filter(({ target }) => target && distance(target, middle) <= reach);
  const dimensions = side.dimensions.filter(({ from, to }) =>
    [from, to].every((end) => distance(end, middle) <= reach),
  );
  return [...notes, ...dimensions].flatMap(({ callout }) => callout ?? []);
}

/** A hole whose walls are not drawn needs a centre line, and a dip in both outlines to show that it goes through. */
function isMereDip({ shaft: { side } }: Tree, cut: Cut): boolean {
  const dipsOn = (half: number): boolean => cut.loops.some(({ onOutline }) => onOutline[half]);
  const isHole = dipsOn(0) && dipsOn(1) && hasCentreLine(side, cut);
  return cut.loops.every(({ kind }) => kind === 'notch') && !isHole;
}

function addEndOn(tree: Tree, cut: Cut, angle: number): void {
  const rings = cut.loops
    .filter(isRound)
    .map(({ box }) => tree.size(widthOf(box)))
    .sort((a, b) => a - b);
  const [diameter = tree.size(widthOf(cut.box)), mouth = diameter] = [rings[0], rings.at(-1)];
  const called: Partial<Callout> = Object.assign({}, ...calloutsAt(tree, cut));
  const { depth, counterbore, countersink } = called;
  const widened = mouth > diameter + tree.shaft.side.tolerance.match;
  const sizes: Drilling['sizes'] = {
    diameter,
    ...(typeof depth === 'number' && { depth, pointAngle: DRILL_POINT }),
    ...(counterbore?.depth
      ? { counterboreDiameter: counterbore.diameter, counterboreDepth: counterbore.depth }
      : widened && { countersinkDiameter: mouth, countersinkAngle: countersink?.angle ?? 90 }),
  };
  const hole = add(tree, cut.station, angle, { sizes, bothEnds: false }, cut.ids);
  if (!hole) return;
  const at = centreOf(cut.box);
  if (isMereDip(tree, cut) && depth === undefined)
    tree.guess(
      'hole-from-dip',
      `Only a dip in the outline speaks for ${hole.name}. Check that it is a hole, and how deep it goes.`,
      at,
      hole,
    );
  else if (cut.loops.every(({ kind }) => kind === 'hidden') && depth === undefined)
    tree.guess(
      'hole-depth',
      `${hole.name} is drilled from the back, and no view shows how deep. Set its depth, or add a section.`,
      at,
      hole,
    );
  else if (depth === undefined)
    tree.assume('through-hole', `No depth is shown for ${hole.name}, so it goes through.`, at, hole);
  else if (depth !== 'through')
    tree.assume(
      'drill-point',
      `${hole.name} has the depth that its callout gives, and ends in a ${DRILL_POINT}° drill point.`,
      at,
      hole,
    );
  if (widened && !counterbore?.depth && !countersink)
    tree.guess(
      'hole-mouth',
      `No view shows the shape of the Ø${formatSize(mouth)} mouth of ${hole.name}. It is taken as a 90° countersink.`,
      at,
      hole,
    );
}

/** The holes that open upwards and downwards in the side view: one that goes through counts once. */
function drillingsFromSide(tree: Tree, cut: Cut): [angle: number, Drilling][] {
  const found = [90, 270].flatMap((angle): [number, Drilling][] => {
    const upright = inTurn(
      translation([-cut.station, 0]),
      rotation(angle === 90 ? -Math.PI / 2 : Math.PI / 2),
    );
    const drilling = drillingIn(
      cut.curves.map((curve) => mapCurve(upright, curve)),
      cut.surface,
      tree.shaft.side.tolerance,
    );
    return drilling ? [[angle, drilling]] : [];
  });
  return found.some(([, { sizes }]) => sizes.depth === undefined) ? found.slice(0, 1) : found;
}

/** A keyway's walls look like a counterbore in a section. One that no loop of the hole is as wide as is not the hole's. */
function ownMouth({ sizes, bothEnds }: Drilling, cut: Cut, reach: number): Drilling {
  const { counterboreDiameter = 0, counterboreDepth, ...plain } = sizes;
  const isOwn =
    !counterboreDepth || cut.seen !== 'above' || counterboreDiameter <= widthOf(cut.box) + 2 * reach;
  return { sizes: isOwn ? sizes : plain, bothEnds };
}

/** Between a shoulder and another line across the shaft, a plain length of it looks like a hole that is cut open. */
function mayBeLand(tree: Tree, cut: Cut): boolean {
  const { side } = tree.shaft;
  const step = tree.stepAt(cut.station);
  const ends = step ? [step.parameters.start, endOfSpan(step)] : [];
  const isWall = (x: number): boolean =>
    [cut.box.minX, cut.box.maxX].some((wall) => Math.abs(wall - x) <= side.tolerance.gap);
  return ends.some(isWall) && !hasCentreLine(side, cut);
}

export function addHole(tree: Tree, cut: Cut, { sighting, angle }: Evidence): void {
  if (sighting?.kind === 'hole') {
    add(tree, cut.station, angle, ownMouth(sighting.drilling, cut, tree.shaft.side.tolerance.match), cut.ids);
    return;
  }
  const drillings = cut.seen === 'side' ? drillingsFromSide(tree, cut) : [];
  for (const [from, drilling] of drillings) {
    const hole = add(tree, cut.station, from, drilling, cut.ids);
    if (hole && mayBeLand(tree, cut))
      tree.guess(
        'hole-at-shoulder',
        `${hole.name} has no centre line, and a shoulder for one of its walls. Check that it is a hole, and not a length of the shaft.`,
        centreOf(cut.box),
        hole,
      );
  }
  if (!drillings.length) addEndOn(tree, cut, angle);
}

/** The angles round the shaft at which a hole or keyway at a station opens. */
function mouthsAt({ features }: Tree, station: number): number[] {
  return features.flatMap((feature) => {
    if (feature.kind === 'keyway')
      return feature.parameters.start < station && station < endOfSpan(feature)
        ? [feature.parameters.angle]
        : [];
    if (
      feature.kind !== 'hole' ||
      Math.abs(feature.parameters.position - station) > feature.parameters.diameter
    )
      return [];
    return mouthsOf(feature.parameters.angle, feature.parameters);
  });
}

const mouthsOf = (angle: number, { depth }: Drilling['sizes']): number[] =>
  depth === undefined ? [angle, angle + 180] : [angle];

/** Within this many degrees of the viewer, a hole's mouth makes a loop, and its label decides. */
const IN_SIGHT = 60;

/** Adds the holes that a section shows and that make no loop in the side view, since they open away from it or in a flat. */
export function addHolesOutOfSight(tree: Tree, fit: SectionFit): void {
  const { station } = fit;
  if (station === null) return;
  const { loops, side } = tree.shaft;
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= side.tolerance.match;
  for (const { sighting, angle } of unclaimedIn(fit, 'hole')) {
    if (sighting.kind !== 'hole') continue;
    const { sizes } = sighting.drilling;
    const mayBeKeyway = sizes.depth !== undefined && !sizes.pointAngle && sizes.depth < sizes.diameter;
    const hasLoop =
      mouthsOf(angle, sizes).some((mouth) => degreesApart(mouth, 0) < IN_SIGHT) ||
      (!fit.matches.size &&
        loops.some(
          ({ kind, box }) =>
            kind !== 'band' && near(centreOf(box)[0], station) && near(widthOf(box), sizes.diameter),
        ));
    const isTaken = mouthsAt(tree, station).some((mouth) => degreesApart(mouth, angle) < 1);
    if (!mayBeKeyway && !hasLoop && !isTaken) add(tree, station, angle, sighting.drilling, []);
  }
}
