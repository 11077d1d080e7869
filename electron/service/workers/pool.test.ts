import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { runScript } from '../disk.fixture.ts';
import { Pool } from './pool.ts';

const script = path.join(import.meta.dirname, 'unruly.fixture.ts');

const codeOf = (running) => running.catch((error) => error.problem.code);

test('a worker that hangs, dies or slips costs its own task, and those that wait go on', async () => {
  using pool = new Pool(1, { script });
  const [first, refused, same, hung, died, slipped, last] = await Promise.all([
    pool.run('pid'),
    codeOf(pool.run('refuse')),
    pool.run('pid'),
    codeOf(pool.run('hang', null, { seconds: 0.2 })),
    codeOf(pool.run('die')),
    codeOf(pool.run('slip')),
    pool.run('pid'),
  ]);
  expect([refused, hung, died, slipped]).toEqual(['empty', 'time-limit', 'worker-died', 'internal-error']);
  expect(same).toBe(first);
  expect(last).not.toBe(first);
});

test('a flag that V8 refuses costs no task', async () => {
  using pool = new Pool(2, { script, tuning: ['--no-such-flag'] });
  pool.warm();
  const flags = await Promise.all([pool.run('flags'), pool.run('flags'), pool.run('flags')]);
  expect(flags.flat()).not.toContain('--no-such-flag');
});

test('tuning is given up where it crashes a task, and kept where the task crashes anyway', async () => {
  const flag = '--max-semi-space-size=8';
  using pool = new Pool(1, { script, tuning: [flag] });
  expect(await codeOf(pool.run('crash'))).toBe('worker-died');
  expect(await pool.run('flags')).toContain(flag);
  expect(await pool.run('crashUnder', flag)).toBeGreaterThan(0);
  await codeOf(pool.run('die'));
  expect(await pool.run('flags')).not.toContain(flag);
});

test('cancelling stops a task that is running and one that is waiting', async () => {
  using pool = new Pool(1, { script });
  const run = new AbortController();
  const options = { signal: run.signal, onProgress: () => run.abort(new Error('cancelled')) };
  const settled = await Promise.allSettled([pool.run('hang', null, options), pool.run('pid', null, options)]);
  expect(settled.map(({ reason }) => reason.message)).toEqual(['cancelled', 'cancelled']);
});

test('with limited patience, tasks get past one that hangs, on one more worker', async () => {
  using pool = new Pool(1, { script, patienceMs: 10 });
  void codeOf(pool.run('hang'));
  const [first, second] = await Promise.all([pool.run('pid'), pool.run('pid')]);
  expect(second).toBe(first);
});

test('a worker that hangs does not outlive a parent that is killed', async () => {
  const parent = runScript(`
    import { Pool } from '~/electron/service/workers/pool.ts';
    new Pool(1, ${JSON.stringify({ script })}).run('hang', null, { onProgress: (pid) => console.log(String(pid)) });`);
  const worker = Number(await parent.nextLine());
  expect(isRunning(worker)).toBe(true);
  await parent.kill();
  await vi.waitFor(() => expect(isRunning(worker)).toBe(false), { timeout: 60_000, interval: 200 });
});

function isRunning(pid) {
  try {
    // In a container nothing may collect an orphan that has ended.
    if (process.platform === 'linux') return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
