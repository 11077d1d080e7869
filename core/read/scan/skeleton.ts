import { add, perpendicular, type Point, polar, scale, subtract, TURN, unit } from '../../geometry/point.ts';
import { inkedPixels, neighboursIn, placeOf, type Raster, reachOf } from './raster.ts';

/** A point on a stroke's middle, finer than a pixel, and the stroke's width there. */
export interface Sample {
  readonly at: Point;
  readonly width: number;
}

/** Pixels. Nothing wider is a stroke. */
export const WIDEST = 16;

const bitsOf = (around: number): number[] => Array.from({ length: 8 }, (_, k) => (around >> k) & 1);

/** Guo and Hall's thinning: whether a pixel with these neighbours may go, in each of the two passes. */
const REMOVABLE = [0, 4].map((turn) =>
  Uint8Array.from({ length: 256 }, (_, around) => {
    const bits = bitsOf(around);
    const at = (k: number): number => bits[(k + turn) % 8];
    const count = (holds: (k: number) => number): number => [0, 2, 4, 6].filter(holds).length;
    const branches = count((k) => (1 - at(k)) & (at(k + 1) | at(k + 2)));
    const crowd = Math.min(
      count((k) => at(k) | at(k + 1)),
      count((k) => at(k + 1) | at(k + 2)),
    );
    return Number(branches === 1 && crowd >= 2 && crowd <= 3 && !((at(1) | at(2) | (1 - at(7))) & at(0)));
  }),
);

const IS_JUNCTION = Uint8Array.from({ length: 256 }, (_, around) =>
  Number(bitsOf(around).filter(Boolean).length > 2),
);

function aroundOf(mask: Uint8Array, i: number, steps: readonly number[]): number {
  let around = 0;
  for (let k = 0; k < 8; k++) around |= mask[i + steps[k]] << k;
  return around;
}

/** A pixel that has stood both passes is looked at again only when a neighbour goes. */
function thinned(mask: Uint8Array, inked: readonly number[], steps: readonly number[]): number[] {
  const passesDue = new Uint8Array(mask.length);
  for (const i of inked) passesDue[i] = 2;
  let due = inked;
  for (let pass = 0; due.length && pass < 2 * WIDEST; pass++) {
    const going = due.filter((i) => mask[i] && REMOVABLE[pass % 2][aroundOf(mask, i, steps)]);
    for (const i of going) mask[i] = 0;
    const next = due.filter((i) => mask[i] && --passesDue[i]);
    for (const i of going)
      for (let k = 0; k < 8; k++) {
        const neighbour = i + steps[k];
        if (!mask[neighbour]) continue;
        if (!passesDue[neighbour]) next.push(neighbour);
        passesDue[neighbour] = 2;
      }
    due = next;
  }
  return inked.filter((i) => mask[i]);
}

const RAYS = Array.from({ length: 8 }, (_, k) => polar((k * TURN) / 8));

/** Round a junction the skeleton follows neither stroke. */
function clearJunction(ink: Raster, mask: Uint8Array, junction: number): void {
  const radius = 1 + Math.min(...RAYS.map((ray) => reachOf(ink, placeOf(ink, junction), ray, 6)));
  const span = Math.floor(radius);
  for (let y = -span; y <= span; y++)
    for (let x = -span; x <= span; x++)
      if (x * x + y * y <= radius * radius) mask[junction + y * ink.width + x] = 0;
}

function walk(mask: Uint8Array, first: number, steps: readonly number[]): number[] {
  const path: number[] = [];
  for (
    let [i, step]: [number, number | undefined] = [first, 0];
    step !== undefined;
    step = steps.find((next) => mask[i + next])
  ) {
    path.push((i += step));
    mask[i] = 0;
  }
  return path;
}

function samplesOf(ink: Raster, path: readonly Point[]): Sample[] {
  return path.flatMap((point, i) => {
    const across = perpendicular(
      unit(subtract(path[Math.min(path.length - 1, i + 3)], path[Math.max(0, i - 3)])),
    );
    const [left, right] = [across, scale(across, -1)].map((side) => reachOf(ink, point, side, WIDEST));
    const isClear = left + right < WIDEST && Math.abs(left - right) < 3;
    return isClear ? [{ at: add(point, scale(across, (left - right) / 2)), width: left + right }] : [];
  });
}

/** The middles of the strokes, in chains that run from one junction or end to the next. */
export function chainsOf(ink: Raster): Sample[][] {
  const steps = neighboursIn(ink);
  const mask = new Uint8Array(ink.data.length);
  const inked = inkedPixels(ink);
  for (const i of inked) mask[i] = 1;
  const skeleton = thinned(mask, inked, steps);
  for (const junction of skeleton.filter((i) => IS_JUNCTION[aroundOf(mask, i, steps)]))
    clearJunction(ink, mask, junction);
  const chains: Sample[][] = [];
  for (const i of skeleton) {
    if (!mask[i]) continue;
    const path = [...walk(mask, i, steps).reverse(), ...walk(mask, i, steps).slice(1)];
    if (path.length > 3)
      chains.push(
        samplesOf(
          ink,
          path.map((pixel) => placeOf(ink, pixel)),
        ),
      );
  }
  return chains.filter(({ length }) => length > 3);
}
