import { type Box, centreOf, grow, unite } from '../../core/geometry/box.ts';
import { boxOf, circle, type Curve, endOf, sidesOf } from '../../core/geometry/curve.ts';
import { add, type Point, radians, subtract } from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import { cross3, type Plane, type Point3 } from '../../core/geometry/space.ts';
import { most } from '../../core/geometry/statistics.ts';
import { scaling, translation } from '../../core/geometry/transform.ts';
import type { Placed } from './dimensions.ts';
import { edgesOf } from './edges.ts';
import {
  boxOfFigure,
  broken,
  curvesOf,
  detailOf,
  type Figure,
  figureOf,
  mapFigure,
  pictureOf,
  sizeOf,
} from './figure.ts';
import type { Ink } from './ink.ts';
import type { Design } from './parts.ts';
import { project, section } from './projection.ts';
import { cutLine } from './symbols.ts';

export interface View extends Placed {
  /** As the sheet's reader names them: a section that stands in projection is `orthographic`, and cut. */
  readonly kind: 'orthographic' | 'section' | 'detail' | 'pictorial';
  readonly side: 'front' | 'right' | 'top' | null;
  readonly isCut: boolean;
  readonly label: string | null;
}

/** What a sheet is to have. Whatever is not given is left to chance. */
export interface Wishes {
  readonly picture?: boolean;
  readonly section?: boolean;
  readonly detail?: boolean;
  readonly broken?: boolean;
  /** The side views stand out of line, or are twice as large too. Neither is left to chance. */
  readonly outOfLine?: boolean;
  readonly ownScale?: boolean;
}

const SIDES = {
  front: { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] },
  right: { origin: [0, 0, 0], x: [0, 0, -1], y: [0, 1, 0] },
  top: { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 0, -1] },
} as const satisfies Record<string, Plane>;

const SCALES = [10, 5, 4, 2, 1, 0.5, 0.25, 0.2, 0.1];

export const ratioOf = (scale: number): string => (scale < 1 ? `1:${1 / scale}` : `${scale}:1`);

const shifted = (figure: Figure, by: Point): Figure => mapFigure(translation(by), figure);

function pictureSide({ random }: Ink): Plane {
  const isIsometric = random.chance(0.65);
  const round = radians(isIsometric ? random.pick([45, -45, 135]) : random.between(15, 70));
  const up = radians(isIsometric ? 35.264 : random.between(15, 50));
  const [c, s] = [Math.cos(round), Math.sin(round)];
  const [x, eye]: Point3[] = random.chance(0.6)
    ? [
        [c, 0, -s],
        [s * Math.cos(up), Math.sin(up), c * Math.cos(up)],
      ]
    : [
        [c, s, 0],
        [s * Math.cos(up), -c * Math.cos(up), Math.sin(up)],
      ];
  return { origin: [0, 0, 0], x, y: cross3(eye, x) };
}

/** The middle of the longest stretch of x in which nothing begins or ends. */
function plainStretchOf(curves: readonly Curve[]): [from: number, to: number] {
  const stops = curves.flatMap((curve) => [boxOf(curve).minX, boxOf(curve).maxX]).sort((a, b) => a - b);
  const last = most([...stops.keys()].slice(1), (i) => stops[i] - stops[i - 1]) ?? 1;
  const kept = (stops[last] - stops[last - 1]) / 7;
  return [stops[last - 1] + kept, stops[last] - kept];
}

/** The views in projection, with the front view where its own coordinates put it. */
function projections(ink: Ink, design: Design, wishes: Wishes, isFirstAngle: boolean): View[] {
  const { random, style } = ink;
  const edges = edgesOf(design.material);
  const seen = project(design.material, edges, SIDES.front);
  const [width, height] = sizeOf(pictureOf(ink, seen));
  const [from, to] = plainStretchOf([...seen.visible, ...seen.hidden]);
  const isBroken = width > 4 * height && to - from > width / 3 && (wishes.broken ?? random.chance(0.7));
  const room = random.between(70, 170);
  const scale =
    SCALES.find((one) => one * Math.max(isBroken ? width - (to - from) : width, 1.3 * height) < room) ?? 0.1;
  const manner = random.next();
  const drawn = (plane: Plane, isCut: boolean): Figure => {
    const projection = isCut
      ? section(
          design.material,
          plane,
          radians(random.pick([45, 45, 135, 60])),
          random.between(1.2, 3.5) / scale,
        )
      : plane === SIDES.front
        ? seen
        : project(design.material, edges, plane);
    const figure = mapFigure(scaling(scale), figureOf(ink, design, plane, projection, 1 / scale));
    return isBroken && plane.x[0] ? broken(figure, from * scale, to * scale, manner) : figure;
  };
  const isCut =
    !isBroken &&
    (wishes.section ?? (design.holes.length > 0 && random.chance(design.kind === 'plate' ? 0.1 : 0.45)));
  const cutSide = isCut && (design.axis ? 'top' : random.pick(['right', 'top'] as const));
  const others = random.pick<readonly ('right' | 'top')[]>(
    design.kind === 'milled'
      ? [['right', 'top'], ['right', 'top'], ['right'], ['top']]
      : [[], ['right'], ['right'], ['top'], ['right', 'top']],
  );
  const front = drawn(SIDES.front, false);
  const [box, gap, way] = [boxOfFigure(front), random.between(9, 15) * style.letter, isFirstAngle ? -1 : 1];
  const through = design.axis
    ? ([0, 0, 0] as const)
    : (design.holes[0]?.plane.origin ?? ([0.37, 0.37, 0] as const));
  const beside = [...new Set([...others, ...(cutSide ? [cutSide] : [])])].map((side): View => {
    const [x, y] = [through[0] * scale, through[1] * scale];
    const isRemoved = side === cutSide && random.chance(0.2);
    const times = wishes.ownScale && !isBroken ? 2 : 1;
    const plain = drawn(
      side === cutSide
        ? { ...SIDES[side], origin: side === 'top' ? [0, through[1], 0] : [through[0], 0, 0] }
        : SIDES[side],
      side === cutSide,
    );
    const figure = times === 1 ? plain : mapFigure(scaling(times), plain);
    const [own, reach, aside] = [
      boxOfFigure(figure),
      grow(box, 2.5 * style.letter),
      isRemoved || wishes.outOfLine ? random.between(15, 30) : 0,
    ];
    if (side === cutSide && side === 'top') cutLine(ink, [reach.minX, y], [reach.maxX, y], [0, -1], 'A');
    else if (side === cutSide) cutLine(ink, [x, reach.minY], [x, reach.maxY], [-1, 0], 'A');
    const by: Point =
      side === 'right'
        ? [way > 0 ? box.maxX + gap - own.minX : box.minX - gap - own.maxX, -way * aside]
        : [-way * aside, way > 0 ? box.maxY + gap - own.minY : box.minY - gap - own.maxY];
    return {
      figure: shifted(figure, by),
      scale: scale * times,
      side,
      kind: isRemoved ? 'section' : 'orthographic',
      isCut: side === cutSide,
      label: side === cutSide ? 'A' : null,
    };
  });
  return [
    { figure: front, scale, side: 'front', kind: 'orthographic', isCut: false, label: null },
    ...beside,
  ];
}

function detailView(ink: Ink, host: View): View | null {
  const { random, style } = ink;
  const [centre, radius, times] = [
    endOf(random.pick(curvesOf(host.figure, 'visible'))),
    random.between(5, 9),
    random.pick([2, 2, 4]),
  ];
  const figure = mapFigure(scaling(times), detailOf(host.figure, centre, radius));
  if (curvesOf(figure, 'visible').length < 2) return null;
  ink.draw('symbol', [circle(centre, radius)]);
  ink.write('B', add(centre, [radius, radius + style.letter / 2]), { height: 1.4 * style.letter });
  return { figure, scale: host.scale * times, side: null, kind: 'detail', isCut: host.isCut, label: 'B' };
}

function pictorialView(ink: Ink, design: Design, main: number): View {
  const whole = pictureOf(ink, project(design.material, edgesOf(design.material), pictureSide(ink)));
  const scale = SCALES.find((one) => one <= main && one * Math.max(...sizeOf(whole)) < 90) ?? 0.05;
  return {
    figure: mapFigure(scaling(scale), whole),
    scale,
    side: null,
    kind: 'pictorial',
    isCut: false,
    label: null,
  };
}

export const extentOf = (views: readonly View[]): Box =>
  unite(views.map(({ figure }) => boxOfFigure(figure)));

/** Draws the part's views and their captions, the front view first. Details and pictures stand in a column on the right. */
export function drawViews(ink: Ink, design: Design, wishes: Wishes, isFirstAngle: boolean): View[] {
  const { random, style } = ink;
  const views = projections(ink, design, wishes, isFirstAngle);
  const [{ scale }, extent] = [views[0], extentOf(views)];
  const extras = [
    (wishes.picture ?? random.chance(0.45)) && pictorialView(ink, design, scale),
    (wishes.detail ?? random.chance(0.18)) && detailView(ink, random.pick(views)),
  ];
  let top = extent.maxY + random.between(-15, 15);
  for (const view of extras.filter((one) => !!one)) {
    const box = boxOfCurves(view.figure.lines.map(([, curve]) => curve));
    const figure = shifted(
      view.figure,
      subtract([extent.maxX + 14 * style.letter, top], [box.minX, box.maxY]),
    );
    views.push({ ...view, figure });
    if (view.kind === 'pictorial' && random.chance(0.35))
      ink.draw('panel', sidesOf(grow(boxOfFigure(figure), random.between(3, 12))));
    top -= box.maxY - box.minY + 10 * style.letter;
  }
  views.forEach(({ figure, kind, isCut, scale: own }, i) => {
    for (const [purpose, curve] of figure.lines) ink.draw(purpose, [curve], i);
    const box = boxOfFigure(figure);
    const caption =
      kind === 'detail'
        ? random.pick([`DETAIL B SCALE ${ratioOf(own)}`, `B (${ratioOf(own)})`])
        : isCut
          ? random.pick(['SECTION A-A', 'A-A', `A-A (${ratioOf(own)})`])
          : own !== scale && random.chance(0.4) && `SCALE ${ratioOf(own)}`;
    if (caption)
      ink.write(caption, [centreOf(box)[0], box.maxY + 4.5 * style.letter], { height: 1.2 * style.letter });
  });
  return views;
}
