// better-sqlite3 ships its binaries, and says so with `gypfile: false`. npm leaves that out of the lock file, so that
// npm 10 then calls node-gyp, which needs Python, make and a download. npm runs this after each change of packages.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const file = path.join(import.meta.dirname, '../package-lock.json');
const lock = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : null;
const entry = lock?.packages['node_modules/better-sqlite3'];

if (entry && entry.gypfile !== false) {
  entry.gypfile = false;
  writeFileSync(file, `${JSON.stringify(lock, null, 2)}\n`);
}
