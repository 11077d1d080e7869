import path from 'node:path';
import { styleText } from 'node:util';
import type { PartResult } from '../electron/service/public.d.ts';
import { countKinds, counted, describeKinds, formatRoughTime } from '../electron/service/wording.ts';

const COLOURS = {
  verified: 'green',
  accepted: 'cyan',
  ambiguous: 'blue',
  review: 'yellow',
  failed: 'red',
} as const;
const STATUS_WIDTH = 'ambiguous'.length;
/** A longer path pushes its own row aside, and not the whole column. */
const WIDEST_PATH = 48;

/** Names and drawings' texts may hold escape sequences, which a terminal would obey. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

const coloured = (status: PartResult['status'], text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(COLOURS[status], text) : text;

/** A row for each part, printed as it is done. */
export class Table {
  readonly #width: number;
  readonly #drawings: number;
  readonly #counts = new Map<PartResult['status'], number>();
  readonly #start = performance.now();

  constructor(paths: readonly string[]) {
    this.#drawings = paths.length;
    this.#width = paths.reduce((width, { length }) => Math.min(WIDEST_PATH, Math.max(width, length)), 0);
  }

  rows(drawing: string, results: readonly PartResult[]): string {
    for (const { status } of results) this.#counts.set(status, (this.#counts.get(status) ?? 0) + 1);
    const rows = results.flatMap((result, i) => [
      this.#row(results.length > 1 ? `${drawing} (${i + 1})` : drawing, result),
      ...notesOn(result).map(indented),
    ]);
    const removed = results[0].removed.map((file) => `Removed the outdated ${path.basename(file)}.`);
    return [...rows, ...removed.map(indented)].join('\n');
  }

  summary(): string {
    const statuses = (Object.keys(COLOURS) as PartResult['status'][]).filter((status) =>
      this.#counts.has(status),
    );
    const counts = statuses.map((status) => coloured(status, `${this.#counts.get(status)} ${status}`));
    const took = formatRoughTime((performance.now() - this.#start) / 1000);
    return `\n${counted(this.#drawings, 'drawing')} in ${took}: ${counts.join(', ')}`;
  }

  #row(drawing: string, { status, ms, files, features }: PartResult): string {
    const written = files.map((file) => path.basename(file)).join(', ');
    const cells = [
      drawing.padEnd(this.#width),
      `${(ms / 1000).toFixed(2)} s`.padStart(7),
      written && `→ ${written}`,
      features.length ? `(${describeKinds(countKinds(features))})` : '',
    ];
    return `${coloured(status, status.padEnd(STATUS_WIDTH))}  ${printable(cells.join('  ').trimEnd())}`;
  }
}

const indented = (note: string): string => `${' '.repeat(STATUS_WIDTH + 4)}${printable(note)}`;

const notesOn = ({ message, problems, assumptions, repairs, renamed }: PartResult): string[] => [
  ...(message ? [problems.length > 1 ? `${message} (${problems.length - 1} more)` : message] : []),
  ...assumptions.map((assumption) => `Assumed: ${assumption.message}`),
  // One with no place concerns the whole file, such as entities left out or a guessed code page.
  ...repairs.filter(({ at }) => !at).map((repair) => `Note: ${repair.message}`),
  ...(renamed ? ['The usual name belongs to another file, which was left as it is.'] : []),
];
