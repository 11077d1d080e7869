import { readdirSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../core/geometry/statistics.ts';
import { refusal } from '../failure.ts';
import { fileSource } from './file.ts';
import { search } from './search.ts';
import { isStep, type Source, stemOf } from './source.ts';

type ByStem = ReadonlyMap<string, readonly Source[]>;

/** Archives pass through systems that change a name's case, and how its accents are stored. */
const keyOf = (file: string): string => stemOf(file).normalize().toLowerCase();

const byStem = (sources: readonly Source[]): ByStem =>
  groupBy(
    sources.filter(({ file }) => isStep(file)),
    ({ file }) => keyOf(file),
  );

/** Finds a drawing's model: the STEP file of the same stem. Each folder and zip is listed once. */
export class StepFiles {
  readonly #folder: string | undefined;
  readonly #listings = new Map<string, Promise<ByStem>>();

  /** `folder` is searched through all its levels, before the drawing's own. */
  constructor(folder?: string) {
    this.#folder = folder;
  }

  async of(drawing: Source): Promise<Source> {
    const given = this.#folder === undefined ? [] : await this.#namedLike(drawing, this.#folder, true);
    const mirrored = given.filter((model) => path.dirname(model.path) === path.dirname(drawing.path));
    const found = mirrored.length ? mirrored : given.length ? given : await this.#beside(drawing);
    const exact = found.filter(({ file }) => stemOf(file) === stemOf(drawing.file));
    const models = exact.length ? exact : found;
    if (models.length === 1) return models[0];
    const places =
      this.#folder === undefined ? 'beside the drawing' : `in ${this.#folder} or beside the drawing`;
    if (!models.length)
      throw refusal('no-model', `There is no ${stemOf(drawing.file)}.step or .stp ${places}.`);
    throw refusal(
      'several-models',
      `Several files could be the drawing's model: ${models.map((model) => model.path).join(', ')}. Keep one of them.`,
    );
  }

  async #beside(drawing: Source): Promise<Source[]> {
    const folder = path.dirname(drawing.file);
    const isZipped = drawing.onDisk !== drawing.file;
    const models = await this.#namedLike(drawing, isZipped ? drawing.onDisk : folder, isZipped);
    return models.filter(({ file }) => path.dirname(file) === folder);
  }

  async #namedLike(drawing: Source, place: string, throughLevels: boolean): Promise<readonly Source[]> {
    const key = `${throughLevels} ${place}`;
    const listing = this.#listings.get(key) ?? list(place, throughLevels).then(byStem);
    this.#listings.set(key, listing);
    return (await listing).get(keyOf(drawing.file)) ?? [];
  }
}

async function list(place: string, throughLevels: boolean): Promise<readonly Source[]> {
  if (throughLevels) return (await search(place, isStep)).sources;
  return readdirSync(place)
    .filter(isStep)
    .map((name) => fileSource(path.join(place, name), name));
}
