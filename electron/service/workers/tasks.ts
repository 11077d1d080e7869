import { checkFile } from './check-file.ts';
import { convertFile } from './convert-file.ts';
import * as inspections from './inspections.ts';
import { compare, fit, validate } from './learning.ts';
import { compareSheets, fitSheets, lessonsIn, validateSheets } from './sheet-learning.ts';

/** All that a worker does. Each takes and gives plain data. */
export const TASKS = {
  convertFile,
  checkFile,
  fit,
  validate,
  compare,
  lessonsIn,
  fitSheets,
  validateSheets,
  compareSheets,
  ...inspections,
};

export type Tasks = typeof TASKS;

export type Output<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;
