import { lengthOf } from '../geometry/curve.ts';
import { sum } from '../geometry/statistics.ts';
import { CAD_TOLERANCE, NOISE } from '../geometry/tolerance.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Deadline, deadlineIn, inTime } from './deadline.ts';
import { type Complex, complexOf, withSliversMerged } from './propose/complex.ts';
import { areCongruent, ranked } from './rank.ts';
import type { Demand, Licence } from './select/formula.ts';
import { selections } from './select/search.ts';
import { Shell } from './shell.ts';
import type { Steering } from './steering.ts';
import { followsArrows, type Layout } from './views/layout.ts';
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
  /** Whether the search was stopped by its time or its count, so that other solids may fit too. */
  readonly cutShort: boolean;
}

/** A way to read the drawing: which views are trusted to draw every hidden edge, and what else is allowed. */
interface Reading extends Licence {
  readonly trusted: 'all' | 'those with hidden lines' | 'none' | { readonly allBut: number };
  /** Whether points are one within the check's tolerance, for views that disagree by slips. */
  readonly coarse?: boolean;
}

/** From the strictest. A looser reading always admits more solids, so it is tried only if those before it admit none. */
const USUAL_READINGS: readonly Reading[] = [
  { trusted: 'all', lenient: false, repairs: false },
  { trusted: 'all', lenient: true, repairs: false },
  { trusted: 'those with hidden lines', lenient: false, repairs: false },
  { trusted: 'those with hidden lines', lenient: true, repairs: false },
  { trusted: 'all', lenient: true, repairs: false, coarse: true },
];

/** A solid that misses no more than this share of the strokes' length is near enough to spare the loosest search. */
const NEAR_ENOUGH = 0.02;
/** One that misses more than this has lost more than a detail. */
const FAR = 0.15;

/** No more solids than this are listed for one reading. */
const MOST_SOLIDS = 48;
const FEW_SOLIDS = 3;
/** In slacks: solids that lie this close to each other everywhere are one. */
const ALIKE = 2;
/** Milliseconds for one reading, and more for each stroke on the sheet. */
const BUDGET = 10_000;
const PER_STROKE = 5;

/** A reading that trusts no view's hidden lines ends quickly or not at all. */
const LOOSE_BUDGET = 5000;
/** Among more patches than this, a search that trusts no view's hidden lines does not end in time. */
const MOST_LOOSE_PATCHES = 6000;

const drawsHidden = ({ strokes }: Sight): boolean => strokes.some(({ role }) => role === 'hidden');

export const isNearEnough = (fit: Fit): boolean => shareMissed(fit) < NEAR_ENOUGH;

const shareMissed = ({ unmet, scene }: Fit): number =>
  sum(unmet, ({ curve }) => lengthOf(curve)) /
  sum(
    scene.sights.flatMap(({ strokes }) => strokes),
    ({ curve }) => lengthOf(curve),
  );

function joinedFits(all: readonly Fits[]): Fits {
  const fits = all.flatMap((some) => some.fits);
  const isNew = ({ shell, scene }: Fit, i: number): boolean =>
    !fits.slice(0, i).some((known) => areCongruent(known.shell, shell, ALIKE * scene.slack));
  return { fits: fits.filter(isNew), cutShort: all.some(({ cutShort }) => cutShort) };
}

/** Proposes and selects for one sheet. What is proposed for one reading is kept for the next that trusts the same views. */
export class Fitter {
  readonly #sheet: Sheet;
  readonly #steering: Steering;
  readonly #scenes = new Map<string, Scene>();
  /** Once one loose reading has run out of time, the others would too. */
  #looseIsHopeless = false;
  readonly #complexes = new Map<string, Complex | null>();
  readonly #tried = new Set<string>();

  constructor(sheet: Sheet, steering: Steering) {
    this.#sheet = sheet;
    this.#steering = steering;
  }

  /** The solids that fit, if any do. Otherwise those that come near, by one reading after another. */
  *attempts(layouts: readonly Layout[]): Generator<Fits> {
    const stated = this.#steering.angle ?? this.#sheet.title.projection;
    const likely = layouts.filter(({ angle }) => !stated || angle === stated);
    const exact = this.#exact(likely);
    const arrowed = exact.fits.filter(({ layout }) => followsArrows(layout, this.#sheet));
    if (exact.fits.length) return yield arrowed.length ? { ...exact, fits: arrowed } : exact;
    const mirrored = this.#exact(
      layouts.filter((layout) => !this.#steering.angle && !likely.includes(layout)),
      1,
    );
    if (mirrored.fits.length) return yield mirrored;
    for (const near of this.#near(likely)) if (near.fits.length) yield near;
  }

  /** The solids that fit, by the strictest of the first `readings` usual readings that admits any. */
  #exact(layouts: readonly Layout[], readings = USUAL_READINGS.length): Fits {
    let cutShort = false;
    for (const reading of USUAL_READINGS.slice(0, readings)) {
      const found = this.#fit(layouts, reading, MOST_SOLIDS);
      cutShort ||= found.cutShort;
      if (found.fits.length) return { ...found, cutShort };
    }
    return { fits: [], cutShort };
  }

  /** For where no usual reading fits: solids that meet as much of the drawing as they can, by one reading after another. */
  *#near(layouts: readonly Layout[]): Generator<Fits> {
    const repairing = (layout: Layout, trusted: Reading['trusted']): Fits =>
      this.#fit([layout], { trusted, lenient: true, repairs: true }, FEW_SOLIDS);
    const missedBy = ({ fits: [fit] }: Fits): number => (fit ? shareMissed(fit) : 1);
    const nearestOf = (all: readonly Fits[]): Fits =>
      joinedFits(all.filter((some) => missedBy(some) < Math.min(...all.map(missedBy)) + NOISE));
    const attempts = layouts.map((layout) => repairing(layout, 'all'));
    const first = nearestOf(attempts);
    if (first.fits[0]?.unmet.every(({ kind }) => kind === 'visibility')) return yield first;
    const likeliest = layouts.filter(
      (_, i) => missedBy(first) > 0.5 || missedBy(attempts[i]) < 1.2 * missedBy(first) + NOISE,
    );
    // Most often the fault is in one view, and the other two still rule out nearly every edge.
    const doubting = likeliest.flatMap((layout) =>
      [...layout.facings.keys()].map(({ id }) => repairing(layout, { allBut: id })),
    );
    const nearest = nearestOf([first, ...doubting]);
    if (missedBy(nearest) < NEAR_ENOUGH) return yield nearest;
    const loose = this.#fit(likeliest, { trusted: 'none', lenient: true, repairs: false }, MOST_SOLIDS);
    if (loose.fits.length) return yield loose;
    yield { ...nearest, fits: nearest.fits.slice(0, 1) };
    if (missedBy(nearest) > FAR)
      yield this.#fit(likeliest.slice(0, 1), { trusted: 'none', lenient: true, repairs: true }, 1);
  }

  #sceneFor(layout: Layout, { trusted, lenient, coarse }: Reading): Scene {
    const tolerance = Math.max(coarse ? CAD_TOLERANCE.match : 0, this.#sheet.tolerance.point);
    const scene = this.#scenes.get(layout.angle + tolerance) ?? sceneOf(this.#sheet, layout, tolerance);
    this.#scenes.set(layout.angle + tolerance, scene);
    const isTrusted = (sight: Sight): boolean =>
      typeof trusted === 'object'
        ? sight.view !== trusted.allBut
        : trusted === 'all' || (trusted !== 'none' && drawsHidden(sight));
    // The sheet has made an imprecise drawing's levels agree, but where its slopes and rounds meet is as rough as before.
    const { match } = this.#sheet.tolerance;
    const slack = lenient && match > 2 * CAD_TOLERANCE.match ? match : scene.slack;
    return {
      ...scene,
      slack,
      freehand: lenient,
      sights: scene.sights.map((sight) => ({ ...sight, complete: sight.complete && isTrusted(sight) })),
    };
  }

  #complexFor(key: string, scene: Scene, deadline: Deadline): Complex | null {
    if (!this.#complexes.has(key)) {
      const partings = this.#steering.partings.flatMap(([view, side]) =>
        scene.sights.filter((sight) => sight.view === view).map((sight) => [sight, side] as const),
      );
      this.#complexes.set(
        key,
        inTime(() => complexOf(scene, partings, deadline)),
      );
    }
    return this.#complexes.get(key) ?? null;
  }

  #fit(layouts: readonly Layout[], reading: Reading, most: number): Fits {
    const fits: Fit[] = [];
    let cutShort = false;
    for (const layout of layouts) {
      const scene = this.#sceneFor(layout, reading);
      const isLoose = !scene.sights.some(({ complete }) => complete);
      const deadline = deadlineIn(isLoose ? LOOSE_BUDGET : BUDGET + PER_STROKE * this.#sheet.strokes.length);
      const key = String([
        layout.angle,
        scene.freehand,
        scene.tolerance,
        scene.sights.map(({ complete }) => complete),
      ]);
      if (this.#tried.has(key + reading.repairs)) continue;
      this.#tried.add(key + reading.repairs);
      const complex = isLoose && this.#looseIsHopeless ? null : this.#complexFor(key, scene, deadline);
      const listAll = (from: Complex): boolean => {
        let count = 0;
        for (const { patches, unmet } of selections(from, scene, reading, this.#steering.pins, deadline)) {
          const shell = new Shell(withSliversMerged(patches, from), scene.tolerance);

          const fit = { shell, layout, scene, complex: from, unmet };
          const twin = fits.findIndex((known) => areCongruent(known.shell, shell, ALIKE * scene.slack));
          if (twin < 0) fits.push(fit);
          else if (shell.faces.length < fits[twin].shell.faces.length) fits[twin] = fit;
          if (++count === most) return false;
        }
        return true;
      };
      const isTooLarge = isLoose && (complex?.patches.length ?? 0) > MOST_LOOSE_PATCHES;
      const ended = complex && !isTooLarge ? inTime(() => listAll(complex)) : null;
      cutShort ||= !ended;
      this.#looseIsHopeless ||= isLoose && ended === null;
    }
    return { fits: ranked(fits, this.#steering.ranking, this.#steering.storeys), cutShort };
  }
}
