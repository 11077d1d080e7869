import { rmSync } from 'node:fs';
import { afterAll, afterEach, expect, test } from 'vitest';
import { circle } from '../../../core/geometry/curve.ts';
import { CIRCLE } from '../../../core/read/dxf/dxf.fixture.ts';
import { pdfOf } from '../../../core/read/pdf/pdf.fixture.ts';
import { folderWith, newFolder } from '../disk.fixture.ts';
import { shaftDxf } from '../drawings.fixture.ts';
import { LocalService } from '../service.ts';

const home = newFolder();
const service = new LocalService({ home, jobs: 1 });
const call = service.call.bind(service);

afterEach(() => call('closeProject'));
afterAll(() => {
  service.close();
  rmSync(home, { recursive: true });
});

async function converted() {
  await call('convert', null);
  await service.idle();
  return call('drawings');
}

async function open(files) {
  await call('openProject', folderWith(files));
  return converted();
}

const modelFile = (weights) => ({
  name: 'm.json',
  text: JSON.stringify({ format: 'orthosolid-model', version: 1, name: 'Imported', weights }),
});
const LOOPS = { labels: ['od'], node: {}, edge: {} };

test('verified drawings train the reading of sheets with no label given, and others do not', async () => {
  await open({
    'a.dxf': shaftDxf(),
    'b.dxf': shaftDxf({ length: 50 }),
    'doubtful.dxf': shaftDxf({ stray: true }),
    'empty.dxf': '',
  });
  const { id, metrics } = await call('train');
  expect(metrics).toMatchObject({
    loops: 0,
    sheets: { drawings: 2, compared: 3, views: { items: 2, trained: { accuracy: 1 } } },
    changes: [],
  });
  await call('activateModel', id);
  expect((await converted()).map(({ status }) => status)).toEqual([
    'verified',
    'verified',
    'review',
    'failed',
  ]);
  await call('accept', { drawing: (await call('drawings'))[2].id, page: 0, part: 0 }, 0);
  expect((await call('train')).metrics.sheets.drawings).toBe(3);
});

test('a model for loops alone outdates only shafts, and one for sheets outdates all', async () => {
  const plate = pdfOf([{ content: '0.5 w 40 100 60 40 re 40 60 60 10 re 130 100 10 40 re S' }]);
  await open({ 'plate.pdf': plate, 'shaft.dxf': shaftDxf() });
  const outdatedBy = async (weights) => {
    await call('activateModel', (await call('importModel', modelFile(weights))).id);
    return (await call('drawings')).map(({ outdated }) => outdated);
  };
  expect(await outdatedBy(LOOPS)).toEqual([false, true]);
  expect(await outdatedBy({ ...LOOPS, sheet: { views: { ...LOOPS, labels: ['view'] } } })).toEqual([
    true,
    true,
  ]);
  await converted();
  await call('activateModel', 0);
  expect((await call('drawings')).map(({ outdated }) => outdated)).toEqual([true, true]);
  await expect(outdatedBy({ ...LOOPS, sheet: { views: LOOPS } })).rejects.toThrow(
    /sheet\.views: its labels are not among/,
  );
});

/** An office that stamps each drawing in red, on the part itself, where the ring passes for a hole. */
function stamped(length) {
  const stamp = circle([length / 3, 4], 3);
  const entity = CIRCLE(stamp.centre, stamp.radius, 8, 'checked', 62, 1).join('\n');
  return { stamp, dxf: shaftDxf({ length }).replace('ENTITIES\n', `ENTITIES\n${entity}\n`) };
}

const isRight = ({ status, features }) => status === 'verified' && Object.keys(features).join() === 'od';

test('two corrections teach an office’s habit, against three sheets verified without them, and can be carried to another project', async () => {
  const drawings = [40, 44, 48, 52, 56].map(stamped);
  const rows = await open(Object.fromEntries(drawings.map(({ dxf }, i) => [`${i}.dxf`, dxf])));
  expect(rows.filter(isRight)).toEqual([]);
  for (const [i, { stamp }] of drawings.slice(0, 2).entries())
    await call(
      'correct',
      { drawing: rows[i].id, page: 0 },
      [{ kind: 'role', curve: stamp, role: 'annotation' }],
      'Role',
    );

  const { id, metrics } = await call('train');
  expect(metrics.sheets).toMatchObject({
    drawings: 5,
    roles: { corrections: { count: 2, trained: 2, current: 0 } },
  });
  expect(metrics.changes).toMatchObject(
    [2, 3, 4].map((i) => ({ path: `${i}.dxf`, strokes: [{ from: 'visible', to: 'annotation' }] })),
  );
  await call('activateModel', id);
  expect((await converted()).map(isRight)).toEqual(Array(5).fill(true));

  const [model, labels] = [await call('exportModel', id), await call('exportLabels')];
  await open({ 'other.dxf': stamped(60).dxf, 'renamed.dxf': drawings[0].dxf });
  await call('importLabels', labels);
  await call('importLabels', labels);
  expect((await converted()).map((row) => [isRight(row), row.edits])).toEqual([
    [false, 0],
    [true, 1],
  ]);
  await call('activateModel', (await call('importModel', model)).id);
  expect((await converted()).map(isRight)).toEqual([true, true]);
});
