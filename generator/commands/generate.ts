import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { generate } from '../generate.ts';
import { refuse, selection } from './options.ts';

const { seeds, forced, out } = selection(10);
const folder = out ?? refuse('Say where the drawings go: --out DIR.');
mkdirSync(folder, { recursive: true });
for (const seed of seeds) {
  const { dxf, conventions } = generate(seed, forced);
  const file = path.join(folder, `shaft-${seed}.dxf`);
  writeFileSync(file, dxf);
  console.log(`${file}  ${conventions.join(' ')}`);
}
