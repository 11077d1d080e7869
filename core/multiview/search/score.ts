import { type Box, boxAround, grow, holds, overlaps } from '../../geometry/box.ts';
import { areParallel, AXES, moved, type Point3 } from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import type { Budget } from '../budget.ts';
import type { Prism, Turning } from '../explain/family.ts';
import { remembered } from '../maps.ts';
import { shadowOf } from '../space/bounds.ts';
import { Caster, type Ray } from './caster.ts';
import { edgesSeen } from './edges.ts';
import type { Evidence } from './evidence.ts';
import { type Hits, NO_HITS } from './hits.ts';
import { after, appending, boundsOfShape, type Move, type Operation } from './operation.ts';
import { costOf, type Probe, ViewProbes } from './probes.ts';

/** Probes, by view. */
type ByView = readonly (readonly Probe[])[];

/** What a shape covers in each view, and the probes on its edges: those that are drawn, and those that are not. */
interface Footprint {
  readonly boxes: readonly Box[];
  drawn?: ByView;
  undrawn?: ByView;
}

/** How a move is weighed. */
export interface Weighing {
  readonly caution: number;
  readonly ownEdges: boolean;
}

export const EVEN: Weighing = { caution: 1, ownEdges: false };

const costIn = (probes: ByView): number => {
  let cost = 0;
  for (const own of probes) for (const probe of own) cost += probe.cost;
  return cost;
};

function settle(probe: Probe, hits: [Hits, Hits]): void {
  probe.hits = hits;
  probe.cost = costOf(probe, ...hits);
}

/** How well a list of operations explains the views: strokes that are no edge, edges that are not drawn, and hatch. */
export class Score {
  #operations: readonly Operation[] = [];
  #faults: ByView | null = null;
  #budget: Budget | null = null;
  /** Steps that the budget has yet to be charged. It is charged between moves, so that none is left half made. */
  #work = 0;
  readonly #evidence: Evidence;
  readonly #caster: Caster;
  readonly #views: readonly ViewProbes[];
  readonly #footprints = new Map<Prism | Turning, Footprint>();
  /** The cuts of one sketch look the same from its end, whatever their depth. */
  readonly #onSketches = new Map<Prism['region'], (readonly Probe[] | undefined)[]>();

  constructor(evidence: Evidence) {
    this.#evidence = evidence;
    this.#caster = new Caster(evidence.gauge.reach / 2);
    this.#views = evidence.plans.map(({ sight, all }) => new ViewProbes(sight, all, evidence.gauge));
  }

  get operations(): readonly Operation[] {
    return this.#operations;
  }

  /** The cost of all that disagrees. */
  get misfit(): number {
    return costIn(this.faults);
  }

  /** The weight of all strokes. */
  get weight(): number {
    return sum(this.#views, ({ onStrokes }) => sum(onStrokes, ({ weight }) => weight));
  }

  get faults(): ByView {
    return (this.#faults ??= this.#views.map((_, view) => this.#allIn(view).filter(({ cost }) => cost)));
  }

  /** What a ray meets in the part so far, or in some other list of operations. */
  cast(ray: Ray, operations = this.#operations): Hits {
    this.#work += operations.length / 4;
    return this.#caster.through(operations, ray);
  }

  /** A point either side of some of the places where each probe's rays meet each surface. */
  skin(): Point3[] {
    const [counts, points, apart] = [
      new Map<number, number>(),
      [] as Point3[],
      2 * this.#evidence.gauge.reach,
    ];
    for (const { rays, hits } of this.#views.flatMap(({ onStrokes }) => onStrokes))
      for (const [side, { origin, direction }] of rays.entries())
        for (let i = 0; i < hits[side].length; i += 2) {
          const count = (counts.get(hits[side][i + 1]) ?? 0) + 1;
          counts.set(hits[side][i + 1], count);
          // The first, second, fourth, eighth and so on: a few for each surface, from all over it.
          if (!(count & (count - 1)))
            points.push(...[-apart, apart].map((by) => moved(origin, direction, hits[side][i] + by)));
        }
    return points;
  }

  /** Does some work, which is stopped when the budget runs out. */
  within(budget: Budget, work: () => void): void {
    this.#budget = budget;
    try {
      work();
    } finally {
      this.#budget = null;
    }
  }

  reset(operations: readonly Operation[]): void {
    [this.#operations, this.#faults] = [operations, null];
    this.#views.forEach((_, view) => this.#recast(this.#allIn(view), view, operations));
  }

  /** The features, but for the first, that have faults under them: the worst first. */
  suspects(): Operation[] {
    const blameOf = (operation: Operation): number =>
      costIn(this.#undrawnOf(operation)) +
      costIn(this.#views.map((_, view) => this.#wrongUnder(appending(operation), view))) /
        this.#operations.length;
    return this.#operations
      .slice(1)
      .map((operation) => ({ operation, blame: blameOf(operation) }))
      .filter(({ blame }) => blame > 0)
      .sort((a, b) => b.blame - a.blame)
      .map(({ operation }) => operation);
  }

  /** Whether what a move puts in lies near a feature in every view. */
  touches({ putsIn }: Move, other: Operation): boolean {
    const { boxes } = this.#footprintOf(other);
    return putsIn.some((operation) =>
      this.#footprintOf(operation).boxes.every((box, view) => overlaps(box, boxes[view])),
    );
  }

  /** The cost of the strokes that lie on the edges of what a move puts in: about the most that it can gain, and found with no ray. */
  promiseOf({ putsIn }: Move): number {
    this.#charge();
    return sum(putsIn, (operation) => costIn(this.#drawnOf(operation)));
  }

  /**
   * By how much a move lowers the misfit. Once that is sure to be under `enough`, any number under it. What the move
   * makes worse counts `caution` times. With `ownEdges`, a move is dropped unless the strokes on its own edges pay for it.
   */
  gainOf(move: Move, enough: number, { caution, ownEdges } = EVEN): number {
    this.#charge();
    const { takesOut, putsIn } = move;
    const gone = new Set(takesOut.flatMap((old) => this.#undrawnOf(old).flat()));
    const wrong = this.#views.map((_, view) =>
      ownEdges ? this.#wrongOn(move, view) : this.#wrongUnder(move, view).filter((probe) => !gone.has(probe)),
    );
    // It starts as if all of that were mended, and falls as the rays tell otherwise.
    let gain = costIn([[...gone]]) + costIn(wrong);
    if (gain < enough) return gain;
    const all = after(move, this.#operations);
    const weigh = (probes: readonly Probe[], view: number, isNew: boolean): void => {
      const onTop = !takesOut.length && !isNew;
      const operations = onTop ? putsIn : this.#near(probes, view, all);
      for (let i = 0; i < probes.length && gain >= enough; i++) {
        const before = isNew ? 0 : probes[i].cost;
        const cost = costOf(probes[i], ...this.#hitsOf(probes[i], view, operations, onTop));
        gain -= cost > before ? before + caution * (cost - before) : cost;
      }
    };
    wrong.forEach((probes, view) => weigh(probes, view, false));
    for (const operation of putsIn)
      for (let view = 0; view < wrong.length && gain >= enough; view++)
        weigh(this.#undrawnOf(operation)[view], view, true);
    for (let view = 0; view < wrong.length && gain >= enough; view++) {
      const weighed = new Set(wrong[view]);
      const others = this.#touchedBy(move, view).filter((probe) => !weighed.has(probe));
      const [right, stillWrong] = [others.filter(({ cost }) => !cost), others.filter(({ cost }) => cost)];
      weigh(right, view, false);
      if (gain < enough) break;
      gain += costIn([stillWrong]);
      weigh(stillWrong, view, false);
    }
    return gain;
  }

  apply(move: Move): void {
    const touched = this.#views.map((_, view) => this.#touchedBy(move, view));
    [this.#operations, this.#faults] = [after(move, this.#operations), null];
    touched.forEach((probes, view) => {
      if (move.takesOut.length) this.#recast(probes, view, this.#operations);
      else for (const probe of probes) settle(probe, this.#hitsOf(probe, view, move.putsIn, true));
      for (const operation of move.putsIn)
        this.#recast(this.#undrawnOf(operation)[view], view, this.#operations);
    });
  }

  #charge(): void {
    const work = this.#work;
    this.#work = 0;
    this.#budget?.spend(work + 1);
  }

  #wrongOn({ putsIn }: Move, view: number): Probe[] {
    return [
      ...new Set(putsIn.flatMap((operation) => this.#drawnOf(operation)[view].filter(({ cost }) => cost))),
    ];
  }

  #wrongUnder(move: Move, view: number): Probe[] {
    const [boxes, faults] = [this.#boxesOf(move, view), this.faults[view]];
    this.#work += faults.length / 20;
    return faults.filter(({ at }) => boxes.some((box) => holds(box, at)));
  }

  #allIn(view: number): Probe[] {
    return [
      ...this.#views[view].onStrokes,
      ...this.#operations.flatMap((operation) => this.#undrawnOf(operation)[view]),
    ];
  }

  #boxesOf({ takesOut, putsIn }: Move, view: number): Box[] {
    return [...takesOut, ...putsIn].map((operation) => this.#footprintOf(operation).boxes[view]);
  }

  /** The probes that a move may change, less those of the operations that it takes out. */
  #touchedBy(move: Move, view: number): Probe[] {
    const boxes = this.#boxesOf(move, view);
    const probes = this.#views[view].within(boxes);
    for (const operation of this.#operations) {
      if (
        move.takesOut.includes(operation) ||
        !boxes.some((box) => overlaps(box, this.#footprintOf(operation).boxes[view]))
      )
        continue;
      for (const probe of this.#undrawnOf(operation)[view])
        if (boxes.some((box) => holds(box, probe.at))) probes.push(probe);
    }
    this.#work += (probes.length + this.#operations.length) / 8;
    return probes;
  }

  /** Those of some operations that may lie behind some probes. */
  #near(probes: readonly Probe[], view: number, operations: readonly Operation[]): readonly Operation[] {
    if (!probes.length) return [];
    const box = boxAround(probes.map(({ at }) => at));
    this.#work += operations.length / 16;
    return operations.filter((operation) => overlaps(box, this.#footprintOf(operation).boxes[view]));
  }

  /** What a probe's rays meet with some operations, either alone or on top of what they meet now. */
  #hitsOf(probe: Probe, view: number, operations: readonly Operation[], onTop: boolean): [Hits, Hits] {
    const behind =
      operations.length > 1
        ? operations.filter((operation) => holds(this.#footprintOf(operation).boxes[view], probe.at))
        : operations;
    this.#work += 2 * behind.length + operations.length / 8;
    return [
      this.#caster.through(behind, probe.rays[0], onTop ? probe.hits[0] : NO_HITS),
      this.#caster.through(behind, probe.rays[1], onTop ? probe.hits[1] : NO_HITS),
    ];
  }

  #recast(probes: readonly Probe[], view: number, operations: readonly Operation[]): void {
    const near = this.#near(probes, view, operations);
    for (const probe of probes) settle(probe, this.#hitsOf(probe, view, near, false));
  }

  #footprintOf({ shape }: Operation): Footprint {
    let footprint = this.#footprints.get(shape);
    if (footprint) return footprint;
    const [bounds, { plans, gauge }] = [boundsOfShape(shape), this.#evidence];
    footprint = { boxes: plans.map(({ sight }) => grow(shadowOf(bounds, sight.plane), 2 * gauge.reach)) };
    this.#footprints.set(shape, footprint);
    return footprint;
  }

  #drawnOf(operation: Operation): ByView {
    const [{ shape }, { plans, tolerance }] = [operation, this.#evidence];
    return (this.#footprintOf(operation).drawn ??= plans.map(({ sight }, view) => {
      const find = (): Probe[] => {
        const edges = edgesSeen(shape, sight, tolerance);
        this.#work += 8 * edges.length;
        return this.#views[view].on(edges);
      };
      if (shape.kind !== 'prism' || shape.rims || !areParallel(sight.towards, AXES[shape.axis]))
        return find();
      return (remembered(this.#onSketches, shape.region, () => [])[view] ??= find());
    }));
  }

  #undrawnOf(operation: Operation): ByView {
    const { plans, tolerance } = this.#evidence;
    return (this.#footprintOf(operation).undrawn ??= plans.map(({ sight }, view) => {
      const edges = edgesSeen(operation.shape, sight, tolerance);
      this.#work += 10 * edges.length;
      return this.#views[view].offStrokes(edges);
    }));
  }
}
