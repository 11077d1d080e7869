import type { LabelledLoop } from '../../core/shaft/labelling.ts';
import { LABELS } from '../../core/shaft/labels.ts';
import type { Bindings } from '../commands/bindings.ts';
import { relabel } from './corrections.ts';
import { ready } from './open-drawing.ts';
import { selection } from './selection.ts';

/** The digits, which label the selected loop. `then` runs at once, without waiting for the rebuild. */
export function labelCommands(then?: (labelled: LabelledLoop) => void): Bindings {
  const give = (label: string): void => {
    const loop = selection.value.loop!;
    void relabel(loop, label);
    then?.(loop);
  };
  return Object.fromEntries(
    LABELS.map(({ name }) => [
      `label.${name}`,
      { run: () => give(name), enabled: () => ready.value && selection.value.loop },
    ]),
  );
}
