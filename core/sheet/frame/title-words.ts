import { namesScale } from '../wording/captions.ts';

/** Those of the headings' scripts. All of Unicode's letters would take milliseconds to compile into each pattern. */
const LETTER = 'a-zÀ-ÖØ-öø-ɏЀ-ӿ\u3041-\u30ff\u4e00-\u9fff';

const heading = (words: string): RegExp =>
  new RegExp(String.raw`^\s*(?:${words})(?![${LETTER}])\s*[.:：]*\s*`, 'i');

export const HEADINGS = {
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
export type Field = keyof typeof HEADINGS;

/** Headings of the fields that are not read, so that none is taken for a value. */
const OTHER_HEADING =
  /^(?:drawn|created|dept|document|technical|state|standard|changes|checked|approved|designed|date|sheet|size|rev|weight|mass|masa|finish|qa|mfg|edition|datum|gez|gepr|blatt|изм|лист|лит|масса|подп|дата|разраб|пров|утв|[тн]\. ?контр|№ ?докум|копировал|формат|инв|взам|справ|перв|设 ?计|审 ?核|制 ?图|校 ?[对核]|批 ?准|工 ?艺|日 ?期|标 ?[记准]|处 ?数|分 ?区|更改|签 ?[名字]|年|阶段|[重质数] ?量|[共第].*[张页]|班 ?级|学 ?号|姓 ?名)/i;

const MATERIAL =
  /steel|stahl|acier|acero|\bstal\b|сталь|\bСт ?\d|[СВ]Ч ?\d|чугун|бронз|латун|alumin|brass|bronze|iron|钢|铸铁|^(?:Ck? ?\d\d|\d\d ?(?:Cr|Mn|Ni|Si|Х)[a-zа-я]*\d*|[QS]\d{3}\S{0,3}|(?:HT|QT|ZG)\d{3}\S*|St ?\d\d?|45#?|AISI.*|1\.\d{4}|\d{4}-T\d+)$/i;
const DRAWING_NUMBER = /^(?=.*\d)[A-ZÀ-ÞА-Я\d]+(?:[.\-_/ ][A-ZÀ-ÞА-Я\d]+){1,6}$/u;
const DATE = /^\d{1,4}[./-]\d{1,2}(?:[./-]\d{1,4})?$/u;

export const isHeading = (text: string): boolean =>
  OTHER_HEADING.test(text.trim()) ||
  Object.values(HEADINGS).some((words) => words.test(text) && !text.replace(words, ''));

export const isMaterial = (value: string): boolean => MATERIAL.test(value.trim());

export const isDrawingNumber = (value: string): boolean =>
  DRAWING_NUMBER.test(value) && !DATE.test(value) && !isMaterial(value);

export const isName = (value: string): boolean =>
  /\p{L}{2}|[\u4e00-\u9fff]/u.test(value) &&
  !isMaterial(value) &&
  !isDrawingNumber(value) &&
  !namesScale(value) &&
  !/大学|学院|公司|课程/.test(value);
