import { expect, test } from 'vitest';
import { evaluate } from '../core/crf/evaluation.ts';
import { layoutsOf } from '../core/multiview/views/layout.ts';
import { atTrueSize } from '../core/multiview/views/true-size.ts';
import { understandSheet } from '../core/sheet/understand.ts';
import { SHIPPED_VIEW_MODEL } from '../core/sheet/views/kinds/shipped-model.ts';
import { plot } from './plots/plot.ts';
import { SEEDS } from './seeds.ts';
import { viewExamples } from './view-training.ts';

test('the shipped model tells the kinds of figure on sheets that it has not seen', async () => {
  const { accuracy, confusion } = evaluate(SHIPPED_VIEW_MODEL, await viewExamples(SEEDS.unseen, 30));
  expect(confusion.every((row, kind) => row[kind] > 0)).toBe(true);
  expect(accuracy).toBeGreaterThan(0.92);
});

test.each([{ outOfLine: true }, { ownScale: true, outOfLine: true }])(
  'side views give the depth, wherever and however large they are (%o)',
  (wishes) => {
    const right = Array.from({ length: 6 }, (_, i) => {
      const { drawing, views } = plot(SEEDS.unseen + i, {
        ...wishes,
        kind: 'milled',
        dimensions: true,
        section: false,
        detail: false,
        style: { lettering: 'text' },
      });
      const sizes = views
        .filter(({ side }) => side)
        .flatMap(({ box, scale }) => [box.maxX - box.minX, box.maxY - box.minY].map((size) => size / scale));
      const [{ size }] = layoutsOf(atTrueSize(understandSheet(drawing)).sheet, []);
      return size.every((found) => sizes.some((own) => Math.abs(found - own) < 0.1));
    });
    expect(right.filter(Boolean).length).toBeGreaterThanOrEqual(5);
  },
);
