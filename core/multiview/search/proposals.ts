import { type Axis, axesOf, axisFinder } from './axes.ts';
import type { Evidence } from './evidence.ts';
import { type Callout, calloutsOf, statedHoles } from './holes.ts';
import { appending, axisOfShape, type Move, type Operation, replacing } from './operation.ts';
import { cutsOf, guessedCuts, notchCuts, rimMoves, statedCuts } from './prisms.ts';
import type { Score } from './score.ts';
import { type Sketch, sketchesOf } from './sketches.ts';
import { guessedBores, turningsOf } from './turnings.ts';

/** The features that a part's lines and words suggest. */
export class Proposals {
  readonly axes: readonly Axis[];
  readonly callouts: readonly Callout[];
  /** Cuts along the line of sight of a section, or of overlapping hidden lines. Something else usually accounts for such an area. */
  readonly longShots: readonly Move[];
  readonly #evidence: Evidence;
  readonly #sketches: readonly Sketch[];
  readonly #drawn: readonly Move[];
  readonly #rivals = new Map<Operation, readonly Operation[]>();

  constructor(evidence: Evidence) {
    this.#evidence = evidence;
    this.#sketches = sketchesOf(evidence);
    this.axes = axesOf(evidence);
    this.callouts = calloutsOf(evidence, axisFinder(this.axes, 2 * evidence.gauge.reach));
    const notches = notchCuts(evidence);
    const rivals = [
      ...this.axes.flatMap((axis) => turningsOf(axis, evidence)),
      ...notches.flat().map((cut) => [cut]),
      ...this.#sketches.filter(({ isPlain }) => isPlain).map((sketch) => cutsOf(sketch, evidence)),
    ];
    const doubtful = this.#sketches
      .filter(({ isPlain }) => !isPlain)
      .map((sketch) => cutsOf(sketch, evidence));
    this.longShots = doubtful.flat().map((operation) => appending(operation));
    for (const set of [...rivals, ...doubtful]) for (const operation of set) this.#rivals.set(operation, set);
    // A notch often leaves edges that only the notches of another view take away.
    const together = [0, 1, 2].map((axis) =>
      notches.flat().filter(({ shape }) => axisOfShape(shape) !== axis),
    );
    this.#drawn = [...rivals.flat().map((operation) => [operation]), ...notches, ...together]
      .filter(({ length }) => length)
      .map((operations) => appending(...operations));
  }

  /** Features to add whose every size is drawn or written, and chamfers and rounds for those that the part has. */
  additions(score: Score): Move[] {
    return [
      ...this.stated(score).map((operation) => appending(operation)),
      ...this.#drawn,
      ...score.operations.flatMap((operation) => rimMoves(operation, this.#evidence)),
    ];
  }

  stated(score: Score): Operation[] {
    return [
      ...this.callouts.flatMap((callout) => statedHoles(callout, this.#evidence, score)),
      ...statedCuts(this.#sketches, this.#evidence, score),
    ];
  }

  /** Features to add whose depth nothing gives. The circles of a tapped hole may be its thread's, so it gets none. */
  guesses(score: Score): Move[] {
    const tapped = new Set(this.callouts.flatMap(({ statement, axis }) => (statement.thread ? [axis] : [])));
    const isBored = ({ frame }: Axis): boolean =>
      score.operations.some(({ shape }) => shape.kind === 'turning' && shape.frame === frame);
    return [
      ...this.axes.flatMap((axis) => (tapped.has(axis) && isBored(axis) ? [] : guessedBores(axis, score))),
      ...this.#sketches.flatMap((sketch) => guessedCuts(sketch, score)),
    ].map((operation) => appending(operation));
  }

  /** Each feature taken out, and given other sizes too if `resized`. */
  revisions({ operations }: Score, resized: boolean): Move[] {
    return operations
      .slice(1)
      .flatMap((old) => [
        replacing(old),
        ...((resized && this.#rivals.get(old)) || []).flatMap((rival) =>
          rival === old ? [] : [replacing(old, rival)],
        ),
      ]);
  }
}
