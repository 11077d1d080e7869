import { describe, expect, it } from 'vitest';
import { Random } from '../../../generator/random.ts';
import { arrange } from '../../geometry/arrangement.ts';
import { arc, circle, type Curve, endOf, flatten, line, polygon } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import {
  CHAIN,
  DASHED,
  dimension,
  draw,
  drawingOf,
  everyWay,
  path,
  rectangle,
  THICK,
  write,
} from '../drawings.fixture.ts';
import type { Sheet } from '../sheet.ts';
import { understandSheet } from '../understand.ts';
import { shaken } from './imprecise.fixture.ts';

const faceAreas = ({ views, strokes, tolerance }: Sheet) =>
  views.map((view) =>
    arrange(
      view.strokes.map((id) => strokes[id].curve),
      tolerance.point,
    )
      .faces.map(({ area }) => Number(area.toFixed(3)))
      .sort((a, b) => a - b),
  );

describe('a drawing with a few slips', () => {
  const size = dimension([0, 0], [0, 20], '20');

  it.each(
    everyWay(
      drawingOf([
        draw(THICK, ...path([0, 0], [40, 0], [40, 20], [0, 20], [0, 0.06]), line([10, 0], [30, 0])),
        size,
      ]),
    ),
  )('has them mended and reported (%#)', (turned) => {
    const sheet = understandSheet(turned);
    expect([faceAreas(sheet), sheet.strokes.length]).toEqual([[[800]], 4]);
    expect(sheet.repairs.map(({ code }) => code)).toEqual(['strokes-merged', 'gap-closed']);
    expect(sheet.tolerance.match).toBe(0.05);
  });

  it('joins two arcs that pass each other by', () => {
    const halves = draw(THICK, arc([0, 0], 20, 0, Math.PI), arc([0, 0], 20.05, Math.PI, Math.PI));
    expect(faceAreas(understandSheet(drawingOf([halves, size]))).flat()).toEqual([
      expect.closeTo(400 * Math.PI, -1),
    ]);
  });

  it('keeps a gap that is too wide to be a slip', () => {
    expect(
      faceAreas(
        understandSheet(
          drawingOf([draw(THICK, ...path([0, 0], [40, 0], [40, 20], [0, 20], [0, 0.4])), size]),
        ),
      ),
    ).toEqual([[]]);
  });
});

describe('a drawing whose ends all miss', () => {
  const top = [
    ...path([6, 0], [80, 0], [80, 47.3], [0, 47.3], [0, 6]),
    arc([6, 6], 6, Math.PI, Math.PI / 2),
    circle([30, 25], 8),
    circle([30, 25], 14),
    line([60, 0], [60, 47.3]),
  ];
  const front = polygon([
    [0, 70],
    [80, 70],
    [80, 100],
    [60, 100],
    [60, 85],
    [3, 85],
    [0, 82],
  ]);
  const bore = [22, 38].map((x) => line([x, 70], [x, 85]));
  const sizes = [...dimension([0, 70], [80, 70], '80'), ...dimension([80, 0], [80, 47.3], '47.3')];
  const drawn = (shake: (curve: Curve) => Curve) =>
    drawingOf([draw(THICK, ...[...top, ...front].map(shake)), draw(DASHED, ...bore.map(shake)), sizes]);

  it.each([1, 2, 3, 4, 5, 6])('is made exact, and says to what tolerance (seed %i)', (seed) => {
    const random = new Random(seed);
    const sheet = understandSheet(drawn((curve) => shaken(curve, 0.2, random)));
    expect(faceAreas(sheet)).toEqual(faceAreas(understandSheet(drawn((curve) => curve))));
    expect(sheet.repairs[0].code).toBe('regularised');
    expect(sheet.tolerance.match).toBeGreaterThan(0.2);
    expect(sheet.tolerance.match).toBeLessThan(0.8);
  });

  it('loses the scraps that go over a curve again', () => {
    const random = new Random(1);
    const scraps = [arc([30, 25], 14, 0.5, 0.1), line([29.7, 39], [30.3, 39])];
    const shake = (curve: Curve) => shaken(curve, 0.2, random);
    const clean = drawn(shake);
    const scrappy = { ...clean, entities: [...clean.entities, ...draw(THICK, ...scraps.map(shake))] };
    expect(understandSheet(scrappy).strokes).toHaveLength(understandSheet(clean).strokes.length);
  });

  it('keeps a view in projection that one wide gap leaves open', () => {
    const open = path([0, 70], [80, 70], [80, 100], [70, 100], [70, 75], [0, 75], [0, 70.9]);
    const { views } = understandSheet(drawingOf([draw(THICK, ...top, ...open), sizes]));
    expect(views.map(({ kind }) => kind)).toEqual(['orthographic', 'orthographic']);
  });

  it('is left as it is where it was drawn exactly, however odd its sizes', () => {
    const curves = rectangle(0, 0, 40.03, 19.98);
    expect(understandSheet(drawingOf([draw(THICK, ...curves)])).strokes.map(({ curve }) => curve)).toEqual(
      curves,
    );
  });
});

it('makes the ends that rest on a slope agree in all views, at sizes that are not round', () => {
  const random = new Random(3);
  const step = 20 + (40 * 11) / 30;
  const front = [
    ...polygon([
      [0, 70],
      [20, 70],
      [60, 100],
      [0, 100],
    ]),
    line([0, 81], [step, 81]),
  ];
  const top = [
    ...rectangle(0, 0, 60, 40),
    line([20, 0], [20, 40]),
    line([step, 0], [step, 12]),
    line([0, 12], [step, 12]),
  ];
  const strokes = [...front, ...top].map((curve) => shaken(curve, 0.2, random));
  const { views, strokes: trued } = understandSheet(
    drawingOf([draw(THICK, ...strokes), dimension([0, 0], [60, 0], '60')]),
  );
  const stops = views.map(({ box, strokes: ids }) =>
    ids.flatMap((id) => endOf(trued[id].curve)[0] - box.minX).filter((x) => x > 25 && x < 55),
  );
  expect(stops.map((xs) => xs.length > 0)).toEqual([true, true]);
  for (const x of stops.flat()) expect(x).toBeCloseTo(step, 5);
});

it.each([
  ['2×30°', 1.15],
  ['2×45°', 1.3],
])('gives a traced chamfer the legs of the note %s, if it nearly has them', (note, depth) => {
  const outline = path([0, 0], [60, 0], [60, 30], [2.1, 30], [0, 28.7], [0, 0]);
  const sizes = [...dimension([0, 0], [60, 0], '60'), ...dimension([60, 0], [60, 30], '30')];
  const { strokes } = understandSheet(
    drawingOf([draw(THICK, ...outline), sizes, write(note, [-10, 38])], { precision: 0.2 }),
  );
  const [{ from, to }] = strokes
    .flatMap(({ curve, role }) => (role === 'visible' && curve.kind === 'line' ? [curve] : []))
    .filter(({ from, to }) => Math.min(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])) > 0.1);
  expect(Math.abs(to[0] - from[0])).toBeCloseTo(2, 5);
  expect(Math.abs(Math.abs(to[1] - from[1]) - depth)).toBeLessThan(note.includes('30') ? 0.01 : 0.25);
});

it('does not move a step to the mouth of a keyway that lies nearly as far from the axis', () => {
  const steps = [...rectangle(0, -12, 33, 24), ...rectangle(33, -13, 40, 26), ...rectangle(40, -4, 26, 8)];
  const [mouth, angle] = [Math.sqrt(13 ** 2 - 4 ** 2), Math.asin(4 / 13)];
  const section = [
    arc([50, -60], 13, angle, 2 * (Math.PI - angle)),
    ...path([50 + mouth, -64], [59, -64], [59, -56], [50 + mouth, -56]),
  ];
  const { strokes } = understandSheet(
    drawingOf(
      [
        draw(THICK, ...steps, ...section),
        draw(CHAIN, line([-5, 0], [78, 0]), line([34, -60], [66, -60]), line([50, -76], [50, -44])),
        dimension([0, -12], [73, -13], '73'),
      ],
      { precision: 0.25 },
    ),
  );
  const levels = strokes.flatMap(({ curve, role }) =>
    role === 'visible' &&
    curve.kind === 'line' &&
    curve.from[1] > -20 &&
    Math.abs(curve.from[1] - curve.to[1]) < 0.01
      ? [curve.from[1]]
      : [],
  );
  expect(levels.sort((a, b) => a - b)).toEqual(
    [-13, -12, -4, 4, 12, 13].map((level) => expect.closeTo(level, 3)),
  );
});

it('makes a circle of chords that a plot has rounded to its grid', () => {
  const pitch = 25.4 / 600;
  const onGrid = flatten(circle([50, 50], 6), 0.01).map(([x, y]): Point => [
    pitch * Math.round(x / pitch),
    pitch * Math.round(y / pitch),
  ]);
  const { strokes } = understandSheet(
    drawingOf(
      [draw(THICK, ...path(...onGrid), ...rectangle(20, 30, 60, 40)), dimension([20, 30], [80, 30], '60')],
      { precision: pitch },
    ),
  );
  expect(strokes.map(({ curve }) => curve).filter(({ kind }) => kind !== 'line')).toMatchObject([
    { kind: 'arc', radius: 6 },
  ]);
});
