import { z } from 'zod';
import type { TextFile } from '../api.ts';
import { refusal } from '../failure.ts';

/** Of both kinds of exported file. A later program reads every earlier one. */
const VERSION = 1;

type Kind = 'model' | 'labels';

export const exported = (kind: Kind, name: string, content: object): TextFile => ({
  name: `${name.replace(/[^\p{L}\p{N}_ -]+/gu, '-')}.${kind}.json`,
  text: `${JSON.stringify({ format: `orthosolid-${kind}`, version: VERSION, ...content })}\n`,
});

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return null;
  }
}

export function imported<Content>(kind: Kind, { name, text }: TextFile, schema: z.ZodType<Content>): Content {
  const json = parsed(text);
  const head = z.object({ format: z.literal(`orthosolid-${kind}`), version: z.int() }).safeParse(json);
  if (!head.success)
    throw refusal('wrong-import', `${name} is not a whole ${kind} file as Orthosolid exports it.`);
  if (head.data.version > VERSION)
    throw refusal(
      'newer-import',
      `${name} was exported by a newer Orthosolid. Update Orthosolid to import it.`,
    );
  const content = schema.safeParse(json);
  if (content.success) return content.data;
  const [{ path, message }] = content.error.issues;
  throw refusal('wrong-import', `${name} is damaged at ${path.join('.')}: ${message}.`);
}
