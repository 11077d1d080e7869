import type { Region } from '../../geometry/region.ts';
import { type Clip, type Coat, SoftMask } from './clips.ts';
import { lightnessOf } from './paint.ts';
import { colourOf, type State } from './state.ts';

/** A soft mask's entries, as PDF.js gives them. */
export interface MaskSetup {
  readonly subtype: string;
  readonly backdrop?: string | null;
  readonly transferMap?: Uint8Array;
}

/** Of full strength. Black that comes through a mask more faintly than this cannot be seen. */
const FAINTEST = 0.03;

/** Gathers what is painted while a soft mask is being defined, none of which is on the page. */
export class MaskPicture {
  readonly #setup: MaskSetup;
  readonly #coats: Coat[] = [];
  #isUnknown = false;

  constructor(setup: MaskSetup) {
    this.#setup = setup;
  }

  fill(region: Region, { fill, fillOpacity, groupOpacity, clips }: State): void {
    const opacity = fillOpacity * groupOpacity;
    if (!opacity || fill === 'none') return;
    const level =
      this.#setup.subtype === 'Alpha' ? opacity : typeof fill === 'number' ? brightnessOf(fill) : null;
    // Black that is laid on thinly leaves the coat below partly open.
    const isOpen = level === null || this.#opens(level) || opacity < 1 - FAINTEST;
    this.#coats.push({ region, clips, isOpen });
  }

  /** An image may be open anywhere on it. */
  image(frame: Region, { clips }: State): void {
    this.#coats.push({ region: frame, clips, isOpen: true });
  }

  /** Strokes, text and shadings have no region at hand. */
  paintOther(): void {
    this.#isUnknown = true;
  }

  /** One that is not understood is open everywhere, so that nothing which shows is lost. */
  finished(): Clip {
    const { subtype, backdrop } = this.#setup;
    if (this.#isUnknown) return new SoftMask([], true);
    return new SoftMask(
      this.#coats,
      this.#opens(subtype !== 'Alpha' && backdrop ? brightnessOf(colourOf(backdrop)) : 0),
    );
  }

  #opens(level: number): boolean {
    const mapped = this.#setup.transferMap?.[Math.round(255 * level)];
    return (mapped === undefined ? level : mapped / 255) > FAINTEST;
  }
}

/** That of its brightest channel. */
const brightnessOf = (colour: number): number => 1 - lightnessOf(colour ^ 0xffffff);
