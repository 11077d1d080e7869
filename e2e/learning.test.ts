import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { train } from '../core/crf/train.ts';
import { LABELS } from '../core/shaft/labels.ts';
import { PAPER_SCOPE } from '../generator/conventions.ts';
import { generate } from '../generator/generate.ts';
import { exampleOf, examplesOf } from '../generator/labelled.ts';
import { SEEDS } from '../generator/seeds.ts';
import { countOf, textOf, useApp } from './app.fixture.ts';
import { pin } from './drawings.fixture.ts';

const app = useApp();

const PLAIN = { ...PAPER_SCOPE, hole: false, keyway: false, strayMarks: false, untidyStrokes: false };
const KEYS = '1234567890';

const titleOf = (label) => LABELS.find(({ name }) => name === label).title;
const keyOf = (label) => {
  const i = LABELS.findIndex(({ name }) => name === label);
  return `${i < 10 ? '' : 'Shift+'}Digit${KEYS[i % 10]}`;
};

const entry = (name) => app.page.getByRole('listbox', { name: 'Queue' }).getByTitle(name, { exact: true });
const selectedLoop = () =>
  app.page.getByRole('listbox', { name: 'Loops' }).getByRole('option', { selected: true });

/** Steps through a drawing's loops with Tab, calling `visit` with each one's id and the model's first-ranked label. */
async function eachLoop(name, count, visit) {
  await entry(name).click();
  await app.page.getByRole('heading', { name }).waitFor();
  await app.settled();
  const seen = new Set();
  while (seen.size < count) {
    const id = Number((await selectedLoop().innerText()).match(/\d+/)[0]) - 1;
    const predicted = await selectedLoop().getAttribute('data-predicted');
    const fresh = !seen.has(id);
    seen.add(id);
    if (fresh) await visit(id, predicted);
    await app.press('Tab');
  }
}

/** The true labels of the loops whose first-ranked label is another. */
async function mistakesOn({ name, truth }) {
  const missed = [];
  await eachLoop(
    name,
    truth.length,
    (id, predicted) => truth[id] && predicted !== truth[id] && missed.push(truth[id]),
  );
  return missed;
}

test('a model that has never seen a thread learns the convention from a few labelled drawings', async () => {
  const weights = train(await examplesOf(SEEDS.training, 60, PLAIN), {
    labels: LABELS.map(({ name }) => name),
  });
  const model = { format: 'orthosolid-model', version: 1, name: 'Without threads', weights };
  const drawings = [];
  for (let i = 0; i < 8; i++) {
    const generated = generate(SEEDS.unseen + i, { ...PLAIN, thread: true });
    drawings.push({ name: `shaft-${i}.dxf`, dxf: generated.dxf, truth: (await exampleOf(generated)).labels });
  }
  const [taught, unseen] = [drawings.slice(0, 5), drawings.slice(5)];

  await app.open(Object.fromEntries(drawings.map(({ name, dxf }) => [name, dxf])));
  const file = {
    name: 'model.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(model)),
  };
  await app.upload(() => app.menu('Labels', 'Import a model…'), file);
  await app.button('Activate').click();
  await textOf(app.page.getByTitle('The active model')).toBe('Without threads');
  await app.go('Archive');
  await app.convertAll();

  await app.go('Annotate');
  await textOf(app.status('Labelled')).toBe('0 of 8 labelled');
  const certainties = await app.page.getByTitle('The probability of its least certain label').allInnerTexts();
  expect(certainties.map(parseFloat)).toEqual(certainties.map(parseFloat).sort((a, b) => a - b));
  for (const drawing of unseen) expect(await mistakesOn(drawing)).toContain('thread');

  for (const [i, { name, truth }] of taught.entries()) {
    await eachLoop(name, truth.length, async (id) => {
      if (
        !truth[id] ||
        (await selectedLoop().innerText()).match(/\d+\s+(.*)/)[1].startsWith(titleOf(truth[id]))
      )
        return;
      await app.press(keyOf(truth[id]));
      await app.settled();
      // The digit has moved on to the next loop, which the Tab that follows must not skip.
      await app.press('Shift+Tab');
    });
    await app.press('Enter');
    await textOf(app.status('Labelled')).toBe(`${i + 1} of 8 labelled`);
    await countOf(app.page.getByRole('heading', { name })).toBe(0);
    await app.settled();
  }

  await app.button('Train').click();
  const accuracyOf = async (name) => parseFloat(await app.region(name).locator('b').innerText());
  expect(await accuracyOf('This model')).toBeGreaterThan(await accuracyOf('The model active before'));
  await textOf(app.region('This model').getByRole('table')).toContain('Thread');
  await app.page.getByRole('img', { name: 'Loss curve' }).waitFor();
  await textOf(app.region('Changes')).toMatch(/8 drawings would change .*→ Thread/i);
  await app.button('Activate').click();
  await textOf(app.page.getByTitle('The active model')).not.toBe('Without threads');

  await app.go('Annotate');
  for (const drawing of unseen) expect(await mistakesOn(drawing)).toEqual([]);

  await app.go('Models');
  await app.page.getByRole('option', { name: 'Without threads' }).click();
  await app.button('Roll back to this').click();
  await textOf(app.page.getByTitle('The active model')).toBe('Without threads');
  const exported = JSON.parse(
    readFileSync(await app.download(() => app.button('Export model').click()), 'utf8'),
  );
  expect(exported.weights).toEqual(JSON.parse(JSON.stringify(weights)));
});

test('too few labels are explained, and labels travel to another project', async () => {
  await app.open({ 'pin.dxf': pin() });
  await app.go('Annotate');
  await app.page.getByText('Nothing to label yet').waitFor();
  await app.button('Convert all').click();
  await selectedLoop().waitFor();
  await app.press('g');
  await app.page.getByText('Inside and touching').waitFor();
  await app.press('Enter');
  await textOf(app.status('Labelled')).toBe('1 of 1 labelled');
  await app.button('Train').click();
  await textOf(app.page.getByRole('alert')).toMatch(/No model could be trained .*drawing/);
  const labels = await app.download(() => app.button('Export', app.region('Your labels')).click());

  await app.open({ 'renamed.dxf': pin() });
  await app.upload(() => app.menu('Labels', 'Import labels…'), labels);
  await app.page.getByText('Imported labels for 1 drawing').waitFor();
  await app.show('renamed.dxf');
  await app.go('Annotate');
  await textOf(app.status('Labelled')).toBe('1 of 1 labelled');
});

test('verified drawings alone train the reading of sheets', async () => {
  await app.open({ 'a.dxf': pin(), 'b.dxf': pin() });
  await app.convertAll();
  await app.menu('Labels', 'Train a model');
  await app.page.getByText('From the strokes and views of 2 sheets').waitFor();
  await app.page.getByLabel('Figures for').selectOption({ label: 'Views' });
  await textOf(app.region('This model')).toMatch(/100.0%.* 0 views wrong/);
  await app.button('Activate').click();
  await textOf(app.page.getByTitle('The active model')).toBe('Model 1');
});

test('training is cancelled, and leaves the labels and the models as they were', async () => {
  const names = Array.from({ length: 500 }, (_, i) => `pin-${i}.dxf`);
  await app.open(Object.fromEntries(names.map((name) => [name, pin()])));
  // Labelled drawings that were never converted are read first, which leaves a minute in which to cancel.
  const labels = [{ loop: { box: { minX: 0, minY: -10, maxX: 40, maxY: 10 }, area: 800 }, label: 'od' }];
  const pages = names.map((path) => ({ path, hash: null, bytes: 0, page: 1, labels }));
  const buffer = Buffer.from(JSON.stringify({ format: 'orthosolid-labels', version: 1, pages }));
  await app.upload(() => app.menu('Labels', 'Import labels…'), {
    name: 'l.json',
    mimeType: 'application/json',
    buffer,
  });
  await app.page.getByText('Imported labels for 500 drawings').waitFor();

  await app.menu('Labels', 'Train a model');
  await textOf(app.status('Activity')).toBe('Training');
  await app.button('Cancel').click();
  await app.page.getByText('Training was cancelled').waitFor();
  await textOf(app.page.getByRole('listbox', { name: 'Models' })).toBe(
    'Shipped model Comes with Orthosolid Active',
  );
  const exported = await app.download(() => app.button('Export', app.region('Your labels')).click());
  expect(JSON.parse(readFileSync(exported, 'utf8')).pages).toHaveLength(500);
});
