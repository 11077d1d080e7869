import { type Problem, Refusal } from '../../core/problem.ts';

export const refusal = (code: string, message: string): Refusal => new Refusal({ code, message });

/** The code that the system or SQLite gave an error. */
export const codeOf = (error: unknown): string => String((error as { code?: unknown } | null)?.code ?? '');

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'a file stands where a folder is needed',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  SQLITE_FULL: 'the disk is full',
  EFBIG: 'the disk takes no file so large',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program holds it',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'its name is too long',
};

/** Why something failed, as a clause to follow a colon. */
export const reasonOf = (error: unknown): string =>
  REASONS[codeOf(error)] ?? (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');

export const problemOf = (error: unknown): Problem =>
  error instanceof Refusal
    ? error.problem
    : { code: 'internal-error', message: `Orthosolid ran into a fault of its own: ${reasonOf(error)}.` };
