import type { Sheet } from '../sheet/sheet.ts';
import { type Deadline, deadlineIn, inTime } from './deadline.ts';
import { type Complex, complexOf } from './propose/complex.ts';
import { areCongruent, ranked } from './rank.ts';
import type { Demand, Licence } from './select/formula.ts';
import { selections } from './select/search.ts';
import { Shell } from './shell.ts';
import type { Steering } from './steering.ts';
import type { Layout } from './views/layout.ts';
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
  readonly trusted: 'all' | 'those with hidden lines' | 'none';
}

/** From the strictest. A looser reading always admits more solids, so it is tried only if those before it admit none. */
const EXACT_READINGS: readonly Reading[] = [
  { trusted: 'all', lenient: false, repairs: false },
  { trusted: 'all', lenient: true, repairs: false },
  { trusted: 'those with hidden lines', lenient: false, repairs: false },
  { trusted: 'those with hidden lines', lenient: true, repairs: false },
  { trusted: 'none', lenient: true, repairs: false },
];

const NEAR_READINGS: readonly Reading[] = [
  { trusted: 'all', lenient: true, repairs: true },
  { trusted: 'none', lenient: true, repairs: true },
];

/** No more solids than this are listed for one reading. */
export const MOST_SOLIDS = 48;
/** Milliseconds for one reading. */
const BUDGET = 8000;

const drawsHidden = ({ strokes }: Sight): boolean => strokes.some(({ role }) => role === 'hidden');

/** Proposes and selects for one sheet. What is proposed for one reading is kept for the next that trusts the same views. */
export class Fitter {
  readonly #sheet: Sheet;
  readonly #steering: Steering;
  readonly #scenes = new Map<Layout, Scene>();
  readonly #complexes = new Map<string, Complex | null>();
  readonly #tried = new Set<string>();

  constructor(sheet: Sheet, steering: Steering) {
    this.#sheet = sheet;
    this.#steering = steering;
  }

  /** The solids that fit exactly, by the strictest reading that admits any. */
  exact(layouts: readonly Layout[], readings = EXACT_READINGS.length): Fits {
    let cutShort = false;
    for (const reading of EXACT_READINGS.slice(0, readings)) {
      const found = this.#fit(layouts, reading, MOST_SOLIDS);
      cutShort ||= found.cutShort;
      if (found.fits.length) return { ...found, cutShort };
    }
    return { fits: [], cutShort };
  }

  /** Solids that meet as much of the drawing as they can, for where none fits. */
  *near(layouts: readonly Layout[]): Generator<Fits> {
    for (const reading of NEAR_READINGS) for (const layout of layouts) yield this.#fit([layout], reading, 2);
  }

  #sceneFor(layout: Layout, { trusted, lenient }: Reading): Scene {
    const scene = this.#scenes.get(layout) ?? sceneOf(this.#sheet, layout);
    this.#scenes.set(layout, scene);
    const isTrusted = (sight: Sight): boolean =>
      trusted === 'all' || (trusted !== 'none' && drawsHidden(sight));
    return {
      ...scene,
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
      const [scene, deadline] = [this.#sceneFor(layout, reading), deadlineIn(BUDGET)];
      const key = String([layout.angle, scene.freehand, scene.sights.map(({ complete }) => complete)]);
      if (this.#tried.has(key + reading.repairs)) continue;
      this.#tried.add(key + reading.repairs);
      const complex = this.#complexFor(key, scene, deadline);
      const listAll = (from: Complex): boolean => {
        let count = 0;
        for (const { patches, unmet } of selections(from, scene, reading, this.#steering.pins, deadline)) {
          const shell = new Shell(patches, scene.tolerance);
          const reach = Math.max(this.#sheet.tolerance.match, 3 * scene.tolerance);
          if (!fits.some((known) => areCongruent(known.shell, shell, reach)))
            fits.push({ shell, layout, scene, complex: from, unmet });
          if (++count === most) return false;
        }
        return true;
      };
      if (!complex || !inTime(() => listAll(complex))) cutShort = true;
    }
    return { fits: ranked(fits, this.#steering.ranking, this.#steering.storeys), cutShort };
  }
}
