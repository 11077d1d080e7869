import { type Curve, line, polygon } from '../geometry/curve.ts';
import {
  add,
  distance,
  midpoint,
  perpendicular,
  type Point,
  scale,
  subtract,
  unit,
} from '../geometry/point.ts';
import { randomFrom } from '../geometry/random.ts';
import type { Contour } from '../geometry/region.ts';
import {
  inTurn,
  mapCurve,
  mapDirection,
  mapPoint,
  rotation,
  scaling,
  type Transform,
  translation,
} from '../geometry/transform.ts';
import type { Drawing, Entity, Pen } from '../read/drawing.ts';
import type { Role, Sheet, View } from './sheet.ts';

const pen = (weight: number | null, dashes: number[] = []): Pen => ({
  weight,
  dashes,
  linetype: '',
  colour: 0,
});
export const THICK = pen(0.5);
export const FINE = pen(0.25);
export const DASHED = pen(0.25, [3, -1]);
export const CHAIN = pen(0.25, [10, -1, 1, -1]);

let serial = 0;
const origin = () => ({ source: `e${serial++}`, layer: '0', blocks: [] });

export const draw = (pen: Pen, ...curves: Curve[]): Entity[] =>
  curves.map((curve) => ({ kind: 'curve', curve, pen, ...origin() }));
export const path = (...points: Point[]) => points.slice(1).map((to, i) => line(points[i], to));
export const rectangle = (x: number, y: number, width: number, height: number) =>
  polygon([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);

export const write = (text: string, centre: Point, angle = 0, height = 3.5): Entity[] => [
  { kind: 'text', text, centre, angle, height, width: 0.7 * height * text.length, ...origin() },
];

export const hatch = (...region: Contour[]): Entity[] => [
  { kind: 'hatch', region, pattern: [{ angle: Math.PI / 4, spacing: 3 }], ...origin() },
];

export function arrowhead(tip: Point, direction: Point): Entity[] {
  const [back, side] = [add(tip, scale(unit(direction), -3)), scale(perpendicular(unit(direction)), 0.5)];
  return [
    {
      kind: 'hatch',
      region: [polygon([tip, add(back, side), subtract(back, side)])],
      pattern: [],
      ...origin(),
    },
  ];
}

export function dimension(from: Point, to: Point, text: string, typed = true): Entity[] {
  const [direction, textAt] = [unit(subtract(to, from)), midpoint(from, to)];
  const picture = { curves: [], texts: [{ text, centre: textAt, width: 7, height: 3.5, angle: 0 }] };
  return [
    {
      kind: 'dimension',
      type: 'linear',
      from,
      to,
      direction,
      value: distance(from, to),
      text,
      typed,
      textAt,
      picture,
      ...origin(),
    },
  ];
}

/** Plain lines, arrowheads and text, `offset` to the left of the way from one point to the other. */
export function exploded(from: Point, to: Point, offset: number, text: string): Entity[] {
  const direction = unit(subtract(to, from));
  const aside = (point: Point, by: number) => add(point, scale(perpendicular(direction), by));
  const [a, b] = [aside(from, offset), aside(to, offset)];
  const extensions = [from, to].map((end) =>
    line(aside(end, Math.sign(offset)), aside(end, offset + 2 * Math.sign(offset))),
  );
  return [
    ...draw(FINE, line(a, b), ...extensions),
    ...arrowhead(a, scale(direction, -1)),
    ...arrowhead(b, direction),
    ...write(text, aside(midpoint(a, b), 2.8), Math.atan2(direction[1], direction[0])),
  ];
}

/** An A3 border, and a title block with a row of headings over a row of values. */
export function framed(fields: Record<string, string>): Entity[] {
  const cells = Object.entries(fields).flatMap(([heading, value], i) => {
    const x = 410 - 45 * (i + 1);
    return [
      ...draw(THICK, line([x, 10], [x, 30])),
      ...write(heading, [x + 22, 25]),
      ...write(value, [x + 22, 15]),
    ];
  });
  const left = 410 - 45 * Object.keys(fields).length;
  return [
    ...draw(THICK, ...rectangle(20, 10, 390, 277), line([left, 20], [410, 20]), line([left, 30], [410, 30])),
    ...cells,
  ];
}

export const drawingOf = (entities: Entity[][], more: Partial<Drawing> = {}): Drawing => ({
  unit: 1,
  name: '',
  entities: entities.flat(),
  viewports: [],
  notices: [],
  ...more,
});

export const inOnePen = (drawing: Drawing): Drawing => ({
  ...drawing,
  entities: drawing.entities.map((entity) =>
    entity.kind === 'curve' ? { ...entity, pen: { ...entity.pen, weight: null } } : entity,
  ),
});

function mapEntity(transform: Transform, entity: Entity, turn: number, factor: number): Entity {
  const place = (point: Point) => mapPoint(transform, point);
  if (entity.kind === 'curve') return { ...entity, curve: mapCurve(transform, entity.curve) };
  if (entity.kind === 'hatch')
    return {
      ...entity,
      region: entity.region.map((contour) => contour.map((curve) => mapCurve(transform, curve))),
    };
  if (entity.kind === 'text')
    return {
      ...entity,
      centre: place(entity.centre),
      angle: entity.angle + turn,
      width: entity.width * factor,
      height: entity.height * factor,
    };
  if (entity.kind === 'leader') return { ...entity, path: entity.path.map(place) };
  const texts = entity.picture.texts.map((text) => ({ ...text, height: text.height * factor }));
  return {
    ...entity,
    from: place(entity.from),
    to: place(entity.to),
    textAt: place(entity.textAt),
    direction: unit(mapDirection(transform, entity.direction)),
    picture: { curves: [], texts },
  };
}

export const resized = (drawing: Drawing, factor: number): Drawing => ({
  ...drawing,
  entities: drawing.entities.map((entity) => mapEntity(scaling(factor), entity, 0, factor)),
});

/** The drawing at each quarter turn, moved and with its entities shuffled. */
export const everyWay = (drawing: Drawing): Drawing[] =>
  [0, 1, 2, 3].map((quarters) => {
    const [turn, random] = [(quarters * Math.PI) / 2, randomFrom(quarters + 1)];
    const transform = inTurn(rotation(turn), translation([1000.3 * quarters, -70.7 * quarters]));
    const keyed = drawing.entities.map((entity) => ({
      entity: mapEntity(transform, entity, turn, 1),
      key: random(),
    }));
    return { ...drawing, entities: keyed.sort((a, b) => a.key - b.key).map(({ entity }) => entity) };
  });

/** The roles that the strokes made from some entities were given. */
export function rolesOf(sheet: Sheet, entities: readonly Entity[]): Role[] {
  const sources = new Set(entities.map(({ source }) => source));
  return [
    ...new Set(
      sheet.strokes
        .filter((stroke) => stroke.sources.some((source) => sources.has(source)))
        .map(({ role }) => role),
    ),
  ].sort();
}

/** A view's long and short sides. */
export const sidesOf = ({ box }: View) =>
  [box.maxX - box.minX, box.maxY - box.minY].map((side) => Number(side.toFixed(2))).sort((a, b) => b - a);

/** Two steps, Ø30 × 60 and Ø40 × 50, on an axis at y = 200 from x = 100. */
export const steppedShaft = () => ({
  outline: draw(
    THICK,
    ...path([160, 215], [100, 215], [100, 185], [160, 185]),
    ...rectangle(160, 180, 50, 40),
  ),
  axis: draw(CHAIN, line([95, 200], [215, 200])),
});
