import { distanceTo, polygon } from '../../core/geometry/curve.ts';
import { distance, type Point, polar, TURN } from '../../core/geometry/point.ts';
import { type Contour, contourHolds } from '../../core/geometry/region.ts';
import { lift, type Plane, type Point3 } from '../../core/geometry/space.ts';
import type { Random } from '../random.ts';
import { frustum, type Material, prism, type Sweep } from './material.ts';
import { chooseOutline, cornersOf, eased, star } from './outlines.ts';

export type PartKind = 'plate' | 'milled' | 'turned';

/** A hole, or the axis of a turned part. Its plane lies in its mouth, and faces into the material. */
export interface Bore {
  readonly plane: Plane;
  readonly diameter: number;
  readonly depth: number;
  /** The lines of its callout. */
  readonly words: readonly string[];
  /** The diameter that a thread is drawn thin at. */
  readonly thread?: number;
}

export interface Design {
  readonly kind: PartKind;
  readonly material: Material;
  readonly holes: readonly Bore[];
  readonly axis?: Bore;
}

const raised = (plane: Plane, up: number): Plane => ({ ...plane, origin: lift(plane, [0, 0], up) });
const level = (z: number): Plane => ({ origin: [0, 0, z], x: [1, 0, 0], y: [0, 1, 0] });
const downFrom = (origin: Point3): Plane => ({ origin, x: [0, 1, 0], y: [1, 0, 0] });
const alongX = (origin: Point3): Plane => ({ origin, x: [0, 1, 0], y: [0, 0, 1] });

type Drilling = (plane: Plane) => [Bore, Sweep[]];

/** One kind of hole, to be drilled anywhere in a wall. */
function chooseDrilling(random: Random, size: number, wall: number, count: number): Drilling {
  const kind =
    wall < 2 * size
      ? random.pick(['plain', 'plain', 'tapped'])
      : random.pick(['plain', 'tapped', 'blind', 'counterbored', 'countersunk']);
  const isBlind = kind === 'blind' || (kind === 'tapped' && wall > 3 * size && random.chance(0.6));
  const [depth, diameter] = [
    isBlind ? random.size(size, wall - size) : wall,
    kind === 'tapped' ? Math.round(8.3 * size) / 10 : size,
  ];
  const [radius, head] = [
    diameter / 2,
    kind === 'counterbored' ? size : kind === 'countersunk' ? size / 2 : 0,
  ];
  const words = [
    `${count > 1 ? `${count}${random.pick(['x ', 'X ', ' x ', '-'])}` : ''}${kind === 'tapped' ? 'M' : 'Ø'}${size}${isBlind ? ` ${depth} DEEP` : random.pick([' THRU', ' THRU ALL', ''])}`,
    ...(kind === 'counterbored'
      ? [`CBORE Ø${2 * size} ${head} DEEP`]
      : kind === 'countersunk'
        ? [`CSK Ø${2 * size} X 90°`]
        : []),
  ];
  return (plane) => [
    { plane, diameter, depth, words, thread: kind === 'tapped' ? size : undefined },
    [
      ...(head ? [frustum(true, plane, [size, kind === 'counterbored' ? size : radius], head)] : []),
      frustum(true, raised(plane, head), [radius, radius], depth - head),
      ...(isBlind ? [frustum(true, raised(plane, depth), [radius, 0], 0.6 * radius)] : []),
    ],
  ];
}

/** Hands out places on a face that are clear of its outline and of each other. */
function placesOn(outline: Contour): (centre: Point, reach: number) => boolean {
  const taken: [Point, number][] = [];
  return (centre, reach) =>
    contourHolds(outline, centre) &&
    outline.every((curve) => distanceTo(curve, centre) > reach + 0.5) &&
    taken.every(([other, room]) => distance(other, centre) > room + reach + 0.5) &&
    taken.push([centre, reach]) > 0;
}

function choosePattern(random: Random, width: number, height: number, margin: number): Point[] {
  const [x, y] = [width, height].map((size) => random.size(-size / 2.6, size / 2.6));
  const count = random.size(2, 6);
  const row = (at: (i: number) => Point): Point[] => Array.from({ length: count }, (_, i) => at(i));
  return random.pick([
    cornersOf([0, 0], width - 2 * margin, height - 2 * margin),
    [[x, y]],
    [[0, 0]],
    [
      [x, 0],
      [-x, 0],
    ],
    row((i) => [(i - (count - 1) / 2) * Math.round(width / (count + 0.5)), y]),
    row((i) => polar((i * TURN) / count, Math.round(height / 3))),
  ] as Point[][]);
}

function designBlock(random: Random, kind: PartKind): Design {
  const width = random.chance(0.15) ? random.size(200, 900, 10) : random.size(24, 200, 2);
  const height = width > 200 ? random.size(16, 50, 2) : random.size(Math.max(16, width / 4), 1.2 * width, 2);
  const small = Math.min(width, height);
  const wall =
    kind === 'plate' ? random.pick([1, 1.5, 2, 3, 4, 5, 6]) : random.size(6, Math.max(8, 0.7 * small));
  const outline = chooseOutline(random, width, height);
  const [material, holes, isFree]: [Sweep[], Bore[], ReturnType<typeof placesOn>] = [
    [prism(false, level(0), outline, wall)],
    [],
    placesOn(outline),
  ];
  if (
    kind === 'milled' &&
    outline.length === 4 &&
    outline[0].kind === 'line' &&
    outline[3].kind === 'line' &&
    random.chance(0.5)
  ) {
    const [across, deep] = [random.size(width / 10, width / 4), random.size(1, wall / 2)];
    const x = random.pick([0, (width - across) / 2]);
    material.push(prism(true, level(wall - deep), polygon(cornersOf([x, 0], across, height)), deep));
    for (let y = -height / 2; y < height / 2; y += across + 1.1) isFree([x, y], across / 2);
  }
  for (let left = random.pick([0, 1, 1, 2, 3, 6]); left > 0; left--) {
    const [across, up] = [random.size(small / 6, small / 1.7), random.size(small / 10, small / 2)];
    const centre: Point = random.chance(0.4)
      ? [0, 0]
      : [random.size(-width / 3, width / 3), random.size(-height / 5, height / 5)];
    if (!isFree(centre, Math.hypot(across, up) / 2)) continue;
    const radius = random.pick([0, 0.2, 0.5]) * Math.min(across, up);
    const shape = random.chance(0.15)
      ? polygon(star(6, [up / 2]).map(([x, y]) => [centre[0] + x, centre[1] + y]))
      : eased(cornersOf(centre, across, up), () => radius);
    const deep = kind === 'plate' || random.chance(0.3) ? wall : random.size(1, wall - 1);
    const isBoss = deep < wall && random.chance(0.3);
    material.push(prism(!isBoss, level(isBoss ? wall : wall - deep), shape, deep));
  }
  for (let left = random.pick([0, 1, 2, 2, 3, 4]); left > 0; left--) {
    const size = random.chance(0.2)
      ? random.size(small / 6, small / 2.5)
      : random.pick([2, 3, 4, 5, 6, 8].filter((one) => one < small / 7));
    const places = choosePattern(random, width, height, 2 * size).filter((at) =>
      isFree(at, wall < 2 * size ? size / 2 : size),
    );
    const drill = chooseDrilling(random, size, wall, places.length);
    for (const [hole, cuts] of places.map(([x, y]) => drill(downFrom([x, y, wall])))) {
      holes.push(hole);
      material.push(...cuts);
    }
  }
  return { kind, material, holes };
}

function designTurned(random: Random): Design {
  const [largest, isDisc] = [random.size(8, 80, 2), random.chance(0.35)];
  const [material, holes]: [Sweep[], Bore[]] = [[], []];
  let [x, narrowest] = [0, largest];
  const turn = (from: number, to: number, length: number): void => {
    material.push(frustum(false, alongX([x, 0, 0]), [from / 2, to / 2], length));
    [x, narrowest] = [x + length, Math.min(narrowest, from, to)];
  };
  const [steps, chamfer] = [random.size(1, isDisc ? 2 : 5), random.pick([0, largest > 20 ? 1 : 0.5])];
  let flange = 0;
  for (let step = 0; step < steps; step++) {
    const diameter = isDisc
      ? step
        ? Math.round(largest / 2)
        : largest
      : largest - 2 * Math.abs(step - 1) * random.size(1, Math.max(1, largest / 14)) * 0.75;
    if (!step && chamfer) turn(diameter - 2 * chamfer, diameter, chamfer);
    const length = isDisc
      ? random.size(2, largest / 3)
      : random.size(largest / 3, largest * (steps > 1 ? 2 : 14));
    turn(diameter, step > 1 && random.chance(0.15) ? 0.8 * diameter : diameter, length);
    flange ||= x;
    if (step === steps - 1 && chamfer && material.at(-1)?.radii?.[1] === diameter / 2)
      turn(diameter, diameter - 2 * chamfer, chamfer);
  }
  const drill = (drilling: Drilling, [y, z]: Point): void => {
    const [hole, cuts] = drilling(alongX([0, y, z]));
    holes.push(hole);
    material.push(...cuts);
  };
  if (random.chance(0.6))
    drill(chooseDrilling(random, random.size(1, Math.max(1, narrowest / 2.5)), x, 1), [0, 0]);
  if (isDisc && largest > 36) {
    const count = random.pick([3, 4, 6]);
    const drilling = chooseDrilling(random, Math.floor(largest / 18), flange, count);
    for (let i = 0; i < count; i++) drill(drilling, polar((i * TURN) / count, Math.round(0.38 * largest)));
  }
  return {
    kind: 'turned',
    material,
    holes,
    axis: { plane: alongX([0, 0, 0]), diameter: largest, depth: x, words: [] },
  };
}

/** A plate or block has its face in the xy plane. A turned part lies along x. */
export const designPart = (random: Random, kind: PartKind): Design =>
  kind === 'turned' ? designTurned(random) : designBlock(random, kind);
