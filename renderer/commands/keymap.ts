import { LABELS, type Label } from '../../core/shaft/labels.ts';
import type { IconName } from '../design/icons.ts';

interface Command {
  readonly title: string;
  /** `Mod` is Command on a Mac and Control elsewhere. Menus show the first. */
  readonly keys?: readonly string[];
  readonly icon?: IconName;
}

/** A menu's commands, in groups with a rule between them. */
type Groups = readonly Readonly<Record<string, Command>>[];

/** Digits in the keyboard's order, then the same with Shift. */
const labelKey = (i: number): string => `${i < 10 ? '' : 'Shift+'}${(i + 1) % 10}`;

const labelCommands = Object.fromEntries(
  LABELS.map(({ name, title }, i): [string, Command] => [
    `label.${name}`,
    { title, keys: i < 20 ? [labelKey(i)] : [] },
  ]),
) as Record<`label.${Label}`, Command>;

/** The one keymap. The menus, the buttons' tips and the list behind `?` are all made from it. */
const KEYMAP = {
  File: [
    {
      openFolder: { title: 'Open a folder…', keys: ['Mod+O'], icon: 'folder' },
      openFile: { title: 'Open a zip or a drawing…', keys: ['Mod+Shift+O'], icon: 'zip' },
      openExamples: { title: 'Open the examples', icon: 'solid' },
      rescan: { title: 'Look for changed files', icon: 'refresh' },
    },
    {
      convertAll: { title: 'Convert all', keys: ['Mod+Enter'], icon: 'play' },
      convertSelection: { title: 'Convert the selection', keys: ['Shift+Enter'] },
      cancelBatch: { title: 'Stop converting or saving', keys: ['Mod+.'], icon: 'stop' },
    },
    {
      save: { title: 'Save STEP', keys: ['Mod+S'], icon: 'save' },
      saveAs: { title: 'Save as…', keys: ['Mod+Shift+S'] },
      saveAll: { title: 'Save all…', keys: ['Mod+Alt+S'], icon: 'save' },
      saveDxf: { title: 'Save the cleaned drawing as DXF' },
      showInFolder: { title: 'Show in folder', icon: 'folder' },
    },
    {
      reportHtml: { title: 'Report as a web page', icon: 'report' },
      reportCsv: { title: 'Report as CSV', icon: 'file' },
    },
    { closeProject: { title: 'Close the project' } },
  ],
  Edit: [
    {
      undo: { title: 'Undo', keys: ['Mod+Z'], icon: 'undo' },
      redo: { title: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], icon: 'redo' },
      revert: { title: 'Revert all corrections' },
    },
    {
      selectAll: { title: 'Select all drawings', keys: ['Mod+A'] },
      deselect: { title: 'Cancel or deselect', keys: ['Escape'] },
      deleteStrokes: { title: 'Delete strokes', keys: ['Delete', 'Backspace'], icon: 'bin' },
    },
    {
      'tool.select': { title: 'Select', keys: ['V'], icon: 'pointer' },
      'tool.line': { title: 'Draw a line', keys: ['L'], icon: 'line' },
      'tool.arc': { title: 'Draw an arc', keys: ['A'], icon: 'arc' },
      'tool.circle': { title: 'Draw a circle', keys: ['C'], icon: 'circle' },
      'tool.move': { title: 'Move strokes', keys: ['M'], icon: 'move' },
      'tool.exclude': { title: 'Exclude a region', keys: ['X'], icon: 'region' },
      'tool.calibrate': { title: 'Set the scale from a length', keys: ['K'], icon: 'ruler' },
      'tool.tie': { title: 'Re-tie the section', keys: ['T'], icon: 'tie' },
      'tool.cellBox': { title: 'Draw a cell box', keys: ['B'], icon: 'cells' },
    },
    { accept: { title: 'Accept this solid', keys: ['Shift+A'], icon: 'accepted' } },
  ],
  View: [
    {
      fitViews: { title: 'Fit the views', keys: ['F'], icon: 'fit' },
      fitSheet: { title: 'Fit the whole sheet', keys: ['Z'], icon: 'drawing' },
      zoomIn: { title: 'Zoom in', keys: ['+', '='] },
      zoomOut: { title: 'Zoom out', keys: ['-'] },
    },
    {
      colourByRole: { title: 'Colour by role', keys: ['R'], icon: 'colour' },
      outlineViews: { title: 'Outline the views', keys: ['W'], icon: 'views' },
      overlay: { title: 'Overlay the solid', keys: ['O'], icon: 'overlay' },
      scan: { title: 'Show the scan', keys: ['U'], icon: 'picture' },
      graph: { title: 'Show the relation graph', keys: ['G'], icon: 'model' },
    },
    {
      'theme.system': { title: 'Theme of the system' },
      'theme.light': { title: 'Light theme' },
      'theme.dark': { title: 'Dark theme' },
    },
  ],
  Solid: [
    {
      'look.isometric': { title: 'Isometric', keys: ['Shift+I'], icon: 'solid' },
      'look.front': { title: 'Front', keys: ['Shift+F'] },
      'look.top': { title: 'Top', keys: ['Shift+T'] },
      'look.right': { title: 'Right', keys: ['Shift+R'] },
      'look.back': { title: 'Back', keys: ['Shift+K'] },
      'look.bottom': { title: 'Bottom', keys: ['Shift+B'] },
      'look.left': { title: 'Left', keys: ['Shift+L'] },
    },
    {
      edges: { title: 'Show edges', keys: ['E'], icon: 'solid' },
      colourByFeature: { title: 'Colour by feature', keys: ['Shift+C'], icon: 'colour' },
      section: { title: 'Section plane', keys: ['S'], icon: 'section' },
      measure: { title: 'Measure', keys: ['D'], icon: 'measure' },
      checkModel: { title: 'Check the STEP model beside the drawing', keys: ['Shift+M'], icon: 'overlay' },
      enlargeSolid: { title: 'Enlarge the solid', keys: ['Shift+E'], icon: 'expand' },
    },
  ],
  Labels: [
    { confirmLabels: { title: 'Accept the labels and go on', keys: ['Enter'], icon: 'tick' } },
    labelCommands,
    {
      train: { title: 'Train a model', keys: ['Mod+Shift+Enter'], icon: 'play' },
      importLabels: { title: 'Import labels…', icon: 'load' },
      exportLabels: { title: 'Export labels', icon: 'save' },
      importModel: { title: 'Import a model…', icon: 'load' },
    },
  ],
  Go: [
    {
      'go.archive': { title: 'Archive', keys: ['Alt+1'], icon: 'archive' },
      'go.drawing': { title: 'Drawing', keys: ['Alt+2'], icon: 'drawing' },
      'go.annotate': { title: 'Annotate', keys: ['Alt+3'], icon: 'label' },
      'go.models': { title: 'Models', keys: ['Alt+4'], icon: 'model' },
    },
    {
      search: { title: 'Search the archive', keys: ['/', 'Mod+F'], icon: 'search' },
      nextDrawing: { title: 'Next drawing', keys: ['PageDown', ']'], icon: 'right' },
      previousDrawing: { title: 'Previous drawing', keys: ['PageUp', '['], icon: 'left' },
    },
    {
      nextObject: { title: 'Next feature or loop', keys: ['Tab'] },
      previousObject: { title: 'Previous feature or loop', keys: ['Shift+Tab'] },
      nextProblem: { title: 'Next problem', keys: ['N'] },
      focusControls: { title: 'Move the focus to the controls', keys: ['F6'] },
    },
  ],
  Help: [{ keymap: { title: 'Commands and keys', keys: ['?', 'Mod+K'], icon: 'keyboard' } }],
} as const satisfies Record<string, Groups>;

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

export type CommandId = KeysOfEach<(typeof KEYMAP)[keyof typeof KEYMAP][number]>;

export const MENUS = Object.entries<Groups>(KEYMAP).map(([title, groups]) => ({
  title,
  groups: groups.map((group) => Object.keys(group) as CommandId[]),
}));

export const COMMANDS: Readonly<Record<CommandId, Command>> = Object.assign(
  {},
  ...Object.values(KEYMAP).flat(),
);

export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];
