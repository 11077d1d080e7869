import { blobsOf } from './blobs.ts';
import { inkAt, INKED, inkedPixels, neighboursIn, type Raster } from './raster.ts';

/** Pixels. The paper's tone is taken in squares of this size, which no stroke fills. */
const TILE = 64;
/** The share of the darkest ink from which a pixel counts as inked. Under half, since thin lines scan pale. */
const THRESHOLD = 0.42;
/** Marks that are less dark than this share of the paper's tone are its grain. */
const FAINTEST = 0.18;
/** Even a crowded assembly drawing has less of its paper inked. */
const MOST_INK = 0.2;
/** Pixels. A decimal point has more. */
const LARGEST_SPECK = 8;

/** Pixels that stick out of an edge, for each that lies along one. */
const HAIRINESS = 0.028;
const MOST_SMOOTHINGS = 4;

function levelAt(histogram: Uint32Array, share: number): number {
  let left = share * histogram.reduce((total, count) => total + count, 0);
  return Math.max(
    0,
    histogram.findIndex((count) => (left -= count) < 0),
  );
}

function histogramOf(data: Uint8Array): Uint32Array {
  const histogram = new Uint32Array(256);
  for (let i = 0; i < data.length; i += 7) histogram[data[i]]++;
  return histogram;
}

/** A blueprint or a negative has light lines on dark paper. */
function makePositive({ data }: Raster): void {
  const [darkest, paper, lightest] = [0.002, 0.5, 0.998].map(levelAt.bind(null, histogramOf(data)));
  if (paper < 128 && lightest - paper > paper - darkest)
    for (let i = 0; i < data.length; i++) data[i] = 255 - data[i];
}

/** The paper's tone at the corners of the tiles. */
function paperOf({ width, height, data }: Raster): Raster {
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / TILE) + 2);
  const histogram = new Uint32Array(256);
  const tones = Uint8Array.from({ length: columns * rows }, (_, i) => {
    const left = Math.max(0, Math.min(width - TILE, ((i % columns) - 0.5) * TILE));
    const bottom = Math.max(0, Math.min(height - TILE, (Math.floor(i / columns) - 0.5) * TILE));
    histogram.fill(0);
    for (let y = bottom; y < Math.min(height, bottom + TILE); y += 5)
      for (let x = left; x < Math.min(width, left + TILE); x += 5) histogram[data[y * width + x]]++;
    return levelAt(histogram, 0.75);
  });
  return { width: columns, height: rows, data: tones };
}

/** Light falls evenly on paper, but for its folds and edges, whereas a picture's tone changes everywhere. */
const isPatchy = ({ data }: Raster): boolean =>
  data.filter((tone, i) => Math.abs(tone - data[i + 1]) > 8).length > data.length / 4;

/** Replaces each tone by how much darker it is than the paper round it. */
function evenOut({ width, height, data }: Raster, paper: Raster): void {
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x += 16) {
      // The floor keeps noise in a scanner's black margin from counting as ink.
      const tone = inkAt(paper, (x + 8) / TILE, y / TILE);
      const gain = 255 / Math.max(tone, 64);
      const end = y * width + Math.min(width, x + 16);
      // Written without a branch, which the paper's grain would make unpredictable.
      for (let i = y * width + x; i < end; i++) {
        const darker = ((tone - data[i]) * gain) | 0;
        data[i] = darker & ~(darker >> 31);
      }
    }
}

function clearBorder({ width, height, data }: Raster): void {
  data.fill(0, 0, width).fill(0, (height - 1) * width);
  for (let y = 1; y < height; y++) data.fill(0, y * width - 1, y * width + 1);
}

function despeckle(ink: Raster): void {
  clearBorder(ink);
  for (const { pixels } of blobsOf(ink, inkedPixels(ink)))
    if (pixels.length <= LARGEST_SPECK) for (const i of pixels) ink.data[i] = 0;
}

/** Whether the strokes' edges are so hairy that each would sprout a skeleton of its own. */
function isRagged(ink: Raster): boolean {
  const steps = neighboursIn(ink);
  let [hairs, edge] = [0, 0];
  for (const i of inkedPixels(ink)) {
    let [around, branches] = [0, 0];
    for (let k = 0; k < 8; k++) {
      if (ink.data[i + steps[k]] < INKED) continue;
      around++;
      if (ink.data[i + steps[(k + 1) % 8]] < INKED) branches++;
    }
    // A pixel of a fine line has few neighbours too, but on both sides.
    if (around <= 3 && branches === 1) hairs++;
    else if (around <= 6) edge++;
  }
  return hairs > HAIRINESS * edge;
}

/** A blur of 1 2 1, along the rows and then the columns. */
function smooth({ width, data }: Raster): void {
  for (const step of [1, width]) {
    const before = data.slice();
    for (let i = step; i + step < data.length; i++)
      data[i] = (before[i - step] + 2 * before[i] + before[i + step] + 2) >> 2;
  }
}

/** Turns a grey scan, in place, into how much ink there is at each pixel. Null where it is a picture. */
export function inkOf(grey: Raster): Raster | null {
  const { data } = grey;
  makePositive(grey);
  const paper = paperOf(grey);
  if (isPatchy(paper)) return null;
  evenOut(grey, paper);
  const darkest = levelAt(histogramOf(data).fill(0, 0, Math.round(255 * FAINTEST)), 0.85);
  const gain = darkest ? INKED / Math.max(THRESHOLD * darkest, 255 * FAINTEST) : 0;
  const levels = Uint8ClampedArray.from({ length: 256 }, (_, level) => level * gain);
  for (let i = 0; i < data.length; i++) data[i] = levels[data[i]];

  if (levelAt(histogramOf(data), 1 - MOST_INK) >= INKED) return null;
  despeckle(grey);
  for (let pass = 0; pass < MOST_SMOOTHINGS && isRagged(grey); pass++) {
    smooth(grey);
    despeckle(grey);
  }
  return grey;
}
