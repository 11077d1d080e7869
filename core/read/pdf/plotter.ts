import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { boxAround, grow } from '../../geometry/box.ts';
import { sidesOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { IDENTITY, inTurn, type Transform } from '../../geometry/transform.ts';
import { inPlane } from '../cad/shapes.ts';
import { Canvas } from './canvas.ts';
import { type Clip, ClipPath } from './clips.ts';
import type { Decoded } from './images.ts';
import { blanks, closed, fills, inkOf, isEvenOdd, isOpaque, textShows } from './paint.ts';
import { chainsOf } from './paths.ts';
import { MaskPicture } from './soft-mask.ts';
import { colourOf, type Font, initialState, type State, transformOf } from './state.ts';
import { Typesetter } from './typesetter.ts';

/* eslint-disable @typescript-eslint/no-explicit-any -- PDF.js gives its operators' arguments no types. */

export interface Resources {
  readonly fontOf: (id: string) => Font;
  /** The optional content group that marked content belongs to. */
  readonly layerOf: (group: any) => { name: string; shows: boolean };
}

/** Millimetres. A border on the very edge of the page still shows by half its width. */
const BLEED = 0.2;

const frameOf = (transform: Transform, [left, bottom, right, top]: readonly number[]): Region => [
  inPlane(
    transform,
    sidesOf(
      boxAround([
        [left, bottom],
        [right, top],
      ]),
    ),
  ),
];

/** Carries out a page's operators on a canvas. */
export class Plotter {
  readonly canvas = new Canvas();
  readonly typesetter = new Typesetter();
  readonly #resources: Resources;
  readonly #saved: State[] = [];
  readonly #layers = [{ name: '0', shows: true }];
  /** The soft masks that are being defined, the innermost first. */
  readonly #pictures: MaskPicture[] = [];
  #lastMask: Clip | null = null;
  #state: State;
  #clipsNext = false;
  #paths = 0;

  /** `size` is that of the page as it is cropped. */
  constructor(toPage: Transform, size: Point, resources: Resources) {
    this.#state = initialState(toPage, new ClipPath([sidesOf(grow(boxAround([[0, 0], size]), BLEED))]));
    this.#resources = resources;
  }

  obey(operator: number, given: any[]): void {
    this.#state = { ...this.#state, ...this.#changeBy(operator, given) };
    this.#act(operator, given);
  }

  #changeBy(operator: number, given: any[]): Partial<State> | undefined {
    const [first, second] = given;
    switch (operator) {
      case OPS.save:
        return void this.#saved.push(this.#state);
      case OPS.paintFormXObjectBegin: {
        this.#saved.push(this.#state);
        const transform = inTurn(transformOf(first), this.#state.transform);
        return { transform, clips: this.#clipsWith(second && frameOf(transform, second)) };
      }
      case OPS.beginGroup:
        this.#saved.push(this.#state);
        return this.#withinGroup(first);
      case OPS.endGroup:
        if (first.smask) this.#lastMask = this.#pictures.shift()?.finished() ?? null;
        return this.#saved.pop();
      case OPS.restore:
      case OPS.paintFormXObjectEnd:
        return this.#saved.pop();
      case OPS.transform:
        return { transform: inTurn(transformOf(given), this.#state.transform) };
      case OPS.setLineWidth:
        return { width: first };
      case OPS.setDash:
        return { dashes: first };
      case OPS.setGState:
        return this.#withParameters(Object.fromEntries(first));
      case OPS.setStrokeRGBColor:
        return { stroke: colourOf(first) };
      case OPS.setFillRGBColor:
        return { fill: colourOf(first) };
      case OPS.setFillColorN:
        return { fill: first === 'TilingPattern' ? 'tiles' : 'shading' };
      case OPS.setFillTransparent:
        return { fill: 'none' };
      case OPS.setStrokeTransparent:
        return { stroke: 0xffffff };
      case OPS.setTextRenderingMode:
        return { textMode: first };
      case OPS.setFont:
        return { font: this.#resources.fontOf(first), fontSize: second };
      case OPS.setCharSpacing:
        return { letterSpacing: first };
      case OPS.setWordSpacing:
        return { wordSpacing: first };
      case OPS.setHScale:
        return { stretch: first / 100 };
      case OPS.setLeading:
        return { leading: first };
      case OPS.setLeadingMoveText:
        return { leading: -second };
      case OPS.setTextRise:
        return { rise: first };
    }
  }

  #withParameters({ LW, D, CA, ca, BM, SMask }: Record<string, any>): Partial<State> {
    const { width, dashes, strokeOpacity, fillOpacity, blends, softMask } = this.#state;
    return {
      width: LW ?? width,
      dashes: D?.[0] ?? dashes,
      strokeOpacity: CA ?? strokeOpacity,
      fillOpacity: ca ?? fillOpacity,
      blends: BM ? BM !== 'source-over' : blends,
      softMask: SMask === undefined ? softMask : SMask ? this.#lastMask : null,
    };
  }

  /** A group is painted afresh, and laid on the page as a whole. A soft mask's group owes nothing to the page. */
  #withinGroup({ matrix, bbox, smask }: any): Partial<State> {
    const { transform, fillOpacity, groupOpacity, blends, groupBlends } = this.#state;
    const frame = bbox ? [new ClipPath(frameOf(inTurn(transformOf(matrix), transform), bbox))] : [];
    if (smask) this.#pictures.unshift(new MaskPicture(smask));
    return {
      clips: [...(smask ? [] : this.#bounds()), ...frame],
      softMask: null,
      strokeOpacity: 1,
      fillOpacity: 1,
      blends: false,
      groupOpacity: smask ? 1 : groupOpacity * fillOpacity,
      groupBlends: groupBlends || blends,
    };
  }

  #clipsWith(region: Region | null): readonly Clip[] {
    return region ? [...this.#state.clips, new ClipPath(region)] : this.#state.clips;
  }

  #bounds(): readonly Clip[] {
    const { clips, softMask } = this.#state;
    return softMask ? [...clips, softMask] : clips;
  }

  #act(operator: number, [first, second]: any[]): unknown {
    const [[layer], picture] = [this.#layers, this.#pictures.at(0)];
    switch (operator) {
      case OPS.clip:
      case OPS.eoClip:
        return (this.#clipsNext = true);
      case OPS.constructPath:
        return this.#paint(first, second[0] ?? []);
      case OPS.shadingFill:
        return picture?.paintOther();
      case OPS.beginText:
        return this.typesetter.startAt(IDENTITY);
      case OPS.setTextMatrix:
        return this.typesetter.startAt(transformOf(first));
      case OPS.moveText:
      case OPS.setLeadingMoveText:
        return this.typesetter.moveBy([first, second]);
      case OPS.nextLine:
        return this.typesetter.moveBy([0, -this.#state.leading]);
      case OPS.showText:
        picture?.paintOther();
        this.typesetter.show(first, this.#state, layer.shows && !picture);
        return this.canvas.write(this.typesetter.count, this.#bounds(), textShows(this.#state));
      case OPS.beginMarkedContent:
      case OPS.beginMarkedContentProps: {
        const own = first === 'OC' && second && layer.shows ? this.#resources.layerOf(second) : layer;
        return this.#layers.unshift(own);
      }
      case OPS.endMarkedContent:
        return this.#layers.length > 1 && this.#layers.shift();
      case OPS.paintImageXObject:
      case OPS.paintInlineImageXObject:
      case OPS.paintImageMaskXObject:
        return layer.shows && this.#place(first, operator === OPS.paintImageMaskXObject);
    }
  }

  #place(image: Decoded | string, isStencil: boolean): void {
    const { transform, fillOpacity, groupOpacity } = this.#state;
    const frame = frameOf(transform, [0, 0, 1, 1]);
    if (this.#pictures.length) this.#pictures[0].image(frame, this.#state);
    else if (fillOpacity * groupOpacity)
      this.canvas.place(image, transform, !isStencil && isOpaque(this.#state) ? frame : null, this.#bounds());
  }

  #paint(operator: number, steps: ArrayLike<number>): void {
    const [state, [layer], picture] = [this.#state, this.#layers, this.#pictures.at(0)];
    this.canvas.hasLost ||= Array.prototype.some.call(steps, Number.isNaN);
    const chains = chainsOf(steps, state.transform);
    const origin = { source: `path ${++this.#paths}`, layer: layer.name, blocks: [] };
    if (picture && fills(operator)) picture.fill(chains.map(closed), state);
    else if (picture && operator !== OPS.endPath) picture.paintOther();
    else if (!picture && layer.shows) {
      if (fills(operator) && blanks(state))
        this.canvas.blank(chains.map(closed), isEvenOdd(operator), this.#bounds());
      this.canvas.draw(inkOf(operator, chains, state, origin), this.#bounds());
    }
    if (this.#clipsNext && steps.length)
      this.#state = { ...state, clips: this.#clipsWith(chains.map(closed)) };
    this.#clipsNext = false;
  }
}
