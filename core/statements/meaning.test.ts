import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { meaningOf } from './meaning.ts';
import type { Size } from './statement.ts';
import { thicknessIn } from './stock.ts';
import { topicOf } from './topic.ts';

const figure = (size?: Size | 'through') =>
  typeof size === 'object' ? `${Number(size.value.toFixed(2))}${size.most === Infinity ? '+' : ''}` : size;

/** A meaning, written one way only. */
function gistOf(text: string, unit = 1) {
  const { hole, depth, radius, chamfer, bend, angle, count, typical, unknown, numbers } = meaningOf(
    text,
    unit,
  );
  return [
    count && `${count}×`,
    hole?.diameter && `Ø${figure(hole.diameter)}`,
    figure(hole?.depth),
    hole?.thread?.designation,
    figure(hole?.thread?.depth),
    hole?.side,
    ...(hole?.counterbores ?? []).flatMap((bore) => [
      '⌴',
      figure(bore.diameter),
      figure(bore.depth),
      bore.side,
    ]),
    ...(hole?.countersinks ?? []).flatMap((sink) => ['⌵', figure(sink.diameter), sink.angle, sink.side]),
    depth && `↧${figure(depth)}`,
    bend,
    angle && `${angle}°`,
    radius && `R${figure(radius)}`,
    chamfer && `C${figure(chamfer.length)}/${chamfer.angle}`,
    typical && 'TYP',
    ...[...numbers.map(figure), ...unknown].map((rest) => `?${rest}`),
  ]
    .filter(Boolean)
    .join(' ');
}

describe('the meaning of a callout', () => {
  it.each([
    ['2X Ø 4.20 ↧ 12.40\nM5X0.8 - 6H ↧ 10.00', '2× Ø4.2 12.4 M5×0.8 10'],
    ['Ø9 THRU ALL\n⌴ Ø15 ↧ 8.6 FAR SIDE', 'Ø9 through ⌴ 15 8.6 far'],
    ['Ø5 THRU\n⌵ Ø6 X 90°, NEAR SIDE\n⌵ Ø7 X 82°, FAR SIDE', 'Ø5 through ⌵ 6 90 near ⌵ 7 82 far'],
    ['Ø6,6 -12 DEEP', 'Ø6.6 12'],
    ['4x Ø5,5 DURCH\nDIN 74 - Ø10,4 X 90°', '4× Ø5.5 through ⌵ 10.4 90'],
    ['Ø9 DURCH\nDIN 974 - Ø15 X 9', 'Ø9 through ⌴ 15 9'],
    ['M6x12/15', '15 M6 12'],
    ['O5.5 Thru,\nc O9.5, 6 Deep (x3)', '3× Ø5.5 through ⌴ 9.5 6'],
    ['Tapped M5, 9` (x2)', '2× M5 9'],
    ['3XM4X0.7↧9MIN', '3× M4×0.7 9+'],
    ['Ø4.5 Thru, Csk to suit M4 screw on reverse', 'Ø4.5 through ⌵ far'],
    ['DRILL Ø5 X 10 DEEP, TAP M6 X 8 DEEP', 'Ø5 10 M6 8'],
    ['Ø5.5 - 4 PLACES', '4× Ø5.5'],
    ['4 HOLES Ø6 EQ SP ON Ø50 PCD', '4× Ø6'],
    ['2 отв. Ø5,5\nзенк. Ø10х90°', '2× Ø5.5 ⌵ 10 90'],
    ['4 отв. М6-7Н', '4× M6'],
    ['4-M4深8孔深10', '4× 10 M4 8'],
    ['3-Ø9通孔\n沉孔Ø15深4 反面', '3× Ø9 through ⌴ 15 4 far'],
    ['4 trous Ø6 débouchants', '4× Ø6 through'],
    ['2 fori Ø8 passanti', '2× Ø8 through'],
    ['Ø5 gł. 10', 'Ø5 10'],
    ['Tasche 3 tief', '↧3'],
    ['Tapped for M5 Helicoil, 10 deep', 'M5 STI 10'],
    ['3-10', '3× ?10'],
    ['R3 TYP', 'R3 TYP'],
    ['2X 1 X 45°', '2× C1/45'],
    ['45° X 0.5', 'C0.5/45'],
    ['2x 45°', 'C2/45'],
    ['8X 45°', '8× 45°'],
    ['0.75 Chamfer (typ)', 'C0.75/45 TYP'],
    ['NACH OBEN 90° R 1', 'up 90° R1'],
    ['Ø8 SERRATED 12', 'Ø8 ?12 ?SERRATED'],
  ])('%j', (text, gist) => {
    expect(gistOf(text)).toBe(gist);
  });

  it('is in millimetres on a sheet in inches, but for a metric thread', () => {
    expect(gistOf('4X Ø.201 ↧.5\n1/4-20 UNC - 2B ↧.25', 25.4)).toBe('4× Ø5.11 12.7 1/4-20 UNC 6.35');
    expect(gistOf('M6 ↧.5', 25.4)).toBe('M6 12.7');
    expect(gistOf('Ø1.00 [25.4] THRU', 25.4)).toBe('Ø25.4 through');
  });

  it('takes in a size’s tolerance', () => {
    const { least, most } = meaningOf('Ø10.00 +0.2/-0.1 THRU', 1).hole!.diameter!;
    expect([least, most]).toEqual([9.9, 10.2]);
  });

  it('has only finite sizes, whatever the text', () => {
    const piece = fc.constantFrom(...'0123456789.,/+-×xØMRCG°± ()#"\n↧⌴⌵', 'THRU', 'DEEP', 'UNC', '孔');
    fc.assert(
      fc.property(fc.string({ unit: piece }), (text) => !/NaN|Infinity/.test(gistOf(text))),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('the topic of a text', () => {
  const topics = (text: string) => [true, false].map((isAimed) => topicOf(text, meaningOf(text, 1), isAimed));

  it.each([
    'Ra 1.6',
    '3.2',
    'A',
    'B-B (2:1)',
    '+0.05',
    'H7',
    '⌖ 0.1 A B',
    'Material: C45',
    '1.4301',
    'QTY: 4',
    '去除毛刺',
  ])('%j is not shape', (text) => {
    expect(topics(text)).toEqual(['other', 'other']);
  });

  it.each(['M6', 'R5', 's3', '5 DEEP', 'GROOVE 2 WIDE FOR CIRCLIP', 'Ø6 ↧\uFFFD'])(
    '%j may be shape',
    (text) => {
      expect(topics(text)).toEqual(['shape', 'shape']);
    },
  );

  it.each(['UNSPECIFIED RADII R1', '未注倒角C0.5', 'KNURL', 'DIN 509 - E0.6x0.3'])(
    '%j is left to convention',
    (text) => {
      expect(topics(text)).toEqual(['general', 'general']);
    },
  );

  it('is shape for strange words only where they point at the part', () => {
    expect(topics('M8 wing nut')).toEqual(['shape', 'other']);
  });
});

it.each([
  ['DC01 t=1.5', 1.5],
  ['Material: 3mm aluminium sheet', 3],
  ['Blech 2', 2],
  ['板厚4', 4],
  ['Sheet 2 of 3', undefined],
  ['Paint 0.3 mm thick', undefined],
  ['Machine from 12 mm plate', undefined],
])('the thickness in %j is %s', (text, size) => {
  expect(thicknessIn(text, 1)?.value).toBe(size);
});
