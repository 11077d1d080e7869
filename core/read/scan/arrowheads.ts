import { lineAlong } from '../../geometry/fit.ts';
import type { Point } from '../../geometry/point.ts';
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
const TAPER = { least: 0.07, most: 0.47 };

/** A head shows as a sudden swelling on both sides of a thin line, which then tapers evenly. */
function headAt(halves: readonly number[], base: number, way: number, { thin, thick }: Pens): Head | null {
  const at = (step: number): number => halves[base + way * step] ?? 0;
  const stem = [-3, -4, -5, -6, -7].map(at).sort((a, b) => a - b)[2];
  const swells =
    at(0) > Math.max(thin / 2 + 1.6, 0.55 * thick) && at(0) >= at(-1) && at(0) > at(1) && at(0) < 14;
  if (!swells || !stem || stem > thin / 2 + 0.9) return null;
  const taper: Point[] = [];
  for (
    let step = 0;
    step < LONGEST && at(step) > thin / 2 + 0.4 && at(step) < at(Math.max(0, step - 4)) + 0.5;
    step++
  )
    taper.push([step, at(step)]);
  // A thin line that runs into a thick one swells too, but stays swollen.
  if (taper.length < SHORTEST_TAPER || Math.min(...taper.map(([, half]) => half)) > thin / 2 + 0.9)
    return null;
  const { from, to } = lineAlong(taper);
  const slope = (from[1] - to[1]) / (to[0] - from[0]);
  const isEven = taper.every(([step, half]) => Math.abs(from[1] - slope * step - half) < 1);
  if (!isEven || slope < TAPER.least || slope > TAPER.most) return null;
  // The tip is as wide as the line that runs into it, and cannot lie beyond the ink.
  let length = taper.length;
  while (at(length + 1) && length < (from[1] - thin / 4) / slope) length++;
  return { base: base - 2 * way, tip: base + way * length, halfWidth: from[1] };
}

export function headsOn({ sides }: Profile, pens: Pens): Head[] {
  const halves = sides.map(([left, right]) =>
    Math.abs(left - right) < 2.5 ? (left + right) / 2 : Math.min(left, right),
  );
  return [1, -1].flatMap((way) => {
    const heads: Head[] = [];
    for (let base = 0; base < halves.length; base++) {
      const head = headAt(halves, base, way, pens);
      if (!head) continue;
      heads.push(head);
      base += SHORTEST_TAPER;
    }
    return heads;
  });
}
