import { expect, test } from 'vitest';
import { circle, line } from './geometry/curve.ts';
import { SHIPPED_MODEL } from './shaft/shipped-model.ts';
import {
  axis,
  converted,
  diameter,
  keyedSection,
  slot,
  throughHoleVolume,
  turned,
  turnedVolume,
} from './shaft/shafts.fixture.ts';
import { DASHED, dimension, draw, drawingOf, path, rectangle, THICK } from './sheet/drawings.fixture.ts';

const CORNERS = [
  [0, 15],
  [57, 15],
  [57, 14],
  [60, 14],
  [60, 20],
  [110, 20],
];
const drilled = drawingOf([turned(...CORNERS), draw(THICK, circle([20, 0], 3), circle([85, 0], 4))]);
const VOLUME = turnedVolume(...CORNERS) - throughHoleVolume(15, 6) - throughHoleVolume(20, 8);

/** The shipped model, with one label pushed down wherever an attribute holds. */
function biasedAgainst(label, attribute, by) {
  const weights = SHIPPED_MODEL.node[attribute].map(
    (weight, i) => weight - (SHIPPED_MODEL.labels[i] === label ? by : 0),
  );
  return { ...SHIPPED_MODEL, node: { ...SHIPPED_MODEL.node, [attribute]: weights } };
}

test('the model decides what the features are called', async () => {
  expect((await converted(drilled)).sizesOf('groove')).toHaveLength(1);
  const result = await converted(drilled, { model: biasedAgainst('groove', 'band', 100) });
  expect(result.sizesOf('groove')).toHaveLength(0);
  expect(result.sizesOf('od')).toHaveLength(3);
});

test('where the best labelling fails the check, the next best mend it, one loop after another', async () => {
  const inner = SHIPPED_MODEL.labels.map((label) => ({ none: 9, hole: 8 })[label] ?? 0);
  const result = await converted(drilled, {
    model: { labels: SHIPPED_MODEL.labels, node: { inner }, edge: {} },
  });
  const holes = result.labelling.loops.filter(({ label }) => label === 'hole');
  expect(holes.map(({ predicted }) => predicted)).toEqual(['none', 'none']);
  expect(result.status).toBe('verified');
  expect(result.volume / VOLUME).toBeCloseTo(1, 5);
});

test('a user’s label stands even where it is wrong, and the check then says so', async () => {
  const { labelling } = await converted(drilled);
  const { anchor } = labelling.loops.find(({ label }) => label === 'hole');
  const result = await converted(drilled, { corrections: [{ kind: 'label', loop: anchor, label: 'none' }] });
  expect(result).toMatchObject({ status: 'review', codes: ['unexplained'] });
  expect(result.sizesOf('hole')).toHaveLength(1);
});

test('an edited size is built, and is no longer verified', async () => {
  const keyed = drawingOf([
    turned(...CORNERS),
    draw(THICK, ...slot(70, 100, 12)),
    keyedSection([85, -70], 20, 12, 5),
  ]);
  const result = await converted(keyed, {
    corrections: [{ kind: 'parameter', feature: 'keyway1', parameter: 'depth', value: 5.3 }],
  });
  expect(result.status).toBe('review');
  expect(result.sizesOf('keyway')).toMatchObject([{ depth: 5.3 }]);
});

test('a typed size that contradicts the geometry is for review until the user picks one', async () => {
  const lengths = [
    dimension([0, -15], [60, -15], '60', false),
    dimension([0, -20], [110, -20], '110', false),
  ];
  const drawing = drawingOf([turned(...CORNERS), ...lengths, diameter(90, 20, 'Ø42')]);
  const open = await converted(drawing);
  expect(open).toMatchObject({ status: 'review', codes: ['typed-dimension'] });
  for (const [trust, size] of [
    ['drawn', 40],
    ['typed', 42],
  ]) {
    const result = await converted(drawing, {
      corrections: [{ kind: 'trust', textAt: open.problems[0].at, trust }],
    });
    expect(result.problems).toEqual([]);
    expect(result.sizesOf('od')[1].diameter).toBe(size);
  }
});

test('an outline with a length missing is carried on for review, and the place is given', async () => {
  const outline = draw(
    THICK,
    ...path([30, 15], [0, 15], [0, -15], [30, -15]),
    line([33, 15], [60, 15]),
    line([33, -15], [60, -15]),
    ...rectangle(60, -20, 50, 40),
  );
  const result = await converted(
    drawingOf([
      outline,
      draw(DASHED, line([0, 5], [110, 5]), line([0, -5], [110, -5])),
      axis(110),
      diameter(85, 20),
    ]),
    {
      corrections: [{ kind: 'reconstructor', reconstructor: 'shaft' }],
    },
  );
  expect(result.status).toBe('review');
  expect(result.sizesOf('od')).toMatchObject([{ length: 60 }, { length: 50 }]);
  expect(result.problems.find(({ code }) => code === 'open-outline')?.message).toMatch(
    /open by 3\.0 mm at \(31\.5, 0\.0\)/,
  );
});

test('a sheet with nothing on it fails with a reason', async () => {
  const result = await converted(drawingOf([]));
  expect(result).toMatchObject({ status: 'failed', solutions: [] });
  expect(result.problems[0].message).not.toBe('');
});

test('a thin disc whose holes only its face shows goes on to the multi-view solver', async () => {
  const holes = [
    [30, 0],
    [0, 30],
    [-30, 0],
    [0, -30],
  ].map(([x, y]) => circle([100 + x, y], 4));
  const result = await converted(
    drawingOf([turned([0, 45], [10, 45]), draw(THICK, circle([100, 0], 45), ...holes)]),
  );
  expect(result.reconstructor).toBe('multiview');
  expect(result.volume / (Math.PI * 10 * (45 ** 2 - 4 * 16))).toBeCloseTo(1, 5);
});
