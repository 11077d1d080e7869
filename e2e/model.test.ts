import { expect, test } from 'vitest';
import { shaftDxf } from '../electron/service/drawings.fixture.ts';
import { shaftStep } from '../electron/service/models.fixture.ts';
import { textOf, useApp } from './app.fixture.ts';

const app = useApp();

test('the model beside a drawing is laid over it in place of the rebuilt solid', async () => {
  await app.open({ 'a.dxf': shaftDxf(), 'a.step': shaftStep(43), 'b.dxf': shaftDxf() });
  await app.show('a.dxf');
  await textOf(app.status('Verdict')).toBe('Verified');
  await app.button('Check model').click();
  await textOf(app.status('Verdict')).toBe('Review');
  await textOf(app.region('Findings')).toContain('is not on the solid, whose nearest such line is 3 mm away');
  await textOf(app.field('Overall size')).toContain('68');
  expect(await app.button('Save STEP').isDisabled()).toBe(true);

  await app.press('PageDown');
  await app.page.getByText('There is no b.step or .stp beside the drawing.').waitFor();
  await textOf(app.status('Verdict')).toBe('Verified');
  await app.button('Check model').waitFor();
});
