import { spawn } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { ROOT } from './installation.ts';

export function fill(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export const newFolder = () => realpathSync(mkdtempSync(path.join(tmpdir(), 'orthosolid-')));

/** A folder with these files, for the length of one test. */
export function folderWith(files = {}) {
  const folder = newFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return fill(folder, files);
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'))
    .filter((file) => !file.includes('.orthosolid/'))
    .sort();

const NOBODY = 65534;

/** Does `work` while a folder cannot be written. Root may write anywhere, so it is nobody meanwhile. */
export async function whileReadOnly(folder, work) {
  const isRoot = process.geteuid() === 0;
  chmodSync(folder, 0o555);
  if (isRoot) process.seteuid(NOBODY);
  try {
    return await work();
  } finally {
    if (isRoot) process.seteuid(0);
    chmodSync(folder, 0o755);
  }
}

/** Runs a module's text in a process of its own. `~/` in it is the package's root. */
export function runScript(script, { largestFile = 0 } = {}) {
  const node = [
    process.execPath,
    '--input-type=module',
    '-e',
    script.replaceAll('~/', `${pathToFileURL(ROOT)}/`),
  ];
  // A limit on the size of files makes writes fail part of the way, as a full disk does.
  const [command, ...args] = largestFile
    ? ['sh', '-c', `ulimit -f ${Math.ceil(largestFile / 512)}; exec "$@"`, 'sh', ...node]
    : node;
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const kill = () => (child.kill('SIGKILL'), ended);
  onTestFinished(kill);
  return { ended, kill, nextLine: async () => (await lines.next()).value };
}
