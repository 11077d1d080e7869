import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Prints one figure. One that is over its `target` fails the run. */
export function report(what: string, value: number, unit: string, target?: number): void {
  const missed = target !== undefined && !(value <= target);
  const verdict = target === undefined ? '' : `target ${target} ${unit}${missed ? ': MISSED' : ''}`;
  console.log(
    `  ${what.padEnd(52)}${value.toFixed(value < 100 ? 1 : 0).padStart(8)} ${unit.padEnd(4)}${verdict}`.trimEnd(),
  );
  if (missed) process.exitCode = 1;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'orthosolid-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
