import type { PartRecord } from '../../store/results.ts';
import type { DrawingRow } from '../api.ts';
import { describeKinds } from '../wording.ts';
import type { Entry } from './report.ts';

type Cell = string | number | null | undefined;

const COLUMNS: Record<string, (row: DrawingRow, part?: PartRecord) => Cell> = {
  file: (row) => row.path,
  page: (_, part) => part && part.page + 1,
  part: (_, part) => part && part.part + 1,
  status: (row, part) => (part ?? row).status,
  outdated: (row) => (row.outdated ? 'yes' : 'no'),
  name: (_, part) => part?.name,
  features: (_, part) => part && describeKinds(part.features),
  code: (_, part) => part?.code,
  problems: (_, part) => part?.problems.join(' '),
  assumptions: (_, part) => part?.assumptions.join(' '),
  edits: (row) => row.edits,
  ms: (row) => row.ms,
  saved: (row) => row.saved,
};

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it. */
function cellOf(value: Cell): string {
  const text = typeof value === 'string' ? value.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'") : String(value ?? '');
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A row for each part. The byte-order mark tells Excel that it is UTF-8. */
export function csvOf(entries: readonly Entry[]): string {
  const rows = entries.flatMap(({ row, parts }) =>
    (parts.length ? parts : [undefined]).map((part) =>
      Object.values(COLUMNS).map((read) => cellOf(read(row, part))),
    ),
  );
  return `\uFEFF${[Object.keys(COLUMNS), ...rows].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}
