import { inTurn, scaling, type Transform } from '../core/geometry/transform.ts';
import { Choices, type Convention, CONVENTIONS, type Forced } from './conventions.ts';
import { designShaft } from './design/design.ts';
import type { Shaft } from './design/shaft.ts';
import type { Footprint } from './drafting/appearance.ts';
import type { Title } from './drafting/frame.ts';
import { drawSheet, type Paper } from './drafting/sheet.ts';
import { measureOf, writeDxf } from './dxf/write.ts';
import type { LANGUAGES } from './languages.ts';
import { chooseOffice, type Office } from './office.ts';

/** A drawing, with all that is known of it by construction. */
export interface Generated {
  readonly seed: number;
  readonly dxf: Uint8Array;
  readonly office: Office;
  readonly paper: Paper;
  readonly shaft: Shaft;
  readonly title: Title;
  readonly conventions: readonly Convention[];
  /** From the shaft's own coordinates, in which the footprints are, to the file's. */
  readonly placement: Transform;
  readonly footprints: readonly Footprint[];
}

/** The drawing's language and its part's name, where they are not to be left to chance. */
interface Wording {
  readonly language?: keyof typeof LANGUAGES;
  readonly name?: string;
}

/** Not every shaft has occasion for a convention, so one that is forced may take this many. */
const ATTEMPTS = 2000;

/** The same seed and conventions always give the same bytes. */
export function generate(seed: number, forced: Forced = {}, { language, name }: Wording = {}): Generated {
  const wanted = CONVENTIONS.filter((one) => forced[one]);
  const choices = new Choices(seed, forced);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    choices.used.clear();
    const office = chooseOffice(choices, language);
    const shaft = designShaft(choices);
    const paper = drawSheet(choices, office, shaft, name);
    if (!wanted.every((one) => choices.used.has(one))) continue;
    return {
      seed,
      dxf: writeDxf(office, paper),
      office,
      paper,
      shaft,
      title: paper.title,
      conventions: CONVENTIONS.filter((one) => choices.used.has(one)),
      placement: inTurn(paper.placement, scaling(measureOf(office, paper).unit)),
      footprints: paper.footprints,
    };
  }
  throw new Error(`No shaft was found that has all of these: ${wanted.join(', ')}.`);
}
