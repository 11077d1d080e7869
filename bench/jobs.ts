import { digest } from '../electron/service/digest.ts';
import type { Job } from '../electron/service/workers/outcome.ts';
import { generate } from '../generator/generate.ts';
import { SEEDS } from '../generator/seeds.ts';

/** What a worker is sent to turn the benchmark's `index`th shaft into STEP. */
export function shaftJob(index: number): Job {
  const bytes = generate(SEEDS.bench + index).dxf;
  return { name: `shaft-${index}.dxf`, bytes, hash: digest(bytes), formats: ['step'] };
}
