import { mkdirSync, writeFileSync } from 'node:fs';
import { exampleDrawing, EXAMPLES } from '../examples.ts';
import { MACHINED_EXAMPLES } from '../machined/parts.ts';
import { dxfOf } from '../machined/sketch.ts';

const folder = new URL('../../examples/', import.meta.url);
const drawings = [
  ...EXAMPLES.map((example) => ({ file: example.file, dxf: exampleDrawing(example).dxf })),
  ...Object.entries(MACHINED_EXAMPLES).map(([file, sketch]) => ({ file, dxf: dxfOf(sketch) })),
];
mkdirSync(folder, { recursive: true });
for (const { file, dxf } of drawings) writeFileSync(new URL(`${file}.dxf`, folder), dxf);
console.log(`Wrote ${drawings.length} drawings to examples/.`);
