import { boxAround, encloses, grow } from '../../geometry/box.ts';
import { boxOf, lengthOf, line } from '../../geometry/curve.ts';
import { add, cross, distance, dot, lerp, type Point, scale, subtract, unit } from '../../geometry/point.ts';
import type { InkTest } from './raster.ts';
import { isSquare } from './square-up.ts';
import { indexOf, type Stroke, tipsOf } from './strokes.ts';

/** Pixels. A longer chamfer is traced well enough, whatever points at it. */
const LONGEST = 37;
/** Pixels round a corner, within which strokes are scraps of it. */
const CLUTTER = 4;

/**
 * A leader's arrow blots the small chamfer that it points at. Where an end face has a clean one at its other end, and
 * the ink agrees, the blotted corner is made its mirror image.
 */
export function withTwinChamfers(strokes: readonly Stroke[], isInked: InkTest): Stroke[] {
  const outline = strokes.filter(({ isThick }) => isThick);
  const index = indexOf(outline);
  const replaced = new Map<Stroke, Stroke[]>();
  const linesFrom = (start: Point): { stroke: Stroke; far: Point }[] =>
    index
      .near(start, 1, isSquare)
      .flatMap((stroke) =>
        tipsOf(stroke).flatMap((tip, end, tips) =>
          distance(tip, start) < 1 && lengthOf(stroke.curve) > 2 * LONGEST
            ? [{ stroke, far: tips[1 - end] }]
            : [],
        ),
      );
  const mirror = (chamfer: Stroke, foot: Point, top: Point): void => {
    for (const face of linesFrom(foot)) {
      const along = unit(subtract(face.far, foot));
      const depth = dot(along, subtract(foot, top));
      const edge = linesFrom(top).find(({ far }) => dot(along, unit(subtract(far, top))) > 0.999);
      if (!edge || depth < 2 || Math.abs(cross(along, subtract(foot, top))) < 2 || replaced.has(face.stroke))
        continue;
      const twin = line(add(edge.far, subtract(subtract(foot, top), scale(along, 2 * depth))), edge.far);
      const miss = distance(twin.from, face.far);
      const isBlotted = miss >= 1 || index.touching(grow(boxOf(twin), -1)).length > 1;
      if (
        !isBlotted ||
        miss > depth + CLUTTER ||
        ![0.35, 0.5, 0.7].every((t) => isInked(lerp(twin.from, twin.to, t)))
      )
        continue;
      const corner = grow(boxAround([twin.from, twin.to]), CLUTTER);
      for (const scrap of index.touching(corner, ({ curve }) => encloses(corner, boxOf(curve))))
        replaced.set(scrap, []);
      for (const rim of index.near(face.far, 1, isSquare)) {
        const tips = tipsOf(rim);
        const end = tips.findIndex((tip) => distance(tip, face.far) < 1);
        if (end >= 0 && rim !== face.stroke && !replaced.has(rim))
          replaced.set(rim, [{ ...rim, curve: line(tips[1 - end], edge.far) }]);
      }
      replaced.set(face.stroke, [
        { ...face.stroke, curve: line(foot, twin.from) },
        { ...chamfer, curve: twin },
      ]);
    }
  };
  for (const chamfer of outline) {
    const { curve } = chamfer;
    if (curve.kind !== 'line' || isSquare(chamfer) || lengthOf(curve) > LONGEST || replaced.has(chamfer))
      continue;
    mirror(chamfer, curve.from, curve.to);
    mirror(chamfer, curve.to, curve.from);
  }
  return strokes.flatMap((stroke) => replaced.get(stroke) ?? [stroke]);
}
