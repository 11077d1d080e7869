import { expect, it } from 'vitest';
import { PAPER_SCOPE } from '../../generator/conventions.ts';
import { generate } from '../../generator/generate.ts';
import { randomFrom } from '../geometry/random.ts';
import { converted } from '../shaft/shafts.fixture.ts';
import { readDrawings } from './read.ts';

/** Lines, arcs and text only, so that every point of it can be moved by its group code. */
const PLAIN = {
  exploded: true,
  r12: true,
  viewsInBlocks: false,
  polylines: false,
  inches: false,
  codePage: true,
};
const { dxf, title } = generate(
  1,
  { ...PAPER_SCOPE, ...PLAIN, keyway: true, frame: true },
  { language: 'russian' },
);
const TEXT = new TextDecoder('windows-1251').decode(dxf);
const LINES = TEXT.trimEnd().split('\n');
const [HEAD, ENTITIES, TAIL] = /^([^]*\nENTITIES\n)([^]*?)( {2}0\nENDSEC\n[^]*)$/.exec(TEXT).slice(1);

const utf8 = (text) => Buffer.from(text);
const groupsIn = (text) => text.match(/.*\n.*\n/g);

function moved(by) {
  const groups = groupsIn(ENTITIES).map((group) => {
    const [code, value] = group.split('\n').map(Number);
    const shift = by[Math.floor(code / 10) - 1];
    return shift ? `${code}\n${(value + shift).toFixed(6)}\n` : group;
  });
  return utf8(HEAD + groups.join('') + TAIL);
}

function shuffled(seed) {
  const [random, records] = [randomFrom(seed), []];
  for (const group of groupsIn(ENTITIES))
    // A polyline's vertices stay with it.
    if (/^ {2}0\n(?!VERTEX|SEQEND)/.test(group)) records.push({ text: group, key: random() });
    else records.at(-1).text += group;
  const texts = records.sort((a, b) => a.key - b.key).map(({ text }) => text);
  return utf8(HEAD + texts.join('') + TAIL);
}

async function solidOf(bytes) {
  const { status, solutions, features, volume } = await converted((await readDrawings(bytes))[0]);
  const sizes = features.map(({ kind, parameters }) => [
    kind,
    ...Object.values(parameters).map((size) => Number(size).toFixed(3)),
  ]);
  return { status, name: solutions[0]?.part.name, sizes, volume: volume.toPrecision(7) };
}

const clean = await solidOf(dxf);

it('the drawing as it was written is verified', () => {
  expect(clean).toMatchObject({ status: 'verified', name: title.name });
  expect(title.name).toMatch(/[а-я]/);
});

it.each([
  ['in UTF-8 with a byte-order mark', utf8(`\ufeff${TEXT}`)],
  ['in UTF-16', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['in big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  [
    'with no code page named',
    Buffer.from(Buffer.from(dxf).toString('latin1').replace('ANSI_1251', ''), 'latin1'),
  ],
  ['with old Mac line ends and a last line feed', utf8(`${LINES.join('\r')}\r\n`)],
  ['with mixed line ends', utf8(LINES.map((line, i) => line + (i % 3 ? '\n' : '\r\n')).join(''))],
  [
    'with padded codes and values',
    utf8(LINES.map((line, i) => `${i % 2 ? line : `\t${line}`}  \n`).join('')),
  ],
  ['with trailing blank lines', utf8(`${TEXT}\n\r\n  \n\n`)],
  ['a kilometre from its origin', moved([-654_321.5, 765_432.1])],
  ['a thousand kilometres from its origin', moved([987_654_321.123, -1_234_567_890.89])],
  ['with its entities shuffled', shuffled(1)],
  ['with them shuffled another way', shuffled(2)],
])('%s, it gives the same solid', async (_, bytes) => {
  expect(await solidOf(bytes)).toEqual(clean);
});
