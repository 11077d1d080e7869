import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { centreOf } from '../../geometry/box.ts';
import { boxOf, distanceTo, endOf, isCircle, line, pointAt, polygon, startOf } from '../../geometry/curve.ts';
import { subtract } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import { refusalOf } from '../dxf/dxf.fixture.ts';
import { readDrawings } from '../read.ts';
import { CENTRE, HIDDEN, OUTLINE, PAPER, PLATE, scanned, stroke } from './paper.fixture.ts';

const SLOW = 120_000;

const farthest = (curves, others) =>
  Math.max(
    ...curves.flatMap((curve) =>
      [0, 0.3, 0.6, 1].map((t) => Math.min(...others.map((other) => distanceTo(other, pointAt(curve, t))))),
    ),
  );
const apart = (a, b) => Math.max(farthest(a, b), farthest(b, a));

function expectPlate({ entities, unit }) {
  const strokes = entities.filter(({ curve }) => curve);
  const frame = boxOfCurves(strokes.map(({ curve }) => curve));
  const home = translation(subtract([75, 55], centreOf(frame)));
  const thin = Math.min(...strokes.map(({ pen }) => pen.weight));
  const curvesIn = (holds) =>
    strokes
      .filter(({ pen }) => holds(pen))
      .map(({ curve }) => mapCurve(home, curve))
      .filter((curve) => boxOf(curve).minX > 10 && boxOf(curve).maxX < 140);
  const outline = curvesIn(({ weight }) => weight > thin);

  expect(unit).toBe(1);
  expect(outline.map(({ kind }) => kind).sort()).toEqual(OUTLINE.map(({ kind }) => kind).sort());
  expect(apart(outline, OUTLINE)).toBeLessThan(0.3);
  for (const curve of outline.filter((curve) => !isCircle(curve)))
    for (const end of [startOf(curve), endOf(curve)])
      expect(outline.filter((other) => distanceTo(other, end) < 0.01)).toHaveLength(2);
  expect(
    apart(
      curvesIn(({ dashes }) => dashes.length === 2),
      HIDDEN,
    ),
  ).toBeLessThan(0.3);
  expect(
    apart(
      curvesIn(({ dashes }) => dashes.length === 4),
      CENTRE,
    ),
  ).toBeLessThan(1.6);
  expect(entities.filter(({ kind }) => kind === 'hatch')).toHaveLength(4);
  expect(entities.flatMap(({ text }) => text ?? []).sort()).toEqual(['50', '80', 'Ø14.5']);
}

it(
  'traces a skewed, shaded and noisy JPEG, and lays its picture under the strokes',
  async () => {
    const scan = await scanned(PLATE, PAPER, { dpi: 300, skew: 1.3, noise: 14, shade: 0.3 });
    const [page] = await readDrawings(await scan.jpeg({ quality: 60 }).toBuffer());
    expectPlate(page);
    const { data, info } = await sharp(page.underlay.png)
      .greyscale()
      .raw()
      .toBuffer({ resolveWithObject: true });
    const { minX, maxX, maxY } = page.underlay.box;
    const toneAt = ([x, y]) =>
      data[
        Math.floor(((maxY - y) * info.width) / (maxX - minX)) * info.width +
          Math.floor(((x - minX) * info.width) / (maxX - minX))
      ];
    const heavy = page.entities.filter(({ pen }) => pen?.weight > 0.4);
    expect(Math.max(...heavy.map(({ curve }) => toneAt(pointAt(curve, 0.2))))).toBeLessThan(100);
  },
  SLOW,
);

it(
  'finds a 1 mm chamfer beside extension lines',
  async () => {
    const outline = [
      ...polygon([
        [20, 20],
        [69, 20],
        [70, 21],
        [70, 49],
        [69, 50],
        [20, 50],
      ]),
      line([69, 20], [69, 50]),
    ];
    const entities = [
      ...outline.map((curve) => stroke(curve, 0.5)),
      ...[line([70, 50], [70, 64]), line([70, 50], [84, 50]), line([70, 20], [84, 20])].map((curve) =>
        stroke(curve),
      ),
      stroke(line([15, 35], [75, 35]), 0.25, [10, -1.5, 1.5, -1.5]),
    ];
    const [page] = await readDrawings(
      await (await scanned(entities, [100, 70], { dpi: 300 })).png().toBuffer(),
    );
    const thick = page.entities.filter(({ pen }) => pen?.weight > 0.4).map(({ curve }) => curve);
    expect(apart(thick, outline)).toBeLessThan(0.25);
  },
  SLOW,
);

it(
  'traces a speckled fax at 200 dpi',
  async () => {
    const grey = await (await scanned(PLATE, PAPER, { dpi: 200, skew: -0.6, noise: 78 })).png().toBuffer();
    const fax = sharp(grey)
      .threshold(163)
      .toColourspace('b-w')
      .tiff({ compression: 'ccittfax4', bitdepth: 1, xres: 200 / 25.4, yres: 200 / 25.4 });
    expectPlate((await readDrawings(await fax.toBuffer()))[0]);
  },
  SLOW,
);

it(
  'traces a blueprint at 600 dpi',
  async () => {
    const scan = await scanned(PLATE, PAPER, { dpi: 600, skew: 3 });
    expectPlate((await readDrawings(await scan.negate().png({ compressionLevel: 1 }).toBuffer()))[0]);
  },
  SLOW,
);

it(
  'reads every page of a TIFF, and claims no size where the file gives none',
  async () => {
    const page = async (length) =>
      (await scanned([stroke(line([10, 20], [10 + length, 20]), 0.5)], [280, 40], { dpi: 200 }))
        .jpeg()
        .toBuffer();
    const tiff = sharp([await page(30), await page(60)], { join: { animated: true } })
      .removeAlpha()
      .tiff({ compression: 'lzw', xres: 1, yres: 1 });
    const pages = await readDrawings(await tiff.toBuffer());
    const [short, long] = pages.map(({ entities: [{ curve }] }) => Math.abs(curve.to[0] - curve.from[0]));
    expect(long / short).toBeCloseTo(2, 1);
    expect(pages.map(({ unit }) => unit)).toEqual([null, null]);
  },
  SLOW,
);

describe('refuses', () => {
  it(
    'a blank page',
    async () => {
      const scan = await scanned([], PAPER, { dpi: 200, noise: 14, shade: 0.3 });
      expect(await refusalOf(await scan.jpeg().toBuffer())).toMatchObject({
        code: 'nothing-drawn',
        message: expect.stringContaining('blank'),
      });
    },
    SLOW,
  );

  it(
    'a picture',
    async () => {
      const data = Uint8Array.from(
        { length: 400 * 300 },
        (_, i) => 128 + 60 * Math.sin((i % 400) / 9) * Math.cos(i / 4400) + 50 * Math.sin(i * i),
      );
      const picture = sharp(data, { raw: { width: 400, height: 300, channels: 1 } });
      expect(await refusalOf(await picture.jpeg().toBuffer())).toMatchObject({ code: 'not-a-drawing' });
    },
    SLOW,
  );

  it('an image past the limit, from its header alone', async () => {
    const jpeg = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'white' } })
      .jpeg()
      .toBuffer();
    const frame = jpeg.indexOf(Buffer.of(0xff, 0xc0));
    for (const offset of [5, 7]) jpeg.writeUInt16BE(40_000, frame + offset);
    expect(await refusalOf(jpeg)).toMatchObject({ code: 'too-large' });
  });

  it('a cut-off image', async () => {
    const png = await (await scanned([], PAPER, { dpi: 100, noise: 9 })).png().toBuffer();
    expect(await refusalOf(png.subarray(0, png.length / 2))).toMatchObject({ code: 'damaged-file' });
  });
});
