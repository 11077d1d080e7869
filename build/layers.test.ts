import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function breaches(filePath, code) {
  const [result] = await eslint.lintText(code, { filePath });
  return result.messages.filter((message) => message.ruleId === 'orthosolid/layers').length;
}

test.each([
  ['core/sheet/x.ts', "import 'node:fs';"],
  ['core/shaft/x.ts', "await import('replicad-opencascadejs');"],
  ['core/verify/x.ts', "export * from '../shaft/graph.ts';"],
  ['core/crf/x.ts', "import '../sheet/sheet.ts';"],
  ['core/x.ts', "import '../electron/service/api.ts';"],
  ['electron/service/x.ts', "import 'electron';"],
  ['renderer/x.ts', "import { convert } from '../core/convert.ts';"],
])('%s may not say %s', async (file, code) => {
  expect(await breaches(file, code)).toBe(1);
});

test.each([
  ['core/solid/x.ts', "import 'replicad-opencascadejs';"],
  ['core/shaft/x.ts', "import '../crf/model.ts';"],
  ['renderer/x.ts', "import type { Sheet } from '../core/sheet/sheet.ts';"],
])('%s may say %s', async (file, code) => {
  expect(await breaches(file, code)).toBe(0);
});
