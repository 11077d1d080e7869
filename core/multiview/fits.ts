import { CAD_TOLERANCE, EXACT } from '../geometry/tolerance.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { Budget, withinBudget } from './budget.ts';
import { areCongruent } from './congruence.ts';
import { remembered } from './maps.ts';
import { type Complex, complexOf, withSliversMerged } from './propose/complex.ts';
import { ranked } from './rank.ts';
import type { Demand, Licence } from './select/formula.ts';
import { Proposal } from './select/proposal.ts';
import { selections } from './select/selections.ts';
import { Shell } from './shell.ts';
import type { Steering } from './steering.ts';
import { followsArrows, type Layout } from './views/layout.ts';
import { linesOf } from './views/lines.ts';
import { areMirrorImages, fromBehind, plausibilityOf } from './views/mirror.ts';
import { sceneOf } from './views/scene.ts';
import type { Scene, Sight } from './views/sight.ts';

/** A solid that fits the views, or comes near. */
export interface Fit {
  readonly shell: Shell;
  readonly layout: Layout;
  readonly scene: Scene;
  readonly complex: Complex;
  readonly unmet: readonly Demand[];
}

export interface Fits {
  /** Distinct solids, the best first. */
  readonly fits: readonly Fit[];
  /** Whether the search was stopped by its budget or its count, so that other solids may fit too. */
  readonly cutShort: boolean;
}

/** A way to read the drawing: which views are trusted to draw every hidden edge, and what else is allowed. */
export interface Reading extends Licence {
  readonly trusted: 'all' | 'those with hidden lines' | 'none' | { readonly allBut: number };
  /** Whether points are one within the check's tolerance, for views that disagree by slips. */
  readonly coarse?: boolean;
}

/** In slacks: solids that lie this close to each other everywhere are one. */
const ALIKE = 2;
/**
 * Steps for one reading, and more for each line of the views. A few lines may need a long search, as curved faces meet
 * in many ways. Many lines either fall into place at once or never, so the first share shrinks past `FEW_LINES`.
 */
const BUDGET = 2e6;
const FEW_LINES = 100;
const PER_LINE = 1000;

/** A reading that trusts no view's hidden lines ends quickly or not at all. */
const LOOSE_BUDGET = 1.5e6;
/** Nor does it end if proposing takes more steps than this, or gives more patches. */
const LOOSE_PROPOSING = 1e6;
const MOST_LOOSE_PATCHES = 6000;

const drawsHidden = ({ strokes }: Sight): boolean => strokes.some(({ role }) => role === 'hidden');

const isLoose = ({ sights }: Scene): boolean => !sights.some(({ complete }) => complete);

export const isTwin = (known: Fit, shell: Shell, mirrored = false): boolean =>
  areCongruent(known.shell, shell, ALIKE * known.scene.slack, mirrored);

/** A layout as one reading sees it. */
interface Attempt {
  readonly layout: Layout;
  readonly scene: Scene;
  readonly reading: Reading;
  /** The same for attempts that propose the same. */
  readonly key: string;
}

/** Proposes and selects for one sheet. */
export class Fitter {
  readonly #sheet: Sheet;
  readonly #steering: Steering;
  /** For one reading. */
  readonly #steps: number;
  readonly #budget: Budget;
  readonly #scenes = new Map<string, Scene>();
  /** The keys of those that used up a budget before all was proposed. */
  readonly #unproposable = new Set<string>();
  /** Only one is kept, as a loose one takes tens of megabytes. */
  #latest: { readonly key: string; readonly proposal: Proposal } | null = null;
  readonly #tried = new Set<string>();
  /** Once one loose reading has used up its budget, the others would too. */
  #looseIsHopeless = false;

  /** All readings together have the budget of `readings` many. */
  constructor(sheet: Sheet, steering: Steering, readings: number) {
    this.#sheet = sheet;
    this.#steering = steering;
    const lines = linesOf(sheet).length;
    this.#steps = BUDGET * Math.min(1, FEW_LINES / lines) + PER_LINE * lines;
    this.#budget = new Budget(readings * this.#steps);
  }

  /** The solids that one reading admits, up to `most` for each layout. None if it comes to the same as an earlier one. */
  fit(layouts: readonly Layout[], reading: Reading, most: number): Fits {
    const attempts = layouts
      .map((layout) => this.#attemptAt(layout, reading))
      .filter(({ key }) => !this.#tried.has(key + reading.repairs));
    if (attempts.length > 1 && this.#isUnlikely(attempts[0], attempts[1])) attempts.reverse();
    const fits: Fit[] = [];
    let cutShort = false;
    for (const [i, attempt] of attempts.entries()) {
      this.#tried.add(attempt.key + reading.repairs);
      if (i && this.#addsNothing(attempt, attempts[0], fits, most)) continue;
      const ended = this.#list(attempt, attempt.scene, most, (fit) => {
        const twin = fits.findIndex((known) => isTwin(known, fit.shell));
        if (twin < 0) fits.push(fit);
        else if (fit.shell.faces.length < fits[twin].shell.faces.length) fits[twin] = fit;
        return true;
      });
      cutShort ||= !ended;
    }
    return { fits: ranked(fits, this.#steering.ranking, this.#steering.storeys), cutShort };
  }

  #attemptAt(layout: Layout, reading: Reading): Attempt {
    const { trusted, lenient, coarse } = reading;
    const { point, match } = this.#sheet.tolerance;
    const tolerance = Math.max(coarse ? CAD_TOLERANCE.match : 0, point);
    const drawn = remembered(this.#scenes, layout.angle + tolerance, () =>
      sceneOf(this.#sheet, layout, tolerance),
    );
    const isTrusted = (sight: Sight): boolean =>
      typeof trusted === 'object'
        ? sight.view !== trusted.allBut
        : trusted === 'all' || (trusted !== 'none' && drawsHidden(sight));
    const sights = drawn.sights.map((sight) => ({ ...sight, complete: sight.complete && isTrusted(sight) }));
    // The sheet has made an imprecise drawing's levels agree, but where its slopes and rounds meet is as rough as before.
    const slack = lenient && match > 2 * CAD_TOLERANCE.match ? match : drawn.slack;
    const key = String([layout.angle, lenient, tolerance, sights.map(({ complete }) => complete)]);
    return { layout, scene: { ...drawn, slack, freehand: lenient, sights }, reading, key };
  }

  #isUnlikely({ layout, scene }: Attempt, other: Attempt): boolean {
    const arrowed = followsArrows(layout, this.#sheet);
    return arrowed === followsArrows(other.layout, this.#sheet) ? plausibilityOf(scene) < -EXACT : !arrowed;
  }

  /** Whether the second angle is known to give no other solid, without proposing anything for it. */
  #addsNothing(second: Attempt, first: Attempt, fits: readonly Fit[], most: number): boolean {
    const isArrowed = ({ layout }: Attempt): boolean => followsArrows(layout, this.#sheet);
    if (fits.length && isArrowed(first) && !isArrowed(second)) return true;
    if (this.#steering.pins.length || !areMirrorImages(first.scene, second.scene)) return false;
    return this.#list(first, fromBehind(first.scene), most, ({ shell }) =>
      fits.some((known) => isTwin(known, shell, true)),
    );
  }

  /** Hands on the solids that an attempt's proposal has for a scene, while `goesOn`. Whether that was all of them. */
  #list(attempt: Attempt, scene: Scene, most: number, goesOn: (fit: Fit) => boolean): boolean {
    const { layout, reading } = attempt;
    const loose = isLoose(scene);
    if (loose && this.#looseIsHopeless) return false;
    const budget = new Budget(loose ? LOOSE_BUDGET : this.#steps, this.#budget);
    const ended = withinBudget(() => {
      const proposal = this.#proposalFor(attempt, loose ? new Budget(LOOSE_PROPOSING, budget) : budget);
      if (!proposal || (loose && proposal.complex.patches.length > MOST_LOOSE_PATCHES)) return null;
      const { complex } = proposal;
      let count = 0;
      for (const { patches, unmet } of selections(proposal, scene, reading, this.#steering.pins, budget)) {
        budget.spend(100 * patches.length);
        const shell = new Shell(withSliversMerged(patches, complex), scene.tolerance);
        if (!goesOn({ shell, layout, scene, complex, unmet }) || ++count === most) return false;
      }
      return true;
    });
    this.#looseIsHopeless ||= loose && ended === null;
    return ended === true;
  }

  #proposalFor({ key, scene }: Attempt, budget: Budget): Proposal | null {
    if (this.#latest?.key === key) return this.#latest.proposal;
    if (this.#unproposable.has(key)) return null;
    this.#latest = null;
    const partings = this.#steering.partings.flatMap(([view, side]) =>
      scene.sights.filter((sight) => sight.view === view).map((sight) => [sight, side] as const),
    );
    const complex = withinBudget(() => complexOf(scene, partings, budget));
    const proposal = complex && new Proposal(complex, scene);
    if (proposal) this.#latest = { key, proposal };
    else this.#unproposable.add(key);
    return proposal;
  }
}
