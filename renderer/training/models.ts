import { computed, ref, shallowRef } from 'vue';
import type { ModelRow } from '../../electron/service/api.ts';
import type { Bindings } from '../commands/bindings.ts';
import { counted } from '../design/wording.ts';
import { reopenDrawing, settled } from '../drawing/open-drawing.ts';
import { askForJson, offerFile } from '../shell/files.ts';
import { messageOf, tell } from '../shell/notices.ts';
import { service } from '../shell/service.ts';
import { project, screen, training } from '../shell/session.ts';

export const models = shallowRef<readonly ModelRow[]>([]);
/** The id of the model on show. Null for the active one. */
export const viewed = ref<number | null>(null);
/** Why the last training could not be done. */
export const refusal = ref<string | null>(null);
const asked = ref(false);

export const inTraining = computed(() => asked.value || training.value !== null);
export const active = computed(() => models.value.find((model) => model.active));
export const shownModel = computed(() => models.value.find(({ id }) => id === viewed.value) ?? active.value);

service.on('models', (now) => (models.value = now));

export async function loadModels(): Promise<void> {
  models.value = await service.call('models');
}

export function forgetModels(): void {
  [models.value, viewed.value, refusal.value] = [[], null, null];
}

async function show({ id }: ModelRow): Promise<void> {
  await loadModels();
  viewed.value = id;
}

async function train(): Promise<void> {
  [screen.value, refusal.value, asked.value] = ['models', null, true];
  try {
    await settled();
    const model = await service.call('train');
    if (model) await show(model);
    else tell({ text: 'Training was cancelled. Nothing has changed.', tone: 'doubt' });
  } catch (error) {
    refusal.value = messageOf(error);
  } finally {
    asked.value = false;
  }
}

async function importModel(): Promise<void> {
  const file = await askForJson();
  if (!file) return;
  await show(await service.call('importModel', file));
  screen.value = 'models';
}

async function importLabels(): Promise<void> {
  const file = await askForJson();
  if (!file) return;
  const { imported, unmatched } = await service.call('importLabels', file);
  const missing = unmatched.length
    ? ` Not in this project: ${unmatched.slice(0, 3).join(', ')}${unmatched.length > 3 ? ` and ${unmatched.length - 3} more` : ''}.`
    : '';
  tell({
    text: `Imported labels for ${counted(imported, 'drawing')}.${missing}`,
    tone: missing ? 'doubt' : 'good',
  });
  await reopenDrawing();
}

const inProject = (): unknown => project.value;

export const MODEL_COMMANDS: Bindings = {
  train: { run: train, enabled: () => project.value && !inTraining.value },
  importModel: { run: importModel, enabled: inProject },
  importLabels: { run: importLabels, enabled: inProject },
  exportLabels: { run: async () => offerFile(await service.call('exportLabels')), enabled: inProject },
};
