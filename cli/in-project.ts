import type { LocalService } from '../electron/service/service.ts';
import { refusal } from '../electron/service/failure.ts';
import { ProgressBar } from './progress-bar.ts';
import { needStore } from './store-support.ts';

const PHASES = { reading: 'Reading', fitting: 'Fitting', validating: 'Validating', comparing: 'Comparing' };

/** Opens a project as the app does, and shows the progress of whatever `work` has it do. */
export async function inProject<Value>(
  project: string,
  jobs: number | undefined,
  work: (service: LocalService) => Promise<Value>,
): Promise<Value> {
  needStore('A project');
  const { LocalService } = await import('../electron/service/service.ts');
  using service = new LocalService({ jobs });
  using bar = new ProgressBar();
  await service.call('openProject', project);
  const faults: string[] = [];
  service.on('fault', ({ message }) => faults.push(message));
  service.on('progress', (now) => now && bar.show('Converting', now.done, now.total));
  service.on('training', (now) => now && bar.show(PHASES[now.phase], now.done, now.total));
  const value = await work(service);
  if (faults.length) throw refusal('fault', faults[0]);
  return value;
}
