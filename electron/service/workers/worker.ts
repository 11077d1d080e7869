import module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { loadKernel } from '../../../core/solid/kernel.ts';
import { answer } from './answer.ts';

/**
 * Left to itself, V8 spends as long optimising the kernel as a short batch spends running it, on cores that the
 * other workers need. So only what is hottest is optimised, and plainly. A V8 that lacks a flag passes it over.
 */
const KERNEL_FLAGS = [
  '--wasm-tiering-budget=200000000',
  '--no-wasm-inlining',
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
];

for (const flag of KERNEL_FLAGS) setFlagsFromString(flag);
module.enableCompileCache?.();

// The kernel compiles on other threads while the rest is loaded.
const kernel = loadKernel();
const { TASKS } = await import('./tasks.ts');
answer(TASKS, kernel);
