import { sum } from '../../geometry/statistics.ts';
import { mapDirection, mapPoint } from '../../geometry/transform.ts';
import type { Break } from '../../part/candidate.ts';
import { formatSize } from '../../problem.ts';
import type { Tree } from './tree.ts';

/** The shaft at its true length. */
export interface Lengthening {
  readonly breaks: readonly Break[];
  /** From a station as drawn to the true one. */
  readonly stationOf: (x: number) => number;
}

/** What each break leaves out is what a dimension across it, and across no other unknown one, says more than is drawn. */
export function lengtheningOf(tree: Tree): Lengthening {
  const { side, breaks: zones } = tree.shaft;
  const middles = zones.map(({ from, to }) => (from + to) / 2);
  const omitted = new Map<number, number>();
  const lengths = side.dimensions
    .filter(({ type, direction }) => type === 'linear' && Math.abs(direction[0]) > 0.99)
    .toSorted((a, b) => a.drawn - b.drawn);
  for (const { from, to, drawn, callout } of [...lengths, ...lengths]) {
    const spanned = middles.filter((x) => (x - from[0]) * (x - to[0]) < 0);
    const unknown = spanned.filter((x) => !omitted.has(x));
    const known = sum(spanned, (x) => omitted.get(x) ?? 0);
    const excess = callout?.kind === 'length' ? callout.size - drawn - known : 0;
    if (unknown.length === 1 && excess > side.tolerance.match) omitted.set(unknown[0], tree.size(excess));
  }
  for (const x of middles) {
    const length = omitted.get(x);
    if (length)
      tree.assume(
        'break',
        `The shaft is drawn shortened. Its dimensions put ${formatSize(length)} mm back.`,
        [x, 0],
      );
    else
      tree.guess(
        'break-length',
        'The shaft is drawn shortened, and no dimension gives its length across the break. Set the length of that step.',
        [x, 0],
      );
  }
  return {
    breaks: zones.map(({ from, to }, i) => ({
      at: mapPoint(side.toSheet, [middles[i], 0]),
      direction: mapDirection(side.toSheet, [1, 0]),
      omitted: omitted.get(middles[i]) ?? 0,
      width: to - from + 2 * side.tolerance.gap,
    })),
    stationOf: (x) => x + sum(middles, (at) => (at < x ? (omitted.get(at) ?? 0) : 0)),
  };
}
