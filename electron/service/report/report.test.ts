import { expect, test } from 'vitest';
import { csvOf } from './csv.ts';
import { htmlOf } from './html.ts';

function entryWith(text) {
  const part = {
    page: 0,
    part: 0,
    status: 'review',
    name: text,
    features: {},
    code: 'x',
    problems: [text],
    assumptions: [],
  };
  const row = {
    path: text,
    status: 'review',
    cause: { code: 'x', message: text },
    edits: 0,
    ms: 5,
    saved: null,
  };
  return { row, parts: [part], thumbnail: () => undefined };
}

test('formulas, quotes and line breaks stay text in the CSV', () => {
  const cell = `"'=SUM(1,2) ""a""\nb"`;
  expect(csvOf([entryWith('=SUM(1,2) "a"\nb')]).split('\r\n')[1]).toBe(
    `${cell},1,1,review,no,${cell},,x,${cell},,0,5,`,
  );
});

test('markup stays text in the page', () => {
  const page = htmlOf('</title><script>', [entryWith('<script>alert("a")</script>')]);
  expect(page).not.toContain('<script');
  expect(page).toContain('&#60;script&#62;alert(&#34;a&#34;)');
});
