import { diagonalOf } from './box.ts';
import { type Curve, line } from './curve.ts';
import { boxOfCurves, type Region } from './region.ts';
import { chordsAt } from './scanline.ts';
import { mapCurve, rotation } from './transform.ts';

/** Denser hatch is drawn with this many lines. */
const MOST_LINES = 2000;

/** The parallel lines that hatch a region. */
export function hatchLines(region: Region, angle: number, spacing: number): Curve[] {
  const level = region.map((contour) => contour.map((curve) => mapCurve(rotation(-angle), curve)));
  const box = boxOfCurves(level.flat());
  const pitch = Math.max(spacing, diagonalOf(box) / MOST_LINES);
  const lines: Curve[] = [];
  for (let row = Math.ceil(box.minY / pitch); row * pitch < box.maxY; row++)
    for (const [from, to] of chordsAt(level, row * pitch, pitch / 1000))
      if (to - from > pitch / 50)
        lines.push(mapCurve(rotation(angle), line([from, row * pitch], [to, row * pitch])));
  return lines;
}
