import { circle, type Curve, lengthOf, line, trimmed } from '../core/geometry/curve.ts';
import type { Point } from '../core/geometry/point.ts';
import { IDENTITY } from '../core/geometry/transform.ts';
import { Choices, CONVENTIONS } from '../generator/conventions.ts';
import { drawTable } from '../generator/drafting/frame.ts';
import { type Mark, path, strokes, text } from '../generator/drafting/marks.ts';
import { writeDxf } from '../generator/dxf/write.ts';
import { aboveAndBelow, cross, level, rectangle, upright } from '../generator/machined/lines.ts';
import { viewsOf } from '../generator/machined/sketch.ts';
import { chooseOffice } from '../generator/office.ts';
import { Random } from '../generator/random.ts';

const PLAIN = Object.fromEntries(CONVENTIONS.map((convention) => [convention, false]));

function dxfOf(marks: readonly Mark[], exploded = false): Uint8Array {
  return writeDxf(chooseOffice(new Choices(1, { ...PLAIN, exploded }), 'english'), {
    size: [420, 297],
    scale: 1,
    title: { name: '', number: '', material: '', scale: '1:1', sheet: '1/1' },
    views: [marks],
    furniture: [text('SCALE 1:1', [0, -90]), text('THIRD ANGLE PROJECTION', [0, -96])],
    placement: IDENTITY,
    footprints: [],
  });
}

const times = <Item>(count: number, make: (i: number) => Item | Item[]): Item[] =>
  Array.from({ length: count }, (_, i) => make(i)).flat() as Item[];

/** Places in rows, about as many across as up. */
function grid(count: number, [across, up]: Point, [x, y]: Point = [0, 0]): Point[] {
  const columns = Math.ceil(Math.sqrt(count));
  return Array.from({ length: count }, (_, i) => [
    x + (i % columns) * across,
    y + Math.floor(i / columns) * up,
  ]);
}

const size = (from: Point, to: Point, direction: Point, at: Point, words = '<>'): Mark => ({
  kind: 'dimension',
  from,
  to,
  direction,
  at,
  text: words,
});

/** Along y = 0, with the length and the diameter of each step. */
function steppedShaft(steps: number): Mark[] {
  const LENGTH = 30;
  const radiusOf = (step: number): number => (step < 0 || step >= steps ? 0 : 15 + 2.5 * ((step * 3) % 5));
  return [
    ...strokes('centre', [level(0, -5, steps * LENGTH + 5)]),
    ...times(steps + 1, (step) => {
      const radius = Math.max(radiusOf(step - 1), radiusOf(step));
      return strokes('visible', [upright(step * LENGTH, -radius, radius)]);
    }),
    ...times(steps, (step) => {
      const [start, middle, end] = [0, 0.4, 1].map((share) => (step + share) * LENGTH);
      const radius = radiusOf(step);
      return [
        ...strokes('visible', aboveAndBelow([level(radius, start, end)])),
        size([start, -radius], [end, -radius], [1, 0], [start, -40]),
        size([middle, -radius], [middle, radius], [0, 1], [middle, 0], '%%c<>'),
      ];
    }),
  ];
}

function notesAndTable(count: number): Mark[] {
  const rows = Array.from({ length: count }, (_, i) => [`Variant ${i + 1}`, 'L', `${100 + i}`] as const);
  return [
    ...steppedShaft(4),
    ...drawTable(rows, [-60, 0]),
    ...grid(count, [90, 7], [0, 100]).map((at, i) => text(`${i + 1}. Break sharp edges 0.2 mm`, at)),
  ];
}

/** Dash by dash, in a continuous pen. */
function plotted(curve: Curve, dashes: readonly number[]): Mark[] {
  const [length, pieces]: [number, Curve[]] = [lengthOf(curve), []];
  for (let [at, i] = [0, 0]; at < length; at += dashes[i++ % dashes.length] + 1)
    pieces.push(trimmed(curve, at / length, Math.min(1, (at + dashes[i % dashes.length]) / length)));
  return strokes('thin', pieces);
}

/** In full section. */
const tube = (length: number): Mark[] => [
  ...strokes('visible', [...rectangle(0, -20, length, 20), level(10, 0, length), level(-10, 0, length)]),
  { kind: 'hatch', region: [rectangle(0, 10, length, 20), rectangle(0, -20, length, -10)] },
  ...plotted(level(0, -5, length + 5), [10, 1]),
  size([0, -20], [length, -20], [1, 0], [0, -35]),
  size([0, -20], [0, 20], [0, 1], [-15, 0], '%%c<>'),
];

/** Each is a size of its own, and stands out of line with the others. */
const brackets = (count: number): Mark[] =>
  grid(count, [260, 220]).flatMap(([x, y], i) => {
    const [width, height, depth] = [50 + i / 4, 30 + i / 8, 20 + i / 16];
    const side = path([
      [0, 0],
      [width, 0],
      [width, 8],
      [10, 8],
      [10, height],
      [0, height],
      [0, 0],
    ]);
    const views = {
      front: { visible: side },
      top: { visible: [...rectangle(0, 0, width, depth), upright(10, 0, depth)] },
      right: { visible: [...rectangle(0, 0, depth, height), level(8, 0, depth)] },
    };
    return viewsOf({ name: '', volume: 0, ...views }, [x + 5 * i, y + 5 * i]).flat();
  });

function drilledPlate(holes: number): Mark[] {
  const centres = grid(holes, [20, 20], [15, 15]);
  const [width, height] = [0, 1].map((axis) => Math.max(...centres.map((centre) => centre[axis])) + 15);
  const columns = [...new Set(centres.map(([x]) => x))];
  const front = {
    visible: [...rectangle(0, 0, width, height), ...centres.map((centre) => circle(centre, 4))],
    centre: centres.flatMap((centre) => cross(centre, 4)),
  };
  const top = {
    visible: rectangle(0, 0, width, 10),
    hidden: columns.flatMap((x) => [upright(x - 4, 0, 10), upright(x + 4, 0, 10)]),
    centre: columns.map((x) => upright(x, -3, 13)),
  };
  return viewsOf({ name: '', volume: 0, front, top }).flat();
}

/** A note whose letters have been exploded into strokes. */
const strokeLettering = (letters: number): Mark[] => [
  ...steppedShaft(4),
  ...grid(letters, [3.2, 6], [0, 100]).flatMap(([x, y], i) => {
    const glyphs: Point[][] = [
      [
        [0, 0],
        [0, 3.5],
        [2, 0],
        [2, 3.5],
      ],
      [
        [0, 3.5],
        [0, 0],
        [2, 0],
      ],
      [
        [0, 3.5],
        [2, 3.5],
        [0, 0],
        [2, 0],
      ],
    ];
    return strokes('text', path(glyphs[(i * i + (i >> 2)) % 3].map(([u, v]) => [x + u, y + v])));
  }),
];

/** Strokes that cross at random, as many to the square metre whatever their number. */
export function scribbledSheet(count: number): Uint8Array {
  const [random, side] = [new Random(1), 4.5 * Math.sqrt(count)];
  const marks = times(count, () => {
    const [x, y] = [random.between(0, side), random.between(0, side)];
    return strokes('visible', [line([x, y], [x + random.between(-8, 8), y + random.between(-8, 8)])]);
  });
  return dxfOf(marks);
}

/** Sheets that grow in one way each. Given ten times the number, each has about ten times the entities. */
export const CROWDED_SHEETS: Readonly<Record<string, (growth: number) => Uint8Array>> = {
  'notes and a table': (growth) => dxfOf(notesAndTable(1000 * growth)),
  'dimensioned steps': (growth) => dxfOf(steppedShaft(10 * growth)),
  'exploded dimensions': (growth) => dxfOf(steppedShaft(10 * growth), true),
  'exploded hatch and dashes': (growth) => dxfOf(tube(400 * growth), true),
  'lettering as strokes': (growth) => dxfOf(strokeLettering(400 * growth)),
  parts: (growth) => dxfOf(brackets(4 * growth)),
  holes: (growth) => dxfOf(drilledPlate(30 * growth)),
};
