import { expect, test } from 'vitest';
import { train } from '../core/crf/train.ts';
import { takeIn } from '../core/sheet/draft/intake.ts';
import { castRoles } from '../core/sheet/roles/roles.ts';
import { SHIPPED_ROLE_MODEL } from '../core/sheet/roles/shipped-model.ts';
import { plot } from './plots/plot.ts';
import { roleAccuracy } from './role-accuracy.ts';
import { castDrawings } from './role-training.ts';
import { SEEDS } from './seeds.ts';

test('the shipped model casts sheets that it has not seen', async () => {
  const { strokes, right, edges, lost, intruding } = roleAccuracy(await castDrawings(SEEDS.unseen, 40));
  expect(right / strokes).toBeGreaterThan(0.95);
  expect(lost / edges).toBeLessThan(0.02);
  expect(intruding / edges).toBeLessThan(0.05);
});

test('an office’s sheets teach it that their thin lines are to be set aside', () => {
  const sheetOf = (seed: number) =>
    plot(seed, {
      kind: 'milled',
      program: 'fusion',
      style: { tangents: 'tangent', penOf: plot(3, { program: 'inventor' }).style.penOf },
    });
  const cast = (seed: number, model = SHIPPED_ROLE_MODEL) => {
    const intake = takeIn(sheetOf(seed).drawing, []);
    const { casting } = castRoles(intake, model);
    return { casting, count: (wanted) => intake.draft.traces.filter(({ role }) => role === wanted).length };
  };
  const seeds = Array.from({ length: 10 }, (_, i) => SEEDS.unseen + i);
  const lessons = seeds.flatMap(
    (seed) => cast(seed).casting.examples(({ role }) => (role === 'thin' ? 'annotation' : role))[1],
  );
  const taught = train(lessons, { prior: SHIPPED_ROLE_MODEL });
  const total = (role: string, model?) =>
    seeds.reduce((sum, seed) => sum + cast(seed + 10, model).count(role), 0);
  expect(total('thin', taught)).toBeLessThan(total('thin') / 2);
  expect(total('visible', taught) / total('visible')).toBeCloseTo(1, 1);
});
