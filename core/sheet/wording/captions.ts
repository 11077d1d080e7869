/** What a view's caption says. */
export interface Caption {
  readonly label: string | null;
  readonly kind: 'section' | 'detail' | 'pictorial' | null;
  /** Drawn size over true size. */
  readonly scale: number | null;
}

const LETTER = String.raw`(?:[A-ZА-Я]{1,2}\d?|[IVX]{1,4}|[ⅠⅡⅢⅣⅤ])`;
const RATIO = /(?<![\d.:])(\d{1,3}(?:[.,]\d{1,2})?) ?[:：] ?(\d{1,3}(?:[.,]\d{1,2})?)(?![\d:])/u;
const SCALE_WORD =
  /scale|ma(?:ß|ss)stab|[ée]chelle|escala|scala|skala|podziałka|масштаб|比例|尺度|\bM(?= ?\d)|М(?= ?\d)/giu;
const SECTION_WORD =
  /section(?: view)?|schnitt(?:ansicht)?|coupe|sezione|secci[oó]n|corte|przekr[oó]j|разрез|сечение|剖面|剖视图?|断面图?/iu;
const DETAIL_WORD =
  /d[eé]tail(?: view)?|einzelheit|dettaglio|detalle|szczeg[oó]ł|выносной элемент|局部放大图?|放大|详图/iu;
const PICTORIAL_WORD = /isom[eé]tri|axonom|изометр|аксоном|轴测|3D view/iu;
const VIEW_WORD = /view|ansicht|vue|vista|widok|вид|向/iu;
const PAIR = new RegExp(String.raw`^(${LETTER}) ?[-–—－_]+ ?\1$`, 'u');
const SINGLE = new RegExp(`^${LETTER}$`, 'u');

/** Cyrillic capitals that look Latin. One sheet often mixes the two. */
const LOOKALIKES = { А: 'A', В: 'B', С: 'C', Е: 'E', Н: 'H', К: 'K', М: 'M', Р: 'P', Т: 'T', Х: 'X' };
const latin = (text: string): string =>
  text.replace(/[АВСЕНКМРТХ]/gu, (letter) => LOOKALIKES[letter as keyof typeof LOOKALIKES]);

/** The letter that a text is, such as one at a cut line's arrow. */
export const letterIn = (text: string): string | null =>
  SINGLE.test(text.trim()) ? latin(text.trim()) : null;

/** Drawn size over true size, from a ratio such as 1:2 anywhere in a text. */
export function ratioIn(text: string): number | null {
  const [drawn, real] =
    RATIO.exec(text)
      ?.slice(1)
      .map((part) => Number(part.replace(',', '.'))) ?? [];
  return drawn > 0 && real > 0 && Math.min(drawn, real) <= 5 ? drawn / real : null;
}

/** The scale that a text states and nothing else: `1:2`, `SCALE 1:2`. */
export const scaleIn = (text: string): number | null =>
  RATIO.test(text) && /^[\s:：=()]*$/u.test(text.replace(SCALE_WORD, '').replace(RATIO, ''))
    ? ratioIn(text)
    : null;

export const namesScale = (text: string): boolean => text.search(SCALE_WORD) >= 0;

export function readCaption(text: string): Caption | null {
  if (text.length > 60) return null;
  const scale = ratioIn(text);
  if (PICTORIAL_WORD.test(text)) return { label: null, kind: 'pictorial', scale };
  const bare = [SCALE_WORD, RATIO, SECTION_WORD, DETAIL_WORD, VIEW_WORD, /[()（）:：,]/gu].reduce(
    (rest, part) => rest.replace(part, ' '),
    text,
  );
  const name = latin(bare.replace(/\s+/gu, ' ').trim());
  const pair = PAIR.exec(name);
  if (!pair && !SINGLE.test(name) && (name || !scale)) return null;
  const kind = pair || SECTION_WORD.test(text) ? 'section' : DETAIL_WORD.test(text) ? 'detail' : null;
  return { label: pair?.[1] ?? (name || null), kind, scale };
}
