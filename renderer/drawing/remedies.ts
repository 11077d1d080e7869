import { formatSize, type Problem } from '../../core/problem.ts';
import { apply, drawnPoint } from './corrections.ts';
import { disputedBy, problems } from './findings.ts';
import { correct, sheet } from './open-drawing.ts';
import { takeTool } from './tools.ts';

interface Remedy {
  readonly title: string;
  readonly run: () => unknown;
}

function forDimension(problem: Problem): Remedy[] {
  const dimension = disputedBy(problem);
  if (!dimension?.callout) return [];
  const trusting = (trust: 'typed' | 'drawn', size: number): Remedy => ({
    title: `Use ${formatSize(size)}, as ${trust}`,
    run: () => apply({ kind: 'trust', textAt: drawnPoint(dimension.textAt), trust }),
  });
  return [trusting('typed', dimension.callout.size), trusting('drawn', dimension.drawn)];
}

function forScale(): Remedy[] {
  const { unit = 1, scale = 1 } = sheet.value ?? {};
  const confirm = (): unknown =>
    correct('Confirm the scale', { kind: 'unit', unit }, { kind: 'scale', scale: unit / scale });
  return [
    { title: 'The size is right', run: confirm },
    { title: 'Set it from a length', run: () => takeTool('calibrate') },
  ];
}

const forProjection = (): Remedy[] =>
  (['first', 'third'] as const).map((angle) => ({
    title: `It is ${angle} angle`,
    run: () => apply({ kind: 'projection', angle }),
  }));

const REMEDIES: Readonly<Record<string, (problem: Problem) => Remedy[]>> = {
  'typed-dimension': forDimension,
  'scale-unsure': forScale,
  'units-unsure': forScale,
  'projection-angle': forProjection,
};

/** The answers that one click can give, where a problem is a question. An assumption asks none. */
export const remediesFor = (problem: Problem): Remedy[] =>
  problems.value.includes(problem) ? (REMEDIES[problem.code]?.(problem) ?? []) : [];
