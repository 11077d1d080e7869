import { refusal } from '../electron/service/failure.ts';

/** SQLite's binding crashes the process on an older Node, so this is asked before it is loaded. */
export function needStore(what: string): void {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 23 || (major === 23 && minor >= 6) || (major === 22 && minor >= 14)) return;
  throw refusal(
    'old-node',
    `${what} needs Node 22.14 or later, and this is Node ${process.versions.node}. Plain "orthosolid convert" works on it.`,
  );
}
