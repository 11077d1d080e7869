import { boxOf, type Curve } from '../../geometry/curve.ts';
import type { Callout, Role } from '../../sheet/sheet.ts';
import { curvesOf, isLevel, type SideView } from '../side-view.ts';
import { type Band, fromOf, highestOf, toOf } from './band.ts';

/** A line along the axis, by its distance from that. */
export interface Parallel {
  readonly radius: number;
  readonly from: number;
  readonly to: number;
}

/** No thread or tooth is deeper than this share of the radius. */
const DEEPEST_ROOT = 0.45;

/** Millimetres by which a thread may be drawn under its nominal size. */
export const THREAD_PLAY = 0.4;

export function parallelsAmong(curves: readonly Curve[], centre: number): Parallel[] {
  return curves
    .filter(isLevel)
    .map(boxOf)
    .map(({ minX, maxX, minY }) => ({ radius: Math.abs(minY - centre), from: minX, to: maxX }));
}

/** The lines of a role that run just under most of a band's surface, as the roots of threads and teeth do. The outermost first. */
export function rootLinesOf(side: SideView, band: Band, role: Role): Parallel[] {
  const [from, to, surface] = [fromOf(band), toOf(band), highestOf(band)];
  return parallelsAmong(curvesOf(side, role), band.centre)
    .filter(({ radius }) => radius < surface - side.tolerance.match && radius > surface * (1 - DEEPEST_ROOT))
    .filter((line) => Math.min(line.to, to) - Math.max(line.from, from) > (to - from) * 0.4)
    .sort((a, b) => b.radius - a.radius);
}

/** Whether a thread of the band's diameter is called out on it or next to it. */
export function isCalledThread({ dimensions, notes }: SideView, band: Band): boolean {
  const radius = highestOf(band);
  const isOnIt = (callout: Callout | null, x: number): boolean =>
    callout?.kind === 'thread' &&
    Math.abs(callout.size - 2 * radius) < THREAD_PLAY &&
    x > fromOf(band) - radius / 2 &&
    x < toOf(band) + radius / 2;
  return (
    dimensions.some(({ callout, from }) => isOnIt(callout, from[0])) ||
    notes.some(({ callout, target }) => target && isOnIt(callout, target[0]))
  );
}
