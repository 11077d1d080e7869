import { least } from '../../geometry/statistics.ts';
import type { Point3 } from '../../geometry/space.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { statementsOf } from '../../statements/statements.ts';
import { Budget, withinBudget } from '../budget.ts';
import type { Step } from '../explain/tree.ts';
import type { Bounds } from '../space/bounds.ts';
import type { Scene } from '../views/sight.ts';
import { makeAlike } from './alike.ts';
import { raiseBosses } from './bosses.ts';
import { hitsAt } from './depths.ts';
import { type Evidence, evidenceOf } from './evidence.ts';
import { isMaterialAt } from './hits.ts';
import { type Grounds, groundsOf, trimCuts } from './open-depths.ts';
import { axisOfShape, type Operation, replacing } from './operation.ts';
import { seedsOf } from './prisms.ts';
import { Proposals } from './proposals.ts';
import { Score } from './score.ts';
import { Search } from './search.ts';
import { stepsOf } from './steps.ts';

/** The part that explains some views best. */
export interface Found extends Grounds {
  readonly steps: readonly Step[];
  /** The share of the views that it leaves unexplained or contradicts. */
  readonly misfit: number;
  readonly bounds: Bounds;
  readonly holds: (point: Point3) => boolean;
  /** Points just inside and just outside each of its faces that a view looks at or through. */
  readonly skin: () => Point3[];
}

/** Steps for growing a part from one stock, from all together, and for refining the best. */
const BUDGET = 1.2e6;
const IN_ALL = 1.5e6;
const REFINING = 1e6;

/** A part that leaves no more than this share unexplained has a few stray strokes, and other stock would do no better. */
const GOOD_ENOUGH = 0.01;
/** One that leaves more than this will need a person whatever is added, and gets only a short second stage. */
const FAR = 0.5;

/** The search for the part that one arrangement of a sheet's views shows. */
export class PartFinder {
  /** The share of the views that the features which are plain to see leave unexplained. */
  readonly misfit: number;
  readonly #evidence: Evidence;
  readonly #proposals: Proposals;
  readonly #score: Score;
  readonly #search: Search;
  readonly #storeys: number | null;

  /** Grows a part from each view's outline, the likeliest first, and keeps the best. `storeys` is the axis that the user wants the base along. */
  constructor(scene: Scene, sheet: Sheet, storeys: number | null) {
    const evidence = (this.#evidence = evidenceOf(scene, statementsOf(sheet), sheet.tolerance));
    const score = (this.#score = new Score(evidence));
    this.#proposals = new Proposals(evidence);
    const search = (this.#search = new Search(score, this.#proposals, evidence));
    this.#storeys = storeys;
    const seeds = seedsOf(evidence);
    const wanted = seeds.filter(({ shape }) => axisOfShape(shape) === storeys);
    const stocks = (wanted.length ? wanted : seeds).map((stock) => {
      score.reset([stock]);
      return { stock, misfit: score.misfit };
    });
    const whole = new Budget(IN_ALL);
    const grown: { operations: readonly Operation[]; cost: number }[] = [];
    for (const { stock } of stocks.sort((a, b) => a.misfit - b.misfit)) {
      const ended = withinBudget(() => score.within(new Budget(BUDGET, whole), () => search.growFrom(stock)));
      grown.push({ operations: score.operations, cost: search.cost });
      if (ended === null || score.misfit < GOOD_ENOUGH * score.weight) break;
    }
    score.reset((least(grown, ({ cost }) => cost) ?? grown[0]).operations);
    this.misfit = score.misfit / score.weight;
  }

  /** Where another view's outline gives the same part, the base is the one that most features run along. */
  #turnStock(): void {
    const [stock, ...others] = this.#score.operations;
    const countAlong = ({ shape }: Operation): number =>
      others.filter((other) => axisOfShape(other.shape) === axisOfShape(shape)).length;
    const move = seedsOf(this.#evidence)
      .filter((seed) => countAlong(seed) > countAlong(stock))
      .map((seed) => replacing(stock, seed))
      .find((some) => this.#score.gainOf(some, -NOISE) > -NOISE);
    if (move) this.#score.apply(move);
  }

  finish(): Found {
    const [score, evidence] = [this.#score, this.#evidence];
    const steps = this.misfit > FAR ? REFINING / 4 : REFINING;
    withinBudget(() => score.within(new Budget(steps), () => this.#search.refine()));
    if (this.#storeys === null) this.#turnStock();
    const copies = makeAlike(this.#proposals.axes, score, evidence);
    const grounds = groundsOf(score, evidence, copies);
    trimCuts(score, evidence);
    raiseBosses(score, evidence);
    return {
      ...grounds,
      steps: stepsOf(score.operations, evidence),
      misfit: score.misfit / score.weight,
      bounds: evidence.bounds,
      holds: ([x, y, z]) => isMaterialAt(hitsAt(score, 2, [x, y]), z),
      skin: () => score.skin(),
    };
  }
}
