import { circle, type Curve, line, polygon } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Point3 } from '../../core/geometry/space.ts';
import { sum } from '../../core/geometry/statistics.ts';
import type { Random } from '../random.ts';
import type { Figure, Sketch } from './sketch.ts';

/** A part made of the cells of a grid, and drilled through along z. */
export interface Blocks {
  /** The grid's planes along x, y and z. */
  readonly levels: readonly (readonly number[])[];
  readonly isFilled: (cell: Point3) => boolean;
  /** Each lies in the middle of a column of cells. */
  readonly holes?: readonly { readonly column: Point; readonly radius: number }[];
}

/** For each view: the axes that run across it, up it and towards the viewer, and whether the viewer is at the high end. */
const VIEWS = { front: [0, 2, 1, 0], top: [0, 1, 2, 1], right: [1, 2, 0, 1] } as const;

const upTo = (count: number): number[] => [...Array(count).keys()];

export const cellsOf = ({ levels }: Pick<Blocks, 'levels'>): Point3[] =>
  upTo(levels[0].length - 1).flatMap((i) =>
    upTo(levels[1].length - 1).flatMap((j) => upTo(levels[2].length - 1).map((k): Point3 => [i, j, k])),
  );

const holds = ({ levels, isFilled }: Blocks, cell: Point3): boolean =>
  cell.every((index, axis) => index >= 0 && index < levels[axis].length - 1) && isFilled(cell);

/** A view of the cells. A `cut` through the middle of that layer, counted from the viewer, makes it a section. */
export function figureOf(blocks: Blocks, side: keyof typeof VIEWS, cut?: number): Figure {
  const [across, up, deep, fromAbove] = VIEWS[side];
  const [us, vs, layers] = [blocks.levels[across], blocks.levels[up], blocks.levels[deep].length - 1];
  const columnAt = (u: number, v: number): boolean[] =>
    upTo(layers).map((layer) => {
      const cell: [number, number, number] = [0, 0, 0];
      [cell[across], cell[up], cell[deep]] = [u, v, fromAbove ? layers - 1 - layer : layer];
      return layer >= (cut ?? 0) && holds(blocks, cell);
    });
  const [visible, hidden]: Curve[][] = [[], []];
  const draw = (a: readonly boolean[], b: readonly boolean[], stroke: Curve): void => {
    // Between two columns there is an edge wherever one changes and the other does not change in step with it.
    const isCreased = (layer: number): boolean =>
      !(!!a[layer] === !!b[layer] && !!a[layer - 1] === !!b[layer - 1]) &&
      !(!!a[layer] === !!a[layer - 1] && !!b[layer] === !!b[layer - 1]);
    if (a.indexOf(true) !== b.indexOf(true)) visible.push(stroke);
    else if (cut === undefined && upTo(layers + 1).some(isCreased)) hidden.push(stroke);
  };
  for (const u of us.keys())
    for (const v of vs.keys()) {
      if (v + 1 < vs.length)
        draw(columnAt(u - 1, v), columnAt(u, v), line([us[u], vs[v]], [us[u], vs[v + 1]]));
      if (u + 1 < us.length)
        draw(columnAt(u, v - 1), columnAt(u, v), line([us[u], vs[v]], [us[u + 1], vs[v]]));
    }
  for (const { column, radius } of blocks.holes ?? []) {
    const [x, y] = column.map(
      (index, axis) => (blocks.levels[axis][index] + blocks.levels[axis][index + 1]) / 2,
    );
    if (side === 'top') visible.push(circle([x, y], radius));
    else
      for (const k of upTo(vs.length - 1).filter((layer) => holds(blocks, [...column, layer])))
        for (const u of [-radius, radius].map((off) => off + (side === 'front' ? x : y)))
          hidden.push(line([u, vs[k]], [u, vs[k + 1]]));
  }
  if (cut === undefined) return { visible, hidden };
  const hatch = upTo(us.length - 1).flatMap((u) =>
    upTo(vs.length - 1)
      .filter((v) => columnAt(u, v)[cut])
      .map((v) =>
        polygon([
          [us[u], vs[v]],
          [us[u + 1], vs[v]],
          [us[u + 1], vs[v + 1]],
          [us[u], vs[v + 1]],
        ]),
      ),
  );
  return { visible, hatch };
}

export function sketchOf(name: string, blocks: Blocks): Sketch {
  const { levels, holes = [] } = blocks;
  const sizeOf = (cell: Point3, axis: number): number =>
    levels[axis][cell[axis] + 1] - levels[axis][cell[axis]];
  const volume = sum(cellsOf(blocks).filter(blocks.isFilled), (cell) => {
    const radius = holes.find(({ column }) => column[0] === cell[0] && column[1] === cell[1])?.radius ?? 0;
    return (sizeOf(cell, 0) * sizeOf(cell, 1) - Math.PI * radius ** 2) * sizeOf(cell, 2);
  });
  return {
    name,
    volume,
    front: figureOf(blocks, 'front'),
    top: figureOf(blocks, 'top'),
    right: figureOf(blocks, 'right'),
  };
}

const moved = (cell: Point3, axis: number, by: number): Point3 =>
  cell.map((index, i) => (i === axis ? index + by : index)) as unknown as Point3;

function isInOnePiece(cells: readonly Point3[]): boolean {
  const left = new Set(cells.slice(1).map(String));
  const reached = cells.slice(0, 1);
  for (const cell of reached)
    for (const axis of upTo(3))
      for (const next of [-1, 1].map((by) => moved(cell, axis, by)))
        if (left.delete(String(next))) reached.push(next);
  return !left.size;
}

/** Whether the cells make one solid that fills its grid's box, with no cavity, and nowhere joined by an edge or a corner alone. */
export function isSound(blocks: Blocks): boolean {
  const filled = cellsOf(blocks).filter(blocks.isFilled);
  const padded = cellsOf({ levels: blocks.levels.map(({ length }) => upTo(length + 2)) }).map(
    ([i, j, k]): Point3 => [i - 1, j - 1, k - 1],
  );
  const octet = cellsOf({ levels: [upTo(3), upTo(3), upTo(3)] });
  const isManifoldAt = ([i, j, k]: Point3): boolean =>
    [true, false].every((state) =>
      isInOnePiece(octet.filter(([a, b, c]) => holds(blocks, [i + a, j + b, k + c]) === state)),
    ) &&
    [0, 1, 2].every((axis) =>
      isInOnePiece(
        octet.filter((cell) => !cell[axis] && holds(blocks, [i + cell[0], j + cell[1], k + cell[2]])),
      ),
    );
  return (
    blocks.levels.every((levels, axis) =>
      [0, levels.length - 2].every((index) => filled.some((cell) => cell[axis] === index)),
    ) &&
    isInOnePiece(filled) &&
    isInOnePiece(padded.filter((cell) => !holds(blocks, cell))) &&
    padded.every(isManifoldAt)
  );
}

/** A block with a few steps, slots and pockets milled from it, and perhaps some holes. */
export function randomBlocks(random: Random): Blocks {
  for (;;) {
    const levels = upTo(3).map(() => {
      let level = 0;
      return [0, ...upTo(random.size(3, 5)).map(() => (level += random.size(9, 21, 0.5)))];
    });
    const cuts = upTo(random.size(2, 5)).map(() =>
      levels.map(({ length }) =>
        [random.size(-1, length - 2), random.size(0, length - 1)].sort((a, b) => a - b),
      ),
    );
    const isFilled = (cell: Point3): boolean =>
      !cuts.some((cut) => cut.every(([low, high], axis) => cell[axis] >= low && cell[axis] <= high));
    const columns = cellsOf({ levels }).filter(
      (cell) => !cell[2] && isFilled(cell) && isFilled([cell[0], cell[1], levels[2].length - 2]),
    );
    const holes = random
      .shuffled(columns)
      .slice(0, random.size(0, 2))
      .map(([i, j]) => ({ column: [i, j] as const, radius: random.size(1.5, 3.5, 0.25) }));
    if (isSound({ levels, isFilled })) return { levels, isFilled, holes };
  }
}

/** A plate with rows of pockets, no two rows or columns of the same size, so that they make no pattern. */
export function pocketedPlate(columns: number, rows: number): Sketch {
  const levelsOf = (count: number): number[] => {
    let level = 0;
    return [0, ...upTo(2 * count + 1).map((i) => (level += i % 2 ? 6 + i / 8 : 4))];
  };
  const isFilled = ([i, j, k]: Point3): boolean => !(i % 2 && j % 2 && k);
  return sketchOf(`Plate with ${columns * rows} pockets`, {
    levels: [levelsOf(columns), levelsOf(rows), [0, 6, 10]],
    isFilled,
  });
}
