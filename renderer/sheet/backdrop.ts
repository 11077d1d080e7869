import { type Camera, fitted, toScreen, toSheet } from './camera.ts';
import { DENSE } from './marks.ts';
import { type Look, paintScene } from './paint.ts';
import type { Scene } from './scene.ts';

/** Pixels. The picture of a dense sheet that fills in what a pan uncovers. */
const OVERVIEW = { width: 2048, height: 1448 };

class Picture {
  readonly canvas = document.createElement('canvas');
  camera: Camera | null = null;
  load = 0;

  paint(camera: Camera, scene: Scene, look: Look, ratio: number): void {
    this.load = paintScene(prepare(this.canvas, camera, ratio), camera, scene, look);
    this.camera = camera;
  }

  /** Where it lies for another camera: left, top, width and height. */
  placeIn(camera: Camera): [number, number, number, number] {
    const own = this.camera ?? camera;
    const [left, top] = toScreen(camera, toSheet(own, [0, 0]));
    const factor = camera.zoom / own.zoom;
    return [left, top, own.width * factor, own.height * factor];
  }
}

/** Sizes a canvas for a camera, and returns its context in CSS pixels. */
export function prepare(canvas: HTMLCanvasElement, camera: Camera, ratio: number): CanvasRenderingContext2D {
  const [width, height] = [Math.round(camera.width * ratio), Math.round(camera.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d', { alpha: false })!;
  context.setTransform(width / camera.width, 0, 0, height / camera.height, 0, 0);
  return context;
}

/**
 * The sheet as a picture, so that marks can change without painting it again. While the camera moves over a dense
 * sheet the last picture is shifted, which costs the same however much is drawn.
 */
export class Backdrop {
  readonly #scene: Scene;
  readonly #look: Look;
  readonly #detail = new Picture();
  readonly #overview = new Picture();

  constructor(scene: Scene, look: Look) {
    this.#scene = scene;
    this.#look = look;
    if (look.underlay || scene.traces.length + scene.texts.length > DENSE)
      this.#overview.paint(fitted(OVERVIEW, scene.box, 2), scene, look, 1);
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, moving: boolean): void {
    const detail = this.#detail;
    const slow = detail.camera && (detail.load > DENSE || this.#look.underlay);
    if (detail.camera !== camera && !(moving && slow))
      detail.paint(camera, this.#scene, this.#look, devicePixelRatio);
    const place = detail.placeIn(camera);
    if (detail.camera !== camera) this.#surround(context, camera, place);
    context.drawImage(detail.canvas, ...place);
  }

  #surround(
    context: CanvasRenderingContext2D,
    camera: Camera,
    covered: [number, number, number, number],
  ): void {
    context.save();
    context.beginPath();
    context.rect(0, 0, camera.width, camera.height);
    context.rect(...covered);
    context.clip('evenodd');
    context.fillStyle = this.#look.ink.paper;
    context.fillRect(0, 0, camera.width, camera.height);
    context.drawImage(this.#overview.canvas, ...this.#overview.placeIn(camera));
    context.restore();
  }
}
