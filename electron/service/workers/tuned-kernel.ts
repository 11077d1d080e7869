import { setFlagsFromString } from 'node:v8';
import { circle } from '../../../core/geometry/curve.ts';
import type { Body } from '../../../core/part/body.ts';
import { type Kernel, loadKernel } from '../../../core/solid/kernel.ts';

/**
 * Left to itself, V8 spends longer optimising than a batch of some dozen drawings gains by it, on cores that the other
 * workers need. So only what is hottest is optimised, and plainly. A V8 that lacks a flag passes it over.
 */
const COMPILER_FLAGS = [
  '--wasm-tiering-budget=1000000000',
  '--no-wasm-inlining',
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
  '--invocation-count-for-turbofan=100000',
];

const PIN: Body = {
  kind: 'extrusion',
  feature: 'pin',
  plane: { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] },
  region: [[circle([0, 0], 1)]],
  by: [0, 0, 1],
};

/** Sets V8's compilers up for a worker, and loads the kernel. */
export async function loadTunedKernel(): Promise<Kernel> {
  for (const flag of COMPILER_FLAGS) setFlagsFromString(flag);
  const kernel = await loadKernel();
  using pin = kernel.build(PIN);
  pin.mesh();
  // The STEP writer has huge switches, which look hot and would take 1.5 s and 100 MB to optimise for no gain. A
  // function that is first run under this filter is never optimised.
  setFlagsFromString('--wasm-tier-up-filter=0');
  pin.step({ name: 'pin' });
  setFlagsFromString('--wasm-tier-up-filter=-1');
  return kernel;
}
