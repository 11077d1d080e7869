import { readFile } from 'node:fs/promises';
import type { Metrics, ModelRow, SheetFigures } from '../electron/service/api.ts';
import { reasonOf, refusal } from '../electron/service/failure.ts';
import { writeAtomically } from '../electron/service/saving/atomic.ts';
import type { LocalService } from '../electron/service/service.ts';
import { counted, describeChange, formatCount } from '../electron/service/wording.ts';
import { JOBS, jobsOf, located, onlyProject, OUT, outputFile, parse } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { inProject } from './in-project.ts';
import { printable } from './table.ts';

const OPTIONS = {
  ...JOBS,
  ...OUT,
  labels: { type: 'string' },
  activate: { type: 'boolean' },
  json: { type: 'boolean' },
} as const;

async function importLabels(service: LocalService, name: string): Promise<void> {
  const text = await readFile(name, 'utf8').catch((error) => {
    throw refusal('unreadable-file', `${name} cannot be read: ${reasonOf(error)}.`);
  });
  const { imported, unmatched } = await service.call('importLabels', { name, text });
  console.error(`Imported the labels of ${counted(imported, 'page')}.`);
  for (const path of unmatched) console.error(`Not in this project: ${printable(path)}`);
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function loopLines({ drawings, loops, folds, trained, current }: Metrics, name: string): string[] {
  if (!loops) return [];
  return [
    `Trained ${name} on ${counted(loops, 'loop')} of ${counted(drawings, 'drawing')}.`,
    `Labels right: ${percent(trained.accuracy)} (cross-validated, ${folds} folds), against ${percent(current.accuracy)} before.`,
  ];
}

function figureLines(title: string, figures: SheetFigures | undefined): string[] {
  if (!figures) return [];
  const { items, folds, trained, current, corrections } = figures;
  const own = ` Of ${counted(corrections.count, 'correction')} it makes ${corrections.trained} by itself, against ${corrections.current}.`;
  return [
    `${title} right: ${percent(trained.accuracy)} of ${formatCount(items)} (cross-validated, ${folds} folds), against ${percent(current.accuracy)} before.${corrections.count ? own : ''}`,
  ];
}

function sheetLines({ sheets }: Metrics, name: string): string[] {
  if (!sheets) return [];
  return [
    `Trained ${name} to read sheets on ${counted(sheets.drawings, 'verified, accepted or corrected drawing')}.`,
    ...figureLines('Roles', sheets.roles),
    ...figureLines('Views', sheets.views),
    `Read ${counted(sheets.compared, 'drawing')} with both models.`,
  ];
}

function described({ name, active, metrics }: ModelRow): string {
  const { changes } = metrics!;
  return [
    ...loopLines(metrics!, name),
    ...sheetLines(metrics!, name),
    `Labels would change on ${counted(changes.length, 'converted drawing')}.`,
    ...changes.map((change) => `  ${printable(change.path)}: ${describeChange(change, String)}`),
    active
      ? 'It is now the active model.'
      : 'It is stored, but not active: add --activate, or activate it in the app.',
  ].join('\n');
}

export async function trainCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, OPTIONS);
  const out = outputFile(values.out, ['.json']);
  const model = await inProject(onlyProject(positionals), jobsOf(values), async (service) => {
    if (values.labels !== undefined) await importLabels(service, located(values.labels));
    const trained = (await service.call('train'))!;
    if (out) writeAtomically(out, (await service.call('exportModel', trained.id)).text);
    if (values.activate) await service.call('activateModel', trained.id);
    return { ...trained, active: values.activate ?? false };
  });
  console.log(values.json ? JSON.stringify(model) : described(model));
  return EXIT.done;
}
