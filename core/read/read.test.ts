import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../limits.ts';
import { Refusal } from '../problem.ts';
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
    ['undefined', 'Ma\xdf', 'Maß'],
    ['ANSI_936', '\xe8\xbd\xb4', '轴'],
  ])('is decoded under the code page %s', async (page, stored, text) => {
    const bytes = latin1(textOf({ header: [[9, '$DWGCODEPAGE', 3, page]], entities: [TEXT(stored)] }));
    const notices = page === 'undefined' ? [{ code: 'code-page-guessed' }] : [];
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
    ['blocks nested too deep', file(nested(LIMITS.blockNesting + 1, 1)), 'too-large', /levels/],
    ['blocks that multiply', file(nested(12, 10)), 'too-large', /entities/],
    [
      'a vast array',
      file({ entities: [INSERT('b', [0, 0], 70, 30000, 71, 30000, 44, 1, 45, 1)] }),
      'too-large',
      /entities/,
    ],
    ['a vast file', new Uint8Array(LIMITS.fileBytes + 1), 'too-large', /MB/],
  ])(
    '%s',
    async (_, bytes, code, message) => {
      expect(await refusalOf(bytes)).toMatchObject({ code, message: expect.stringMatching(message) });
    },
    30_000,
  );
});

it('leaves out an entity whose number is none, and says so', async () => {
  const [page] = await pagesIn({
    entities: [LINE([0, 0], ['1.#QNAN', 0]), LINE([0, 0], [1e200, 0]), CIRCLE([0, 0], 1)],
  });
  expect(page).toMatchObject({ entities: { length: 1 }, notices: [{ code: 'entities-damaged' }] });
});

describe('a mutated file gives finite geometry or a refusal', () => {
  async function survives(bytes) {
    const pages = await readDrawings(bytes).catch((error) => {
      expect(error).toBeInstanceOf(Refusal);
    });
    const unsound = [];
    JSON.stringify(pages, (key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) unsound.push(key);
      return value;
    });
    expect(unsound).toEqual([]);
  }
  const edits = (value) => fc.array(fc.tuple(fc.noBias(fc.nat()), value), { minLength: 1, maxLength: 5 });
  const mutated = (items, changes) =>
    changes.reduce((all, [at, value]) => all.with(at % all.length, value), items);

  it('in its lines', () => {
    const odd = fc.constantFrom(
      '0',
      '-1',
      '1e308',
      '1e-300',
      '99999',
      '',
      'nan',
      '10',
      '42',
      '72',
      'HATCH',
      'VIEWPORT',
      'SPLINE',
    );
    const property = fc.asyncProperty(edits(odd), (changes) =>
      survives(utf8(mutated(CLEAN.split('\n'), changes).join('\n'))),
    );
    return fc.assert(property, { seed: 1, numRuns: 250 });
  }, 60_000);

  it('in its bytes', () => {
    const clean = new Uint8Array(binaryOf(SAMPLER));
    const property = fc.asyncProperty(edits(fc.nat(255)), (changes) => survives(mutated(clean, changes)));
    return fc.assert(property, { seed: 2, numRuns: 150 });
  }, 60_000);
});
