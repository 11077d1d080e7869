const NUMBER = String.raw`(?:\d+\.\d+|\.\d+|\d+)`;
const SIZE = String.raw`(?:(?:\d+[ -])?\d+/(?:2|4|8|16|32|64)(?![\d.])|${NUMBER})`;

/** In the source, `#` stands for a decimal number, and `§` for that or a fraction of an inch. */
export const pattern = (source: string, flags = 'u'): RegExp =>
  new RegExp(source.replaceAll('#', NUMBER).replaceAll('§', SIZE), flags);

/**
 * One spelling for each symbol, on the same lines. Cyrillic letters that look Latin are typed for them on Russian
 * keyboards, and Solid Edge's symbol font has Ø, ⌴ and ↧ at the codes of O, c and the grave accent.
 */
export function respelt(text: string): string {
  return text
    .replace(/%%c|[øΦφϕФф⌀∅ɸ]|\bDIA\b\.?(?= *\.?\d)/giu, (sign, at: number, all: string) =>
      /^[Фф]$/u.test(sign) && /^\p{L}/u.test(all.slice(at + 1)) ? sign : 'Ø',
    )
    .replace(/(?<=^|[\s(,]|\d ?[xX×-])O(?= ?\.?\d)/gu, 'Ø')
    .replace(/(?<=^|\s)c(?= ?Ø)/gu, '⌴')
    .replace(/(\d[\d.]*) ?`/gu, '↧$1')
    .replace(/[↓▽⊽▼⤓]/gu, '↧')
    .replace(/[⊔⨆]/gu, '⌴')
    .replace(/[∨⋁]/gu, '⌵')
    .replace(/%%d|[º˚◦]/giu, '°')
    .replace(/%%p|\+ *\/? *-(?= *[\d.])/giu, '±')
    .replace(/(?<=\d)(?=[¼-¾⅛-⅞])/gu, ' ')
    .replace(/[″”“]/gu, '"')
    .normalize('NFKC')
    .replace(/[−–—]/gu, '-')
    .replace(/⁄/gu, '/')
    .replace(/(?<=\d),(?=\d)|(?<=[ØR]),(?=\d)/gu, '.')
    .replace(/М(?=\s?\d)/gu, 'M')
    .replace(/\bMØ(?=\d)/gu, 'M')
    .replace(/С(?=\d)/gu, 'C')
    .replace(/Н(?=\d)|(?<=-\d)Н/gu, 'H')
    .replace(/(?<=\d *)[xXхХ*](?= *[\d.ØRMCG⌴⌵]| +[\p{L}#])/gu, '×')
    .replace(/[^\S\n]+/gu, ' ')
    .replace(/ ?\n\s*/gu, '\n')
    .trim();
}

export function valueOf(size: string): number {
  const fraction = /^(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(size);
  return fraction ? Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]) : Number(size);
}

/** Half of a size's last place. */
export function roundingOf(size: string): number {
  if (size.includes('/')) return 0.5 / 64;
  return 0.5 / 10 ** (size.split('.')[1]?.length ?? 0);
}
