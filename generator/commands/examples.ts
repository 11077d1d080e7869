import { mkdirSync, writeFileSync } from 'node:fs';
import { exampleDrawing, EXAMPLES } from '../examples.ts';

const folder = new URL('../../examples/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const example of EXAMPLES)
  writeFileSync(new URL(`${example.file}.dxf`, folder), exampleDrawing(example).dxf);
console.log(`Wrote ${EXAMPLES.length} drawings to examples/.`);
