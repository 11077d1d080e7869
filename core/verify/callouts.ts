import { grow, holds } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { distance3 } from '../geometry/space.ts';
import { formatPlace, formatSize } from '../problem.ts';
import type { Callout, Sheet } from '../sheet/sheet.ts';
import { Cover } from './cover.ts';
import { type Cylinder, cylindersOf } from './projecting/cylinders.ts';
import type { Fault } from './report.ts';
import type { Scene } from './scene.ts';

/** A thread is a plain cylinder at its major or minor diameter, and no minor is under this share of the major. */
const LEAST_MINOR = 0.7;

/** What the text of a hole's callout says and no line need show: its diameter, its depth, and how many there are. */
export function calloutFaults({ notes, dimensions }: Sheet, scenes: readonly Scene[]): Fault[] {
  const pointsAtPart = (target: Point): boolean =>
    scenes.some(
      ({ view, strokes, frame, slip }) =>
        holds(grow(view.box, slip), target) &&
        new Cover([...strokes.visible, ...strokes.hidden], slip).holds(frame.fromSheet(target)),
    );
  const isRound = (callout: Callout | null): boolean =>
    callout?.kind === 'diameter' || callout?.kind === 'thread';
  const texts = [
    ...notes.flatMap(({ text, centre, target, callout }) =>
      callout && isRound(callout) && target && pointsAtPart(target)
        ? [{ text, at: centre, callout, isMeasured: false }]
        : [],
    ),
    ...dimensions.flatMap(({ text, textAt, callout, trust, view }) =>
      callout &&
      isRound(callout) &&
      (callout.depth || callout.count) &&
      !trust &&
      scenes.some((scene) => scene.view.id === view)
        ? [{ text, at: textAt, callout, isMeasured: true }]
        : [],
    ),
  ];
  const cylinders = texts.length ? cylindersOf(scenes[0].legs[0].pose) : [];
  return texts.flatMap(({ text, at, callout, isMeasured }) => {
    const { reach, slip } = scenes[0];
    const meant = cylinders.filter(({ diameter }) => hasDiameter(callout, diameter, 2 * reach));
    // A dimension's own size is held against what it measures, where the user can choose between the two.
    const lack = meant.length
      ? lackIn(meant, callout, reach)
      : isMeasured
        ? null
        : 'has no round face of that size';
    const message = `The callout at ${formatPlace(at)} reads “${text}”, but the solid ${lack}.`;
    return lack ? [{ problem: { code: 'callout', message, at }, weight: slip }] : [];
  });
}

function hasDiameter(
  { kind, size, lower = 0, upper = 0 }: Callout,
  diameter: number,
  slack: number,
): boolean {
  const least = kind === 'thread' ? LEAST_MINOR * size : size + Math.min(0, lower);
  return diameter > least - slack && diameter < size + Math.max(0, upper) + slack;
}

function lackIn(
  meant: readonly Cylinder[],
  { kind, depth, count = 1 }: Callout,
  reach: number,
): string | null {
  // One hole drilled right through may be called two, one for each mouth.
  if (2 * meant.length < count || (count > 2 && meant.length < count))
    return `has only ${meant.length} of them`;
  if (kind === 'thread' || typeof depth !== 'number') return null;
  // A depth is taken from the surface, so a counterbore or a chamfer leaves the face itself shorter.
  const shortest = Math.min(...meant.map(({ from, to }) => distance3(from, to)));
  return shortest > depth + reach ? `is ${formatSize(shortest)} mm deep there` : null;
}
