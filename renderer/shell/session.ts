import { ref, shallowRef } from 'vue';
import type { Progress, Project, Session, TrainingProgress } from '../../electron/service/api.ts';
import { messageOf, tellFailure } from './notices.ts';
import { recallPreferences } from './preference.ts';
import { service } from './service.ts';

export const SCREENS = ['archive', 'drawing', 'annotate', 'models'] as const;

export const screen = ref<(typeof SCREENS)[number]>('archive');

/** Null until the service has answered. */
export const version = ref<string | null>(null);
export const project = shallowRef<Project | null>(null);
export const recent = shallowRef<Session['recent']>([]);
export const progress = shallowRef<Progress | null>(null);
export const training = shallowRef<TrainingProgress | null>(null);
/** Why the service cannot be reached. */
export const disconnection = ref<string | null>(null);
/** How often the service was reached again. Events may have been missed meanwhile. */
export const reconnections = ref(0);

export async function refreshSession(): Promise<void> {
  try {
    const session = await service.call('session');
    if (version.value === null) recallPreferences(session.preferences);
    if (disconnection.value) reconnections.value++;
    version.value = session.version;
    project.value = session.project;
    recent.value = session.recent;
    progress.value = session.progress;
    training.value = session.training;
    disconnection.value = null;
  } catch (error) {
    disconnection.value = messageOf(error);
  }
}

export function followSession(): Promise<void> {
  service.on('project', (now) => (project.value = now));
  service.on('progress', (now) => {
    progress.value = now;
    // Once another batch has begun, the one that was cut short is no longer on offer.
    if (now?.task === 'convert' && project.value?.interrupted)
      project.value = { ...project.value, interrupted: 0 };
  });
  service.on('training', (now) => (training.value = now));
  service.on('fault', ({ message }) => tellFailure(message));
  service.on('connected', (connected) => {
    if (!connected)
      disconnection.value =
        'Orthosolid is no longer running. Start it again, and open the address that it prints.';
    else if (disconnection.value) void refreshSession();
  });
  return refreshSession();
}
