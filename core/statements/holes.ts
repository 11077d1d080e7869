import { standsFor } from '../sheet/wording/thread-sizes.ts';
import type { Circles, Linework } from './linework.ts';
import type { Hole, HoleStatement, Site, Target, Worded } from './statement.ts';

/** A hole's callout, with what its leaders or tags point at. */
export interface HoleCallout extends Worded {
  readonly hole: Hole;
  readonly count?: number;
  readonly typical: boolean;
  readonly circles: readonly Circles[];
  readonly targets: readonly Target[];
}

/** Whether any of some circles has one of a hole's diameters. */
export function showsHole({ radii, view }: Circles, hole: Hole, reach: number): boolean {
  const sizes = [hole, ...hole.counterbores, ...hole.countersinks].flatMap(({ diameter }) => diameter ?? []);
  const drawn = radii.map((radius) => (2 * radius) / view.magnification);
  const { thread } = hole;
  // One thread's major diameter is about the next one's minor, so the narrowest circle decides.
  return (
    (!!thread && standsFor(thread, drawn[0], reach)) ||
    sizes.some(({ least, most }) => drawn.some((size) => size >= least - reach && size <= most + reach))
  );
}

const siteOf = ({ centre, strokes }: Circles, implied: boolean): Site => ({ centre, strokes, implied });

/** Gives each callout the circles that are drawn like its own, and that no other callout points at. */
export function holeStatementsOf(callouts: readonly HoleCallout[], linework: Linework): HoleStatement[] {
  const pointedAt = new Set(callouts.flatMap(({ circles }) => circles));
  return callouts.map(({ hole, count, typical, circles, targets, ...worded }) => {
    const [first] = circles;
    const free = first ? linework.circles.filter((other) => !pointedAt.has(other)) : [];
    const alike = free.filter((other) => linework.areAlike(first, other));
    const hasRival = callouts.some(
      (other) =>
        other.circles[0] && first && other.circles[0] !== first && linework.areAlike(first, other.circles[0]),
    );
    const isCounted = count ? circles.length + alike.length <= count : typical && !hasRival;
    // What lies behind a hole may add circles to it, so a count reaches those that only share its size.
    const short = (count ?? 0) > circles.length + alike.length;
    const sized = short
      ? free.filter(
          (other) =>
            other.view === first.view && !alike.includes(other) && showsHole(other, hole, linework.reach),
        )
      : [];
    const isOpen = count ? count > circles.length : !hasRival;
    const sites = [
      ...circles.map((own) => siteOf(own, false)),
      ...(isOpen ? alike.map((other) => siteOf(other, !isCounted)) : []),
      ...sized.map((other) => siteOf(other, true)),
    ];
    return { kind: 'hole', ...worded, ...hole, sites, targets, ...(count && { count }) };
  });
}
