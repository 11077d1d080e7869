import { type Box, grow, heightOf, holds, overlaps, widthOf } from '../../core/geometry/box.ts';
import type { Region } from '../../core/geometry/region.ts';
import type { Lettering } from '../../core/read/drawing.ts';
import type { Role } from '../../core/sheet/sheet.ts';
import type { Ink } from '../design/ink.ts';
import { boxInSight, type Camera, toScreen } from './camera.ts';
import { choosePen, DENSE, type Mark, paintMark, strokeCurves, traceRegion } from './marks.ts';
import { ROLE_STYLES, ROLES } from './roles.ts';
import type { Scene } from './scene.ts';

/** `quiet` lets all but the part's own strokes recede. */
export type Colouring = 'role' | 'plain' | 'quiet';

/** The scan that a sheet was traced from. */
export interface Underlay {
  readonly image: CanvasImageSource;
  readonly box: Box;
}

export interface Look {
  readonly underlay: Underlay | null;
  readonly ink: Ink;
  readonly colouring: Colouring;
  /** Differs once a font has arrived that the last picture lacked. */
  readonly fonts: number;
  /** Marks that change seldom, and so are part of the picture. */
  readonly marks: readonly Mark[];
}

/** Of the font's size. */
const CAPITAL_HEIGHT = 0.727;
const LINE_PITCH = 1.6;
/** Pixels. Smaller text is shown as a bar. */
const LEGIBLE = 2.2;
/** A text's width is an estimate, and our font squeezed into it exactly is hard to read. */
const OVERRUN = 1.12;
const HATCH_PITCH = 9;

type Context = CanvasRenderingContext2D;

/** Returns how many things were in sight. */
export function paintScene(context: Context, camera: Camera, scene: Scene, look: Look): number {
  const sight = boxInSight(camera);
  const traces = scene.traces.filter(({ box }) => overlaps(box, sight));
  const texts = scene.texts.filter((text) => isInSight(text, sight));
  const byRole = Map.groupBy(traces, ({ role }) => role);

  context.fillStyle = look.ink.paper;
  context.fillRect(0, 0, camera.width, camera.height);
  if (look.underlay) paintUnderlay(context, camera, look.underlay);
  context.fillStyle = context.strokeStyle = colourOf('hatch', look);
  for (const { region, lined } of scene.hatches) paintHatch(context, camera, region, lined);
  for (const role of ROLES.toReversed()) {
    context.strokeStyle = colourOf(role, look);
    choosePen(context, ROLE_STYLES[role].width, ROLE_STYLES[role].dashes, traces.length > DENSE);
    strokeCurves(
      context,
      camera,
      (byRole.get(role) ?? []).map(({ curve }) => curve),
    );
  }
  context.fillStyle = colourOf('annotation', look);
  for (const text of texts) paintText(context, camera, text);
  for (const mark of look.marks) paintMark(context, camera, mark);
  return traces.length + texts.length;
}

function colourOf(role: Role, { ink, colouring }: Look): string {
  if (colouring === 'role') return ink.roles[role];
  if (role === 'visible' || role === 'hidden' || role === 'thin') return ink.text;
  return colouring === 'quiet' ? ink.quiet : ink.muted;
}

const isInSight = ({ centre, width, height }: Lettering, sight: Box): boolean =>
  holds(grow(sight, width + 4 * height), centre);

function paintUnderlay(context: Context, camera: Camera, { image, box }: Underlay): void {
  context.save();
  context.globalAlpha = 0.3;
  context.imageSmoothingQuality = 'medium';
  context.drawImage(
    image,
    ...toScreen(camera, [box.minX, box.maxY]),
    widthOf(box) * camera.zoom,
    heightOf(box) * camera.zoom,
  );
  context.restore();
}

function paintHatch(context: Context, camera: Camera, region: Region, lined: boolean): void {
  context.save();
  context.beginPath();
  traceRegion(context, camera, region);
  context.globalAlpha = 0.1;
  context.fill('evenodd');
  if (!lined) {
    context.globalAlpha = 1;
    context.fillStyle = hatchPattern(context, camera);
    context.fill('evenodd');
  }
  context.restore();
}

const tiles = new Map<string, HTMLCanvasElement>();

/** Made of the screen's own pixels, so that it is sharp on any screen. */
function hatchPattern(context: Context, camera: Camera): CanvasPattern | string {
  const [colour, ratio] = [String(context.strokeStyle), context.getTransform().a];
  const pitch = Math.round(HATCH_PITCH * ratio);
  const key = `${colour} ${pitch}`;
  if (!tiles.has(key)) tiles.set(key, hatchTile(colour, pitch));
  const pattern = context.createPattern(tiles.get(key)!, 'repeat');
  // The lines travel with the sheet.
  const [e, f] = toScreen(camera, [0, 0]).map((pixels) => (Math.round(pixels * ratio) % pitch) / ratio);
  pattern?.setTransform({ a: 1 / ratio, d: 1 / ratio, e, f });
  return pattern ?? colour;
}

function hatchTile(colour: string, pitch: number): HTMLCanvasElement {
  const tile = Object.assign(document.createElement('canvas'), { width: pitch, height: pitch });
  const context = tile.getContext('2d')!;
  context.fillStyle = colour;
  for (let i = 0; i < pitch; i++) context.fillRect(i, pitch - 1 - i, 1, 1);
  return tile;
}

function paintText(
  context: Context,
  camera: Camera,
  { text, centre, width, height, angle }: Lettering,
): void {
  const [tall, wide] = [height * camera.zoom, width * camera.zoom];
  const lines = text.split('\n');
  context.save();
  context.translate(...toScreen(camera, centre));
  context.rotate(-angle);
  if (tall < LEGIBLE) {
    context.globalAlpha = 0.35;
    context.fillRect(-wide / 2, (-tall * lines.length) / 2, wide, tall * lines.length);
  } else {
    // One size of font, scaled, spares the canvas a new font for each height.
    const [size, factor] = [20, tall / CAPITAL_HEIGHT / 20];
    context.scale(factor, factor);
    context.font = `${size}px "Inter Variable", sans-serif`;
    context.textAlign = 'center';
    const baseline = (i: number): number =>
      size * CAPITAL_HEIGHT * (0.5 + LINE_PITCH * (i - (lines.length - 1) / 2));
    lines.forEach((line, i) =>
      context.fillText(line, 0, baseline(i), wide ? (OVERRUN * wide) / factor : undefined),
    );
  }
  context.restore();
}
