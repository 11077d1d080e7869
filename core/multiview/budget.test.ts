import { afterEach, expect, test, vi } from 'vitest';
import { Budget, withinBudget } from './budget.ts';

afterEach(() => vi.restoreAllMocks());

/** How many rounds of a thousand steps a budget allows, on a machine that takes so many milliseconds for each. */
function roundsWithin(make: () => Budget, milliseconds: number) {
  let rounds = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => rounds * milliseconds);
  const budget = make();
  const ended = withinBudget(() => {
    for (; ; rounds++) budget.spend(1000);
  });
  expect(ended).toBeNull();
  return rounds;
}

test('a machine ten times as slow does the same work, and only a far slower one is stopped by the clock', () => {
  const [usual, slow, stuck] = [1, 10, 100].map((pace) => roundsWithin(() => new Budget(1e6), pace));
  expect([usual, slow]).toEqual([1000, 1000]);
  expect(stuck).toBeLessThan(250);
});

test('shares spend from their whole', () => {
  const whole = new Budget(1e6);
  expect([1, 2, 3].map(() => roundsWithin(() => new Budget(6e5, whole), 0))).toEqual([600, 399, 0]);
});
