import { computed } from 'vue';
import type { Role } from '../../core/sheet/sheet.ts';
import { dark } from './theme.ts';

/** The colours of the canvases, which cannot read the style sheet's tokens. */
export interface Ink {
  readonly paper: string;
  readonly text: string;
  readonly muted: string;
  readonly quiet: string;
  readonly selection: string;
  readonly projection: string;
  readonly fault: string;
  readonly roles: Readonly<Record<Role, string>>;
}

const LIGHT: Ink = {
  paper: '#ffffff',
  text: '#1a202b',
  muted: '#6b7586',
  quiet: '#bcc3ce',
  selection: '#1f6bff',
  projection: '#12a35a',
  fault: '#e02d30',
  roles: {
    visible: '#1a202b',
    hidden: '#a86a12',
    centre: '#c2506e',
    thin: '#148390',
    hatch: '#8b96a8',
    cutLine: '#8449d6',
    annotation: '#56719c',
    frame: '#99a1af',
  },
};

const DARK: Ink = {
  paper: '#0f1216',
  text: '#e2e6ed',
  muted: '#8a94a5',
  quiet: '#434c5a',
  selection: '#5ea0ff',
  projection: '#3ddc8b',
  fault: '#ff6663',
  roles: {
    visible: '#e8ecf3',
    hidden: '#dba653',
    centre: '#d9748f',
    thin: '#4fc0cc',
    hatch: '#667285',
    cutLine: '#b592ff',
    annotation: '#8aa3c9',
    frame: '#596373',
  },
};

export const ink = computed(() => (dark.value ? DARK : LIGHT));

export const STEEL = '#aab4c2';

/** Mid tones that read on both papers. None is the selection's blue or the fault's red. */
const KIND_COLOURS: Readonly<Record<string, string>> = {
  od: STEEL,
  base: STEEL,
  keyway: '#eba23f',
  slot: '#eba23f',
  hole: '#3fb8a5',
  chamfer: '#a48be0',
  groove: '#e07f9f',
  pocket: '#e07f9f',
  taper: '#8fb85a',
  boss: '#8fb85a',
  thread: '#d4bd4a',
  flat: '#e08a62',
  step: '#e08a62',
  bore: '#58b7d6',
  gear: '#b08968',
  fillet: '#cf86d6',
  none: '#7d8798',
};
const SPARE_COLOURS = Object.values(KIND_COLOURS).filter((colour) => colour !== STEEL);

/** The one colour of a feature kind or a label: on the sheet, on the solid and in lists. */
export const colourOfKind = (kind: string): string =>
  KIND_COLOURS[kind] ??
  SPARE_COLOURS[[...kind].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % SPARE_COLOURS.length];
