import { z } from 'zod';
import { type Correction, type CorrectionOf, correctionsOf } from '../../../core/correction.ts';
import type { Answer, PageAddress, TextFile } from '../api.ts';
import { CORRECTION, LOOP_LABEL } from '../correction-schema.ts';
import type { Catalogue } from './catalogue.ts';
import { exported, imported } from './exchange.ts';
import { workOf } from './history.ts';
import { hashesOf } from './reconcile.ts';

/** The corrections that a model learns from: a loop's label, a stroke's role, and that a figure is a view. */
type Teaching = CorrectionOf<'label' | 'role' | 'viewSide' | 'mainView'>;

interface PageLabels extends PageAddress {
  readonly labels: readonly Teaching[];
}

const KINDS = {
  loops: ['label'],
  sheet: ['role', 'viewSide', 'mainView'],
  all: ['label', 'role', 'viewSide', 'mainView'],
};

const isAbout =
  (subject: keyof typeof KINDS) =>
  (correction: Correction): correction is Teaching =>
    KINDS[subject].includes(correction.kind);

const PAGES = z.object({
  pages: z.array(
    z.object({
      path: z.string(),
      hash: z.string().nullable(),
      bytes: z.int(),
      page: z.int().min(1),
      labels: z.array(LOOP_LABEL),
      sheet: z
        .array(CORRECTION.refine(isAbout('sheet'), 'it is about neither a role nor a view'))
        .default([]),
    }),
  ),
});

/** What it is about, and what it says. */
function partsOf(one: Teaching): [subject: string, label: string] {
  if (one.kind === 'mainView') return ['main view', one.view.join()];
  if (one.kind === 'viewSide') return [`view ${one.view}`, one.side];
  if (one.kind === 'role') return [JSON.stringify(Object.entries(one.curve).sort()), one.role];
  const { box, area } = one.loop;
  return [[box.minX, box.minY, box.maxX, box.maxY, area].join(), one.label];
}

/** The user's labels that are in force, for each page that has any. */
export function labelsOf(catalogue: Catalogue, subject: keyof typeof KINDS): PageLabels[] {
  const { edits } = catalogue.store;
  return edits
    .drawings()
    .filter((drawing) => catalogue.has(drawing))
    .flatMap((drawing) =>
      Object.entries(workOf(edits.changes(drawing))).map(([page, { corrections }]) => {
        const latest = new Map(corrections.filter(isAbout(subject)).map((one) => [partsOf(one)[0], one]));
        return { drawing, page: Number(page), labels: [...latest.values()] };
      }),
    )
    .filter(({ labels }) => labels.length);
}

export function exportLabels(catalogue: Catalogue): TextFile {
  const records = new Map(catalogue.store.drawings.all().map((record) => [record.id, record]));
  const pages = labelsOf(catalogue, 'all').map(({ drawing, page, labels }) => {
    const { path, hash, bytes } = records.get(drawing)!;
    const loops = correctionsOf(labels, 'label').map(({ loop, label }) => ({ loop, label }));
    const sheet = labels.filter(isAbout('sheet'));
    return { path, hash, bytes, page: page + 1, labels: loops, ...(sheet.length && { sheet }) };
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
    labelsOf(catalogue, 'all').map(({ drawing, page, labels }) => [`${drawing}/${page + 1}`, labels]),
  );
  const unmatched: string[] = [];
  store.transaction(() => {
    for (const { path, hash, page, labels, sheet } of pages) {
      const copies = byHash.get(hash ?? '') ?? [];
      const match = copies.find(([, source]) => source.path === path) ?? copies.at(0) ?? byPath.get(path);
      if (!match) {
        unmatched.push(path);
        continue;
      }
      const [drawing, source] = match;
      const present = new Map(known.get(`${drawing}/${page}`)?.map(partsOf));
      const corrections = [...sheet, ...labels.map((one) => ({ kind: 'label' as const, ...one }))]
        .filter(isAbout('all'))
        .filter((one) => present.get(partsOf(one)[0]) !== partsOf(one)[1]);
      if (!corrections.length) continue;
      // With its hash on record, the labels follow the file if it is renamed before it is ever converted.
      store.drawings.update(drawing, source, hashes.get(source) ?? null);
      store.edits.add(drawing, 'Import labels', [{ kind: 'correct', page: page - 1, corrections }]);
      catalogue.touch([drawing]);
    }
  });
  return { imported: pages.length - unmatched.length, unmatched };
}
