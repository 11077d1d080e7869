import { type Box, boxAround, diagonalOf, encloses, grow, unite } from '../../geometry/box.ts';
import { type Curve, flatten, startOf } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected, groupBy } from '../../geometry/statistics.ts';
import type { Entity, Pen } from '../drawing.ts';
import type { Path } from './features.ts';
import { crosses, isClosed, isConvex, passesNear, rimOf, surrounds } from './paths.ts';

/** Small strokes or fills that touch, and follow each other in the file: a letter, a piece of one, or neither. */
export interface Figure {
  /** The letters that one entity fills all share it. */
  readonly entities: readonly Entity[];
  readonly paths: readonly Path[];
  readonly box: Box;
  /** The box's diagonal. */
  readonly size: number;
  /** Names its pen, or is `FILLED`. */
  readonly ink: string;
  /** Its strokes, where it has several. */
  readonly strokes?: readonly Figure[];
}

export const FILLED = 'filled';

/** One stroke without lifting the pen, or one contour of a fill. */
interface Mark {
  readonly entities: Entity[];
  readonly path: Path;
  readonly box: Box;
  readonly size: number;
  readonly ink: string;
}

interface Group {
  readonly marks: Mark[];
  box: Box;
}

/** How many figures back a mark may still join one. A letter's triangles come in any order. */
const MEMORY = { stroked: 5, filled: 40 };
/** Of the smaller mark's size. Strokes of a letter meet about, and pieces of a fill exactly. */
const TOUCH = { stroked: 0.05, filled: 0.002 };
/** Of the largest letter's size: the gap over which a stroke runs on. */
const JOINED = 1e-5;
/** No letter has more. This also bounds the work of finding what touches. */
const MOST = { points: 600, marks: 400 };

const pointsOf = (curve: Curve): Path => flatten(curve, curve.kind === 'arc' ? curve.radius / 60 : 0);

function extend(path: Point[], curve: Curve): void {
  if (curve.kind === 'line') path.push(curve.to);
  else for (const point of pointsOf(curve).slice(1)) path.push(point);
}

function marksOf(entities: readonly Entity[], largest: number): Mark[] {
  const marks: Mark[] = [];
  const keep = (own: Entity[], path: Path, ink: string): void => {
    if (path.length < 2 || path.length > MOST.points) return;
    const box = boxAround(path);
    const size = diagonalOf(box);
    if (size > 0 && size <= largest) marks.push({ entities: own, path, box, size, ink });
  };
  let stroke: { entities: Entity[]; path: Point[]; pen: Pen; ink: string } | undefined;
  for (const entity of entities) {
    const curve = entity.kind === 'curve' && !entity.pen.dashes.length ? entity : undefined;
    const isSamePen =
      stroke && curve?.pen.weight === stroke.pen.weight && curve.pen.colour === stroke.pen.colour;
    const runsOn =
      stroke &&
      curve &&
      isSamePen &&
      distance(stroke.path[stroke.path.length - 1], startOf(curve.curve)) <= largest * JOINED;
    if (!runsOn) {
      if (stroke) keep(stroke.entities, stroke.path, stroke.ink);
      const ink = stroke && isSamePen ? stroke.ink : `${curve?.pen.weight} ${curve?.pen.colour}`;
      stroke = curve && { entities: [], path: [startOf(curve.curve)], pen: curve.pen, ink };
    }
    if (stroke && curve) {
      stroke.entities.push(curve);
      extend(stroke.path, curve.curve);
    } else if (entity.kind === 'hatch' && !entity.pattern.length)
      for (const contour of entity.region) {
        const path = contour.slice(0, 1).map(startOf);
        for (const side of contour) extend(path, side);
        keep([entity], path, FILLED);
      }
  }
  if (stroke) keep(stroke.entities, stroke.path, stroke.ink);
  return marks;
}

const areNear = (a: Box, b: Box, reach: number): boolean =>
  a.minX - b.maxX <= reach &&
  b.minX - a.maxX <= reach &&
  a.minY - b.maxY <= reach &&
  b.minY - a.maxY <= reach;

/** The hole in an outlined letter. A letter in a box or a balloon is not one. */
const isCounter = (outer: Mark, inner: Mark): boolean =>
  encloses(outer.box, inner.box) &&
  isClosed(outer.path) &&
  isClosed(inner.path) &&
  surrounds(outer.path, inner.path[0]) &&
  (outer.ink === FILLED || !isConvex(outer.path) || isConvex(inner.path));

/** A line that is too long to be a stroke of the same letter. */
const runsThrough = (line: Mark, other: Mark): boolean =>
  line.path.length === 2 && line.size > (other.path.length > 2 ? 2.2 : 8) * other.size;

function touches(a: Mark, b: Mark): boolean {
  const areStrokes = a.ink !== FILLED && b.ink !== FILLED;
  if (areStrokes && a.ink !== b.ink) return false;
  const reach = Math.min(a.size, b.size) * (areStrokes ? TOUCH.stroked : TOUCH.filled);
  if (!areNear(a.box, b.box, reach)) return false;
  // A fill's outline may be stroked as well, but a line that runs over a letter is no part of it.
  if (a.ink !== b.ink)
    return Math.abs(a.size - b.size) < 10 * reach && passesNear(a.path, b.path[0], 10 * reach);
  if (areStrokes && (runsThrough(a, b) || runsThrough(b, a))) return false;
  if (isCounter(a, b) || isCounter(b, a)) return true;
  return (
    b.path.some((point) => passesNear(a.path, point, reach)) ||
    a.path.some((point) => passesNear(b.path, point, reach)) ||
    (areStrokes && crosses(a.path, b.path))
  );
}

const sharesEnd = (a: Mark, b: Mark): boolean =>
  a.ink === b.ink &&
  [0, -1].some((i) =>
    [0, -1].some(
      (j) => distance(a.path.at(i) ?? a.path[0], b.path.at(j) ?? b.path[0]) < TOUCH.filled * a.size,
    ),
  );

function figureOf({ marks, box }: Group): Figure {
  const size = diagonalOf(box);
  if (marks.length === 1)
    return { entities: marks[0].entities, paths: [marks[0].path], box, size, ink: marks[0].ink };
  const fills = marks.filter(({ ink }) => ink === FILLED);
  const paths = (fills.length ? fills : marks).map(({ path }) => path);
  // Counters are few, and belong to the same fill as their letter.
  const isCutUp = fills.length > 3 || fills.some(({ entities }) => entities[0] !== fills[0].entities[0]);
  return {
    entities: [...new Set(marks.flatMap(({ entities }) => entities))],
    paths: isCutUp
      ? rimOf(
          [...groupBy(fills, ({ entities }) => entities[0]).values()].map((own) =>
            own.map(({ path }) => path),
          ),
          size * TOUCH.filled,
        )
      : paths,
    box,
    size,
    ink: fills.length ? FILLED : marks[0].ink,
    strokes: fills.length ? undefined : marks.map((mark) => figureOf({ marks: [mark], box: mark.box })),
  };
}

/** The figures no larger than `largest`, in the file's order. */
export function figuresOf(entities: readonly Entity[], largest: number): Figure[] {
  const groups: Group[] = [];
  for (const mark of marksOf(entities, largest)) {
    let first = Math.max(0, groups.length - (mark.ink === FILLED ? MEMORY.filled : MEMORY.stroked));
    const isTouched = ({ marks, box }: Group): boolean =>
      marks.length < MOST.marks &&
      areNear(box, mark.box, mark.size * TOUCH.stroked) &&
      marks.findLast((other) => touches(other, mark)) !== undefined;
    while (first < groups.length && !isTouched(groups[first])) first++;
    const group = groups[first] ?? (groups[first] = { marks: [], box: mark.box });
    for (let i = first + 1; i < groups.length; i++) {
      if (!isTouched(groups[i])) continue;
      const [{ marks, box }] = groups.splice(i--, 1);
      group.marks.push(...marks);
      group.box = unite([group.box, box]);
    }
    group.marks.push(mark);
    group.box = unite([group.box, mark.box]);
  }
  return groups.map(figureOf);
}

/** The same where the file's order says nothing, as after a program has sorted its entities by kind. */
export function scatteredFiguresOf(entities: readonly Entity[], largest: number): Figure[] {
  const marks = marksOf(entities, largest);
  const index = new SpatialIndex(marks, ({ box }) => box);
  const nearTo = ({ box, size }: Mark): Mark[] =>
    index.touching(grow(box, size * TOUCH.stroked)).slice(0, MOST.marks);
  return connected(marks, nearTo, (a, b) => sharesEnd(a, b) || touches(a, b))
    .filter(({ length }) => length <= MOST.marks)
    .map((own) => figureOf({ marks: own, box: unite(own.map(({ box }) => box)) }))
    .filter(({ size }) => size <= largest);
}

export const isStraight = ({ paths }: Figure): boolean => paths.length === 1 && paths[0].length === 2;
