import { describe, expect, it } from 'vitest';
import { LIMITS } from '../limits.ts';
import {
  binaryOf,
  BLOCK,
  CIRCLE,
  entitiesIn,
  groupsOf,
  INSERT,
  latin1,
  LINE,
  pagesIn,
  refusalOf,
  SAMPLER,
  TEXT,
  textOf,
  utf8,
} from './dxf/dxf.fixture.ts';
import { readDrawings } from './read.ts';

const CLEAN = textOf(SAMPLER);

describe('a DXF reads the same', () => {
  const padded = groupsOf(SAMPLER).map((value, i) =>
    i % 2 || typeof value === 'string' ? value : `${value}`.padStart(3) + ' ',
  );
  it.each([
    ['with a byte-order mark', utf8(`\ufeff${CLEAN}`)],
    ['in UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['with Windows line ends', utf8(CLEAN.replaceAll('\n', '\r\n'))],
    ['with doubled returns', utf8(CLEAN.replaceAll('\n', '\r\r\n'))],
    ['with old Mac line ends', utf8(CLEAN.replaceAll('\n', '\r'))],
    ['with padded codes', utf8(padded.join('\n'))],
    ['with decimal commas', utf8(CLEAN.replace(/(\d)\.(\d)/g, '$1,$2'))],
    ['after a comment and blank lines', utf8(`\n\n999\nmade by hand\n${CLEAN}`)],
    ['with rubbish after its end', utf8(`${CLEAN}\x1a\0\0 more`)],
    ['with no EOF', utf8(CLEAN.replace('0\nEOF\n', ''))],
    ['in binary', binaryOf(SAMPLER)],
    ['in the binary of R12', binaryOf(SAMPLER, true)],
  ])('%s', async (_, bytes) => {
    const pages = await readDrawings(bytes);
    expect(pages).toEqual(await pagesIn(SAMPLER));
    expect(pages).toMatchObject([
      { unit: 1, entities: { length: 11, 0: { layer: 'Оси' }, 3: { text: '轴 Ø20' } } },
    ]);
  });
});

describe('text', () => {
  it.each([
    ['ANSI_1251', '\xc2\xe0\xeb', 'Вал'],
    ['ansi_936', '\xd6\xe1\xcd\xbc', '轴图'],
    ['ANSI_932', '\x8e\xb2\x95\x5c', '軸表'],
    ['ANSI_1250', 'Wa\xb3', 'Wał'],
    ['dos866', '\x82\xa0\xab', 'Вал'],
    ['ANSI_1252', '\xd8\xb1\xb0', 'Ø±°'],
    ['ANSI_936', '\xe8\xbd\xb4', '轴'],
  ])('is decoded under the code page %s', async (page, stored, text) => {
    const bytes = latin1(textOf({ header: [[9, '$DWGCODEPAGE', 3, page]], entities: [TEXT(stored)] }));
    expect(await readDrawings(bytes)).toMatchObject([{ entities: [{ text }], notices: [] }]);
  });

  it.each([
    ['undefined', 'Ma\xdf \xd820', 'Maß Ø20', 'Western'],
    ['', 'Pi\xe8ce tremp\xe9e', 'Pièce trempée', 'Western'],
    ['', 'Wa\xb3ek nap\xeadowy', 'Wałek napędowy', 'Central'],
    ['', '\xc2\xe0\xeb \xf1\xf2\xe0\xeb\xfc', 'Вал сталь', 'Cyrillic'],
    ['', '\x82\xa0\xab \xe1\xe2\xa0\xab\xec', 'Вал сталь', 'DOS'],
    ['', '\xb1\xc8\xc0\xfd \xb2\xc4\xc1\xcf', '比例 材料', 'simplified'],
    ['', '\xa4\xf1\xa8\xd2 \xa7\xf7\xae\xc6', '比例 材料', 'traditional'],
    ['', '\x8e\xda\x93\x78 \x8d\xde\x8e\xbf', '尺度 材質', 'Japanese'],
    ['', '\xc3\xb4\xb5\xb5 \xc0\xe7\xc1\xfa', '척도 재질', 'Korean'],
    ['ANSI_1252', '\xc2\xe0\xeb \xf1\xf2\xe0\xeb\xfc', 'Вал сталь', 'does not keep.*Cyrillic'],
  ])('under the code page %j, %j is told to be %s', async (page, stored, text, said) => {
    const bytes = latin1(textOf({ header: [[9, '$DWGCODEPAGE', 3, page]], entities: [TEXT(stored)] }));
    const notices = [{ code: 'code-page-guessed', message: expect.stringMatching(said) }];
    expect(await readDrawings(bytes)).toMatchObject([{ entities: [{ text }], notices }]);
  });

  it.each(['first\nsecond', 'quantity\n12', 'a\n\nb'])(
    'with a raw line break shifts nothing: %j',
    async (text) => {
      const entities = await entitiesIn({ entities: [TEXT(text), CIRCLE([1, 2], 3)] });
      expect(entities).toMatchObject([{ text, height: 2.5 }, { curve: { centre: [1, 2], radius: 3 } }]);
    },
  );
});

describe('refuses', () => {
  const nested = (depth, copies) => ({
    blocks: Array.from({ length: depth }, (_, i) =>
      BLOCK(`b${i}`, [0, 0], ...Array(copies).fill(INSERT(`b${i + 1}`, [0, 0]))),
    ),
    entities: [INSERT('b0', [0, 0])],
  });
  const file = (sections) => utf8(textOf(sections));

  it.each([
    ['an empty file', utf8(''), 'empty-file', /empty/],
    ['a file of zeros', new Uint8Array(5000), 'empty-file', /empty/],
    ['a web page', utf8('<!DOCTYPE html><html>'), 'unknown-format', /web page/],
    ['a Git LFS pointer', utf8('version https://git-lfs.github.com/spec/v1'), 'unknown-format', /LFS/],
    ['prose', utf8('Dear Sir'), 'unknown-format', /not DXF/],
    ['a cut-off DXF', utf8(CLEAN.slice(0, -60)), 'cut-off-file', /ENTITIES section, after line \d+/],
    ['a cut-off binary DXF', binaryOf(SAMPLER).subarray(0, 400), 'cut-off-file', /cut off/],
    ['a DXF that lost a line', utf8(CLEAN.replace('ARC\n10\n', 'ARC\n')), 'damaged-file', /line \d+/],
    [
      'a word for a number',
      file({ entities: [CIRCLE([0, 0], 'ten')] }),
      'damaged-file',
      /CIRCLE at line 6 has "ten"/,
    ],
    ['a DWG older than R13', utf8('AC1009 and so on'), 'unsupported-version', /AC1009/],
    ['a model with nothing flat', file({ entities: [[0, '3DSOLID']] }), 'nothing-drawn', /3DSOLID/],
    [
      'a block within itself',
      file({ blocks: [BLOCK('b', [0, 0], INSERT('b', [0, 0]))], entities: [INSERT('b', [0, 0])] }),
      'damaged-file',
      /itself/,
    ],
    ['blocks nested too deep', file(nested(LIMITS.blockNesting + 1, 1)), 'too-large', /32 levels/],
    ['blocks that multiply', file(nested(12, 10)), 'too-large', /500,000 entities/],
    [
      'a vast array',
      file({ entities: [INSERT('b', [0, 0], 70, 30000, 71, 30000, 44, 1, 45, 1)] }),
      'too-large',
      /entities/,
    ],
    [
      'too many layouts',
      file({
        blocks: Array.from({ length: LIMITS.pages + 1 }, (_, i) =>
          BLOCK(`*Paper_Space${i}`, [0, 0], CIRCLE([0, 0], 1)),
        ),
        entities: [],
      }),
      'too-large',
      /100 pages/,
    ],
    ['a vast file', new Uint8Array(LIMITS.fileBytes + 1), 'too-large', /128 MB/],
  ])(
    '%s',
    async (_, bytes, code, message) => {
      expect(await refusalOf(bytes)).toMatchObject({ code, message: expect.stringMatching(message) });
    },
    30_000,
  );
});

it('reads blocks that are nested just to the limit', async () => {
  const depth = LIMITS.blockNesting;
  const blocks = Array.from({ length: depth }, (_, i) =>
    BLOCK(`b${i}`, [0, 0], i + 1 < depth ? INSERT(`b${i + 1}`, [1, 0]) : CIRCLE([0, 0], 1)),
  );
  const entities = await entitiesIn({ blocks, entities: [INSERT('b0', [1, 0])] });
  expect(entities).toMatchObject([{ curve: { centre: [depth, 0] } }]);
});

it('leaves out an entity whose number is none, and says so', async () => {
  const [page] = await pagesIn({
    entities: [LINE([0, 0], ['1.#QNAN', 0]), LINE([0, 0], [1e200, 0]), CIRCLE([0, 0], 1)],
  });
  expect(page).toMatchObject({ entities: { length: 1 }, notices: [{ code: 'entities-damaged' }] });
});

it('takes a drawing that lies far off to near the origin, and says from where', async () => {
  const [page] = await pagesIn({
    entities: [CIRCLE([5e8 + 20, -3e8 + 10], 4), CIRCLE([5e8 + 30, -3e8], 4), CIRCLE([0, 0], 1)],
  });
  expect(page.entities[0].curve.centre).toEqual([20, 10]);
  expect(page.notices).toMatchObject([{ message: expect.stringContaining('(500000000, -300000000)') }]);
});
