import module from 'node:module';
import { answer } from './answer.ts';
import { avoidNativeSharp } from './image-library.ts';
import { loadTunedKernel } from './tuned-kernel.ts';

avoidNativeSharp();
// The kernel compiles on other threads while the rest is loaded.
const kernel = loadTunedKernel();
module.enableCompileCache?.();
const { TASKS } = await import('./tasks.ts');
// A worker is ended by force, and would take its cache with it.
module.flushCompileCache?.();
answer(TASKS, kernel);
