import { writeFileSync } from 'node:fs';
import type { Model } from '../../core/crf/model.ts';

/** One attribute a line, in order, so that retraining gives a readable diff. */
function jsonOf({ labels, node, edge }: Model): string {
  const table = (rows: Model['node']): string =>
    Object.keys(rows)
      .sort()
      .map((name) => `${JSON.stringify(name)}:${JSON.stringify(rows[name])}`)
      .join(',\n');
  return `{"labels":${JSON.stringify(labels)},\n"node":{\n${table(node)}\n},\n"edge":{\n${table(edge)}\n}}\n`;
}

/** `file` is relative to the project's root. */
export function writeModel(file: string, model: Model): void {
  writeFileSync(new URL(`../../${file}`, import.meta.url), jsonOf(model));
  console.log(`Wrote ${file}.`);
}
