import { expect, test } from 'vitest';
import { byPath, listed, summarise } from './listing.ts';

const row = (path, status, more = {}) => ({
  path,
  status,
  name: null,
  features: {},
  cause: null,
  ms: null,
  saved: null,
  ...more,
});

const ROWS = [
  row('w10.dxf', 'review', { ms: 30, cause: { code: 'undrawn', message: 'An edge is not drawn.' } }),
  row('w9.dxf', 'verified', { ms: 200, name: 'Рулевой ВАЛ', features: { od: 3, keyway: 1 } }),
  row('a/x.dxf', 'new'),
  row('w11.dxf', 'review', { ms: 90, cause: { code: 'undrawn', message: 'Another.' }, features: { od: 9 } }),
  row('w12.dxf', 'failed', { ms: 1, cause: { code: 'empty', message: 'Nothing.' } }),
].sort(byPath);

const paths = (filter = {}, by = 'path', descending = false) =>
  listed(ROWS, { query: '', status: null, cause: null, ...filter }, { by, descending }).map(
    ({ path }) => path,
  );

test('numbers in names sort by their value', () => {
  expect(paths()).toEqual(['a/x.dxf', 'w9.dxf', 'w10.dxf', 'w11.dxf', 'w12.dxf']);
});

test('rows that an order does not tell apart stay by path, either way round', () => {
  expect(paths({}, 'status', true)).toEqual(['a/x.dxf', 'w12.dxf', 'w10.dxf', 'w11.dxf', 'w9.dxf']);
  expect(paths({}, 'features', true).slice(0, 3)).toEqual(['w11.dxf', 'w9.dxf', 'a/x.dxf']);
});

test('every word of a search must occur, in any case and any field, and is no pattern', () => {
  expect(paths({ query: ' вал  KEYWAY ' })).toEqual(['w9.dxf']);
  expect(paths({ query: 'edge w11' })).toEqual([]);
  expect(paths({ query: 'w1.' })).toEqual([]);
  expect(paths({ query: 'another', cause: 'undrawn', status: 'review' })).toEqual(['w11.dxf']);
});

test('the summary counts statuses, and puts the commonest cause first', () => {
  const { statuses, causes } = summarise(ROWS);
  expect(statuses).toEqual({ verified: 1, accepted: 0, ambiguous: 0, review: 2, failed: 1, new: 1 });
  expect(causes.map(({ code, count }) => [code, count])).toEqual([
    ['undrawn', 2],
    ['empty', 1],
  ]);
});
