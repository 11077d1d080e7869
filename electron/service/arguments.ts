import path from 'node:path';
import { z } from 'zod';
import type { Calls, Menu } from './api.ts';
import { CORRECTION } from './correction-schema.ts';
import { refusal } from './failure.ts';
import { FORMATS } from './saving/formats.ts';

const index = z.int().nonnegative();
const indices = z.array(index);
const short = z.string().max(1000);
const page = z.object({ drawing: index, page: index });
const file = z.object({ name: short, text: z.string() });
const none = z.tuple([]);

export const ABSOLUTE_PATH = z
  .string()
  .max(32_768)
  .refine((text) => path.isAbsolute(text) && !text.includes('\0'), 'it is not a full path');

const ARGUMENTS: { [Name in keyof Calls]: z.ZodType<Parameters<Calls[Name]>> } = {
  session: none,
  browse: z.tuple([ABSOLUTE_PATH.nullable()]),
  openProject: z.tuple([ABSOLUTE_PATH]),
  openExamples: none,
  openDropped: z.tuple([z.array(z.object({ name: short, base64: z.string() })).min(1)]),
  closeProject: none,
  forgetRecent: z.tuple([z.string()]),
  setPreference: z.tuple([short, z.string().max(100_000)]),
  drawings: none,
  rescan: none,
  thumbnails: z.tuple([indices.max(200)]),
  convert: z.tuple([indices.nullable()]),
  resumeBatch: none,
  cancelBatch: none,
  openDrawing: z.tuple([index]),
  correct: z.tuple([page, z.array(CORRECTION).min(1), short]),
  withdraw: z.tuple([page, index]),
  accept: z.tuple([page.extend({ part: index }), index.nullable()]),
  confirmLabels: z.tuple([page]),
  revert: z.tuple([index]),
  undo: z.tuple([index]),
  redo: z.tuple([index]),
  checkModel: z.tuple([index]),
  workings: z.tuple([page]),
  underlay: z.tuple([page]),
  cleanedDxf: z.tuple([page]),
  annotationQueue: none,
  models: none,
  train: none,
  cancelTraining: none,
  activateModel: z.tuple([index]),
  exportModel: z.tuple([index]),
  importModel: z.tuple([file]),
  exportLabels: none,
  importLabels: z.tuple([file]),
  save: z.tuple([
    z.object({
      drawings: indices.nullable(),
      formats: z
        .array(z.enum(FORMATS))
        .min(1)
        .transform((formats) => [...new Set(formats)]),
      folder: ABSOLUTE_PATH.nullable(),
    }),
  ]),
  report: z.tuple([z.enum(['csv', 'html'])]),
};

const MENU_ITEM = z.object({
  command: short,
  title: short,
  keys: short.optional(),
  enabled: z.boolean().optional(),
  checked: z.boolean().optional(),
});

export const MENUS: z.ZodType<Menu[]> = z.array(
  z.object({ title: short, items: z.array(MENU_ITEM.nullable()) }),
);

export const isCall = (name: unknown): name is keyof Calls =>
  typeof name === 'string' && Object.hasOwn(ARGUMENTS, name);

/** Nothing from the renderer is used before it has passed here. */
export function checked(name: keyof Calls, args: unknown): unknown[] {
  const parsed = ARGUMENTS[name].safeParse(args);
  if (parsed.success) return parsed.data;
  const [{ path: place, message }] = parsed.error.issues;
  const field = place.findLast((key) => typeof key === 'string');
  throw refusal('bad-argument', `That cannot be used${field ? ` as ${field}` : ''} (${name}): ${message}.`);
}
