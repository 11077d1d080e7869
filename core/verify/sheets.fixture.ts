import { arc, circle, type Curve, line, polygon } from '../geometry/curve.ts';
import { distance, type Point, subtract, unit } from '../geometry/point.ts';
import { boxOfCurves, type Region } from '../geometry/region.ts';
import type { Plane } from '../geometry/space.ts';
import { CAD_TOLERANCE } from '../geometry/tolerance.ts';
import { inTurn, mapCurve, scaling, translation } from '../geometry/transform.ts';
import type { Body } from '../part/body.ts';
import type { AnyMark, Placement } from '../part/candidate.ts';
import type { Dimension, Sheet, Stroke, View } from '../sheet/sheet.ts';
import { at, XY, YZ } from '../solid/bodies.fixture.ts';
import { loadKernel } from '../solid/kernel.ts';
import { verify } from './verify.ts';

/** A view written out line by line, in its own axes, and how it claims to show the solid. */
export interface Sketch extends Partial<Pick<Placement, 'cut' | 'breaks' | 'drawnWithin'>> {
  plane: Plane | null;
  visible: Curve[];
  hidden?: Curve[];
  thin?: Curve[];
  hatches?: Region[];
  kind?: View['kind'];
  magnification?: number;
  tie?: View['tie'];
  label?: string;
}

/** Looking along +y, with z up. */
export const XZ: Plane = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 0, 1] };

export const path = (...points: Point[]) => points.slice(1).map((to, i) => line(points[i], to));
export const rectangle = (x0: number, y0: number, x1: number, y1: number) =>
  polygon([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);
export const mirrored = (curves: Curve[]) => [
  ...curves,
  ...curves.map((curve) => mapCurve(scaling(1, -1), curve)),
];
export const upright = (x: number, radius: number) => line([x, -radius], [x, radius]);

/** The first view lies at the sheet's origin, and each further one 300 mm higher. */
export function sheetOf(sketches: Sketch[], more: Partial<Sheet>): { sheet: Sheet; placements: Placement[] } {
  const strokes: Stroke[] = [];
  const placements: Placement[] = [];
  const views = sketches.map((sketch, id): View => {
    const { plane, cut = null, breaks, drawnWithin, magnification = 1, kind = 'orthographic' } = sketch;
    const at: Point = [0, 300 * id];
    const place = (curve: Curve) => mapCurve(inTurn(scaling(magnification), translation(at)), curve);
    const first = strokes.length;
    for (const role of ['visible', 'hidden', 'thin'] as const)
      for (const curve of sketch[role] ?? [])
        strokes.push({ id: strokes.length, curve: place(curve), role, layer: '0', sources: [] });
    if (plane) placements.push({ view: id, plane, at, cut, breaks, drawnWithin });
    return {
      id,
      kind,
      box: boxOfCurves(sketch.visible.map(place)),
      strokes: strokes.slice(first).map((stroke) => stroke.id),
      hatches: (sketch.hatches ?? []).map((region) => region.map((contour) => contour.map(place))),
      magnification,
      label: sketch.label ?? null,
      tie: sketch.tie ?? null,
    };
  });
  const title = { name: null, number: null, material: null, scale: null, projection: null };
  const empty = { cutLines: [], notes: [], tables: [], repairs: [], assumptions: [], guesses: [] };
  return {
    sheet: {
      scale: 1,
      tolerance: CAD_TOLERANCE,
      strokes,
      views,
      mainView: 0,
      dimensions: [],
      title,
      ...empty,
      ...more,
    },
    placements,
  };
}

export function dimension(from: Point, to: Point, size: number, more: Partial<Dimension> = {}): Dimension {
  return {
    id: 0,
    view: 0,
    type: 'linear',
    from,
    to,
    direction: unit(subtract(to, from)),
    drawn: distance(from, to),
    text: String(size),
    textAt: [50, -40],
    callout: { kind: 'length', size },
    rounding: 0.005,
    trust: null,
    picture: { curves: [], texts: [] },
    ...more,
  };
}

const kernel = await loadKernel();
const meshes = new Map<Body, ReturnType<ReturnType<typeof kernel.build>['mesh']>>();

export function check(
  body: Body,
  sketches: Sketch[],
  { marks = [], ...more }: Partial<Sheet> & { marks?: AnyMark[] } = {},
) {
  if (!meshes.has(body)) {
    using solid = kernel.build(body);
    meshes.set(body, solid.mesh());
  }
  return verify({ ...sheetOf(sketches, more), mesh: meshes.get(body)!, marks });
}

export const codes = (problems: readonly { code: string }[]) =>
  [...new Set(problems.map(({ code }) => code))].sort();

/** The plain stepped shaft from the side. */
export const STEPS = [
  ...mirrored(path([0, 14], [1, 15], [50, 15])),
  ...mirrored(path([50, 20], [99, 20], [100, 19])),
  ...[upright(0, 14), upright(1, 15), upright(50, 20), upright(99, 20), upright(100, 19)],
];

export const SHAFT_FROM_ABOVE: Sketch = {
  plane: XY,
  visible: [
    ...STEPS,
    ...mirrored([line([14, 4], [36, 4])]),
    arc([36, 0], 4, -Math.PI / 2, Math.PI),
    arc([14, 0], 4, Math.PI / 2, Math.PI),
    circle([75, 0], 5),
  ],
};

export const removedSection = (x: number, contours: Curve[][]): Sketch => ({
  plane: at([x, 0, 0], YZ),
  kind: 'section',
  cut: { extent: 'removed' },
  visible: contours.flat(),
  hatches: contours.map((contour) => [contour]),
});

const [keyTop, keyAngle] = [Math.sqrt(15 ** 2 - 4 ** 2), Math.asin(4 / 15)];
export const KEYWAY_SECTION = removedSection(25, [
  [
    arc([0, 0], 15, Math.PI / 2 + keyAngle, 2 * Math.PI - 2 * keyAngle),
    ...path([4, keyTop], [4, 11], [-4, 11], [-4, keyTop]),
  ],
]);

const [holeTop, holeAngle] = [Math.sqrt(20 ** 2 - 5 ** 2), Math.acos(5 / 20)];
export const HOLE_SECTION = removedSection(75, [
  [arc([0, 0], 20, -holeAngle, 2 * holeAngle), line([5, holeTop], [5, -holeTop])],
  [arc([0, 0], 20, Math.PI - holeAngle, 2 * holeAngle), line([-5, -holeTop], [-5, holeTop])],
]);
