import type { PartRecord } from '../../store/results.ts';
import type { DrawingRow, TextFile, Thumbnail } from '../api.ts';
import type { Catalogue } from '../project/catalogue.ts';
import { csvOf } from './csv.ts';
import { htmlOf } from './html.ts';

export interface Entry {
  readonly row: DrawingRow;
  /** None where it has not been converted. */
  readonly parts: readonly PartRecord[];
  thumbnail(): Thumbnail | undefined;
}

export function reportOf(catalogue: Catalogue, format: 'csv' | 'html'): TextFile {
  const { results } = catalogue.store;
  const { name } = catalogue.location;
  const entries = catalogue.rows().map((row) => ({
    row,
    parts: row.status === 'new' ? [] : results.parts(row.id),
    thumbnail: () => results.thumbnail(row.id),
  }));
  return {
    name: `${name}-report.${format}`,
    text: format === 'csv' ? csvOf(entries) : htmlOf(name, entries),
  };
}
