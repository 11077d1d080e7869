import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { isDoubt } from '../drawing.ts';
import { about } from '../dxf/dxf.fixture.ts';
import { readDrawings } from '../read.ts';
import { pdfOf, stream } from './pdf.fixture.ts';

const LINE = '0 5 m 90 5 l S';
const word = (text, x = 20, y = 20) => `BT /F 5 Tf ${x} ${y} Td (${text}) Tj ET`;
const form = (content, entries = '/BBox [0 0 200 200]') =>
  stream(content, `/Subtype /Form /Group << /S /Transparency /CS /DeviceGray >> ${entries}`);
const STATES = `/ExtGState << /clear << /CA 0 /ca 0 >> /half << /ca 0.5 >> /multiply << /BM /Multiply >>
  /mask << /SMask << /S /Luminosity /G 3 0 R >> >> /alpha << /SMask << /S /Alpha /G 3 0 R >> >> /none << /SMask /None >> >>`;

/** The spans in x of the lines that show, and the texts. `object` is the form /X, and the soft masks' picture. */
async function shown(content, object = form(''), entries = '') {
  const page = { content, entries, resources: `${STATES} /XObject << /X 3 0 R >>` };
  const [{ entities, notices }] = await readDrawings(pdfOf([page], { objects: [object] }));
  expect(notices).toEqual([]);
  const round = (value) => Math.round(value) + 0;
  return entities.map(
    ({ kind, curve, text }) => text ?? (curve ? `${round(curve.from[0])}-${round(curve.to[0])}` : kind),
  );
}

it('crops lines and text, and gives places from the corner of the crop', async () => {
  const entries = `/CropBox [${[10, 0, 60, 50].map((mm) => (mm * 72) / 25.4).join(' ')}]`;
  expect(await shown(`${LINE} ${word('IN')} ${word('OUT', 70)}`, undefined, entries)).toEqual(['0-50', 'IN']);
}, 60_000);

it.each([
  ['text outside its clip', `q 0 0 50 50 re W n ${word('IN')} ${word('OUT', 70)} Q`, ['IN']],
  ['a clip with no area', `q 5 5 0 0 re W n 0 9 m 9 9 l S Q ${LINE}`, ['0-90']],
  ['zero opacity', `q /clear gs 0 9 m 9 9 l S 0 0 9 9 re f ${word('NO')} Q ${LINE}`, ['0-90']],
  ['white and unpainted text', `q 1 g ${word('NO')} Q q 3 Tr ${word('NO', 60)} Q ${LINE}`, ['0-90']],
  [
    'a white fill',
    `${LINE} 25 9 m 28 9 l S ${word('OLD', 22)} 1 g 20 0 40 40 re f 30 9 m 40 9 l S`,
    ['0-20', '60-90', '30-40'],
  ],
  ['a picture', `${LINE} 20 0 0 20 30 0 cm BI /W 1 /H 1 /CS /G /BPC 8 ID a EI`, ['0-30', '50-90']],
  ['a clipped white fill', `${LINE} 20 0 m 40 0 l 30 10 l W n 1 g 0 0 99 99 re f`, ['0-25', '35-90']],
  ['a white fill with a hole', `${LINE} 1 g 10 0 70 40 re 30 2 20 20 re f*`, ['0-10', '30-50', '80-90']],
  ['white fills that overlap', `${LINE} 1 g 10 0 40 40 re 30 0 40 40 re f`, ['0-10', '70-90']],
])('leaves out what is hidden by %s', async (_, content, left) => expect(await shown(content)).toEqual(left));

it.each([
  ['over a white page', `1 g 0 0 297 210 re f ${LINE}`, ['0-90']],
  ['under a stencil', `${LINE} 20 0 0 20 30 0 cm BI /W 2 /H 2 /IM true ID aa EI`, ['0-90']],
  ['under a see-through white', `${LINE} /half gs 1 g 20 0 40 40 re f`, ['0-90']],
  ['under a white that multiplies', `${LINE} /multiply gs 1 g 20 0 40 40 re f`, ['0-90']],
  ['along the edge of a white fill', `0.5 w ${LINE} 1 g 20 4.9 40 40 re f`, ['0-90']],
  ['behind a number', `${LINE} 1 g 19 3 8 5 re f 0 g ${word('25', 20, 4)}`, ['0-90', '25']],
  ['reversed out of a fill', `15 15 30 15 re f 1 g ${word('ACME')}`, ['hatch', 'ACME']],
])('keeps what is %s', async (_, content, left) => expect(await shown(content)).toEqual(left));

it("cuts to a transparency group's box, and applies the group's opacity", async () => {
  const group = form(LINE, '/BBox [10 0 30 9] /Matrix [2 0 0 1 0 0]');
  expect(await shown('/X Do q /clear gs /X Do Q 0 9 m 9 9 l S', group)).toEqual(['20-60', '0-9']);
});

it('paints through a soft mask, and not the mask itself', async () => {
  const picture = form('1 g 10 0 60 50 re f 0 g 30 0 10 50 re f');
  const masked = `${LINE} ${word('NO', 80)} /none gs 0 9 m 9 9 l S`;
  expect(await shown(`/mask gs ${masked}`, picture)).toEqual(['10-30', '40-70', '0-9']);
  expect(await shown(`/alpha gs ${masked}`, picture)).toEqual(['10-70', '0-9']);
});

it.each([
  ['0 1 -1 0 210 0', [210, 297]],
  ['-1 0 0 -1 297 210', [297, 210]],
  ['0 -1 1 0 0 297', [210, 297]],
])('turns back a page whose content is turned by %s', async (matrix, size) => {
  const content = `${matrix} cm 10 5 m 90 5 l S ${word('STEEL')} BT 0 1 -1 0 60 40 Tm (120.5) Tj ET`;
  const [{ entities }] = await readDrawings(pdfOf([{ content }], {}, size));
  expect(entities).toMatchObject(
    about([{ curve: { from: [10, 5], to: [90, 5] } }, { angle: 0 }, { angle: Math.PI / 2 }], 3),
  );
});

describe('a damaged page is doubted', () => {
  const doubtsOf = (bytes) =>
    readDrawings(bytes).then(
      (pages) => pages.map(({ notices }) => notices.some(isDoubt)),
      (error) => (error.problem ? [true] : Promise.reject(error)),
    );

  it.each([
    ['an unknown operator', '0 9 m 9 9 ! S'],
    ['too few operands', '0 9 m 99 l S'],
    ['a missing font', 'BT /G 5 Tf (25) Tj ET'],
    ['a missing object', '/Y Do'],
    ['a name for a number', '0 9 m /x 9 l S'],
    ['a stray bracket', ') 0 9 m 9 9 l S'],
  ])('with %s', async (_, fault) => {
    expect(await doubtsOf(pdfOf([{ content: `${LINE} ${fault}` }]))).toEqual([true]);
  });

  it.each(['0 9 m 9 9 9 l S', '0 9 m 9 9.0j0 l S', '0 9 m 9 9 l S 5 5 l S', '0 9 m 9 9 % 7 7 l S\n1 1 m'])(
    'with %s',
    async (fault) => {
      expect(await doubtsOf(pdfOf([{ content: `${LINE} ${fault}` }]))).toEqual([true]);
    },
  );

  it('but not the pages beside it, where the loss has a place', async () => {
    expect(await doubtsOf(pdfOf([{ content: `${LINE} /Y Do` }, { content: `% A note\n${LINE}` }]))).toEqual([
      true,
      false,
    ]);
  });

  it('with any changed byte in a compressed stream', async () => {
    const lines = Array.from({ length: 12 }, (_, i) => `${i} ${(i * 37) % 50} m ${40 + i * i} 7 l S`);
    const packed = deflateSync(lines.join('\n'));
    const fileOf = (data) =>
      pdfOf([{ content: `${LINE} /X Do`, resources: '/XObject << /X 3 0 R >>' }], {
        objects: [stream(data.toString('latin1'), '/Subtype /Form /BBox [0 0 200 200] /Filter /FlateDecode')],
      });
    expect(await doubtsOf(fileOf(packed))).toEqual([false]);
    for (let at = 0; at < packed.length; at += 3)
      expect(await doubtsOf(fileOf(Buffer.from(packed.with(at, packed[at] ^ 1))))).toEqual([true]);
  }, 60_000);
});
