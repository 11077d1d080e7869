import { type Curve, isCircle, lengthOf } from '../../geometry/curve.ts';
import { groupBy, sum } from '../../geometry/statistics.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import type { Evidence } from './evidence.ts';
import { cutsLoose } from './loose-pieces.ts';
import { boundsOfShape, axisOfShape, type Move, type Operation, replacing } from './operation.ts';
import type { Proposals } from './proposals.ts';
import { Queue } from './queue.ts';
import { EVEN, type Score, type Weighing } from './score.ts';

/*
 * What a feature must explain to be worth having, in the score's units: about a stroke of a two-thousandth of the part's
 * size. The rest only settles ties: turned before milled, words before convention, through before blind, and anything before a guess.
 */
const FEATURE = 0.02;
const TURNED_FACE = 0.012;
const PER_CURVE = 0.001;
const STATED = -0.008;
const THROUGH = -0.002;
const GUESSED = 0.02;

/** Of moves that are worth the same, the one that was proposed first is made. */
const TIE = 10 * NOISE;
/** The share of its circle's weight that a round island costs: far more circles are holes. */
const ROUND_ISLAND = 0.7;

/** The faults that a feature brings count against it many times over at first, and less as clean features run out. */
const CAREFUL: Weighing = { caution: 8, ownEdges: true };
const BOLD: Weighing = { caution: 1.5, ownEdges: true };
const THOROUGH: Weighing = { caution: 1.5, ownEdges: false };
/** Rounds after the first few mend little. */
const MOST_ROUNDS = 6;

const roundIslandsOf = ({ shape }: Operation): Curve[] =>
  shape.kind === 'prism' ? shape.region.slice(1).flat().filter(isCircle) : [];

/** Grows a part from its stock, one feature after another, always by the move that explains most. */
export class Search {
  readonly #score: Score;
  readonly #proposals: Proposals;
  readonly #evidence: Evidence;
  readonly #prices = new WeakMap<Operation, number>();

  constructor(score: Score, proposals: Proposals, evidence: Evidence) {
    this.#score = score;
    this.#proposals = proposals;
    this.#evidence = evidence;
  }

  /** The misfit of the part so far, and the price of its features. */
  get cost(): number {
    return this.#score.misfit + sum(this.#score.operations, (operation) => this.#priceOf(operation));
  }

  /** Adds the features that leave next to nothing undrawn. The score holds the best part so far at any time, so a budget may stop this. */
  growFrom(stock: Operation): void {
    this.#score.reset([stock]);
    // A pocket with islands explains the circles of holes too, so the holes come first.
    this.#makeBestOf(
      this.#proposals.additions(this.#score).filter(({ putsIn }) => !putsIn.flatMap(roundIslandsOf).length),
      CAREFUL,
    );
    this.#improve(CAREFUL);
  }

  /** Goes on with features that need each other, and then with those that help only by what they uncover or put right. */
  refine(): void {
    this.#improve(BOLD);
    for (const more of [this.#proposals.guesses(this.#score), this.#proposals.longShots])
      this.#makeBestOf(more, CAREFUL);
    this.#improve(BOLD);
    for (const old of this.#score.suspects()) this.#tryWithout(old);
    this.#improve(THOROUGH);
  }

  /** A feature that was taken early may stand in the way of better ones, which cannot be seen to be better while it is there. */
  #tryWithout(old: Operation): void {
    const [score, before, cost] = [this.#score, this.#score.operations, this.cost];
    if (!before.includes(old)) return;
    let isBetter = false;
    try {
      score.apply(replacing(old));
      const others = this.#proposals
        .additions(score)
        .filter((move) => !move.putsIn.includes(old) && score.touches(move, old));
      this.#makeBestOf(others, BOLD);
      isBetter = this.cost < cost - FEATURE / 2;
    } finally {
      if (!isBetter) score.reset(before);
    }
  }

  #improve(weighing: Weighing): void {
    const [score, proposals] = [this.#score, this.#proposals];
    for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
      changed = this.#makeBestOf(proposals.additions(score), weighing);
      if (weighing === THOROUGH)
        changed = this.#makeBestOf([...proposals.guesses(score), ...proposals.longShots], CAREFUL) || changed;
      changed = this.#makeBestOf(proposals.revisions(score, weighing !== CAREFUL), EVEN) || changed;
      this.#restate();
    }
  }

  #priceOf(operation: Operation): number {
    let price = this.#prices.get(operation);
    if (price !== undefined) return price;
    const { shape, stated, depth } = operation;
    const [axis, own, { bounds, gauge }] = [axisOfShape(shape), boundsOfShape(shape), this.#evidence];
    const isThrough = own.min[axis] <= bounds.min[axis] && own.max[axis] >= bounds.max[axis];
    const curves = shape.kind === 'prism' ? shape.region.flat().length : 0;
    const extras =
      shape.kind === 'prism' ? (shape.rims?.filter(Boolean).length ?? 0) + shape.region.length - 1 : 0;
    price =
      (shape.kind === 'turning' ? TURNED_FACE : FEATURE * (1 + extras / 2)) +
      PER_CURVE * Math.sqrt(4 * curves) +
      (stated ? STATED : depth === 'guessed' ? GUESSED : isThrough ? THROUGH : 0);
    price += sum(
      roundIslandsOf(operation),
      (circle) => ROUND_ISLAND * Math.sqrt(lengthOf(circle) / gauge.size),
    );
    this.#prices.set(operation, price);
    return price;
  }

  #priceOfMove({ takesOut, putsIn }: Move): number {
    return (
      sum(putsIn, (operation) => this.#priceOf(operation)) -
      sum(takesOut, (old) => this.#priceOf(old)) +
      NOISE
    );
  }

  #isLoosening({ takesOut, putsIn }: Move): boolean {
    const others = this.#score.operations.filter((operation) => !takesOut.includes(operation));
    return putsIn.some((cut) => cutsLoose(cut, others, this.#score, this.#evidence.gauge.reach));
  }

  #isOpen({ takesOut, putsIn }: Move): boolean {
    const { operations } = this.#score;
    const isMade = (operation: Operation): boolean =>
      operations.some(
        (made) => made === operation || (!!made.stated && made.stated.key === operation.stated?.key),
      );
    return takesOut.length ? takesOut.every((old) => operations.includes(old)) : !putsIn.every(isMade);
  }

  /**
   * Makes moves in order of their worth. A cautious search first takes each at its promise, and weighs it only if it still
   * leads when it comes up. Making one seldom raises the worth of another.
   */
  #makeBestOf(moves: readonly Move[], weighing: Weighing): boolean {
    const [score, before, isQuick] = [this.#score, this.#score.operations, weighing.ownEdges];
    const queue = new Queue<{ move: Move; order: number; weighed: boolean }>();
    const offer = (move: Move, order: number, worth: number, weighed: boolean): void => {
      if (worth > 0) queue.push({ move, order, weighed }, worth - order * TIE);
    };
    const worthOf = (move: Move, price: number): number =>
      this.#isOpen(move) ? score.gainOf(move, price, weighing) - price : 0;
    for (const [order, move] of moves.entries()) {
      const price = this.#priceOfMove(move);
      offer(move, order, isQuick ? score.promiseOf(move) - price : worthOf(move, price), !isQuick);
    }
    for (let next = queue.pop(); next; next = queue.pop()) {
      const [{ move, order, weighed }, price] = [next, this.#priceOfMove(next.move)];
      const leads = (worth: number): boolean => worth > 0 && worth - order * TIE >= queue.best - NOISE;
      const promise = isQuick ? score.promiseOf(move) - price : Infinity;
      if (promise <= 0 || (!weighed && !leads(promise))) {
        offer(move, order, promise, weighed);
        continue;
      }
      const worth = worthOf(move, price);
      if (!leads(worth)) offer(move, order, worth, true);
      else if (!this.#isLoosening(move)) score.apply(move);
    }
    return score.operations !== before;
  }

  /**
   * A depth in words is taken from the surface, which later cuts may have lowered. And words outrank lines that only
   * happen to fit: a hole that a callout describes is built as it says, unless a view shows otherwise.
   */
  #restate(): void {
    const score = this.#score;
    for (const [key, rivals] of groupBy(this.#proposals.stated(score), ({ stated }) => stated?.key)) {
      const own = score.operations.filter(({ stated }) => stated?.key === key);
      const takesOut = own.length
        ? own
        : score.operations.slice(1).filter((old) => !old.stated && isOfTheSameFace(old, rivals[0]));
      const move = rivals
        .map((rival): Move => ({ takesOut, putsIn: [rival] }))
        .find((some) => takesOut.length && score.gainOf(some, -FEATURE / 2) > -FEATURE / 2);
      if (move) score.apply(move);
    }
  }
}

/** Whether one cut is a part of a hole that another describes whole, or has the same outline. */
function isOfTheSameFace({ adds, shape }: Operation, { shape: whole }: Operation): boolean {
  if (adds || shape.kind !== whole.kind) return false;
  if (shape.kind === 'prism') return whole.kind === 'prism' && shape.region[0] === whole.region[0];
  const [own, all, across] = [boundsOfShape(shape), boundsOfShape(whole), (axisOfShape(shape) + 1) % 3];
  return (
    whole.kind === 'turning' && shape.frame === whole.frame && own.max[across] <= all.max[across] + NOISE
  );
}
