import { type Point } from '../geometry/point.ts';
import { dot3, normalOf, type Plane, planeAcross, type Point3, scale3 } from '../geometry/space.ts';
import { distinctValues } from '../geometry/statistics.ts';
import type { Mesh } from '../solid/mesh.ts';
import { Cover } from '../verify/cover.ts';
import type { Piece } from '../verify/piece.ts';
import { Depth } from '../verify/projecting/depth.ts';
import { type Pose, poseOf } from '../verify/projecting/pose.ts';
import { cutOutlineOf, render } from '../verify/projecting/render.ts';
import { type Axis, axesOf, principalDirectionsOf } from './directions.ts';
import { samplesOf } from './samples.ts';

/** From the least to the greatest coordinate along some direction. */
export type Extent = readonly [low: number, high: number];

/** Directions and heights that agree to this many decimals are one. */
const DECIMALS = 3;

export const keyOf = (...numbers: readonly number[]): string =>
  numbers.map((number) => Math.round(number * 10 ** DECIMALS) + 0).join();

export function remembered<Value>(memory: Map<string, Value>, key: string, find: () => Value): Value {
  if (!memory.has(key)) memory.set(key, find());
  return memory.get(key) as Value;
}

export function extentOf(values: Iterable<number>): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

interface Lines {
  readonly visible: Cover;
  readonly hidden: Cover;
  /** Far round both, for a feature that is only a little out. */
  readonly near: Cover;
  /** Points of the visible and the hidden lines, but for tangent edges. */
  readonly visibleSamples: readonly Point[];
  readonly hiddenSamples: readonly Point[];
}

/** The model from one side, whole or cut open at the plane. It serves every turn of a view on the sheet. */
export class Projection {
  readonly plane: Plane;
  readonly outline: readonly Piece[];
  readonly nearOutline: Cover;
  readonly #pose: Pose;
  readonly #cutOpen: boolean;
  readonly #model: Projections;
  #lines: Lines | undefined;

  constructor(model: Projections, plane: Plane, cutOpen: boolean) {
    this.plane = plane;
    this.#model = model;
    this.#pose = poseOf(model.mesh, plane);
    this.#cutOpen = cutOpen;
    this.outline = cutOpen ? cutOutlineOf(this.#pose) : [];
    this.nearOutline = new Cover(this.outline, model.reach);
  }

  /** Hidden-line removal is the costly part, and most cuts are turned down by their outline alone. */
  get lines(): Lines {
    if (this.#lines) return this.#lines;
    const { reach, step } = this.#model;
    const { visible, hidden } = render(
      this.#pose,
      new Depth(this.#pose, this.#cutOpen),
      this.#cutOpen,
      () => true,
    );
    const [visibleSamples, hiddenSamples] = [visible, hidden].map((pieces) =>
      samplesOf(
        pieces.filter(({ of }) => of.kind !== 'tangent'),
        step,
      ),
    );
    return (this.#lines = {
      visible: new Cover([...this.outline, ...visible], reach),
      hidden: new Cover(hidden, reach),
      near: new Cover([...this.outline, ...visible, ...hidden], step / 2),
      visibleSamples,
      hiddenSamples,
    });
  }
}

const SAMPLES_ACROSS = 20;

/** What the search asks of a model, each thing worked out once. */
export class Projections {
  readonly mesh: Mesh;
  readonly directions: readonly Point3[];
  readonly axes: readonly Axis[];
  /** How near a stroke must be to count as on a line, and how far apart lines are sampled. */
  readonly reach: number;
  readonly step: number;
  readonly #projections = new Map<string, Projection>();
  readonly #extents = new Map<string, Extent>();
  readonly #levels = new Map<string, number[]>();

  constructor(mesh: Mesh, reach: number) {
    this.mesh = mesh;
    this.reach = reach;
    this.directions = principalDirectionsOf(mesh);
    this.axes = axesOf(mesh);
    const sizes = this.directions.slice(0, 3).map((direction) => this.extentAlong(direction));
    this.step = Math.hypot(...sizes.map(([low, high]) => high - low)) / SAMPLES_ACROSS;
  }

  seenFrom(plane: Plane, cutOpen: boolean): Projection {
    const towards = normalOf(plane);
    const height = cutOpen ? dot3(plane.origin, towards) : 0;
    return remembered(
      this.#projections,
      keyOf(...towards, height, Number(cutOpen)),
      () => new Projection(this, planeAcross(towards, scale3(towards, height)), cutOpen),
    );
  }

  extentAlong([x, y, z]: Point3): Extent {
    return remembered(this.#extents, keyOf(10 * x, 10 * y, 10 * z), () => {
      const { positions } = this.mesh;
      const levels = new Float64Array(positions.length / 3);
      for (let i = 0; i < levels.length; i++)
        levels[i] = x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2];
      return extentOf(levels);
    });
  }

  /** Where along a direction the edges begin and end, in order. */
  levelsAlong(direction: Point3): number[] {
    return remembered(this.#levels, keyOf(...direction), () =>
      distinctValues(
        this.mesh.edges.flatMap(({ points }) => extentOf(points.map((point) => dot3(point, direction)))),
        this.reach / 4,
      ),
    );
  }
}
