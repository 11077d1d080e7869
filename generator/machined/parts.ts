import { arc, circle, type Curve, line, polygon } from '../../core/geometry/curve.ts';
import { type Point, polar, TURN } from '../../core/geometry/point.ts';
import { path } from '../drafting/marks.ts';
import { type Blocks, sketchOf } from './blocks.ts';
import {
  aboveAndBelow,
  cross,
  flipped,
  leftAndRight,
  level,
  plotted,
  QUARTER,
  rectangle,
  rounded,
  saddleVolume,
  upright,
} from './lines.ts';
import type { Sketch } from './sketch.ts';

const disc = (radius: number): number => Math.PI * radius ** 2;
const frustum = (a: number, b: number, height: number): number =>
  (Math.PI * height * (a * a + a * b + b * b)) / 3;

/** A flange with a conical throat and six countersunk holes, in full section. */
function baffleRing(): Sketch {
  const centres = [0, 1, 2, 3, 4, 5].map((i) => polar((i * TURN) / 6, 40));
  const inner = polygon([
    [16, 0],
    [37, 0],
    [37, 5],
    [34, 8],
    [28, 8],
    [28, 20],
    [22, 20],
    [16, 10],
  ]);
  const outer = polygon([
    [43, 0],
    [50, 0],
    [50, 8],
    [46, 8],
    [43, 5],
  ]);
  return {
    name: 'Baffle ring',
    volume:
      disc(50) * 8 +
      disc(28) * 12 -
      disc(16) * 10 -
      frustum(16, 22, 10) -
      6 * (disc(3) * 5 + frustum(3, 6, 3)),
    front: {
      visible: [
        ...leftAndRight([...inner, ...outer, level(0, 37, 43), level(5, 37, 43), level(8, 34, 46)]),
        ...[level(0, -16, 16), level(10, -16, 16), level(20, -22, 22)],
      ],
      centre: [upright(0, -3, 23), ...leftAndRight([upright(40, -3, 11)])],
      hatch: [inner, outer, flipped(inner), flipped(outer)],
    },
    top: {
      visible: [
        ...[50, 28, 22, 16].map((radius) => circle([0, 0], radius)),
        ...centres.flatMap((centre) => [circle(centre, 3), circle(centre, 6)]),
      ],
      centre: [...cross([0, 0], 50), circle([0, 0], 40)],
    },
  };
}

/** A skirt with two ring grooves and a domed inside, drilled across for the pin. */
function piston(): Sketch {
  const [outer, inner, pin, height] = [30, 24, 8, 18];
  const skirt: Point[] = [
    [30, 42],
    [27, 42],
    [27, 45],
    [30, 45],
    [30, 49],
    [27, 49],
    [27, 52],
    [30, 52],
    [30, 58],
    [28, 60],
  ];
  const crown = [
    ...leftAndRight(path(skirt)),
    ...[42, 45, 49, 52, 58].map((y) => level(y, -30, 30)),
    level(60, -28, 28),
    level(0, -30, 30),
  ];
  const dome = [...leftAndRight([arc([14, 40], 10, 0, QUARTER)]), level(50, -14, 14)];
  const wall = (x: number, top: number): Curve[] =>
    leftAndRight([upright(x, 0, height - pin), upright(x, height + pin, top)]);
  const mouth = (radius: number): Curve[] =>
    leftAndRight([
      plotted((angle) => [
        Math.sqrt(radius ** 2 - (pin * Math.sin(angle)) ** 2),
        height + pin * Math.cos(angle),
      ]),
    ]);
  const throughWall = (radius: number): number => Math.sqrt(radius ** 2 - pin ** 2);
  const cavity = disc(inner) * 40 + disc(14) * 10 + TURN * (14 + 40 / (3 * Math.PI)) * (disc(10) / 4);
  return {
    name: 'Piston',
    volume:
      disc(outer) * 58 +
      frustum(30, 28, 2) -
      6 * (disc(30) - disc(27)) -
      cavity -
      2 * (saddleVolume(pin, outer) - saddleVolume(pin, inner)),
    front: {
      visible: [...crown, ...leftAndRight([upright(outer, 0, 42)]), circle([0, height], pin)],
      hidden: [...dome, ...leftAndRight([upright(inner, 0, 40)])],
      centre: [upright(0, -3, 63), level(height, -11, 11)],
    },
    right: {
      visible: [...crown, ...wall(outer, 42), ...mouth(outer)],
      hidden: [
        ...dome,
        ...wall(inner, 40),
        ...mouth(inner),
        ...leftAndRight([-pin, pin].map((off) => level(height + off, inner, outer))),
      ],
      centre: [upright(0, -3, 63), level(height, -33, 33)],
    },
    top: {
      visible: [circle([0, 0], outer), circle([0, 0], 28)],
      hidden: [
        circle([0, 0], 27),
        circle([0, 0], inner),
        ...aboveAndBelow(leftAndRight([upright(pin, throughWall(inner), throughWall(outer))])),
      ],
      centre: cross([0, 0], outer),
    },
  };
}

/** A pipe along x, crossed by a narrower one along z. */
function fourWayPipe(): Sketch {
  const [half, reach] = [50, 40];
  const seenFromTheFront = (main: number, branch: number): Curve[] =>
    aboveAndBelow([
      ...leftAndRight([level(main, branch, half), upright(branch, main, reach)]),
      plotted((angle) => [branch * Math.cos(angle), Math.sqrt(main ** 2 - (branch * Math.sin(angle)) ** 2)]),
    ]);
  const seenFromTheEnd = (main: number, branch: number): Curve[] =>
    aboveAndBelow(leftAndRight([upright(branch, Math.sqrt(main ** 2 - branch ** 2), reach)]));
  const volumeOf = (main: number, branch: number): number =>
    2 * (disc(main) * half + disc(branch) * reach - saddleVolume(branch, main));
  return {
    name: 'Four-way pipe',
    volume: volumeOf(20, 14) - volumeOf(16, 10),
    front: {
      visible: [
        ...seenFromTheFront(20, 14),
        ...leftAndRight([upright(half, -20, 20)]),
        ...aboveAndBelow([level(reach, -14, 14)]),
      ],
      hidden: seenFromTheFront(16, 10),
      centre: [level(0, -53, 53), upright(0, -43, 43)],
    },
    right: {
      visible: [
        circle([0, 0], 20),
        circle([0, 0], 16),
        ...seenFromTheEnd(20, 14),
        ...aboveAndBelow([level(reach, -14, 14)]),
      ],
      hidden: seenFromTheEnd(16, 10),
      centre: [level(0, -23, 23), upright(0, -43, 43)],
    },
    top: {
      visible: [...rectangle(-half, -20, half, 20), circle([0, 0], 14), circle([0, 0], 10)],
      hidden: aboveAndBelow([level(16, -half, half)]),
      centre: [level(0, -53, 53), upright(0, -23, 23)],
    },
  };
}

/** An open tray with every edge below its rim rounded, so that its corners are spheres, and with a drain. */
function filletedHull(): Sketch {
  const wall = (half: number, floor: number): Curve[] => [
    ...leftAndRight([upright(half - floor, 12, 30), arc([half - 12, 12], 12 - floor, -QUARTER, QUARTER)]),
    level(floor, 12 - half, half - 12),
  ];
  const side = (half: number): Sketch['front'] => ({
    visible: [...wall(half, 0), level(30, -half, half)],
    hidden: [...wall(half, 4), ...leftAndRight([upright(5, 0, 4)])],
    centre: [upright(0, -3, 33)],
  });
  const [length, width] = [66, 36];
  const volumeOf = (radius: number): number =>
    18 * (length * width + 2 * (length + width) * radius + disc(radius)) +
    length * width * radius +
    ((length + width) * disc(radius)) / 2 +
    (2 / 3) * Math.PI * radius ** 3;
  return {
    name: 'Filleted hull',
    volume: volumeOf(12) - volumeOf(8) - disc(5) * 4,
    front: side(45),
    right: side(30),
    top: {
      visible: [...rounded(45, 30, 12), ...rounded(41, 26, 8), circle([0, 0], 5)],
      centre: cross([0, 0], 5),
    },
  };
}

/** An angle with a round-topped lug, a rib and two fixing holes. */
function ribbedBracket(): Sketch {
  return {
    name: 'Ribbed bracket',
    volume: 80 * 50 * 10 + 10 * (40 * 35 + disc(20) / 2 - disc(9)) + (8 * 30 * 22) / 2 - 2 * disc(4) * 10,
    front: {
      visible: [
        ...rectangle(-40, 0, 40, 10),
        ...leftAndRight([upright(20, 10, 45)]),
        arc([0, 45], 20, 0, 2 * QUARTER),
        circle([0, 45], 9),
        ...rectangle(-4, 10, 4, 32),
      ],
      hidden: leftAndRight([upright(24, 0, 10), upright(32, 0, 10)]),
      centre: cross([0, 45], 20),
    },
    top: {
      visible: [
        ...rectangle(-40, 0, 40, 50),
        ...rectangle(-20, 40, 20, 50),
        ...rectangle(-4, 10, 4, 40),
        ...leftAndRight([circle([28, 16], 4)]),
      ],
      hidden: leftAndRight([upright(9, 40, 50)]),
      centre: leftAndRight(cross([28, 16], 4)),
    },
    right: {
      visible: [
        ...path([
          [40, 10],
          [40, 65],
          [50, 65],
          [50, 0],
          [0, 0],
          [0, 10],
          [50, 10],
        ]),
        line([10, 10], [40, 32]),
      ],
      hidden: [level(36, 40, 50), level(54, 40, 50), upright(12, 0, 10), upright(20, 0, 10)],
    },
  };
}

/** Six pockets of two depths. Three views do not say which of each pair is the deep one. */
export const POCKETS: Blocks = {
  levels: [
    [0, 8, 26, 36, 62, 70],
    [0, 6, 16, 22, 36, 42, 60, 66],
    [0, 8, 18, 28],
  ],
  isFilled: ([i, j, k]) => !(i % 2 && j % 2 && k >= (i === 1 ? (j === 3 ? 1 : 2) : j === 3 ? 2 : 1)),
};

/** The drawings in `examples/` that need several views, by file name. */
export const MACHINED_EXAMPLES: Readonly<Record<string, Sketch>> = {
  'ambiguous-block': sketchOf('Ambiguous block', POCKETS),
  'baffle-ring': baffleRing(),
  'filleted-hull': filletedHull(),
  'four-way-pipe': fourWayPipe(),
  piston: piston(),
  'ribbed-bracket': ribbedBracket(),
};
