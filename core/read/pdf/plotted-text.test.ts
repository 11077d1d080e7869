import { readFileSync } from 'node:fs';
import opentype from 'opentype.js';
import { expect, it } from 'vitest';
import { areaOf } from '../../geometry/region.ts';
import { readDrawings } from '../read.ts';
import { pdfOf, stream } from './pdf.fixture.ts';

const entitiesOf = async (content, resources = '', objects = []) =>
  (await readDrawings(pdfOf([{ content, resources }], { objects })))[0].entities;
const textsOf = async (...page: Parameters<typeof entitiesOf>) =>
  (await entitiesOf(...page)).flatMap((entity) => (entity.kind === 'text' ? entity.text : []));
const word = (text, x, y) => `BT /F 5 Tf ${x} ${y} Td (${text}) Tj ET`;

it.each([
  [
    'deviations with their signs apart',
    [
      word('80', 20, 20),
      word('+', 27, 24.8),
      word('-', 27.6, 20),
      word('0.2', 30.2, 24.8),
      word('0.1', 30.2, 20),
    ],
    ['80 +0.2/-0.1'],
  ],
  [
    'a zero over a deviation',
    [word('19', 20, 20), word('h6', 27, 20), word('0', 36, 24.8), word('-0.013', 34.4, 20)],
    ['19 h6 0/-0.013'],
  ],
  [
    'a fit on the upper line',
    [word('14', 20, 20), word('G7', 27, 24.8), word('+0.024', 35, 24.8), word('+0.006', 35, 20)],
    ['14 G7 +0.024/+0.006'],
  ],
  ['limits', [word('25.05', 20, 24.8), word('24.98', 20, 20)], ['25.05/24.98']],
  ['two small sizes', [word('.12', 20, 24.8), word('.06', 20, 20)], ['.12', '.06']],
  ['two ordinates', [word('32.61', 20, 24.8), word('31.71', 20, 20)], ['32.61', '31.71']],
  ['a chain of sizes', [word('7.5', 20, 20), word('15', 29, 20), word('15', 37, 20)], ['7.5', '15', '15']],
  ['a size and a depth', [word('5', 20, 20), word('12', 24.5, 20), word('DEEP', 32, 20)], ['5 12 DEEP']],
])('reads %s', async (_, words, texts) => expect(await textsOf(words.join(' '))).toEqual(texts));

it('reads a stacked fraction, and takes its bar away', async () =>
  expect(
    await entitiesOf(
      `${word('1', 20, 20)} ${word('3', 25.4, 22.8)} ${word('16', 24, 17.2)} 24 21.8 m 29.6 21.8 l S`,
    ),
  ).toMatchObject([{ text: '1 3/16' }]));

it('makes a fill of an arrowhead that is blacked in with lines', async () => {
  const lines = Array.from({ length: 17 }, (_, i) => (i - 8) / 10).map(
    (y) => `20 ${20 + y} m ${23.6 - 4 * Math.abs(y)} ${20 + y} l`,
  );
  const entities = await entitiesOf(
    `23.6 20 m 20 20.9 l 20 19.1 l 23.6 20 l ${lines.join(' ')} 0 20 m 23.6 20 l S`,
  );
  expect(entities.map(({ kind }) => kind)).toEqual(['hatch', 'curve']);
  expect(
    entities.map((entity) => entity.kind === 'hatch' && Math.abs(areaOf(entity.region[0])))[0],
  ).toBeCloseTo(3.24, 2);
});

const FONT = readFileSync(
  new URL('standard_fonts/LiberationSans-Regular.ttf', import.meta.resolve('pdfjs-dist/package.json')),
);
const FACE = opentype.parse(new Uint8Array(FONT).buffer);

/** Writes with an embedded font, in which the file says that each letter of `shown` is that of `said`. */
function textsInFont(name, shown, said) {
  const hex = (code) => code.toString(16).padStart(4, '0');
  const codes = [...shown].map((letter) => hex(FACE.charToGlyph(letter).index));
  const pairs = [...said].map((letter, i) => `<${codes[i]}> <${hex(letter.charCodeAt(0))}>`);
  const objects = [
    stream(FONT.toString('latin1')),
    stream(
      `begincmap 1 begincodespacerange <0000> <ffff> endcodespacerange ${pairs.length} beginbfchar ${pairs.join(' ')} endbfchar endcmap`,
    ),
    `<< /Type /Font /Subtype /Type0 /BaseFont /${name} /Encoding /Identity-H /ToUnicode 4 0 R /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /${name} /DW 600 /CIDToGIDMap /Identity /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /FontDescriptor << /Type /FontDescriptor /FontName /${name} /Flags 4 /FontFile2 3 0 R >> >>] >>`,
    stream(
      `BT /G 5 Tf 20 20 Td <${codes.join('')}> Tj ET`,
      '/Subtype /Form /BBox [0 0 99 99] /Resources << /Font << /G 5 0 R >> >>',
    ),
  ];
  return textsOf('/X Do', '/XObject << /X 6 0 R >>', objects);
}

it.each([
  ['a font of signs', 'OfficeSymbols', 'Ø', 'O'],
  ['a font that numbers its glyphs', 'TT1', 'M8x1.25 THRU', '!"#$%&\'()*+,'],
  ['private codes', 'Drafting', 'Ø45°', '\uf001' + '45' + '\uf002'],
])('reads %s by the shapes of its glyphs', async (_, name, shown, said) =>
  expect(await textsInFont(name, shown, said)).toEqual([shown]),
);

it('believes a font that names its glyphs truly', async () =>
  expect(await textsInFont('Drafting', 'lO0I1', 'lO0I1')).toEqual(['lO0I1']));
