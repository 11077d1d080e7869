import { LIMITS, pastLimit } from '../limits.ts';
import { type Problem, Refusal } from '../problem.ts';

export const damaged = (format: string, cause: string): Refusal =>
  new Refusal({
    code: 'damaged-file',
    message: `The ${format} file is damaged: ${cause}. Save it again from the program that made it.`,
  });

export const cutOff = (format: string, where: string): Refusal =>
  new Refusal({
    code: 'cut-off-file',
    message: `The ${format} file is cut off: it ends ${where}. Copy or export it again.`,
  });

export const tooManyEntities = (): Refusal =>
  pastLimit('entities', LIMITS.entities, 'Save the part on a drawing of its own.');

export const tooManyPages = (): Refusal => pastLimit('pages', LIMITS.pages, 'Split it into several files.');

export const NOT_A_DRAWING: Problem = {
  code: 'not-a-drawing',
  message:
    'The image looks like a photograph or a page of text, not a line drawing. Scan the sheet flat, at 200 dpi or more.',
};
