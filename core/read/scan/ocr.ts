import type { PSM, Worker } from 'tesseract.js';
import type { Raster } from './raster.ts';

export interface Reading {
  readonly text: string;
  /** From 0 to 100. */
  readonly confidence: number;
}

/** A grey map (PGM), dark on light with the top row first. */
function fileOf({ width, height, data }: Raster): Uint8Array {
  const header = new TextEncoder().encode(`P5 ${width} ${height} 255\n`);
  const file = new Uint8Array(header.length + data.length);
  file.set(header);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      file[header.length + (height - 1 - y) * width + x] = 255 - data[y * width + x];
  return file;
}

const SEGMENTATIONS = { line: '7' as PSM.SINGLE_LINE, letter: '10' as PSM.SINGLE_CHAR };

async function started(): Promise<Worker> {
  const [{ createWorker, OEM }, { default: english }] = await Promise.all([
    import('tesseract.js'),
    import('@tesseract.js-data/eng'),
  ]);
  return createWorker(english.code, OEM.LSTM_ONLY, {
    langPath: `${english.langPath}_best_int`,
    cacheMethod: 'none',
  });
}

/** Tesseract, started when it is first needed. Its data comes from a package, so it fetches and caches nothing. */
export class Ocr {
  #worker: Promise<Worker> | undefined;
  #setting = '';

  /** Starting takes a while, which can be spent on other work. */
  start(): Promise<Worker> {
    return (this.#worker ??= started());
  }

  /** `letters` are the only ones that it may read, where they are given. */
  async read(line: Raster, shape: 'line' | 'letter', letters = ''): Promise<Reading> {
    const worker = await this.start();
    if (this.#setting !== shape + letters)
      await worker.setParameters({
        tessedit_pageseg_mode: SEGMENTATIONS[shape],
        tessedit_char_whitelist: letters,
        user_defined_dpi: '300',
      });
    this.#setting = shape + letters;
    const { data } = await worker.recognize(fileOf(line) as Buffer);
    return { text: data.text.trim(), confidence: data.confidence };
  }

  async stop(): Promise<void> {
    await (await this.#worker)?.terminate();
  }
}
