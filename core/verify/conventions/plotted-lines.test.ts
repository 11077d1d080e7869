import { describe, expect, it } from 'vitest';
import { arc, circle, line, spline } from '../../geometry/curve.ts';
import { add, polar, TURN } from '../../geometry/point.ts';
import { block, cut, rod, XY } from '../../solid/bodies.fixture.ts';
import { check, codes, path, rectangle, XZ } from '../sheets.fixture.ts';

const drilled = (depth) =>
  cut(block('plate', [0, 0, 0], [60, 40, 20]), rod('hole', [20, 25, 20 - depth], [0, 0, 30], 8.4));
const DRILLED = drilled(14);
const walls = (radius, from, to = 20) =>
  [-radius, radius].map((side) => line([20 + side, from], [20 + side, to]));
const hole = [...walls(4.2, 6), line([15.8, 6], [24.2, 6])];
const top = (more = {}) => ({
  plane: XY,
  visible: [...rectangle(0, 0, 60, 40), circle([20, 25], 4.2)],
  ...more,
});
const front = (hidden) => ({ plane: XZ, visible: rectangle(0, 0, 60, 20), hidden });

describe('a thread’s lines', () => {
  const thread = [...walls(5, 10), line([15, 10], [25, 10])];
  const sign = { thin: [arc([20, 25], 5, 0.2, 4.7)] };

  it('need no mark where the end view has the thin arc, and are listed', () => {
    const { disagreements, assumptions } = check(DRILLED, [top(sign), front([...hole, ...thread])]);
    expect([disagreements, codes(assumptions)]).toEqual([[], ['thread-lines']]);
  });

  it('are a wider bore where nothing says that there is a thread', () => {
    const views = [top({ hidden: [circle([20, 25], 5)] }), front([...hole, ...thread])];
    expect(codes(check(DRILLED, views).disagreements)).toEqual(['unexplained']);
  });

  it('do not hide a hole that is only as deep as the thread, or a missing countersink', () => {
    expect(check(drilled(10), [top(sign), front([...hole, ...thread])]).disagreements).not.toEqual([]);
    const sunk = top(sign);
    sunk.visible.push(circle([20, 25], 5));
    expect(codes(check(DRILLED, [sunk, front(hole)]).disagreements)).toEqual(['unexplained']);
  });

  it('do not make a view one that must show all hidden lines', () => {
    expect(check(DRILLED, [top(sign), front(walls(5, 10))]).disagreements).toEqual([]);
  });
});

describe('dashes', () => {
  const dashed = (gap) =>
    front([
      ...walls(4.2, 6, 8),
      ...walls(4.2, 8 + gap, 10 + gap),
      ...walls(4.2, 10 + 2 * gap),
      ...path([15.8, 6], [24.2, 6]),
    ]);

  it('may be left unjoined, which is listed, but not with more than a gap missing', () => {
    const { disagreements, assumptions } = check(DRILLED, [top(), dashed(1.2)]);
    expect([disagreements, codes(assumptions)]).toEqual([[], ['dash-gaps']]);
    expect(codes(check(DRILLED, [top(), dashed(4)]).disagreements)).toEqual(['undrawn']);
  });

  it('do not hide a hole that is deeper by a gap', () => {
    expect(check(drilled(15), [top(), dashed(1.2)]).disagreements).not.toEqual([]);
  });
});

it('a line that runs a little past its corner is listed', () => {
  const view = top();
  view.visible[0] = line([0, 0], [60.4, 0]);
  const { disagreements, assumptions } = check(DRILLED, [view, front(hole)]);
  expect([disagreements, codes(assumptions)]).toEqual([[], ['imprecise-line']]);
});

it('a plotted curve may stray here and there, but not all along', () => {
  const wobbly = (radiusAt) =>
    spline(Array.from({ length: 73 }, (_, i) => add([20, 25], polar((i * TURN) / 72, radiusAt(i)))));
  const drawnAs = (curve) =>
    check(DRILLED, [top({ visible: [...rectangle(0, 0, 60, 40), curve] }), front(hole)]);
  const { disagreements, assumptions } = drawnAs(wobbly((i) => (i > 10 && i < 18 ? 4.3 : 4.2)));
  expect([disagreements, codes(assumptions)]).toEqual([[], ['imprecise-line']]);
  for (const wrong of [
    wobbly(() => 4.3),
    circle([20.12, 25], 4.2),
    wobbly((i) => (i > 10 && i < 18 ? 4.4 : 4.2)),
  ])
    expect(drawnAs(wrong).disagreements).not.toEqual([]);
});

it('a thread’s end may be drawn across the hole with no root lines', () => {
  const views = (end) => [top({ thin: [arc([20, 25], 5, 0.2, 4.7)] }), front([...hole, end])];
  expect(check(DRILLED, views(line([15, 10], [25, 10]))).disagreements).toEqual([]);
  expect(codes(check(DRILLED, views(line([15.8, 10], [24.2, 10]))).disagreements)).toEqual(['unexplained']);
});
