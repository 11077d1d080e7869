import { type Box, boxAt, grow, overlaps } from '../../geometry/box.ts';
import { distance } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least, median, most } from '../../geometry/statistics.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import type { Text } from '../draft/draft.ts';
import type { TitleBlock } from '../sheet.ts';
import { namesScale, ratioIn, readCaption, scaleIn } from '../wording/captions.ts';
import { type Entry, oneLine, type Table } from './tables.ts';
import { type Field, HEADINGS, isDrawingNumber, isHeading, isMaterial, isName } from './title-words.ts';

/** A table's entries, sorted into those that head a field and those that may be its value. */
interface Form {
  readonly entries: readonly Entry[];
  readonly headings: readonly Entry[];
  readonly values: readonly Entry[];
}

function formOf(entries: readonly Entry[]): Form {
  const headings = new Set(entries.filter(({ text }) => isHeading(text.text)));
  return { entries, headings: [...headings], values: entries.filter((entry) => !headings.has(entry)) };
}

/** A heading that is repeated more often than this is a list's, and its later rows are not looked at. */
const MOST_REPEATS = 10;

/** A value stands in its heading's cell, or in the next one to the right or below if that has no heading of its own. */
function valueBeside(
  { text, cell }: Entry,
  values: readonly Entry[],
  headings: readonly Entry[],
): Entry | undefined {
  const inner = (box: Box): Box => grow(box, -text.height / 4);
  const share = (a: Box | null, b: Box | null): boolean => !!a && !!b && overlaps(inner(a), inner(b));
  const costOf = (value: Entry): number => {
    const apart = distance(value.text.centre, text.centre);
    if (cell && !value.cell) return Infinity;
    if (!cell || !value.cell) {
      const isNear =
        value.text.centre[1] < text.centre[1] + text.height && apart < 4 * value.text.height + text.width;
      return isNear ? apart : Infinity;
    }
    if (share(cell, value.cell)) return apart / 100;
    const right = overlaps(inner(value.cell), { ...inner(cell), maxX: cell.maxX + text.height });
    const below = overlaps(inner(value.cell), { ...inner(cell), minY: cell.minY - text.height });
    return right ? apart / 10 : below ? apart : Infinity;
  };
  const isAnothers = (value: Entry): boolean =>
    !share(cell, value.cell) &&
    headings.some((other) => other.text !== text && share(other.cell, value.cell));
  return least(
    values.filter((value) => costOf(value) < Infinity && !isAnothers(value)),
    costOf,
  );
}

/** A value written after its heading, as in `Material: C45`. */
function valueAfter(text: string, field: Field): string {
  return /[:：\n]/u.test(text) && HEADINGS[field].test(text) ? text.replace(HEADINGS[field], '') : '';
}

function fieldOf(form: Form, field: Field, accepts: (value: string) => boolean): string | undefined {
  const { entries, headings } = form;
  const words = HEADINGS[field];
  const values = form.values.filter(({ text }) => /[\p{L}\d]/u.test(text.text) && accepts(text.text));
  const tagged = values.find(({ text }) => text.tag && words.test(text.tag));
  const written = entries
    .filter(({ text }) => words.test(text.text))
    .slice(0, MOST_REPEATS)
    .map((entry) =>
      entry.text.text.replace(words, '')
        ? valueAfter(entry.text.text, field)
        : valueBeside(entry, values, headings)?.text.text,
    );
  return tagged?.text.text ?? written.find((value) => value && accepts(value));
}

/** The GOST and GB blocks head none of these fields, but letter the name largest, and above the owner's. */
const largest = (values: readonly Entry[], accepts: (value: string) => boolean): string | undefined =>
  most(
    values.filter(({ text }) => accepts(text.text.trim())),
    ({ text }) => Number(text.height.toPrecision(2)) + text.centre[1] * NOISE,
  )?.text.text;

/** A note that names the scale is the sheet's, unless it stands under a caption or another says otherwise. */
function notedScale(notes: readonly Text[]): number | null {
  const stating = notes.filter(({ text }) => ratioIn(text) && namesScale(text));
  const isCaption = ({ text }: Text): boolean => Boolean(readCaption(text)?.label ?? readCaption(text)?.kind);
  const reachOf = ({ centre, height }: Text): Box => grow(boxAt(centre), 4 * height);
  const others = new SpatialIndex(notes, reachOf);
  const isCaptioned = ({ centre }: Text): boolean =>
    others.some(
      boxAt(centre),
      (other) => distance(other.centre, centre) < 4 * other.height && isCaption(other),
    );
  const scales = new Set(stating.filter((note) => !isCaptioned(note)).map(({ text }) => ratioIn(text)));
  return scales.size === 1 ? [...scales][0] : null;
}

function statedScale(form: Form, notes: readonly Text[]): number | null {
  const written =
    fieldOf(form, 'scale', (value) => ratioIn(value) !== null) ??
    form.entries.find(({ text }) => scaleIn(text.text))?.text.text;
  return written ? ratioIn(written) : notedScale(notes);
}

export function titleTableOf(tables: readonly Table[]): Table | undefined {
  return most(tables, ({ entries, framed }) => {
    const worth =
      entries.filter(({ text }) => isHeading(text.text) || scaleIn(text.text)).length + (framed ? 1.5 : 0);
    return worth > 1 ? worth : -Infinity;
  });
}

const tallerThan = (entries: readonly Entry[], height: number): Entry[] =>
  entries.filter(({ text }) => text.height > 1.2 * height);

function nameIn(form: Form, usual: number): string | undefined {
  const { entries, headings, values } = form;
  const isSigned = entries.some(({ text }) => /^(?:dat(?:e|um)|签 ?名)/i.test(text.text));
  const headed = fieldOf(form, 'name', isName) ?? (isSigned ? undefined : fieldOf(form, 'anyName', isName));
  if (headed !== undefined) return headed;
  if (headings.some(({ text }) => /^[A-Za-zÀ-ɏ]/.test(text.text)))
    return largest(tallerThan(values, usual), isName);
  const smallest = least(entries, ({ text }) => text.height)?.text.height ?? 0;
  return largest(tallerThan(entries, usual).length ? tallerThan(values, smallest) : values, isName);
}

export function readTitleBlock(
  table: Table | undefined,
  texts: readonly Text[],
): Omit<TitleBlock, 'projection'> {
  const notes = texts.filter(({ owner }) => !owner);
  const form = formOf(table?.entries ?? []);
  const usual = median(form.entries.map(({ text }) => text.height));
  return {
    name: oneLine(nameIn(form, usual)),
    number: oneLine(
      fieldOf(form, 'number', (value) => /\d/u.test(value) && !ratioIn(value)) ??
        largest(tallerThan(form.values, usual), isDrawingNumber),
    ),
    material: oneLine(
      fieldOf(form, 'material', (value) => !ratioIn(value)) ??
        largest(form.values, isMaterial) ??
        notes.map(({ text }) => valueAfter(text, 'material')).find(Boolean),
    ),
    scale: statedScale(form, notes),
  };
}
