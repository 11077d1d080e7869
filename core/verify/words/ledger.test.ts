import { describe, expect, it } from 'vitest';
import { arc, circle, line } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Body } from '../../part/body.ts';
import { block, cut, fuse, keyway, rod, SHAFT, STEPPED, turned, XY } from '../../solid/bodies.fixture.ts';
import { check, dimension, mirrored, rectangle, SHAFT_FROM_ABOVE, STEPS } from '../sheets.fixture.ts';

const note = (text: string, target: Point | null) =>
  ({ text, centre: [70, 50], width: 20, height: 3, angle: 0, target, callout: null }) as const;

/** What the ledger says of one text on a view from above: `met`, or the standing and the message. */
function verdictOn(
  body: Body,
  visible: (typeof SHAFT_FROM_ABOVE)['visible'],
  text: string,
  target: Point | null,
) {
  const { ledger = [] } = check(body, [{ plane: XY, visible }], { notes: [note(text, target)] });
  const open = ledger.find(({ standing }) => standing !== 'met');
  return open ? `${open.standing}: ${open.problem?.message}` : ledger.length ? 'met' : 'nothing';
}

describe('a callout on a shaft’s cross hole', () => {
  it.each([
    ['Ø10', 'met'],
    ['Ø10 ↧40', 'met'],
    ['Ø10 THRU', 'met'],
    ['Ø12', 'has Ø10 at'],
    ['Ø10 ↧15', 'right through'],
    ['3X Ø10', 'only 1'],
  ])('%s: %s', (text, expected) => {
    expect(verdictOn(SHAFT, SHAFT_FROM_ABOVE.visible, text, [75, 5])).toContain(expected);
  });
});

const PLATE = block('plate', [0, 0, 0], [60, 40, 20]);
const OUTLINE = rectangle(0, 0, 60, 40);
const drill = (x: number, from: number, to: number, diameter: number) =>
  rod(`hole ${x} ${diameter}`, [x, 20, from], [0, 0, to - from], diameter);
const sink = turned(
  [
    [17, 0],
    [17, 3],
    [20, 6],
    [20, 0],
  ],
  { origin: [15, 20, 0], x: [0, 0, 1], y: [1, 0, 0] },
);
const SOLIDS = {
  through: cut(PLATE, drill(15, 0, 20, 6), drill(45, 0, 20, 6)),
  blind: cut(PLATE, drill(15, 12, 20, 6), drill(45, 12, 20, 6)),
  'one blind': cut(PLATE, drill(15, 12, 20, 6), drill(45, 0, 20, 6)),
  'bored near': cut(PLATE, drill(15, 0, 20, 6), drill(15, 14, 20, 11)),
  'bored far': cut(PLATE, drill(15, 0, 20, 6), drill(15, 0, 6, 11)),
  sunk: cut(PLATE, drill(15, 0, 20, 6), sink),
  elsewhere: cut(PLATE, drill(15, 0, 20, 6), drill(45, 12, 20, 6)),
};

describe('a hole’s callout holds only for the solids that it describes', () => {
  const visible = [...OUTLINE, circle([15, 20], 3), circle([45, 20], 3)];
  it.each([
    ['2X Ø6 THRU', ['through']],
    ['2-Ø6深8', ['blind']],
    ['Ø6 ↧8', ['blind', 'one blind']],
    ['Ø6 ↧8 TYP', ['blind']],
    ['Ø6 ↧9', []],
    ['Ø6 ↧8 BOTH SIDES', []],
    ['Ø6 THRU\n⌴Ø11 ↧6 FAR SIDE', ['bored far']],
    ['Ø6 THRU\n⌴Ø11 ↧6 NEAR SIDE', ['bored near']],
    ['Ø6 THRU\n⌴Ø11 ↧5', []],
    ['Ø6 THRU\n⌵Ø12 X 90°', ['sunk']],
    ['Ø6 THRU\n⌵Ø12 X 82°', []],
    ['2X M6 THRU', ['through']],
    ['2X M7 THRU', ['through']],
    ['2X M10 THRU', []],
    ['2X M6 ↧6', ['through', 'blind', 'one blind', 'elsewhere']],
    ['2X M6 ↧10', ['through']],
  ])('%j', (text, expected) => {
    const met = Object.entries(SOLIDS).filter(
      ([, body]) => verdictOn(body, visible, text, [15, 23]) === 'met',
    );
    expect(met.map(([name]) => name)).toEqual(expected);
  });
});

describe('other notes', () => {
  const pocket = (floor: number) => cut(PLATE, block('pocket', [20, 10, floor], [20, 20, 30]));
  const pocketed = [...OUTLINE, ...rectangle(20, 10, 40, 30)];

  it('give a pocket its depth', () => {
    const verdicts = [13, 12, -1].map((floor) =>
      verdictOn(pocket(floor), pocketed, 'POCKET 7 DEEP', [40, 20]),
    );
    expect(verdicts).toEqual([
      'met',
      expect.stringContaining('8 mm deep'),
      expect.stringContaining('right through'),
    ]);
  });

  it('give a plate its thickness, which is not that of a pocket’s floor', () => {
    const verdicts = ['t=20', 'THICKNESS 20.4', '13 THK'].map((text) =>
      verdictOn(pocket(13), pocketed, text, null),
    );
    expect(verdicts.map((verdict) => verdict.split(':')[0])).toEqual(['met', 'contradicted', 'contradicted']);
  });

  it('ask for a radius where they point', () => {
    const round = fuse(PLATE, rod('end', [60, 20, 0], [0, 0, 20], 40));
    const visible = [...OUTLINE, arc([60, 20], 20, -Math.PI / 2, Math.PI)];
    expect(verdictOn(round, visible, 'R20', [80, 20])).toBe('met');
    expect(verdictOn(round, visible, 'R20', [0, 0])).toMatch(/^contradicted/);
    expect(verdictOn(PLATE, OUTLINE, '4X R5', [60, 40])).toMatch(/^contradicted/);
  });

  it('ask for a chamfer where they point', () => {
    const at = (text: string, target: Point) => verdictOn(STEPPED, STEPS, text, target).split(':')[0];
    expect([at('1x45°', [0.5, 14.5]), at('C2', [0.5, 14.5]), at('C1', [50, 20])]).toEqual([
      'met',
      'contradicted',
      'contradicted',
    ]);
  });

  it('of a bend contradict a solid that is flat', () => {
    expect(verdictOn(PLATE, OUTLINE, 'UP 90° R 2', null)).toContain('still flat');
  });

  it.each([
    ['SCALLOP TO TEMPLATE', 'not-understood'],
    ['Ø6 ↧\uFFFD', 'not-understood'],
    ['POLISH THIS FACE', 'nothing'],
    ['Ra 1.6', 'nothing'],
  ])('%j is %s', (text, standing) => {
    const visible = [...OUTLINE, circle([15, 20], 3)];
    const { disagreements } = check(cut(PLATE, drill(15, 0, 20, 6)), [{ plane: XY, visible }], {
      notes: [note(text, [15, 23])],
    });
    expect(disagreements).toEqual([]);
    expect(verdictOn(SOLIDS.through, visible, text, [15, 23])).toContain(standing);
  });

  it('for all unspecified edges are met by an assumption', () => {
    const notes = [note('UNSPECIFIED FILLETS R0.5', null)];
    const { assumptions } = check(PLATE, [{ plane: XY, visible: OUTLINE }], { notes });
    expect(assumptions.map(({ code }) => code)).toContain('general-note');
  });
});

it('a keyway that is drawn and built 3 mm off its dimension is contradicted', () => {
  const slot = (from: number) => [
    ...mirrored([line([from, 4], [from + 22, 4])]),
    arc([from + 22, 0], 4, -Math.PI / 2, Math.PI),
    arc([from, 0], 4, Math.PI / 2, Math.PI),
  ];
  const standings = [14, 17].map((from) => {
    const body = cut(STEPPED, keyway(from, from + 22, 8, 11));
    const dimensions = [dimension([0, 4], [40, 4], 40), dimension([0, 15], [10, 15], 10, { id: 1 })];
    const { ledger = [] } = check(body, [{ plane: XY, visible: [...STEPS, ...slot(from)] }], { dimensions });
    return ledger.map(({ standing }) => standing);
  });
  expect(standings).toEqual([
    ['met', 'met'],
    ['contradicted', 'contradicted'],
  ]);
});
