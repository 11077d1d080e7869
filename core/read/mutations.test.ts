import * as acad from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { PAPER_SCOPE } from '../../generator/conventions.ts';
import { generate } from '../../generator/generate.ts';
import { binaryOf, SAMPLER, textOf, utf8 } from './dxf/dxf.fixture.ts';
import { endOf, inItsBytes, inItsNumbers, inItsWords } from './mutations.fixture.ts';
import { contentOf, pdfOf } from './pdf/pdf.fixture.ts';
import { OUTLINE, PAPER, PLATE, scanned, stroke } from './scan/paper.fixture.ts';

/** Of 2000, whose data has no checksum that we test, so damage reaches the entities. */
function dwg() {
  const document = new acad.CadDocument();
  document.header.version = acad.ACadVersion.AC1015;
  for (const { from, to } of OUTLINE.filter(({ kind }) => kind === 'line')) {
    const [startPoint, endPoint] = [from, to].map(([x, y]) => new acad.XYZ(x, y, 0));
    document.modelSpace.entities.add(Object.assign(new acad.Line(), { startPoint, endPoint }));
  }
  return acad.DwgWriter.writeToBuffer(document);
}

const plot = () => pdfOf([{ content: contentOf(PLATE) }], {}, [...PAPER]);
const scan = () =>
  scanned(
    OUTLINE.map((curve) => stroke(curve, 0.5)),
    PAPER,
    { dpi: 150 },
  );

// The first few of each go all the way. The rest stop at the sheet, since solids take most of the time.
it.each([
  ['a DXF of every kind of entity', () => utf8(textOf(SAMPLER)), inItsWords, 2, 150],
  ['a binary DXF', () => binaryOf(SAMPLER), inItsBytes, 1, 60],
  ['a shaft’s DXF', () => generate(1, { ...PAPER_SCOPE, exploded: false }).dxf, inItsNumbers, 3, 20],
  ['an exploded DXF', () => generate(2, { ...PAPER_SCOPE, exploded: true }).dxf, inItsNumbers, 3, 20],
  ['a DWG', dwg, inItsBytes, 10, 30],
  ['a PDF', plot, inItsWords, 2, 6],
  ['a PDF’s strokes', plot, inItsNumbers, 1, 4],
  ['a scan', async () => (await scan()).jpeg().toBuffer(), inItsBytes, 2, 2],
])('%s, mutated, ends in a verdict or a refusal', async (_, make, mutate, whole, runs) => {
  const [file, ends] = [await make(), []];
  for (let seed = 0; seed < runs; seed++) {
    const ending = endOf(mutate(file, seed), seed < whole ? 'verdict' : 'sheet');
    ends.push(...(await ending.catch((cause) => Promise.reject(new Error(`Seed ${seed}`, { cause })))));
  }
  expect(ends.filter((end) => !['refused', 'understood'].includes(end))).not.toEqual([]);
});
