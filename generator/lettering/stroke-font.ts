import { arc, flatten } from '../../core/geometry/curve.ts';
import {
  add,
  distance,
  dot,
  lerp,
  perpendicular,
  type Point,
  polar,
  scale,
  subtract,
  TURN,
  unit,
} from '../../core/geometry/point.ts';
import type { Path } from '../../core/read/lettering/features.ts';
import { Random } from '../random.ts';
import type { Font, Glyph } from './font.ts';
import { SKELETONS } from './skeletons.ts';

/** The height of the skeletons' capitals. */
const GRID = 10;

interface Corners {
  /** How far from a corner its rounding starts, on the grid. */
  readonly reach: number;
  /** One chord makes a chamfer, as the plotter fonts have. */
  readonly chords: number;
}

function pathOf(skeleton: string, { reach, chords }: Corners): Path {
  const words = skeleton.split(' ');
  const corners = words.map((word): Point => [parseFloat(word), parseFloat(word.split(',')[1])]);
  return corners.flatMap((corner, i) => {
    if (!words[i].endsWith('~')) return [corner];
    const [from, to] = [i - 1, i + 1].map((j) =>
      lerp(
        corner,
        corners[j],
        Math.min(words[j].endsWith('~') ? 0.5 : 1, reach / distance(corner, corners[j])),
      ),
    );
    return Array.from({ length: chords + 1 }, (_, step) =>
      lerp(lerp(from, corner, step / chords), lerp(corner, to, step / chords), step / chords),
    );
  });
}

/** Programs differ in the size of the ring, and in how steep and long its stroke is. */
function diameterSign(random: Random): Path[] {
  const radius = random.between(3.2, 5.4);
  const half = polar(random.between(0.78, 1.3), Math.max(1.1 * radius, random.between(5, 7.5)));
  const centre: Point = [Math.max(radius, half[0]), GRID / 2];
  return [flatten(arc(centre, radius, 0, TURN), 0.05), [subtract(centre, half), add(centre, half)]];
}

/** One of a family of single-stroke fonts, from round like ISO 3098 to chamfered like a plotter's. */
export function strokeFont(seed: number): Font {
  const random = new Random(seed);
  const corners = random.chance(0.35)
    ? { reach: random.between(1, 2), chords: 1 }
    : { reach: random.between(1.8, 4.5), chords: random.pick([2, 3, 5]) };
  const space = random.between(1.8, 3);
  const [descent, middle] = [random.between(0.6, 1.1), random.between(6.2, 7.4)];
  const levelOf = (y: number): number =>
    y < 0 ? y * descent : y < 7 ? (y * middle) / 7 : GRID - ((GRID - y) * (GRID - middle)) / 3;
  const glyphOf = (paths: readonly Path[]): Glyph => ({
    paths: paths.map((path) => path.map(([x, y]): Point => [(x + space / 2) / GRID, levelOf(y) / GRID])),
    advance: (Math.max(...paths.flat().map(([x]) => x)) + space) / GRID,
  });
  const glyphs = new Map<string, Glyph>([
    [' ', { paths: [], advance: 0.6 }],
    ['Ø', glyphOf(diameterSign(random))],
  ]);
  for (const [letter, forms] of Object.entries(SKELETONS)) {
    const strokes = random.pick(forms.split('|')).split(';');
    glyphs.set(letter, glyphOf(strokes.map((stroke) => pathOf(stroke, corners))));
  }
  return { isOutlined: false, glyphOf: (letter) => glyphs.get(letter) };
}

/** The edge of what a pen of some width would ink, with mitred corners. */
export function outlineOf(stroke: Path, width: number): Path {
  const points = stroke.filter((point, i) => !i || distance(point, stroke[i - 1]) > width / 20);
  const offsets = points.map((point, i) => {
    const sides = [subtract(point, points[i - 1] ?? point), subtract(points[i + 1] ?? point, point)].map(
      unit,
    );
    const mitre = unit(add(sides[0], sides[1]));
    return scale(perpendicular(mitre), width / 2 / Math.max(0.6, ...sides.map((side) => dot(side, mitre))));
  });
  const left = points.map((point, i) => add(point, offsets[i]));
  return [...left, ...points.map((point, i) => subtract(point, offsets[i])).reverse(), left[0]];
}
