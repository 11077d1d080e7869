import { type Box, grow, heightOf, overlaps } from '../geometry/box.ts';
import { distance } from '../geometry/point.ts';
import { clusters, least, median, most } from '../geometry/statistics.ts';
import { NOISE } from '../geometry/tolerance.ts';
import { namesScale, ratioIn, readCaption, scaleIn } from './captions.ts';
import type { Text } from './draft.ts';
import type { TitleBlock } from './sheet.ts';
import type { Entry, Table } from './tables.ts';

const heading = (words: string): RegExp =>
  new RegExp(String.raw`^\s*(?:${words})(?![\p{L}])\s*[.:：]*\s*`, 'iu');

const HEADINGS = {
  name: heading(
    'title|part name|part(?! n)|标题|description|benennung|bezeichnung|d[ée]signation|pi[èe]ce|titre|t[ií]tulo|titolo|denominazione|nazwa(?: części| rysunku)?|наименование|деталь|(?:零件|图样)名 ?称|图 ?名|零件|品名',
  ),
  /** Just as often the drafter's name. */
  anyName: heading('name|名 ?称'),
  number: heading(
    '(?:dwg|drawing|drg|part)[._ ]*(?:no|nr|number)|no|nr(?: rys(?:unku)?)?|n°|№|zeichnungs-?(?:nummer|nr)|sachnummer|num[ée]ro|обозначение|(?:工程)?图 ?号|(?:图样)?代 ?号|図番',
  ),
  material: heading("mat(?:erial|eriale|eriał|i[èe]re|'?l)?|werkstoff|материал|材 ?[料质](?:标记)?|材質"),
  scale: heading('scale|ma(?:ß|ss)stab|[ée]chelle|escala|scala|skala|podziałka|масштаб|比 ?例|尺度'),
};
type Field = keyof typeof HEADINGS;

/** Headings of the fields that are not read, so that none is taken for a value. */
const OTHER_HEADING =
  /^(?:drawn|created|dept|document|technical|state|standard|changes|checked|approved|designed|date|sheet|size|rev|weight|mass|masa|finish|qa|mfg|edition|datum|gez|gepr|blatt|изм|лист|лит|масса|подп|дата|разраб|пров|утв|[тн]\. ?контр|№ ?докум|копировал|формат|инв|взам|справ|перв|设 ?计|审 ?核|制 ?图|校 ?[对核]|批 ?准|工 ?艺|日 ?期|标 ?[记准]|处 ?数|分 ?区|更改|签 ?[名字]|年|阶段|[重质数] ?量|[共第].*[张页]|班 ?级|学 ?号|姓 ?名)/iu;

const MATERIAL =
  /steel|stahl|acier|acero|\bstal\b|сталь|\bСт ?\d|[СВ]Ч ?\d|чугун|бронз|латун|alumin|brass|bronze|iron|钢|铸铁|^(?:Ck? ?\d\d|\d\d ?(?:Cr|Mn|Ni|Si|Х)\p{L}*\d*|[QS]\d{3}\S{0,3}|(?:HT|QT|ZG)\d{3}\S*|St ?\d\d?|45#?|AISI.*|1\.\d{4}|\d{4}-T\d+)$/iu;
const DRAWING_NUMBER = /^(?=.*\d)[\p{Lu}\d]+(?:[.\-_/ ][\p{Lu}\d]+){1,6}$/u;
const DATE = /^\d{1,4}[./-]\d{1,2}(?:[./-]\d{1,4})?$/u;

const isHeading = (text: string): boolean =>
  OTHER_HEADING.test(text.trim()) ||
  Object.values(HEADINGS).some((words) => words.test(text) && !text.replace(words, ''));

/** A value stands in its heading's cell, or in the next one to the right or below if that has no heading of its own. */
function valueBeside(
  { text, cell }: Entry,
  values: readonly Entry[],
  headings: readonly Entry[],
): Entry | undefined {
  const inner = (box: Box): Box => grow(box, -text.height / 4);
  const share = (a: Box | null, b: Box | null): boolean => !!a && !!b && overlaps(inner(a), inner(b));
  return least(values, (value) => {
    const apart = distance(value.text.centre, text.centre);
    if (share(cell, value.cell)) return apart / 100;
    if (headings.some((other) => other.text !== text && share(other.cell, value.cell))) return Infinity;
    if (cell && !value.cell) return Infinity;
    if (!cell || !value.cell)
      return value.text.centre[1] < text.centre[1] + text.height && apart < 4 * value.text.height + text.width
        ? apart
        : Infinity;
    const right = overlaps(inner(value.cell), { ...inner(cell), maxX: cell.maxX + text.height });
    const below = overlaps(inner(value.cell), { ...inner(cell), minY: cell.minY - text.height });
    return right ? apart / 10 : below ? apart : Infinity;
  });
}

/** A value written after its heading, as in `Material: C45`. */
function valueAfter(text: string, field: Field): string {
  return HEADINGS[field].test(text) && /[:：\n]/u.test(text) ? text.replace(HEADINGS[field], '') : '';
}

function fieldOf(
  entries: readonly Entry[],
  field: Field,
  accepts: (value: string) => boolean,
): string | undefined {
  const words = HEADINGS[field];
  const headings = entries.filter(({ text }) => isHeading(text.text));
  const values = entries.filter(
    ({ text }) => !isHeading(text.text) && /[\p{L}\d]/u.test(text.text) && accepts(text.text),
  );
  const tagged = values.find(({ text }) => text.tag && words.test(text.tag));
  const written = entries
    .filter(({ text }) => words.test(text.text))
    .map((entry) =>
      entry.text.text.replace(words, '')
        ? valueAfter(entry.text.text, field)
        : valueBeside(entry, values, headings)?.text.text,
    );
  return tagged?.text.text ?? written.find((value) => value && accepts(value));
}

const oneLine = (text: string | undefined): string | null => text?.replace(/\s+/gu, ' ').trim() || null;

/** The GOST and GB blocks head none of these fields, but letter the name largest, and above the owner's. */
const largest = (entries: readonly Entry[], accepts: (value: string) => boolean): string | undefined =>
  most(
    entries.filter(({ text }) => !isHeading(text.text) && accepts(text.text.trim())),
    ({ text }) => Number(text.height.toPrecision(2)) + text.centre[1] * NOISE,
  )?.text.text;

/** A note that names the scale is the sheet's, unless it stands under a caption or another says otherwise. */
function notedScale(notes: readonly Text[]): number | null {
  const captions = notes.filter(({ text }) => readCaption(text)?.label || readCaption(text)?.kind);
  const isCaptioned = (note: Text): boolean =>
    captions.some(({ centre, height }) => distance(centre, note.centre) < 4 * height);
  const scales = new Set(
    notes
      .filter((note) => namesScale(note.text) && !isCaptioned(note))
      .flatMap(({ text }) => ratioIn(text) ?? []),
  );
  return scales.size === 1 ? [...scales][0] : null;
}

function statedScale(entries: readonly Entry[], notes: readonly Text[]): number | null {
  const written =
    fieldOf(entries, 'scale', (value) => ratioIn(value) !== null) ??
    entries.find(({ text }) => scaleIn(text.text))?.text.text;
  return written ? ratioIn(written) : notedScale(notes);
}

export function titleTableOf(tables: readonly Table[]): Table | undefined {
  const worth = ({ entries, framed }: Table): number =>
    entries.filter(({ text }) => isHeading(text.text) || scaleIn(text.text)).length + (framed ? 1.5 : 0);
  return most(
    tables.filter((table) => worth(table) > 1),
    worth,
  );
}

export function readTitleBlock(
  table: Table | undefined,
  texts: readonly Text[],
): Omit<TitleBlock, 'projection'> {
  const notes = texts.filter(({ owner }) => !owner);
  const entries = table?.entries ?? [];
  const isMaterial = (value: string): boolean => MATERIAL.test(value.trim());
  const isNumber = (value: string): boolean =>
    DRAWING_NUMBER.test(value) && !DATE.test(value) && !isMaterial(value);
  const isName = (value: string): boolean =>
    /\p{L}{2}|\p{Script=Han}/u.test(value) &&
    !isMaterial(value) &&
    !isNumber(value) &&
    !namesScale(value) &&
    !/大学|学院|公司|课程/u.test(value);
  const usual = median(entries.map(({ text }) => text.height));
  const signed = entries.some(({ text }) => /^(?:dat(?:e|um)|签 ?名)/iu.test(text.text));
  const headed = entries.some(({ text }) => /^\p{Script=Latin}/u.test(text.text) && isHeading(text.text));
  const smallest = 1.2 * Math.min(...entries.map(({ text }) => text.height));
  const prominent = entries.filter(({ text }) => text.height > 1.2 * usual);
  return {
    name: oneLine(
      fieldOf(entries, 'name', isName) ??
        (signed ? undefined : fieldOf(entries, 'anyName', isName)) ??
        largest(
          headed ? prominent : entries.filter(({ text }) => text.height > smallest || prominent.length === 0),
          isName,
        ),
    ),
    number: oneLine(
      fieldOf(entries, 'number', (value) => /\d/u.test(value) && !ratioIn(value)) ??
        largest(prominent, isNumber),
    ),
    material: oneLine(
      fieldOf(entries, 'material', (value) => !ratioIn(value)) ??
        largest(entries, isMaterial) ??
        notes.map(({ text }) => valueAfter(text, 'material')).find(Boolean),
    ),
    scale: statedScale(entries, notes),
  };
}

/** From the top down, and each from the left. Texts that share a cell are joined. */
export function rowsOf({ entries }: Table): string[][] {
  const gap = median(entries.map(({ text, cell }) => (cell ? heightOf(cell) : text.height))) / 3;
  const levelOf = ({ text, cell }: Entry): number => -(cell ? (cell.minY + cell.maxY) / 2 : text.centre[1]);
  return clusters(entries, levelOf, gap).map((row) =>
    clusters(row, ({ text, cell }) => cell?.minX ?? text.centre[0], gap).map((cell) =>
      cell
        .toSorted((a, b) => a.text.centre[0] - b.text.centre[0])
        .map(({ text }) => oneLine(text.text))
        .join(' '),
    ),
  );
}
