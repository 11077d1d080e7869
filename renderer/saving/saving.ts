import { computed, ref, shallowRef } from 'vue';
import type { DrawingRow, SaveOutcome, SaveRequest } from '../../electron/service/api.ts';
import { rows, selectedRows } from '../archive/rows.ts';
import type { Bindings } from '../commands/bindings.ts';
import { nameOfPath } from '../design/wording.ts';
import { detail, mesh, model, pageIndex, ready, row, settled, sheet } from '../drawing/open-drawing.ts';
import { offerFile } from '../shell/files.ts';
import { type Notice, tell } from '../shell/notices.ts';
import { service } from '../shell/service.ts';
import { project, screen } from '../shell/session.ts';

/** The drawings that the dialog is about to save. */
export const proposal = shallowRef<readonly DrawingRow[] | null>(null);
/** The outcome on show. */
export const outcome = shallowRef<SaveOutcome | null>(null);
export const saving = ref(false);

service.on('removed', (files) => {
  const what =
    files.length === 1 ? nameOfPath(files[0]) : `${nameOfPath(files[0])} and ${files.length - 1} more`;
  tell({ text: `Removed ${what}, saved from an earlier result.`, tone: 'doubt' });
});

/** What Save means on the present screen. */
const inHand = computed(() => {
  if (screen.value === 'archive') return selectedRows.value;
  return screen.value !== 'models' && ready.value && row.value && mesh.value && !model.value
    ? [row.value]
    : [];
});

export const revealing = (file: string): Notice['action'] =>
  service.desktop ? { title: 'Show in folder', run: () => service.desktop?.showInFolder(file) } : undefined;

/** One plain file needs a word only. Anything else is listed. */
export async function save(
  drawings: readonly DrawingRow[],
  how: Omit<SaveRequest, 'drawings'>,
): Promise<void> {
  saving.value = true;
  try {
    await settled();
    const ids = drawings.length === rows.value.length ? null : drawings.map(({ id }) => id);
    const done = await service.call('save', { ...how, drawings: ids });
    const [first] = done.written;
    if (done.written.length !== 1 || first.renamed || done.skipped.length || done.cancelled)
      outcome.value = done;
    else tell({ text: `Saved ${nameOfPath(first.file)}`, tone: 'good', action: revealing(first.file) });
  } finally {
    saving.value = false;
  }
}

function placeToShow(): string | undefined {
  const [first] = inHand.value;
  return first?.saved ?? (screen.value === 'drawing' ? detail.value?.file : project.value?.path);
}

const report = async (format: 'csv' | 'html'): Promise<void> =>
  offerFile(await service.call('report', format));

async function saveDxf(): Promise<void> {
  const address = { drawing: detail.value!.row.id, page: pageIndex.value };
  await settled();
  offerFile(await service.call('cleanedDxf', address));
}

export const SAVING_COMMANDS: Bindings = {
  save: {
    run: () => save(inHand.value, { formats: ['step'], folder: null }),
    enabled: () => inHand.value.length && !saving.value,
  },
  saveAs: { run: () => (proposal.value = inHand.value), enabled: () => inHand.value.length && !saving.value },
  saveAll: { run: () => (proposal.value = rows.value), enabled: () => rows.value.length && !saving.value },
  saveDxf: { run: saveDxf, enabled: () => screen.value === 'drawing' && ready.value && sheet.value },
  showInFolder: {
    run: () => service.desktop?.showInFolder(placeToShow()!),
    enabled: () => service.desktop && placeToShow(),
  },
  reportCsv: { run: () => report('csv'), enabled: () => rows.value.length },
  reportHtml: { run: () => report('html'), enabled: () => rows.value.length },
};
