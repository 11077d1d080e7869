import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { filesIn, folderWith } from '../electron/service/disk.fixture.ts';
import { shaftDxf } from '../electron/service/drawings.fixture.ts';
import { shaftStep } from '../electron/service/models.fixture.ts';

function check(cwd, ...args) {
  const env = { ...process.env, ORTHOSOLID_HOME: path.join(cwd, '.home') };
  const main = path.join(import.meta.dirname, 'main.ts');
  return spawnSync(process.execPath, [main, 'check', '-j1', ...args], { cwd, env, encoding: 'utf8' });
}

const [DRAWING, RIGHT, LONGER] = [shaftDxf(), shaftStep(40), shaftStep(42)];

test('each drawing is held against the model of its stem, and nothing is written', () => {
  const folder = folderWith({
    'in/beside.dxf': DRAWING,
    'in/BESIDE.STP': RIGHT,
    'in/a/twin.dxf': DRAWING,
    'in/a/twin.step': RIGHT,
    'models/a/twin.step': LONGER,
    'models/b/twin.step': RIGHT,
    'in/unsure.dxf': DRAWING,
    'models/a/unsure.step': RIGHT,
    'models/b/unsure.step': RIGHT,
    'in/lost.dxf': DRAWING,
    'in/cut.dxf': DRAWING,
    'models/cut.step': RIGHT.slice(0, 3000),
    'in/old.zip': zipSync({ 'z/zipped.dxf': Buffer.from(DRAWING), 'z/zipped.step': Buffer.from(RIGHT) }),
  });
  const before = filesIn(folder);
  const { status, stdout, stderr } = check(folder, 'in', '--models', 'models', '--json');
  const lines = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const byName = Object.fromEntries(lines.map((line) => [path.parse(line.file).name, line]));
  expect([status, stderr, lines.length]).toEqual([1, '', 6]);
  expect(byName).toMatchObject({
    beside: { status: 'verified', step: null, files: [], model: path.join(folder, 'in', 'BESIDE.STP') },
    zipped: { status: 'verified' },
    twin: { status: 'review', model: path.join(folder, 'models', 'a', 'twin.step') },
    unsure: { status: 'failed', code: 'several-models' },
    lost: { status: 'failed', code: 'no-model', model: null },
    cut: { status: 'failed', code: 'unreadable-model' },
  });
  expect(byName.twin.problems[0].at).toHaveLength(2);
  expect(filesIn(folder)).toEqual(before);
});

test('the exit code tells a model that differs from wrong usage', () => {
  const folder = folderWith({ 'pin.dxf': DRAWING, 'pin.step': LONGER });
  expect(check(folder, 'pin.dxf').status).toBe(3);
  expect(check(folder, 'pin.dxf', '--models', 'nowhere')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nowhere'),
  });
});
