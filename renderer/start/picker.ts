import { shallowRef } from 'vue';
import { service } from '../shell/service.ts';

export interface Picking {
  readonly what: 'folder' | 'file';
  readonly title: string;
  readonly action: string;
  readonly answer: (path: string | null) => void;
}

/** The question that our own picker is asking. */
export const picking = shallowRef<Picking | null>(null);

/** Asks for a place on the disk: with the system's dialog in the window, and with our own in a browser. */
export function pickPlace(question: Omit<Picking, 'answer'>): Promise<string | null> {
  if (service.desktop) return service.desktop.choose(question.what);
  return new Promise((resolve) => {
    const answer = (path: string | null): void => {
      picking.value = null;
      resolve(path);
    };
    picking.value = { ...question, answer };
  });
}
