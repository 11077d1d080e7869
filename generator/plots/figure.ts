import { type Box, centreOf, heightOf, widthOf } from '../../core/geometry/box.ts';
import { arc, circle, type Curve, line, spline } from '../../core/geometry/curve.ts';
import { prolonged } from '../../core/geometry/ends.ts';
import { along } from '../../core/geometry/lines.ts';
import { add, distance, perpendicular, type Point, subtract, TURN, unit } from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import { dot3, drop, lift, normalOf, type Plane } from '../../core/geometry/space.ts';
import { mapCurve, mapPoint, type Transform, translation } from '../../core/geometry/transform.ts';
import { clip } from '../drafting/clipping.ts';
import { path } from '../drafting/marks.ts';
import type { Ink } from './ink.ts';
import type { Bore, Design } from './parts.ts';
import type { Purpose } from './programs.ts';
import type { Projection } from './projection.ts';

/** One view's own lines, and the holes that it shows end-on. */
export interface Figure {
  readonly lines: readonly (readonly [Purpose, Curve])[];
  readonly holes: readonly { readonly bore: Bore; readonly centre: Point }[];
  /** Where a break shortens it, and the length that is left out. */
  readonly shortened?: { readonly at: number; readonly by: number };
}

export const curvesOf = ({ lines }: Figure, purpose: Purpose): Curve[] =>
  lines.flatMap(([own, curve]) => (own === purpose ? [curve] : []));
export const boxOfFigure = (figure: Figure): Box => boxOfCurves(curvesOf(figure, 'visible'));

const tagged = (purpose: Purpose, curves: readonly Curve[]): Figure['lines'] =>
  curves.map((curve) => [purpose, curve]);

export function mapFigure(transform: Transform, { lines, holes, shortened }: Figure): Figure {
  return {
    lines: lines.map(([purpose, curve]) => [purpose, mapCurve(transform, curve)]),
    holes: holes.map(({ bore, centre }) => ({ bore, centre: mapPoint(transform, centre) })),
    shortened: shortened && {
      at: mapPoint(transform, [shortened.at, 0])[0],
      by: shortened.by * transform.x[0],
    },
  };
}

export function pictureOf({ style }: Ink, { visible, tangent, hatch }: Projection): Figure {
  return {
    lines: [
      ...tagged('visible', visible),
      ...(style.tangents ? tagged(style.tangents, tangent) : []),
      ...tagged('hatch', hatch),
    ],
    holes: [],
  };
}

/** A small cross with an arm beyond each end, or two whole lines. `em` is a millimetre of paper. */
function centreMark(
  centre: Point,
  reach: number,
  em: number,
  manner: number,
  isQuartered: boolean,
): Figure['lines'] {
  return (
    [
      [1, 0],
      [0, 1],
    ] as const
  ).flatMap((way) => {
    const stretch = (from: number, to: number): Curve =>
      line(along(centre, way, from), along(centre, way, to));
    const cross = (arm: number): Curve[] =>
      isQuartered ? [stretch(0, arm), stretch(0, -arm)] : [stretch(-arm, arm)];
    if (manner < 0.2) return tagged('centre', [stretch(-reach, reach)]);
    if (manner < 0.5) return tagged('centreMark', cross(reach));
    const arm = (manner < 0.7 ? 1.3 : 2.5) * em;
    if (manner > 0.9) return tagged('centreMark', cross(arm));
    const far = Math.max(reach, arm + 2 * em);
    return [
      ...tagged('centreMark', cross(arm)),
      ...tagged(manner < 0.8 ? 'centreMark' : 'centre', [
        stretch(arm + 1.2 * em, far),
        stretch(-arm - 1.2 * em, -far),
      ]),
    ];
  });
}

/** A projection with its centre lines and threads, in the part's millimetres. */
export function figureOf(ink: Ink, design: Design, view: Plane, projection: Projection, em: number): Figure {
  const { style, random } = ink;
  const isCut = projection.hatch.length > 0;
  const lines = [
    ...pictureOf(ink, projection).lines,
    ...tagged('hidden', style.hiddenLines ? projection.hidden : []),
  ];
  const holes: Figure['holes'][number][] = [];
  const [manner, marked] = [random.next(), new Set<string>()];
  for (const bore of [...(design.axis ? [design.axis] : []), ...design.holes]) {
    const [mouth, foot] = [0, bore.depth].map((up) => drop(view, lift(bore.plane, [0, 0], up)));
    const facing = dot3(normalOf(bore.plane), normalOf(view));
    const isMarked = style.centreLines && !marked.has(String(mouth));
    marked.add(String(mouth));
    if (Math.abs(facing) > 0.5) {
      if (!projection.visible.some((curve) => curve.kind === 'arc' && distance(curve.centre, mouth) < 0.01))
        continue;
      if (bore.words.length) holes.push({ bore, centre: mouth });
      if (bore.thread && facing < 0)
        lines.push([
          'thread',
          manner > 0.8 ? circle(mouth, bore.thread / 2) : arc(mouth, bore.thread / 2, 1.4, 0.77 * TURN),
        ]);
      if (isMarked)
        lines.push(...centreMark(mouth, bore.diameter / 2 + 2 * em, em, manner, style.quarteredMarks));
      continue;
    }
    const isOpen =
      isCut && Math.abs(dot3(bore.plane.origin, normalOf(view)) - dot3(view.origin, normalOf(view))) < 0.01;
    if (isMarked && (isOpen || bore === design.axis || (style.hiddenLines && !isCut)))
      lines.push(['centre', prolonged(line(mouth, foot), 2.5 * em)]);
    if (!bore.thread || !isOpen) continue;
    for (const side of [bore.thread / 2, -bore.thread / 2]) {
      const [from, to] = [mouth, foot].map((end) =>
        along(end, perpendicular(unit(subtract(foot, mouth))), side),
      );
      lines.push(['thread', line(from, to)]);
    }
  }
  return { lines, holes };
}

function within({ lines, holes }: Figure, fence: Curve, keeps: (point: Point) => boolean): Figure {
  return {
    lines: lines.flatMap(([purpose, curve]) => tagged(purpose, clip(curve, [fence], keeps))),
    holes: holes.filter(({ centre }) => keeps(centre)),
  };
}

/** Millimetres of paper between the two ends of a broken view. */
export const BREAK_GAP = 5;

/** The view without what lies between two values of x. Its ends close on straight, zigzag or wavy lines. */
export function broken(figure: Figure, from: number, to: number, manner: number): Figure {
  const box = boxOfFigure(figure);
  const [middle, reach] = [centreOf(box)[1], heightOf(box) / 2 + (manner < 0.8 ? 2 : 0)];
  const fenceAt = (x: number): Curve => line([x, middle - 2 * reach], [x, middle + 2 * reach]);
  const by = to - from - BREAK_GAP;
  const left = within(figure, fenceAt(from), ([x]) => x < from);
  const right = mapFigure(
    translation([-by, 0]),
    within(figure, fenceAt(to), ([x]) => x > to),
  );
  const kink = Math.min(1.5, reach / 4);
  const ends = [from, from + BREAK_GAP].flatMap((x): Curve[] => {
    if (manner > 0.45 && manner < 0.6)
      return path(
        Array.from({ length: 6 }, (_, i) => [x + (i % 2 ? 0.4 : -0.4), middle + (i / 2.5 - 1) * reach]),
      );
    if (manner > 0.6)
      return [
        spline(
          Array.from({ length: 25 }, (_, i) => [
            x + kink * Math.sin(((i / 12 - 1) * reach * TURN) / heightOf(box)),
            middle + (i / 12 - 1) * reach,
          ]),
        ),
      ];
    const zigzag: Point[] =
      manner < 0.3
        ? [
            [0, -kink],
            [kink, -kink / 2],
            [-kink, kink / 2],
            [0, kink],
          ]
        : [];
    const points = [[0, -reach] as const, ...zigzag, [0, reach] as const].map((point) =>
      add(point, [x, middle]),
    );
    return path(points);
  });
  return {
    lines: [...left.lines, ...right.lines, ...tagged('break', ends)],
    holes: [...left.holes, ...right.holes],
    shortened: { at: from, by },
  };
}

/** What lies within a ring. */
export function detailOf(figure: Figure, centre: Point, radius: number): Figure {
  const ring = circle(centre, radius);
  const { lines } = within(figure, ring, (point) => distance(point, centre) < radius);
  return { lines: [...lines, ['break', ring]], holes: [] };
}

export const sizeOf = (figure: Figure): Point => [
  widthOf(boxOfFigure(figure)),
  heightOf(boxOfFigure(figure)),
];
