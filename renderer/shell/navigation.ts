import { ref } from 'vue';
import { current, rows, shown } from '../archive/rows.ts';
import type { Binding, Bindings } from '../commands/bindings.ts';
import { theme } from '../design/theme.ts';
import { opened, showDrawing } from '../drawing/open-drawing.ts';
import { service } from './service.ts';
import { progress, project, screen } from './session.ts';

/** The search field is to take the focus. */
export const searching = ref(false);
export const showingKeymap = ref(false);

const going = (to: typeof screen.value): Binding => ({
  run: () => (screen.value = to),
  enabled: () => project.value,
});
const choosing = (name: typeof theme.value): Binding => ({
  run: () => (theme.value = name),
  checked: () => theme.value === name,
});

/** From the archive it is the row in hand, and from elsewhere the drawing last seen. */
const drawingInHand = (): number | undefined =>
  (screen.value === 'archive' ? current.value : null) ??
  opened.value ??
  (shown.value[0] ?? rows.value[0])?.id;

export const SHELL_COMMANDS: Bindings = {
  'go.archive': going('archive'),
  'go.drawing': { run: () => showDrawing(drawingInHand()!), enabled: () => drawingInHand() !== undefined },
  'go.annotate': going('annotate'),
  'go.models': going('models'),
  search: { run: () => ([screen.value, searching.value] = ['archive', true]), enabled: () => project.value },
  convertAll: {
    run: () => service.call('convert', null),
    enabled: () =>
      rows.value.some(({ status, outdated, activity }) => (status === 'new' || outdated) && !activity),
  },
  cancelBatch: { run: () => service.call('cancelBatch'), enabled: () => progress.value },
  'theme.system': choosing('system'),
  'theme.light': choosing('light'),
  'theme.dark': choosing('dark'),
  keymap: { run: () => (showingKeymap.value = true) },
  focusControls: {
    run: () => document.querySelector<HTMLElement>('main :is(button, input):enabled')?.focus(),
  },
};
