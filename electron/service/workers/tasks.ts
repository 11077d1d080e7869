import { convertFile } from './convert-file.ts';
import { compare, fit, validate } from './learning.ts';

/** All that a worker does. Each takes and gives plain data. */
export const TASKS = { convertFile, fit, validate, compare };

export type Tasks = typeof TASKS;
