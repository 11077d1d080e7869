import { z } from 'zod';
import { type CorrectionOf, correctionsOf } from '../../../core/correction.ts';
import type { Answer, PageAddress, TextFile } from '../api.ts';
import { LOOP_LABEL } from '../correction-schema.ts';
import type { Catalogue } from './catalogue.ts';
import { exported, imported } from './exchange.ts';
import { workOf } from './history.ts';
import { hashesOf } from './reconcile.ts';

type LoopLabel = Omit<CorrectionOf<'label'>, 'kind'>;

interface PageLabels extends PageAddress {
  readonly labels: readonly LoopLabel[];
}

const PAGES = z.object({
  pages: z.array(
    z.object({
      path: z.string(),
      hash: z.string().nullable(),
      bytes: z.int(),
      page: z.int().min(1),
      labels: z.array(LOOP_LABEL),
    }),
  ),
});

const keyOf = ({ loop: { box, area } }: LoopLabel): string =>
  [box.minX, box.minY, box.maxX, box.maxY, area].join();

/** The user's labels that are in force, for each page that has any. */
export function labelsOf(catalogue: Catalogue): PageLabels[] {
  const { edits } = catalogue.store;
  return edits
    .drawings()
    .filter((drawing) => catalogue.has(drawing))
    .flatMap((drawing) =>
      Object.entries(workOf(edits.changes(drawing))).map(([page, { corrections }]) => {
        const latest = new Map(correctionsOf(corrections, 'label').map((one) => [keyOf(one), one]));
        return {
          drawing,
          page: Number(page),
          labels: [...latest.values()].map(({ loop, label }) => ({ loop, label })),
        };
      }),
    )
    .filter(({ labels }) => labels.length);
}

export function exportLabels(catalogue: Catalogue): TextFile {
  const records = new Map(catalogue.store.drawings.all().map((record) => [record.id, record]));
  const pages = labelsOf(catalogue).map(({ drawing, page, labels }) => {
    const { path, hash, bytes } = records.get(drawing)!;
    return { path, hash, bytes, page: page + 1, labels };
  });
  return exported('labels', catalogue.location.name, { pages });
}

/** Each page's labels become one step of its drawing's history. Those that it has already are left out. */
export async function importLabels(catalogue: Catalogue, file: TextFile): Promise<Answer<'importLabels'>> {
  const { pages } = imported('labels', file, PAGES);
  const { store } = catalogue;
  const sizes = new Set(pages.map(({ bytes }) => bytes));
  const files = catalogue.files();
  const hashes = await hashesOf(files.map(([, source]) => source).filter(({ bytes }) => sizes.has(bytes)));
  const byHash = Map.groupBy(files, ([, source]) => hashes.get(source));
  const byPath = new Map(files.map((one) => [one[1].path, one]));
  const known = new Map(
    labelsOf(catalogue).map(({ drawing, page, labels }) => [`${drawing}/${page + 1}`, labels]),
  );
  const unmatched: string[] = [];
  store.transaction(() => {
    for (const { path, hash, page, labels } of pages) {
      const copies = byHash.get(hash ?? '') ?? [];
      const match = copies.find(([, source]) => source.path === path) ?? copies.at(0) ?? byPath.get(path);
      if (!match) {
        unmatched.push(path);
        continue;
      }
      const [drawing, source] = match;
      const present = new Map(known.get(`${drawing}/${page}`)?.map((one) => [keyOf(one), one.label]));
      const corrections = labels
        .filter((one) => present.get(keyOf(one)) !== one.label)
        .map((one) => ({ kind: 'label' as const, ...one }));
      if (!corrections.length) continue;
      // With its hash on record, the labels follow the file if it is renamed before it is ever converted.
      store.drawings.update(drawing, source, hashes.get(source) ?? null);
      store.edits.add(drawing, 'Import labels', [{ kind: 'correct', page: page - 1, corrections }]);
      catalogue.touch([drawing]);
    }
  });
  return { imported: pages.length - unmatched.length, unmatched };
}
