const MEGABYTE = 2 ** 20;
const PAGE_WORDS = 2 ** 14;
/** The kernel starts with 20 MB in use, and a shaft leaves half a megabyte behind. */
const HIGH_WATER = 56 * MEGABYTE;
/** The allocator leaves gaps, so the mark is a stretch wide enough not to fall into one. */
const MARK_WIDTH = 4 * MEGABYTE;
/** The mark is looked at before every build, so at only one word in this many. */
const GLANCE = 251;

/**
 * Keeps the kernel's memory level. In this build `delete()` frees nothing for most classes, and a fresh instance
 * costs half a second and lingers until it is collected. So the memory is put back as it was when the kernel had loaded.
 */
export class Heap {
  readonly #memory: WebAssembly.Memory;
  readonly #pristine = new Map<number, Int32Array>();
  /** Counts the rewinds. A kernel object of an earlier era is gone, and must be neither used nor deleted. */
  era = 0;

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
    for (const [start, page] of this.#usedPages(0, HIGH_WATER)) this.#pristine.set(start, page.slice());
  }

  /** Only between jobs, when no scope is open. */
  rewindIfFull(): void {
    const mark = new Int32Array(this.#memory.buffer, HIGH_WATER, MARK_WIDTH / 4);
    if (!isBlank(mark, GLANCE)) this.rewind();
  }

  rewind(): void {
    for (const [, page] of this.#usedPages(0, this.#memory.buffer.byteLength)) page.fill(0);
    const words = new Int32Array(this.#memory.buffer);
    for (const [start, page] of this.#pristine) words.set(page, start);
    this.era++;
  }

  /** Pages that hold only zeros are passed over, since writing to one would make the system commit it. */
  #usedPages(fromByte: number, toByte: number): [start: number, page: Int32Array][] {
    const words = new Int32Array(this.#memory.buffer);
    const used: [number, Int32Array][] = [];
    for (let start = fromByte / 4; start < toByte / 4; start += PAGE_WORDS) {
      const page = words.subarray(start, start + PAGE_WORDS);
      if (!isBlank(page, 1)) used.push([start, page]);
    }
    return used;
  }
}

function isBlank(words: Int32Array, stride: number): boolean {
  for (let i = 0; i < words.length; i += 4 * stride)
    if (words[i] | words[i + 1] | words[i + 2] | words[i + 3]) return false;
  return true;
}
