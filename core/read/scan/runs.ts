import { least, median, sum } from '../../geometry/statistics.ts';
import type { Head } from './arrowheads.ts';
import type { Pens } from './pens.ts';
import type { Profile } from './profile.ts';

/** Steps of a profile that look alike. Where it is `covered`, another stroke crosses or runs beside it. */
interface Stretch {
  look: 'blank' | 'thin' | 'thick' | 'covered';
  readonly from: number;
  to: number;
}

/** Where a run stops, and how far the strokes that cover it there leave that open. */
export interface Stop {
  readonly step: number;
  readonly doubt: number;
}

/** Unbroken ink of one pen along a profile. */
export interface Run {
  readonly isThick: boolean;
  readonly from: Stop;
  readonly to: Stop;
  /** The steps at which other strokes cross it. */
  readonly crossings: readonly number[];
}

/** Pixels. A shorter blank is a flaw in the print, and a shorter change of width is the flank of a crossing. */
const WIDEST_FLAW = 3;
const SHORTEST_CHANGE = 12;
/** Pixels. A dash is drawn with one pen. */
const LONGEST_DASH = 45;

const sizeOf = ({ from, to }: Stretch): number => to - from;

function merged(stretches: readonly Stretch[]): Stretch[] {
  const result: Stretch[] = [];
  for (const stretch of stretches) {
    const last = result.at(-1);
    if (last?.look === stretch.look) last.to = stretch.to;
    else result.push({ ...stretch });
  }
  return result;
}

function looksOf({ sides }: Profile, heads: readonly Head[], { thin, thick }: Pens): Stretch[] {
  const widths = sides.map(([left, right]) => left + right);
  const heaviest = Math.max(
    1.5 * thick,
    1.25 * (median(widths.filter((width) => width && width < 2.5 * thick)) ?? 0),
  );
  const isClear = sides.map(
    ([left, right], step) => widths[step] > 0 && widths[step] < heaviest && Math.abs(left - right) < 2.4,
  );
  const isHeavyAt = (step: number): boolean => {
    let votes = 0;
    for (let k = Math.max(0, step - 3); k <= step + 3; k++)
      if (isClear[k]) votes += widths[k] > (thin + thick) / 2 ? 1 : -1;
    return votes >= 0;
  };
  return merged(
    widths.map((width, step): Stretch => {
      const pen = thick > thin && isHeavyAt(step) ? 'thick' : 'thin';
      const isHead = heads.some(({ base, tip }) => (step - base) * (step - tip) <= 0);
      return {
        look: isHead ? 'thin' : !width ? 'blank' : isClear[step] ? pen : 'covered',
        from: step,
        to: step + 1,
      };
    }),
  );
}

/** Takes out, from unbroken ink, the changes of pen that are too short to mean anything. */
function settle(island: readonly Stretch[]): void {
  const drawn = island.filter(({ look }) => look !== 'covered');
  const main =
    sum(drawn, (stretch) => (stretch.look === 'thick' ? 1 : -1) * sizeOf(stretch)) > 0 ? 'thick' : 'thin';
  const long = drawn.filter((stretch) => sizeOf(stretch) >= SHORTEST_CHANGE);
  const isDash = drawn.length === island.length && sum(drawn, sizeOf) < LONGEST_DASH;
  for (const stretch of drawn) {
    const nearest = least(long, ({ from, to }) => Math.max(from - stretch.to, stretch.from - to));
    if (isDash) stretch.look = main;
    else if (stretch.look !== (nearest?.look ?? main)) stretch.look = 'covered';
  }
}

function settled(stretches: readonly Stretch[]): Stretch[] {
  const islands: Stretch[][] = [[]];
  stretches.forEach((stretch, i) => {
    const isFlaw = i > 0 && i + 1 < stretches.length && sizeOf(stretch) <= WIDEST_FLAW;
    if (stretch.look === 'blank' && isFlaw) stretch.look = 'covered';
    if (stretch.look === 'blank') islands.push([]);
    else islands[islands.length - 1].push(stretch);
  });
  islands.forEach(settle);
  return merged(stretches);
}

export function runsOf(profile: Profile, heads: readonly Head[], pens: Pens): Run[] {
  const stretches = settled(looksOf(profile, heads, pens));
  const stopAt = (i: number, way: number): Stop => {
    const edge = (way > 0 ? stretches[i].to : stretches[i].from) - 0.5;
    const [next, after] = [stretches[i + way], stretches[i + 2 * way]];
    if (next?.look !== 'covered') return { step: edge, doubt: 0 };
    const size = sizeOf(next);
    // Under a stroke that it runs along, it may end anywhere.
    if (size > 3 * pens.thick)
      return { step: edge + way * pens.thick, doubt: Math.min(LONGEST_DASH, size - pens.thick) };
    const depth = after && after.look !== 'blank' ? size / 2 : Math.max(size / 2, size - pens.thick / 2);
    return { step: edge + way * depth, doubt: depth };
  };
  const runs: Run[] = [];
  for (let i = 0; i < stretches.length; i++) {
    const [{ look }, from] = [stretches[i], stopAt(i, -1)];
    if (look !== 'thin' && look !== 'thick') continue;
    const crossings: number[] = [];
    for (; stretches[i + 1]?.look === 'covered' && stretches[i + 2]?.look === look; i += 2)
      crossings.push((stretches[i + 1].from + stretches[i + 1].to - 1) / 2);
    runs.push({ isThick: look === 'thick', from, to: stopAt(i, 1), crossings });
  }
  return runs;
}
