import { describe, expect, it } from 'vitest';
import { sansFont } from '../../../generator/lettering/font-files.ts';
import { lettered, withDrawnLettering } from '../../../generator/lettering/letter.ts';
import { strokeFont } from '../../../generator/lettering/stroke-font.ts';
import { readBack, RUSSIAN_NOTES, sheetOfCallouts } from '../../../generator/lettering/trial.ts';
import { Random } from '../../../generator/random.ts';
import { arc, circle, line, polygon, sidesOf } from '../../geometry/curve.ts';
import { add, polar } from '../../geometry/point.ts';
import { inTurn, mapCurve, rotation, scaling, translation } from '../../geometry/transform.ts';
import type { Entity } from '../drawing.ts';
import { linesOfText } from '../lines-of-text.ts';
import { stroke } from '../scan/paper.fixture.ts';
import { ALPHABET, UNREAD } from './alphabet.ts';
import { withExplodedText } from './exploded-text.ts';
import { liftLettering } from './lift.ts';
import model from './model.json' with { type: 'json' };

const SANS = { font: sansFont() };
// Its seed is none of those that were trained on.
const STROKES = { font: strokeFont(1002) };
const ORIGIN = { source: '', layer: '0', blocks: [] };

const text = (words, centre, height = 3.5, angle = 0) => ({
  kind: 'text' as const,
  ...ORIGIN,
  text: words,
  centre,
  height,
  angle,
  width: 99,
});
const NOTE = text('SCALE 1:2 PART 3045', [150, 10]);

function lift(entities, typeset = []) {
  const { drawn, words, notices } = liftLettering(entities, typeset, 20);
  const lines = linesOfText([...typeset, ...words], []);
  return { drawn, lines, texts: lines.map((found) => found.text), notices };
}

const slot = ([x, y]) => [
  arc([x, y + 0.9], 0.9, Math.PI, Math.PI),
  line([x + 0.9, y + 0.9], [x + 0.9, y + 2.6]),
  arc([x, y + 2.6], 0.9, 0, Math.PI),
  line([x - 0.9, y + 2.6], [x - 0.9, y + 0.9]),
];

it('ships weights for the alphabet that the code has', () => expect(model.letters).toEqual(ALPHABET));

describe.each([
  ['filled outlines', SANS],
  ['hollow outlines', { ...SANS, outlines: 'hollow' as const }],
  ['triangles', { ...SANS, outlines: 'triangles' as const }],
  ['strokes', STROKES],
  ['slanted strokes', { font: strokeFont(1003), slant: 0.27 }],
])('lettering in %s', (name, hand) => {
  const sheet = sheetOfCallouts(name === 'triangles' ? 8 : 24, new Random(7), [
    'SECTION A-A',
    'Material: steel',
  ]);

  it('is read at any angle', () =>
    expect(readBack(sheet, hand).filter(({ outcome }) => outcome !== 'right')).toEqual([]));

  it('leaves the lines, and nothing else', () =>
    expect(lift(withDrawnLettering(sheet, hand)).drawn).toEqual(
      sheet.filter(({ kind }) => kind === 'curve'),
    ));
});

it.each([0, 1, 2, 3])('gives the place, height and angle of a text at %i quarter turns', (turns) => {
  const angle = (turns * Math.PI) / 2;
  const [found] = lift(lettered(text('R25.4', [40, 30], 5, angle), SANS)).lines;
  expect(found.text).toBe('R25.4');
  expect(Math.hypot(found.centre[0] - 40, found.centre[1] - 30)).toBeLessThan(0.4);
  expect(found.height).toBeCloseTo(5, 0);
  expect(Math.cos(found.angle - angle)).toBeCloseTo(1, 5);
});

it.each([0, 1, 2, 3])('tells a lone 6 from a 9 on a sheet that is turned by %i quarters', (turns) => {
  const angle = (turns * Math.PI) / 2;
  const texts = ['SCALE 1:2', '45', '6', '9'].map((words, i) =>
    text(words, [40 * i, 30 * i], 3.5, angle + ((i % 2) * Math.PI) / 2),
  );
  expect(lift(withDrawnLettering(texts, SANS)).texts).toEqual(['SCALE 1:2', '45', '6', '9']);
});

it('reads Cyrillic', () =>
  expect(readBack(sheetOfCallouts(0, new Random(1), RUSSIAN_NOTES), SANS).map(({ read }) => read)).toEqual(
    RUSSIAN_NOTES,
  ));

it('reads level lettering whose strokes are in no order', () => {
  const entities = withDrawnLettering(
    [NOTE, text('12.5', [20, 40]), text('R46', [60, 40], 3.5, Math.PI / 2)],
    STROKES,
  );
  expect(lift(new Random(3).shuffled(entities)).texts.sort()).toEqual(['12.5', 'R46', NOTE.text]);
});

it('marks a letter that it cannot read, and says so', () => {
  const { texts, drawn, notices } = lift(
    withDrawnLettering([NOTE, text('25¥', [20, 40]), text('3¶4', [50, 40])], SANS),
  );
  expect(texts).toEqual([NOTE.text, `25${UNREAD}`, `3${UNREAD}4`]);
  expect(drawn).toEqual([]);
  expect(notices).toMatchObject([{ code: 'text-unread' }]);
});

it('does not close up a number whose point was lost', () => {
  const { glyphOf } = STROKES.font;
  const font = {
    isOutlined: false,
    glyphOf: (letter) => (letter === '.' ? { paths: [], advance: 0.3 } : glyphOf(letter)),
  };
  expect(lift(lettered(text('2345.65', [20, 40]), { font })).texts).toEqual([`2345${UNREAD}65`]);
});

it('marks a number whose last digit runs into other lettering', () => {
  const { texts } = lift(
    withDrawnLettering([NOTE, text('245', [20, 40]), text('B', [24, 41.5], 5)], STROKES),
  );
  expect(texts).toEqual([NOTE.text, `24${UNREAD}`]);
});

it('joins stacked deviations to their size', () => {
  const stack = [text('20', [20, 40]), text('+0.2', [27.2, 42], 2.5), text('-0.1', [26.9, 38], 2.5)];
  expect(lift(withDrawnLettering(stack, SANS)).texts).toEqual(['20 +0.2/-0.1']);
});

describe('a part', () => {
  const row = (shape) => [0, 1, 2, 3].flatMap((i) => shape([20 + 3.9 * i, 40]));
  it.each([
    ['holes', row(([x, y]) => [circle([x, y + 1.75], 1.75)])],
    ['slots', row(slot)],
    ['a hole beside a slot', [circle([20, 41.75], 1.75), ...slot([24, 40])]],
    ['windows', row(([x, y]) => sidesOf({ minX: x, minY: y, maxX: x + 2.4, maxY: y + 3.5 }))],
    ['counterbores', row(([x, y]) => [circle([x, y + 1.75], 1.75), circle([x, y + 1.75], 1.3)])],
    ['hatch', row(([x, y]) => [line([x, y], [x + 2, y + 3.5])])],
    [
      'a flatted hole',
      [
        arc([20, 41.75], 1.75, -2.2, 4.4),
        line(add([20, 41.75], polar(2.2, 1.75)), add([20, 41.75], polar(-2.2, 1.75))),
      ],
    ],
  ])('keeps its %s, though they are in the pen and size of the lettering', (_, curves) => {
    const part = curves.map((curve) => stroke(curve, 0.25));
    const { drawn, texts } = lift([...part, ...lettered(NOTE, STROKES)]);
    expect(texts).toEqual([NOTE.text]);
    expect(drawn).toEqual(part);
  });

  it('keeps the letters that are cut out of it', () => {
    const plate = [
      ...sidesOf({ minX: 0, minY: 0, maxX: 90, maxY: 30 }).map((side) => stroke(side, 0.25)),
      ...withDrawnLettering([text('ROOM', [25, 8], 8), text('24', [60, 8], 8), text('35', [60, 22], 8)], {
        ...SANS,
        outlines: 'hollow',
      }),
    ];
    expect(lift(plate).drawn).toEqual(plate);
  });
});

describe('beside real text', () => {
  const size = (words) => ({ text: words, centre: [55, 20] as const, width: 10, height: 3.5, angle: 0 });

  it('the same letters, drawn under it, are not read twice', () =>
    expect(lift(lettered(text('12.5', [55, 20]), STROKES), [size('12.5')])).toMatchObject({
      texts: ['12.5'],
      drawn: [],
    }));

  it.each(['Ø', '⌴', '⌵', '↧', '±', '□'])('%s is read', (sign) => {
    const { texts, drawn } = lift(lettered(text(sign, [46, 20]), STROKES), [size('12.5')]);
    expect([texts, drawn]).toEqual([[`${sign}12.5`], []]);
  });

  it('a degree and the brackets of a reference size are read', () => {
    expect(lift([stroke(circle([60.9, 21.2], 0.55))], [size('135')]).texts).toEqual(['135°']);
    const brackets = [arc([54, 20], 5, Math.PI - 0.55, 1.1), arc([56, 20], 5, -0.55, 1.1)].map((curve) =>
      stroke(curve),
    );
    expect(lift(brackets, [size('28')])).toMatchObject({ texts: ['(28)'], drawn: [] });
  });

  it('a hole with its centre mark, and an arrowhead, are no signs', () => {
    const hole = [circle([47, 20], 1.4), line([45, 20], [49, 20]), line([47, 18], [47, 22])];
    const arrow = polygon([
      [46, 20],
      [49.5, 20.6],
      [49.5, 19.4],
    ]);
    for (const curves of [hole, arrow])
      expect(
        lift(
          curves.map((curve) => stroke(curve)),
          [size('12')],
        ).texts,
      ).toEqual(['12']);
  });
});

it.each([1 / 25.4, 1, 50])("reads a CAD file's exploded text at %f units to the millimetre", (unit) => {
  const move = inTurn(rotation(0.3), scaling(unit), translation([-900, 4000]));
  const frame = sidesOf({ minX: 0, minY: 0, maxX: 210, maxY: 148 }).map((side) => stroke(side));
  const entities = [
    ...frame,
    ...lettered({ ...NOTE, angle: -0.3, centre: [100, 60], layer: 'Notes' }, STROKES),
  ].map((entity): Entity =>
    entity.kind === 'curve' ? { ...entity, curve: mapCurve(move, entity.curve) } : entity,
  );
  const page = withExplodedText({ name: '', unit: null, entities, viewports: [], notices: [] });
  expect(page.entities.slice(4)).toMatchObject([{ kind: 'text', text: NOTE.text, layer: 'Notes' }]);
});
