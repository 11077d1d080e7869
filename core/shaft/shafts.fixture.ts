import type { Settings } from '../conversion.ts';
import { convert } from '../convert.ts';
import { arc, circle, type Curve, line } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { mapCurve, scaling, translation } from '../geometry/transform.ts';
import type { Drawing, Entity } from '../read/drawing.ts';
import { CHAIN, dimension, draw, hatch, path, THICK } from '../sheet/drawings.fixture.ts';
import { loadKernel } from '../solid/kernel.ts';

export const bothSides = (curves: Curve[]) => [
  ...curves,
  ...curves.map((curve) => mapCurve(scaling(1, -1), curve)),
];
export const across = (x: number, radius: number) => line([x, -radius], [x, radius]);
export const diameter = (x: number, radius: number, text = `Ø${2 * radius}`) =>
  dimension([x, -radius], [x, radius], text);
export const axis = (length: number) => draw(CHAIN, line([-5, 0], [length + 5, 0]));

/** The outside view of a profile of (station, radius) corners on the axis y = 0, with its first and last diameters given. */
export function turned(...corners: Point[]): Entity[] {
  const stations = [...new Set(corners.map(([x]) => x))];
  const widest = (x: number) => Math.max(...corners.filter(([own]) => own === x).map(([, radius]) => radius));
  const slopes = path(...corners).filter(({ from, to }) => from[0] !== to[0]);
  const [longest] = slopes
    .filter(({ from, to }) => from[1] === to[1])
    .sort((a, b) => b.to[0] - b.from[0] - (a.to[0] - a.from[0]));
  return [
    ...draw(THICK, ...bothSides(slopes), ...stations.map((x) => across(x, widest(x)))),
    ...axis(stations[stations.length - 1]),
    ...diameter(longest.from[0] + 1, longest.from[1]),
  ];
}

export const slot = (start: number, end: number, width: number, y = 0): Curve[] => [
  line([start + width / 2, y - width / 2], [end - width / 2, y - width / 2]),
  arc([end - width / 2, y], width / 2, -Math.PI / 2, Math.PI),
  line([end - width / 2, y + width / 2], [start + width / 2, y + width / 2]),
  arc([start + width / 2, y], width / 2, Math.PI / 2, Math.PI),
];

/** A hatched circle whose right side, from -`half` to `half`, is replaced by lines through some corners. */
export function section(centre: Point, radius: number, half: number, ...corners: Point[]): Entity[] {
  const [gap, edge] = [Math.asin(half / radius), Math.sqrt(radius ** 2 - half ** 2)];
  const rim = half
    ? [arc([0, 0], radius, gap, 2 * Math.PI - 2 * gap), ...path([edge, -half], ...corners, [edge, half])]
    : [circle([0, 0], radius)];
  const placed = rim.map((curve) => mapCurve(translation(centre), curve));
  return [...draw(THICK, ...placed), ...hatch(placed)];
}

export const keyedSection = (centre: Point, radius: number, width: number, depth: number) =>
  section(centre, radius, width / 2, [radius - depth, -width / 2], [radius - depth, width / 2]);

export function integral(from: number, to: number, of: (x: number) => number, steps = 2000) {
  const step = (to - from) / steps;
  return Array.from({ length: steps }, (_, i) => of(from + (i + 0.5) * step) * step).reduce((a, b) => a + b);
}

export const turnedVolume = (...corners: Point[]) =>
  path(...corners).reduce(
    (sum, { from: [x1, a], to: [x2, b] }) => sum + (Math.PI * (x2 - x1) * (a * a + a * b + b * b)) / 3,
    0,
  );

const rise = (radius: number, y: number) => Math.sqrt(radius ** 2 - y ** 2);

export const keywayVolume = (radius: number, length: number, width: number, depth: number) =>
  integral(
    -width / 2,
    width / 2,
    (y) => (length - width + 2 * rise(width / 2, y)) * (rise(radius, y) - radius + depth),
  );

export const throughHoleVolume = (radius: number, bore: number) =>
  integral(-bore / 2, bore / 2, (y) => 4 * rise(bore / 2, y) * rise(radius, y));

export const segmentArea = (radius: number, floor: number) =>
  integral(floor, radius, (y) => 2 * rise(radius, y));

export async function converted(drawing: Drawing, settings: Partial<Settings> = {}) {
  using open = convert(drawing, { name: 'shaft', ...settings }, await loadKernel());
  const [verdict] = open.conversion.verdicts;
  const [solution] = verdict.solutions;
  const features = solution?.part.features ?? [];
  return {
    ...verdict,
    features,
    volume: solution && open.solidOf(solution).volume,
    codes: verdict.problems.map(({ code }) => code),
    assumed: solution?.assumptions.map(({ code }) => code),
    sizesOf: (kind: string) =>
      features.filter((feature) => feature.kind === kind).map(({ parameters }) => parameters),
  };
}
