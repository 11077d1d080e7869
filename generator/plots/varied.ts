import { type Box, centreOf, grow, heightOf, widthOf } from '../../core/geometry/box.ts';
import { circle, type Curve, line, polygon, sidesOf, spline } from '../../core/geometry/curve.ts';
import { add, type Point, polar, radians, scale, TURN } from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import {
  inTurn,
  mapCurve,
  rotation,
  scaling,
  type Transform,
  translation,
} from '../../core/geometry/transform.ts';
import type { CurveEntity, Drawing, Entity } from '../../core/read/drawing.ts';
import type { Kind } from '../../core/sheet/views/kinds/kinds.ts';
import { readCaption } from '../../core/sheet/wording/captions.ts';
import { Random } from '../random.ts';
import { type Plot, plot } from './plot.ts';

/** A sheet, and by an entity's source the kind of figure that it draws. What is not listed draws none. */
export interface VariedPlot {
  readonly drawing: Drawing;
  readonly kinds: ReadonlyMap<string, Kind>;
}

interface Addition {
  readonly kind: Kind;
  readonly curves: readonly Curve[];
  readonly words?: string;
  /** Where its left side goes, if that matters. */
  readonly left?: number;
}

const edgesOf = ({ drawing, viewOf, roles }: Plot, view: number): CurveEntity[] =>
  drawing.entities.filter(
    (entity): entity is CurveEntity =>
      entity.kind === 'curve' && viewOf.get(entity.source) === view && roles.get(entity.source) === 'visible',
  );

const mapped = (transform: Transform, entities: readonly CurveEntity[]): Curve[] =>
  entities.map(({ curve }) => mapCurve(transform, curve));

const ring = (random: Random, corners: number, radius: number, roughness: number): Point[] =>
  Array.from({ length: corners }, (_, i) =>
    polar((i * TURN) / corners, radius * (1 - roughness * random.next())),
  );

/** A cam, a gasket or a polygon: no square corner, and yet seen square-on. */
function freeOutline(random: Random, radius: number): Curve[] {
  const [lobes, depth, phase] = [
    random.pick([2, 2, 3, 5]),
    random.between(0.05, 0.3),
    random.between(0, TURN),
  ];
  const points = Array.from({ length: 49 }, (_, i) =>
    polar((i * TURN) / 48, radius * (1 + depth * Math.cos((lobes * i * TURN) / 48 + phase))),
  );
  const outline = random.chance(0.5)
    ? [spline(points)]
    : polygon(ring(random, random.pick([3, 5, 6, 7]), radius, random.pick([0, 0.4])));
  return [...outline, ...(random.chance(0.6) ? [circle([0, 0], radius * random.between(0.05, 0.3))] : [])];
}

/** A mark, a stamp or a note's box in the outline's pen. */
function stray(random: Random, letter: number): Addition {
  const size = letter * random.between(0.4, 1.6);
  const box = (width: number, height: number): Curve[] =>
    sidesOf({ minX: -width, minY: -height, maxX: width, maxY: height });
  return random.pick<Addition>([
    { kind: 'stray', curves: polygon(ring(random, random.pick([3, 3, 4, 6]), size, 0.3)) },
    { kind: 'stray', curves: freeOutline(random, size) },
    { kind: 'stray', curves: box(size, size * random.between(0.4, 1)) },
    { kind: 'stray', curves: [circle([0, 0], size / 2)] },
    {
      kind: 'stray',
      curves: box(letter * random.between(4, 10), letter * random.between(1.5, 5)),
      words: 'RELEASED',
    },
  ]);
}

/** Of a shaded picture, only a face or two are drawn as lines. */
function shadedFace(random: Random): Addition {
  const [a, b] = random.shuffled([30, 90, 150]).map((angle) => polar(radians(angle), random.between(8, 60)));
  return { kind: 'pictorial', curves: polygon([[0, 0], a, add(a, b), b]) };
}

/** A round bar or a tube seen aslant: upright, or lying. It is often as wide as the views of it. */
function rod(random: Random, diameter: number): Addition {
  const [radius, length, squeeze] = [
    random.chance(0.5) ? diameter / 2 : random.between(3, 15),
    random.between(10, 90),
    random.between(0.3, 0.7),
  ];
  const oval = (x: number, from: number, sweep: number, share = 1): Curve =>
    spline(
      Array.from({ length: 33 }, (_, i) => polar(from + (sweep * i) / 32, share * radius)).map(([u, v]) => [
        x + squeeze * u,
        v,
      ]),
    );
  const curves = [
    oval(0, 0, TURN),
    ...(random.chance(0.5) ? [oval(0, 0, TURN, random.between(0.4, 0.9))] : []),
    oval(length, -TURN / 4, TURN / 2),
    ...[radius, -radius].map((y) => line([0, y], [length, y])),
  ];
  const turn = rotation(radians(random.pick([30, -30, 150, -90, -90, random.between(10, 50)])));
  return { kind: 'pictorial', curves: curves.map((curve) => mapCurve(turn, curve)) };
}

function additionsTo(plotted: Plot, random: Random): Addition[] {
  const { views, style } = plotted;
  const picture = views.findIndex(({ kind }) => kind === 'pictorial');
  const auxiliary = mapped(rotation(random.between(0.2, 1.3)), edgesOf(plotted, 0));
  const options: (Addition | false)[] = [
    picture >= 0 &&
      random.chance(0.35) && {
        kind: 'pictorial',
        curves: mapped(scaling(1, -1), edgesOf(plotted, picture)),
        left: random.chance(0.5) ? views[picture].box.minX : undefined,
      },
    random.chance(0.1) && shadedFace(random),
    random.chance(0.2) && rod(random, Math.min(widthOf(views[0].box), heightOf(views[0].box))),
    random.chance(0.15) && { kind: 'view', curves: auxiliary },
    random.chance(0.06) && { kind: 'view', curves: freeOutline(random, random.between(15, 50)) },
    ...[0.4, 0.3].map((chance) => random.chance(chance) && stray(random, style.letter)),
  ];
  return options.filter((one) => !!one);
}

/** Draws an addition below a box. */
function entitiesOf(
  { curves, words, left }: Addition,
  below: Box,
  like: CurveEntity,
  random: Random,
  letter: number,
): Entity[] {
  const box = boxOfCurves(curves);
  const corner: Point = [left ?? below.minX + random.next() * widthOf(below), below.minY - heightOf(box)];
  const place = inTurn(translation(scale([box.minX, box.minY], -1)), translation(corner));
  const placed = curves.map((curve): Entity => ({ ...like, curve: mapCurve(place, curve) }));
  if (!words) return placed;
  const centre = centreOf(boxOfCurves(curves.map((curve) => mapCurve(place, curve))));
  return [
    ...placed,
    {
      ...like,
      kind: 'text',
      text: words,
      centre,
      width: 0.8 * letter * words.length,
      height: letter,
      angle: 0,
    },
  ];
}

const curvesAmong = (entities: readonly Entity[]): Curve[] =>
  entities.flatMap((entity) => (entity.kind === 'curve' ? entity.curve : []));

/** A plot with more of what tries the telling of views: second pictures, auxiliary views, stray marks, lost captions. */
export function variedPlot(seed: number): VariedPlot {
  const random = new Random(-seed);
  const plotted = plot(seed, {
    frame: false,
    detail: random.chance(0.35),
    outOfLine: random.chance(0.25),
    ownScale: random.chance(0.12),
  });
  const { drawing, views, viewOf, style } = plotted;
  const kinds = new Map(
    [...viewOf].map(([source, view]): [string, Kind] => {
      const { kind } = views[view];
      return [source, kind === 'orthographic' || kind === 'section' ? 'view' : kind];
    }),
  );
  const isUncaptioned = random.chance(0.15);
  const entities = drawing.entities.filter(
    (entity) => !(isUncaptioned && entity.kind === 'text' && readCaption(entity.text)),
  );
  const [like] = edgesOf(plotted, 0);
  additionsTo(plotted, random).forEach((addition, i) => {
    const [source, below] = [
      `added ${i}`,
      grow(boxOfCurves(curvesAmong(entities)), random.between(5, 12) * style.letter),
    ];
    entities.push(...entitiesOf(addition, below, { ...like, source }, random, style.letter));
    kinds.set(source, addition.kind);
  });
  return { drawing: { ...drawing, entities }, kinds };
}
