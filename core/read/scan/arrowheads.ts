import { lineAlong } from '../../geometry/fit.ts';
import type { Point } from '../../geometry/point.ts';
import { sum } from '../../geometry/statistics.ts';
import type { Pens } from './pens.ts';
import type { Profile } from './profile.ts';

/** A filled arrowhead, by its steps along a profile. */
export interface Head {
  readonly base: number;
  readonly tip: number;
  readonly halfWidth: number;
}

/** Pixels. */
const SHORTEST_TAPER = 8;
const LONGEST = 70;
/** How much each side closes in at each step: heads open by 8° to 50°. */
const TAPER = { least: 0.06, most: 0.47 };

/** The half widths from a head's base on, until they come down to the line's or another stroke crosses. */
function taperOf(at: (step: number) => number, thin: number): Point[] {
  const taper: Point[] = [];
  for (
    let [step, narrowest] = [0, Infinity];
    step < LONGEST && at(step) > thin / 2 + 0.3 && at(step) < narrowest + 1.2;
    step++
  ) {
    narrowest = Math.min(narrowest, at(step));
    taper.push([step, at(step)]);
  }
  return taper;
}

/** A head shows as a sudden swelling on both sides of a thin line, which then tapers evenly. */
function headAt(sides: Profile['sides'], base: number, way: number, { thin, thick }: Pens): Head | null {
  const sidesAt = (step: number): readonly number[] => sides[base + way * step] ?? [0, 0];
  const at = (step: number): number => (sidesAt(step)[0] + sidesAt(step)[1]) / 2;
  const isEven = (step: number): boolean => Math.abs(sidesAt(step)[0] - sidesAt(step)[1]) < 2.5;
  if (at(0) < Math.max(thin / 2 + 1.6, 0.55 * thick) || at(0) < at(1) - 0.2 || at(0) > 14) return null;
  const stem = [-3, -4, -5, -6, -7, -8].filter((step) => at(step) && at(step) < thin / 2 + 1 && isEven(step));
  const taper = stem.length > 2 ? taperOf(at, thin) : [];
  if (taper.length < SHORTEST_TAPER || taper.filter(([step]) => isEven(step)).length < 0.8 * taper.length)
    return null;
  const { from, to } = lineAlong(taper);
  const slope = (from[1] - to[1]) / (to[0] - from[0]);
  const error = Math.sqrt(sum(taper, ([step, half]) => (from[1] - slope * step - half) ** 2) / taper.length);
  // A thin line that runs into a thick one swells too, but stays swollen.
  if (error > 0.55 || slope < TAPER.least || slope > TAPER.most || to[1] > thin / 2 + 1) return null;
  // The tip is as wide as the line that runs into it, and cannot lie beyond the ink.
  let length = taper.length;
  while (at(length + 1) && length < (from[1] - thin / 4) / slope) length++;
  return { base: base - way, tip: base + way * length, halfWidth: from[1] };
}

export function headsOn({ sides }: Profile, pens: Pens): Head[] {
  return [1, -1].flatMap((way) => {
    const heads: Head[] = [];
    for (let base = way > 0 ? 0 : sides.length - 1; sides[base]; base += way) {
      const head = sides[base][0] + sides[base][1] > pens.thin + 3 ? headAt(sides, base, way, pens) : null;
      if (!head) continue;
      heads.push(head);
      base += way * SHORTEST_TAPER;
    }
    return heads;
  });
}
