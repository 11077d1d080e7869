import { setFlagsFromString } from 'node:v8';
import { circle } from '../../../core/geometry/curve.ts';
import type { Body } from '../../../core/part/body.ts';
import { type Kernel, loadKernel } from '../../../core/solid/kernel.ts';
import { isTuned } from './tuning.ts';

const PIN: Body = {
  kind: 'extrusion',
  feature: 'pin',
  plane: { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] },
  region: [[circle([0, 0], 1)]],
  by: [0, 0, 1],
};

/**
 * Loads the kernel, and keeps V8 from optimising its STEP writer. That has huge switches, which look hot and would take
 * 1.5 s and 100 MB to optimise for no gain.
 */
export async function loadTunedKernel(): Promise<Kernel> {
  const kernel = await loadKernel();
  // A flag that changes while V8 runs can crash it. Node puts up with this one, but Electron promises nothing.
  if (!isTuned() || process.versions.electron) return kernel;
  using pin = kernel.build(PIN);
  pin.mesh();
  // A function that is first run under this filter is never optimised.
  setFlagsFromString('--wasm-tier-up-filter=0');
  pin.step({ name: 'pin' });
  setFlagsFromString('--wasm-tier-up-filter=-1');
  return kernel;
}
