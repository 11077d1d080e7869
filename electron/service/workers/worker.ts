import module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { loadKernel } from '../../../core/solid/kernel.ts';
import { answer } from './answer.ts';

/**
 * Left to itself, V8 spends longer optimising than a batch of some dozen drawings gains by it, on cores that the other
 * workers need. So the kernel stays with the baseline compiler (some of its functions take a second and 100 MB each to
 * optimise), and scripts are fully optimised only where they are hottest. A V8 that lacks a flag passes it over.
 */
const COMPILER_FLAGS = [
  '--no-wasm-dynamic-tiering',
  '--no-wasm-tier-up',
  '--invocation-count-for-turbofan=100000',
];

for (const flag of COMPILER_FLAGS) setFlagsFromString(flag);
module.enableCompileCache?.();

// The kernel compiles on other threads while the rest is loaded.
const kernel = loadKernel();
const { TASKS } = await import('./tasks.ts');
// A worker is ended by force, and would take its cache with it.
module.flushCompileCache?.();
answer(TASKS, kernel);
