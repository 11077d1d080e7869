import path from 'node:path';

/** A drawing's file, on disk or in a zip. */
export interface Source {
  /** Within the folder or zip that was searched, with forward slashes. */
  readonly path: string;
  /** Absolute. An entry's is the zip's path followed by its own. */
  readonly file: string;
  /** What a file manager can show: the file, or the zip that holds it. */
  readonly onDisk: string;
  /** The folder for its solids, relative to where the whole search's go. */
  readonly folder: string;
  readonly bytes: number;
  /** Differs once the content may have changed: the time of a file, the checksum of an entry. */
  readonly mark: number;
  /** Rejects with a `Refusal`. */
  read(): Promise<Uint8Array>;
}

export const DRAWING_EXTENSIONS = ['dxf', 'dwg', 'pdf', 'png', 'jpg', 'jpeg', 'tif', 'tiff'];

export const isDrawing = (name: string): boolean =>
  DRAWING_EXTENSIONS.includes(path.extname(name).slice(1).toLowerCase());

export const isStep = (name: string): boolean => /\.(step|stp)$/i.test(name);

export const isZip = (name: string): boolean => /\.zip$/i.test(name);

/** Our own store, version control, and the resource forks that macOS leaves in zips and on shares. */
export const isHidden = (name: string): boolean => name.startsWith('.') || name === '__MACOSX';

export const stemOf = (file: string): string => path.parse(file).name;

/** A zip cannot take its solids, so they go to a folder beside it. */
export const besideZip = (zip: string): string => path.join(path.dirname(zip), `${stemOf(zip)}-solids`);
