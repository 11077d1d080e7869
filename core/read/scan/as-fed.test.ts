import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { isCircle } from '../../geometry/curve.ts';
import { about } from '../dxf/dxf.fixture.ts';
import { pdfOf, stream } from '../pdf/pdf.fixture.ts';
import { readDrawings } from '../read.ts';
import { scansIn } from './decode.ts';
import { label, PAPER, PLATE, scanned } from './paper.fixture.ts';

const SLOW = 120_000;
const holesIn = ({ entities }) =>
  entities.filter(({ curve, pen }) => curve && isCircle(curve) && !pen.dashes.length);

/** Two inches by one, at 204 by 98 dots to the inch. */
const fax = () => sharp({ create: { width: 408, height: 98, channels: 3, background: 'white' } });
const RESOLUTION = { xres: 204 / 25.4, yres: 98 / 25.4 };

async function png() {
  const file = await fax().withDensity(204).png().toBuffer();
  const at = file.indexOf('pHYs');
  file.writeUInt32BE(Math.round(98 / 0.0254), at + 8);
  file.writeUInt32BE(crc32(file.subarray(at, at + 13)), at + 13);
  return file;
}

async function jpeg() {
  const file = await fax().jpeg().toBuffer();
  const header = Buffer.from([0xff, 0xe0, 0, 16, ...Buffer.from('JFIF\0'), 1, 1, 1, 0, 204, 0, 98, 0, 0]);
  return Buffer.concat([file.subarray(0, 2), header, file.subarray(2)]);
}

it.each([
  ['TIFF', () => fax().tiff(RESOLUTION).toBuffer()],
  [
    'BigTIFF',
    () =>
      fax()
        .tiff({ ...RESOLUTION, bigtiff: true })
        .toBuffer(),
  ],
  ['PNG', png],
  ['JPEG', jpeg],
])('a %s file whose pixels are not square has the size of its paper', async (_, fileOf) => {
  const [{ grey }] = await Array.fromAsync(scansIn(await fileOf()));
  expect([grey.width, grey.height]).toEqual([508, 254]);
});

it.each([90, 180, 270])(
  'turns back a page that was fed at %i degrees',
  async (angle) => {
    const scan = await scanned([...PLATE, label('BRACKET', [40, 95])], PAPER, { dpi: 254 });
    const [page] = await readDrawings(await scan.rotate(angle).png().toBuffer());
    expect(holesIn(page)).toMatchObject([{ curve: about({ centre: [100, 50], radius: 7 }, 0) }]);
    expect(page.entities.flatMap(({ text }) => text ?? []).sort()).toEqual(['50', '80', 'BRACKET', 'Ø14.5']);
  },
  SLOW,
);

it(
  'leaves out of a scanned PDF page what a white fill covers',
  async () => {
    const scan = await scanned(
      PLATE.filter(({ kind }) => kind !== 'text'),
      PAPER,
      { dpi: 200 },
    );
    const { data, info } = await scan.jpeg().toBuffer({ resolveWithObject: true });
    const entries = `/Subtype /Image /Width ${info.width} /Height ${info.height} /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /DCTDecode`;
    const content = 'q 150 0 0 110 0 0 cm /I Do Q 1 g 91 41 18 18 re f';
    const [page] = await readDrawings(
      pdfOf(
        [{ content, resources: '/XObject << /I 3 0 R >>' }],
        { objects: [stream(data.toString('latin1'), entries)] },
        PAPER,
      ),
    );
    expect(page.entities.length).toBeGreaterThan(20);
    expect(holesIn(page)).toEqual([]);
  },
  SLOW,
);
