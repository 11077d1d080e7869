import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import type { Session } from './api.ts';
import { isDrawing, isHidden, isZip } from './archive/source.ts';
import { safePath } from './archive/zip-name.ts';
import { refusal } from './failure.ts';
import { EXAMPLES } from './installation.ts';
import { writeAtomically } from './saving/atomic.ts';

const MOST_RECENT = 12;

/** What cannot be made out is left at its default, and what a later version added is kept. */
const SETTINGS = z.looseObject({
  recent: z.array(z.object({ path: z.string(), name: z.string() })).catch([]),
  preferences: z.record(z.string(), z.string()).catch({}),
});

type Settings = z.infer<typeof SETTINGS>;

export function defaultHome(): string {
  const { ORTHOSOLID_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (ORTHOSOLID_HOME) return path.resolve(ORTHOSOLID_HOME);
  if (process.platform === 'win32') return path.join(APPDATA || homedir(), 'Orthosolid');
  if (process.platform === 'darwin') return path.join(homedir(), 'Library/Application Support/Orthosolid');
  return path.join(XDG_DATA_HOME || path.join(homedir(), '.local/share'), 'orthosolid');
}

/** The user's own folder, for what belongs to no project. */
export class Home {
  readonly #folder: string;
  readonly #file: string;

  constructor(folder: string) {
    this.#folder = folder;
    this.#file = path.join(folder, 'settings.json');
  }

  settings(): Pick<Session, 'recent' | 'preferences'> {
    const { recent, preferences } = this.#read();
    return { recent: recent.map((one) => ({ ...one, exists: existsSync(one.path) })), preferences };
  }

  remember({ path, name }: Settings['recent'][number]): void {
    const others = this.#read().recent.filter((one) => one.path !== path);
    this.#write({ recent: [{ path, name }, ...others].slice(0, MOST_RECENT) });
  }

  forget(project: string): void {
    this.#write({ recent: this.#read().recent.filter((one) => one.path !== project) });
  }

  prefer(name: string, value: string): void {
    this.#write({ preferences: { ...this.#read().preferences, [name]: value } });
  }

  /** The user's copy of the examples. What they have changed in it stays. */
  examples(): string {
    const copy = path.join(this.#folder, 'Examples');
    for (const name of readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }))
      if (isDrawing(name) && !existsSync(path.join(copy, name)))
        writeAtomically(path.join(copy, name), readFileSync(path.join(EXAMPLES, name)));
    return copy;
  }

  /** Keeps dropped files in a new folder, and gives what to open: the one file, or else the folder. */
  keep(files: readonly { name: string; base64: string }[]): string {
    const usable = files
      .map(({ name, base64 }) => ({ name: safePath(name), base64 }))
      .filter(({ name }) => (isDrawing(name) || isZip(name)) && !name.split('/').some(isHidden));
    if (!usable.length) throw refusal('no-drawings', 'None of the dropped files is a drawing or a zip.');
    mkdirSync(this.#folder, { recursive: true });
    const folder = mkdtempSync(path.join(this.#folder, `Dropped ${new Date().toISOString().slice(0, 10)} `));
    for (const { name, base64 } of usable)
      writeAtomically(path.join(folder, name), Buffer.from(base64, 'base64'));
    return usable.length === 1 ? path.join(folder, usable[0].name) : folder;
  }

  #read(): Settings {
    try {
      return SETTINGS.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      return { recent: [], preferences: {} };
    }
  }

  #write(changed: Partial<Settings>): void {
    writeAtomically(this.#file, JSON.stringify({ ...this.#read(), ...changed }, null, 2));
  }
}
