import { expect, it } from 'vitest';
import { arc, circle, line } from '../geometry/curve.ts';
import type { Mark } from '../part/candidate.ts';
import { at, block, cut, STEPPED, turned, XY } from '../solid/bodies.fixture.ts';
import { check, codes, mirrored, path, removedSection, STEPS, upright } from './sheets.fixture.ts';

it('a countersink’s mouth may be drawn as the circle of its nominal size, and no other', () => {
  const downward = at([75, 0, 20], { origin: [0, 0, 0], x: [0, 0, -1], y: [1, 0, 0] });
  const drilled = cut(
    STEPPED,
    turned(
      [
        [0, 0],
        [0, 5],
        [2, 3],
        [10, 3],
        [10, 0],
      ],
      downward,
    ),
  );
  const drawn = (radius: number) => [
    { plane: XY, visible: [...STEPS, circle([75, 0], 3), circle([75, 0], radius)] },
  ];
  expect(check(drilled, drawn(5))).toMatchObject({
    disagreements: [],
    assumptions: [{ code: 'simplified-intersection' }],
  });
  expect(check(drilled, drawn(4.85)).disagreements).not.toEqual([]);
});

it('teeth that are cut may be drawn by convention from the side, but to their true length', () => {
  const toothed = (length: number) => cut(STEPPED, block('teeth', [-1, -2, 12], [length + 1, 4, 9]));
  const [top, angle] = [Math.sqrt(15 ** 2 - 4), Math.asin(2 / 15)];
  const section = removedSection(20, [
    [
      arc([0, 0], 15, Math.PI / 2 + angle, 2 * Math.PI - 2 * angle),
      ...path([2, top], [2, 12], [-2, 12], [-2, top]),
    ],
  ]);
  const side = { plane: XY, visible: [...STEPS, upright(30, 15)], thin: mirrored([line([0, 12], [30, 12])]) };
  const mark: Mark = {
    feature: 'teeth',
    plane: XY,
    profile: path([0, 14], [0, 12], [30, 12], [30, 15], [1, 15]),
  };
  expect(check(toothed(30), [side, section], { marks: [mark] })).toMatchObject({
    disagreements: [],
    assumptions: [
      { code: 'conventional-teeth' },
      { code: 'conventional-lines' },
      { code: 'removed-section' },
    ],
  });
  expect(codes(check(toothed(30.15), [side, section], { marks: [mark] }).disagreements)).toEqual(['undrawn']);
  expect(codes(check(toothed(30), [side], { marks: [mark] }).disagreements)).toEqual(['undrawn']);
});

it('only the outer outline may be drawn dashed', () => {
  const dashing = (x: number) => {
    const isDashed = (curve: (typeof STEPS)[number]) =>
      curve.kind === 'line' && curve.from[0] === x && curve.to[0] === x;
    return check(STEPPED, [
      { plane: XY, visible: STEPS.filter((curve) => !isDashed(curve)), hidden: STEPS.filter(isDashed) },
    ]);
  };
  expect(dashing(0)).toMatchObject({ disagreements: [], assumptions: [{ code: 'dashed-outline' }] });
  expect(dashing(1).disagreements[0].message).toContain('is drawn as hidden');
});
