import { ref, watch } from 'vue';
import type { Project } from '../../electron/service/api.ts';
import { forgetRows, loadRows } from '../archive/rows.ts';
import { forgetThumbnails } from '../archive/thumbnails.ts';
import type { Bindings } from '../commands/bindings.ts';
import { nameOfPath } from '../design/wording.ts';
import { forgetDrawing, reopenDrawing, showDrawing } from '../drawing/open-drawing.ts';
import { tellFailure } from '../shell/notices.ts';
import { service } from '../shell/service.ts';
import { project, reconnections, refreshSession, screen } from '../shell/session.ts';
import { forgetModels, loadModels } from '../training/models.ts';
import { pickPlace } from './picker.ts';

/** The name of what is being opened. */
export const opening = ref<string | null>(null);

/** A window that is out of sight is never painted, and is waited for no longer than this. */
const PAINTING_MS = 1000;

const painted = (): Promise<unknown> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(resolve));
    setTimeout(resolve, PAINTING_MS);
  });

export async function open(name: string, call: () => Promise<Project>): Promise<void> {
  opening.value = name;
  try {
    // The window's own process searches the folder, and may show nothing new meanwhile.
    if (service.desktop) await painted();
    project.value = await call();
  } catch (error) {
    tellFailure(error);
  } finally {
    opening.value = null;
  }
}

export const openPath = (path: string): Promise<void> =>
  open(nameOfPath(path), () => service.call('openProject', path));

async function pickAndOpen(what: 'folder' | 'file', title: string, action: string): Promise<void> {
  const path = await pickPlace({ what, title, action });
  if (path) await openPath(path);
}

const idle = (): boolean => !opening.value;

export const PROJECT_COMMANDS: Bindings = {
  openFolder: {
    run: () => pickAndOpen('folder', 'Open a folder of drawings', 'Open this folder'),
    enabled: idle,
  },
  openFile: { run: () => pickAndOpen('file', 'Open a zip or a drawing', 'Open'), enabled: idle },
  openExamples: { run: () => open('the examples', () => service.call('openExamples')), enabled: idle },
  rescan: { run: () => service.call('rescan').then(reopenDrawing), enabled: () => project.value },
  closeProject: {
    run: () => service.call('closeProject').then(refreshSession),
    enabled: () => project.value,
  },
};

const load = (): Promise<unknown> => Promise.all([loadRows(), loadModels()]).catch(tellFailure);

/** The project may also change from outside: by a second window, or by a file opened from the desktop. */
export function followProject(): void {
  service.desktop?.onOpen(openPath);
  watch(
    () => project.value?.path,
    (path) => {
      screen.value = 'archive';
      for (const forget of [forgetRows, forgetThumbnails, forgetDrawing, forgetModels]) forget();
      if (path) void load();
    },
    { flush: 'sync' },
  );
  watch(
    [() => project.value?.path, () => project.value?.focus ?? null],
    ([, focus]) => focus !== null && showDrawing(focus),
  );
  watch(reconnections, () => project.value && load());
}
