import { describe, expect, it } from 'vitest';
import { arc, circle, isCircle, lengthOf, line } from '../../geometry/curve.ts';
import { areaOf } from '../../geometry/region.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import { LIMITS } from '../../limits.ts';
import { linesThrough } from '../cad/shapes.ts';
import { about, refusalOf } from '../dxf/dxf.fixture.ts';
import { readDrawings } from '../read.ts';
import { PAPER, PLATE, scanned, stroke } from '../scan/paper.fixture.ts';
import { contentOf, pdfOf, stream } from './pdf.fixture.ts';

const SLOW = 120_000;
const entitiesOf = async (content, page = {}, extras = {}) =>
  (await readDrawings(pdfOf([{ content, ...page }], extras)))[0].entities;
const near = (value) => about(value, 2);

it(
  'reads strokes in millimetres, with their widths and dashes',
  async () => {
    expect(
      await entitiesOf(
        'q 2 0 0 2 0 0 cm 0.25 w [1.5 0.5] 0 d 5 5 m 25 5 l S Q 0.35 w 1 0 0 RG 0 0 m 0 9 l S',
      ),
    ).toMatchObject(
      near([
        { curve: { from: [10, 10], to: [50, 10] }, pen: { weight: 0.5, dashes: [3, -1] } },
        { pen: { weight: 0.35, dashes: [], colour: 0xff0000 } },
      ]),
    );
  },
  SLOW,
);

it('makes a circle of four Béziers, and keeps an ellipse one', async () => {
  const round =
    '1 0 m 1 .5523 .5523 1 0 1 c -.5523 1 -1 .5523 -1 0 c -1 -.5523 -.5523 -1 0 -1 c .5523 -1 1 -.5523 1 0 c S';
  const [first, second] = await entitiesOf(`q 20 0 0 20 50 60 cm ${round} Q 20 0 0 19 50 60 cm ${round}`);
  expect(first.curve).toMatchObject(near({ centre: [50, 60], radius: 20 }));
  expect(isCircle(first.curve)).toBe(true);
  expect(second.curve.kind).toBe('spline');
});

it('turns rotated pages upright, and numbers them', async () => {
  const content = '10 20 m 40 20 l S';
  expect(await readDrawings(pdfOf([{ content }, { content, entries: '/Rotate 90' }]))).toMatchObject([
    { name: 'Page 1' },
    { name: 'Page 2', entities: [{ curve: near({ from: [20, 287], to: [20, 257] }) }] },
  ]);
});

it('cuts strokes to their clip, and leaves out masks, hidden layers and logos', async () => {
  const content = `q 10 0 20 50 re W n 0 5 m 99 5 l S Q 1 g 0 0 9 9 re f /OC /off BDC 0 0 m 9 9 l S EMC
    /OC /on BDC 0 0 m 0 9 l S EMC q 20 0 0 20 99 99 cm BI /W 1 /H 1 /CS /G /BPC 8 ID a EI Q`;
  const extras = {
    objects: ['<< /Type /OCG /Name (Notes) >>', '<< /Type /OCG /Name (Outline) >>'],
    catalogue: '/OCProperties << /OCGs [3 0 R 4 0 R] /D << /OFF [3 0 R] >> >>',
  };
  expect(
    await entitiesOf(content, { resources: '/Properties << /off 3 0 R /on 4 0 R >>' }, extras),
  ).toMatchObject([{ curve: near({ from: [10, 5], to: [30, 5] }) }, { layer: 'Outline' }]);
});

it('joins the triangles of a fill, and takes a filled bar for a line', async () => {
  const fan = ['9 0 l 9 9', '9 9 l 0 9'].map((corners) => `0 0 m ${corners} l f`).join(' ');
  const [square, bar] = await entitiesOf(`${fan} 20 20 50 0.5 re f`);
  expect(areaOf(square.region[0])).toBeCloseTo(81, 2);
  expect([lengthOf(bar.curve), bar.pen.weight]).toEqual(near([50, 0.5]));
});

it('joins letters into lines, but not across a rule', async () => {
  const content =
    'BT /F 5 Tf 20 20 Td (1) Tj 2.78 0 Td [(2) -300 (THRU)] TJ ET BT 60 20 Td (No.) Tj 10 0 Td (7) Tj ET 69 18 m 69 26 l S BT 0 1 -1 0 9 50 Tm (\xd840) Tj ET';
  expect((await entitiesOf(content)).slice(1)).toMatchObject([
    { text: '12 THRU' },
    { text: 'No.' },
    { text: '7' },
    near({ text: 'Ø40', angle: Math.PI / 2, height: 3.6 }),
  ]);
});

it('reads a sign that is drawn before a number', async () => {
  const sign = contentOf([stroke(circle([17.5, 21.8], 1.6)), stroke(line([16.2, 20], [18.8, 23.6]))]);
  expect(await entitiesOf(`${sign} BT /F 5 Tf 20 20 Td (12.5) Tj 20 0 Td (30) Tj ET`)).toMatchObject([
    { text: '30' },
    { text: 'Ø12.5' },
  ]);
});

it('finds the grid that a plot was rounded to', async () => {
  const precisionAt = async (pitch) => {
    const content = Array.from(
      { length: 20 },
      (_, i) => `0 ${i} m ${(Math.round((9 + i * Math.PI) / pitch) * pitch).toFixed(5)} ${i} l S`,
    );
    return (await readDrawings(pdfOf([{ content: content.join(' ') }])))[0].precision;
  };
  expect(await precisionAt(25.4 / 600)).toBeCloseTo(25.4 / 600);
  expect(await precisionAt(1e-5)).toBeLessThan(0.01);
});

it(
  'reads numbers that are plotted as strokes',
  async () => {
    const four = linesThrough([
      [1.7, 0],
      [1.7, 3.5],
      [0, 1],
      [2.3, 1],
    ]);
    const nought = [
      arc([4, 1], 1, Math.PI, Math.PI),
      line([5, 1], [5, 2.5]),
      arc([4, 2.5], 1, 0, Math.PI),
      line([3, 2.5], [3, 1]),
    ];
    const forty = [...four, ...nought].map((curve) => stroke(mapCurve(translation([50, 22]), curve), 0.35));
    const [{ entities }] = await readDrawings(
      pdfOf([{ content: contentOf([stroke(line([30, 20], [70, 20])), ...forty]) }], {}, [100, 50]),
    );
    expect(entities).toMatchObject([{ kind: 'curve' }, { text: '40', centre: about([52.5, 23.75], 0) }]);
  },
  SLOW,
);

it(
  'traces a page that is only an image, stored on its side',
  async () => {
    const scan = await scanned(
      PLATE.filter(({ kind }) => kind !== 'text'),
      PAPER,
      { dpi: 200 },
    );
    const { data, info } = await scan.rotate(90).jpeg().toBuffer({ resolveWithObject: true });
    const image = stream(
      data.toString('latin1'),
      `/Subtype /Image /Width ${info.width} /Height ${info.height} /ColorSpace /Device${info.channels > 1 ? 'RGB' : 'Gray'} /BitsPerComponent 8 /Filter /DCTDecode`,
    );
    const page = { content: '0 110 -150 0 150 0 cm /I Do', resources: '/XObject << /I 3 0 R >>' };
    const [{ entities }] = await readDrawings(pdfOf([page], { objects: [image] }, PAPER));
    const holes = entities.filter(({ curve, pen }) => curve && isCircle(curve) && !pen.dashes.length);
    expect(holes).toMatchObject([{ curve: about({ centre: [100, 50], radius: 7 }, 0.4) }]);
  },
  SLOW,
);

describe('refuses', () => {
  const page = { content: '0 0 m 9 9 l S' };
  const key = `<${'ab'.repeat(32)}>`;
  const lock = {
    objects: [`<< /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`],
    trailer: '/Encrypt 3 0 R /ID [<01> <01>]',
  };
  it.each([
    ['an encrypted file', pdfOf([page], lock), 'encrypted-file'],
    ['a cut-off file', pdfOf([page]).subarray(0, 400), 'cut-off-file'],
    ['a file with no pages in it', Buffer.from('%PDF-1.4\nnothing\n%%EOF'), 'damaged-file'],
    ['a blank page', pdfOf([{ content: '' }]), 'nothing-drawn'],
    ['too many pages', pdfOf(Array(LIMITS.pages + 1).fill(page)), 'too-large'],
  ])('%s', async (_, bytes, code) => expect(await refusalOf(bytes)).toMatchObject({ code }));
});
