import { expect, test } from 'vitest';
import { Table } from './table.ts';

test('a row has the notes on the whole file, and no escape sequence from the drawing', () => {
  const repairs = [
    { code: 'code-page-guessed', message: 'The text was read as \x1b[2JGBK.' },
    { code: 'gap', message: 'A gap was closed.', at: [1, 2] },
  ];
  const none = { files: [], removed: [], features: [], problems: [], assumptions: [] };
  const rows = new Table(['a.dxf']).rows('a.dxf', [{ ...none, status: 'verified', ms: 20, repairs }]);
  expect(
    rows
      .split('\n')
      .slice(1)
      .map((row) => row.trim()),
  ).toEqual(['Note: The text was read as  [2JGBK.']);
});
