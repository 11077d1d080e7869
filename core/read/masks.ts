import { type Box, boxAt, grow } from '../geometry/box.ts';
import { boxOf, type Curve, distanceTo, endOf, lengthOf, pointAt, startOf } from '../geometry/curve.ts';
import { add, distance, type Point, polar } from '../geometry/point.ts';
import { areaOf, boxOfCurves, type Region, regionHolds } from '../geometry/region.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { connected, sum } from '../geometry/statistics.ts';
import { boxOfEntity, piecesShown } from './clip.ts';
import type { CurveEntity, Entity, Lettering } from './drawing.ts';

/** A patch of blank paper laid over what was drawn before it: a wipeout, or a white fill. */
export interface Mask {
  /** It lies where all of these do: its own outline, and any that clip it. */
  readonly regions: readonly Region[];
  /** Its place in the draw order. It hides what has a lower one. */
  readonly order: number;
}

/** Millimetres. A stroke is no thinner than this, so one that runs along a mask's edge still shows beside it. */
const THINNEST_PEN = 0.05;

/** A mask that was laid by eye leaves stubs of a curve: at most this many millimetres, and this share of it. */
const STUB = { length: 0.1, share: 0.01 };

/** A text's background is at most this many times as large as the text with a margin of half its height. */
const BACKGROUND = 2.5;

const ALONG = [0.5, 0.15, 0.85];

export class Patch {
  readonly order: number;
  readonly box: Box;
  readonly #regions: readonly Region[];
  #edges: SpatialIndex<Curve> | undefined;

  constructor({ regions, order }: Mask) {
    this.order = order;
    this.box = boxOfCurves(regions[0].flat());
    this.#regions = regions;
  }

  edgesIn(box: Box): Curve[] {
    return (this.#edges ??= new SpatialIndex(this.#regions.flat(2), boxOf)).touching(box);
  }

  #isNearEdge(point: Point, reach: number): boolean {
    const near = this.edgesIn(grow(boxAt(point), reach));
    return near.some((edge) => distanceTo(edge, point) < reach);
  }

  /** Whether a point lies inside by a margin, or outside by no more than a negative one. */
  hides(point: Point, margin = 0): boolean {
    if (margin < 0)
      return [
        [0, 0],
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ].some(([x, y]) => this.hides(add(point, [x * margin, y * margin])));
    return (
      this.#regions.every((region) => regionHolds(region, point)) &&
      !(margin && this.#isNearEdge(point, margin))
    );
  }

  /** Whether it only clears the paper for some texts. */
  isBackgroundOf(texts: readonly Lettering[]): boolean {
    const upon = texts.filter(({ centre }) => this.hides(centre));
    const needed = sum(
      upon,
      ({ text, width, height }) => (width + height) * 2 * height * text.split('\n').length,
    );
    return this.#regions.some(
      (region) => sum(region, (contour) => Math.abs(areaOf(contour))) < BACKGROUND * needed,
    );
  }
}

const textsOf = (entity: Entity): readonly Lettering[] =>
  entity.kind === 'text' ? [entity] : 'picture' in entity ? entity.picture.texts : [];

/** The points that must all be hidden for an entity that is not cut to be gone. */
function probesOf(entity: Exclude<Entity, CurveEntity>): Point[] {
  switch (entity.kind) {
    case 'text':
      return [0, -0.25, 0.25].map((share) => add(entity.centre, polar(entity.angle, share * entity.width)));
    case 'hatch':
      return entity.region.flat().flatMap((edge) => [0, 0.25, 0.5, 0.75].map((t) => pointAt(edge, t)));
    case 'dimension':
      return [entity.textAt];
    case 'leader':
      return [...entity.path, ...entity.picture.texts.map(({ centre }) => centre)];
  }
}

function piecesBeside({ curve, pen }: CurveEntity, patches: readonly Patch[], unit: number): Curve[] {
  const margin = Math.max(THINNEST_PEN, pen.weight ?? 0) / 2 / unit;
  const edges = patches.flatMap((patch) => patch.edgesIn(grow(boxOf(curve), margin)));
  // Depth is asked of a whole stretch, so that masks which abut leave nothing between them.
  const isHidden = (along: (share: number) => Point): boolean =>
    patches.some((patch) => ALONG.some((share) => patch.hides(along(share), margin)));
  const stub = Math.min(STUB.length / unit, STUB.share * lengthOf(curve));
  return piecesShown(curve, edges, (along) => !isHidden(along)).filter((piece) => lengthOf(piece) > stub);
}

/** The curves under a text's background that neither come out from under it nor join one that does. */
function lostUnder(background: Patch, under: readonly CurveEntity[], unit: number): CurveEntity[] {
  const endsOf = ({ curve }: CurveEntity): Point[] => [startOf(curve), endOf(curve)];
  const join = (a: CurveEntity, b: CurveEntity): boolean =>
    endsOf(a).some((end) => endsOf(b).some((other) => distance(end, other) < THINNEST_PEN / unit));
  const index = new SpatialIndex(under, ({ curve }) => grow(boxOf(curve), THINNEST_PEN / unit));
  return connected(under, ({ curve }) => index.touching(boxOf(curve)), join)
    .filter((chain) => chain.every((entity) => !piecesBeside(entity, [background], unit).length))
    .flat();
}

/**
 * What still shows of some entities, in their own order. Curves are cut at a mask's edge, and anything else is there or
 * gone. A line that only passes behind a text stays whole, as its reader takes it to. `unit` is in millimetres.
 */
export function unmasked(
  entities: readonly Entity[],
  orders: readonly number[],
  masks: readonly Mask[],
  unit: number,
): readonly Entity[] {
  if (!masks.length) return entities;
  const index = new SpatialIndex([...entities.keys()], (i) => boxOfEntity(entities[i]));
  const over = new Map<number, Patch[]>();
  const gone = new Set<Entity>();
  for (const patch of masks.map((mask) => new Patch(mask))) {
    const near = index.touching(patch.box);
    const under = near.filter((i) => orders[i] < patch.order);
    if (!under.length) continue;
    const isBackground = patch.isBackgroundOf(
      near.flatMap((i) => (orders[i] < patch.order ? [] : textsOf(entities[i]))),
    );
    const curves = under.map((i) => entities[i]).filter((entity) => entity.kind === 'curve');
    if (isBackground) for (const entity of lostUnder(patch, curves, unit)) gone.add(entity);
    for (const i of under)
      if (!(isBackground && entities[i].kind === 'curve') && !over.get(i)?.push(patch)) over.set(i, [patch]);
  }
  return entities.flatMap((entity, i): Entity | Entity[] => {
    const patches = over.get(i);
    if (gone.has(entity)) return [];
    if (!patches) return entity;
    if (entity.kind === 'curve')
      return piecesBeside(entity, patches, unit).map((curve) => ({ ...entity, curve }));
    const probes = probesOf(entity);
    const isHidden = (point: Point): boolean =>
      patches.some((patch) => patch.hides(point, -THINNEST_PEN / unit));
    return probes.length && probes.every(isHidden) ? [] : entity;
  });
}
