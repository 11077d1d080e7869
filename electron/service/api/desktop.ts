import type { TextFile } from './saving.ts';

/** What only the window can do. Downloads (`<a download>`) get a native dialog by themselves. */
export interface Desktop {
  choose(what: 'folder' | 'file'): Promise<string | null>;
  /** Reads a file of labels or a model that the user picks. */
  chooseJson(): Promise<TextFile | null>;
  /** The path of a dropped file or folder. */
  pathOf(file: File): string;
  showInFolder(path: string): Promise<void>;
  /** The renderer handles the keys itself: menus only show them. */
  setMenus(menus: readonly Menu[]): Promise<void>;
  onCommand(listener: (command: string) => void): void;
  /** The system asks for a project: on the command line, by a second start, or by "Open with". */
  onOpen(listener: (path: string) => void): void;
}

export interface Menu {
  readonly title: string;
  /** Null is a separator. */
  readonly items: readonly (MenuItem | null)[];
}

export interface MenuItem {
  readonly command: string;
  readonly title: string;
  /** An Electron accelerator: `CmdOrCtrl+Shift+Z`. */
  readonly keys?: string;
  readonly enabled?: boolean;
  readonly checked?: boolean;
}
