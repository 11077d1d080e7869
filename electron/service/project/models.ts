import { z } from 'zod';
import type { Model } from '../../../core/crf/model.ts';
import { SHIPPED_MODEL } from '../../../core/shaft/shipped-model.ts';
import { SHIPPED_SHEET_MODELS } from '../../../core/sheet/models.ts';
import type { ModelRow, TextFile } from '../api.ts';
import type { Catalogue } from './catalogue.ts';
import { exported, imported } from './exchange.ts';

/** Inference takes time by a power of the number of labels. */
const MOST_LABELS = 64;
/** Far beyond any trained weight. */
const LARGEST_WEIGHT = 1000;

const ROWS = z.record(z.string(), z.array(z.number().min(-LARGEST_WEIGHT).max(LARGEST_WEIGHT)));

const hasRowsOf = (rows: Record<string, number[]>, length: number): boolean =>
  Object.values(rows).every((row) => row.length === length);

const CRF = z
  .object({ labels: z.array(z.string().min(1)).min(1).max(MOST_LABELS), node: ROWS, edge: ROWS })
  .refine(({ labels }) => new Set(labels).size === labels.length, 'a label is listed twice')
  .refine(
    ({ labels, node, edge }) => hasRowsOf(node, labels.length) && hasRowsOf(edge, labels.length ** 2),
    'the weights do not match the labels',
  );

/** A sheet's labels are acted on, so a model may have no others. */
const crfLike = ({ labels: known }: Model): z.ZodType<Model | undefined> =>
  CRF.refine(
    ({ labels }) => labels.every((label) => known.includes(label)),
    `its labels are not among ${known.join(', ')}`,
  ).optional();

const SHEET = z.object({
  roles: crfLike(SHIPPED_SHEET_MODELS.roles),
  views: crfLike(SHIPPED_SHEET_MODELS.views),
});

const MODEL = z.object({
  name: z.string().min(1).max(200),
  weights: CRF.safeExtend({ sheet: SHEET.optional() }),
});

export function exportModel({ store, location }: Catalogue, id: number): TextFile {
  const weights = store.models.weights(id) ?? SHIPPED_MODEL;
  const row = store.models.rows().find((one) => one.id === id)!;
  const name = row.origin === 'trained' ? `${location.name} ${row.name}`.slice(-200) : row.name;
  return exported('model', name, { name, weights });
}

export function importModel({ store, host }: Catalogue, file: TextFile): ModelRow {
  const id = store.models.add({
    ...imported('model', file, MODEL),
    origin: 'imported',
    base: null,
    metrics: null,
  });
  const rows = store.models.rows();
  host.emit('models', rows);
  return rows.find((row) => row.id === id)!;
}

export function activateModel(catalogue: Catalogue, id: number): void {
  catalogue.store.models.activate(id);
  catalogue.host.emit('models', catalogue.store.models.rows());
  catalogue.touch();
}
