import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { boxAround, encloses, grow } from '../../geometry/box.ts';
import { type Curve, endOf, line, sidesOf, startOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour, type Region } from '../../geometry/region.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { determinantOf, IDENTITY, inTurn, type Transform } from '../../geometry/transform.ts';
import { LIMITS } from '../../limits.ts';
import { inPlane } from '../cad/shapes.ts';
import { boxOfEntity, clipped } from '../clip.ts';
import type { Entity, Pen, Provenance } from '../drawing.ts';
import { tooManyEntities } from '../refusals.ts';
import { chainsOf } from './paths.ts';
import { type Font, initialState, type State, transformOf } from './state.ts';
import { Typesetter } from './typesetter.ts';

/* eslint-disable @typescript-eslint/no-explicit-any -- PDF.js gives its operators' arguments no types. */

export interface Resources {
  readonly fontOf: (id: string) => Font;
  /** The optional content group that marked content belongs to. */
  readonly layerOf: (group: any) => { name: string; shows: boolean };
}

/** An image, and where its unit square lies on the page. */
export interface PlacedImage {
  /** Its name among the page's objects, or the image itself. */
  readonly image: any;
  readonly transform: Transform;
}

const STROKES = [OPS.stroke, OPS.closeStroke];
const FILLS = [
  OPS.fill,
  OPS.eoFill,
  OPS.fillStroke,
  OPS.eoFillStroke,
  OPS.closeFillStroke,
  OPS.closeEOFillStroke,
];

/** A tiling's own lines are not looked into: on a drawing it is hatch. */
const TILED_HATCH = [{ angle: Math.PI / 4, spacing: 2 }];

const lightnessOf = (colour: number): number =>
  Math.min(colour >> 16, (colour >> 8) & 255, colour & 255) / 255;
const colourOf = (css: string): number => parseInt(css.slice(1), 16);

function closed(chain: readonly Curve[]): Contour {
  const closing = line(endOf(chain[chain.length - 1]), startOf(chain[0]));
  return distance(closing.from, closing.to) > EXACT ? [...chain, closing] : chain;
}

function within(entities: Entity[], clip: Region): Entity[] {
  const box = boxOfCurves(clip.flat());
  const isBox = clip.length === 1 && Math.abs(areaOf(clip[0])) > 0.999 * areaOf(sidesOf(box));
  return isBox && entities.every((entity) => encloses(grow(box, EXACT), boxOfEntity(entity)))
    ? entities
    : clipped(entities, clip);
}

/** Carries out a page's operators, and keeps what they draw. */
export class Plotter {
  readonly entities: Entity[] = [];
  readonly images: PlacedImage[] = [];
  readonly typesetter = new Typesetter();
  readonly #resources: Resources;
  readonly #saved: State[] = [];
  readonly #layers = [{ name: '0', shows: true }];
  #state: State;
  #clipsNext = false;
  #paths = 0;

  constructor(toPage: Transform, resources: Resources) {
    this.#state = initialState(toPage);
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
        const frame =
          second &&
          sidesOf(
            boxAround([
              [second[0], second[1]],
              [second[2], second[3]],
            ]),
          );
        return { transform, clips: [...this.#state.clips, ...(frame ? [[inPlane(transform, frame)]] : [])] };
      }
      case OPS.restore:
      case OPS.paintFormXObjectEnd:
        return this.#saved.pop();
      case OPS.transform:
        return { transform: inTurn(transformOf(given), this.#state.transform) };
      case OPS.setLineWidth:
        return { width: first };
      case OPS.setDash:
        return { dashes: first };
      case OPS.setGState: {
        const { LW = this.#state.width, D = [this.#state.dashes] } = Object.fromEntries(first);
        return { width: LW, dashes: D[0] };
      }
      case OPS.setStrokeRGBColor:
        return { stroke: colourOf(first) };
      case OPS.setFillRGBColor:
        return { fill: colourOf(first) };
      case OPS.setFillColorN:
        return { fill: first === 'TilingPattern' ? 'tiles' : 'shading' };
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

  #act(operator: number, [first, second]: any[]): unknown {
    const [layer] = this.#layers;
    switch (operator) {
      case OPS.clip:
      case OPS.eoClip:
        return (this.#clipsNext = true);
      case OPS.constructPath:
        return this.#paint(first, chainsOf(second[0] ?? [], this.#state.transform));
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
        return this.typesetter.show(first, this.#state, layer.shows);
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
        return layer.shows && this.images.push({ image: first, transform: this.#state.transform });
    }
  }

  #paint(operator: number, chains: readonly Curve[][]): void {
    const origin = { source: `path ${++this.#paths}`, layer: this.#layers[0].name, blocks: [] };
    const drawn = this.#layers[0].shows ? this.#entitiesOf(operator, chains, origin) : [];
    for (const entity of this.#state.clips.reduce(within, drawn)) this.entities.push(entity);
    if (this.entities.length > LIMITS.entities) throw tooManyEntities();
    if (this.#clipsNext && chains.length)
      this.#state = { ...this.#state, clips: [...this.#state.clips, chains.map(closed)] };
    this.#clipsNext = false;
  }

  #entitiesOf(operator: number, chains: readonly Curve[][], origin: Provenance): Entity[] {
    const { fill, stroke } = this.#state;
    const fills = FILLS.includes(operator);
    // White and pale fills are masks and tints. The outline of a fill in its own colour only fattens it.
    const isInk = fills && (fill === 'tiles' || (fill !== 'shading' && lightnessOf(fill) < 0.7));
    const strokes =
      STROKES.includes(operator) || (FILLS.indexOf(operator) > 1 && !(isInk && fill === stroke));
    const pen = this.#pen();
    const curves = strokes && lightnessOf(stroke) < 0.97 ? chains.flat() : [];
    const entities = curves.map((curve): Entity => ({ kind: 'curve', ...origin, curve, pen }));
    if (isInk && chains.length)
      entities.push({
        kind: 'hatch',
        ...origin,
        region: chains.map(closed),
        pattern: fill === 'tiles' ? TILED_HATCH : [],
      });
    return entities;
  }

  #pen(): Pen {
    const { transform, width, dashes, stroke } = this.#state;
    const size = Math.sqrt(Math.abs(determinantOf(transform)));
    const pattern = (dashes.length % 2 ? [...dashes, ...dashes] : dashes).map(
      (dash, i) => dash * size * (i % 2 ? -1 : 1),
    );
    const isDashed = pattern.some((dash) => dash < 0);
    const weight = Math.round(width * size * 100) / 100;
    return {
      dashes: isDashed ? pattern : [],
      linetype: isDashed ? 'Dashes' : 'Continuous',
      weight,
      colour: stroke,
    };
  }
}
