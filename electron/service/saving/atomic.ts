import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { codeOf, reasonOf, refusal } from '../failure.ts';

const DRAFT = /^\.orthosolid-(\d+)-[\da-f]+\.tmp$/;

/** Whatever happens, the file is either as it was or whole. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  // Processes on two machines, or in two containers, may share both a folder and an id.
  const draft = path.join(path.dirname(file), `.orthosolid-${process.pid}-${randomUUID().slice(0, 8)}.tmp`);
  let drafted = false;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    const descriptor = openSync(draft, 'wx');
    drafted = true;
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, file);
  } catch (error) {
    if (drafted) rmSync(draft, { force: true });
    throw refusal('unwritable', `${file} cannot be written: ${reasonOf(error)}.`);
  }
}

/** Whether a file is what a killed process was writing. */
export function isAbandonedDraft(name: string): boolean {
  const writer = DRAFT.exec(name)?.[1];
  if (!writer) return false;
  try {
    return !process.kill(Number(writer), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
