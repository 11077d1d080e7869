import module from 'node:module';
import { loadKernel } from '../../../core/solid/kernel.ts';
import { answer } from './answer.ts';

module.enableCompileCache?.();

// The kernel compiles on other threads while the rest is loaded.
const kernel = loadKernel();
const { TASKS } = await import('./tasks.ts');
answer(TASKS, kernel);
