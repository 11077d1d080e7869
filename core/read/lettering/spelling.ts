import { sum } from '../../geometry/statistics.ts';
import { CYRILLIC, HAN, inCyrillic, isDigit, looksLike, UNREAD } from './alphabet.ts';
import { type Glyph, SCORE } from './glyphs.ts';

/** The share of a glyph's probability that its letter must have. A wrong digit does more harm than a missing one. */
const SURE = { digit: 0.9, other: 0.5 };
/** As logarithms. */
const UNLIKELY = {
  script: -4,
  inNumber: -6,
  inWord: -5.5,
  figures: -2.2,
  capital: -3.2,
  latin: -1.5,
  small: -1,
};

/** The search for a word keeps so many spellings, and tries so many letters for each glyph, down to this share of the likeliest. */
const [BEAM, CHOICES, FAR_BEHIND] = [10, 5, 0.005];
/** The start of a number, if its letters are taken for the digits that they look like. */
const NUMBER = /(?:^[RM]?|[Ø±↧+x×(-])[\dOoIl.,]*$/;

const isCyrillic = (letter: string): boolean => CYRILLIC.includes(letter);
const isLetter = (letter: string): boolean => letter.toLowerCase() !== letter.toUpperCase() && letter !== 'Ø';
const isOnlyLatin = (letter: string): boolean =>
  isLetter(letter) && !isCyrillic(letter) && inCyrillic(letter) === letter;

/** The log odds of a letter after what has been spelt of its word. */
function oddsAfter(start: string, letter: string): number {
  const last = /\d[.,]$/.test(start) ? '0' : (start.at(-1) ?? '');
  const [number = ''] = NUMBER.exec(start) ?? [];
  if (isDigit(letter) ? /[OoIl]/.test(number) : /[OoIl]/.test(letter) && /[\dØ±↧]/.test(number))
    return UNLIKELY.inNumber;
  if (letter === 'O' && /^[RM]?[Il]O*$/.test(start)) return UNLIKELY.inWord;
  if (isDigit(letter) && /[а-я][а-яaceopy]*$/.test(start)) return UNLIKELY.inWord;
  if (/[01]/.test(letter) && /\p{L}[a-wyz]$|^[aeiou]$/u.test(start)) return UNLIKELY.inWord;
  if (isDigit(letter)) return isLetter(last) && !/^[A-Z]$|\d[A-Za-z]$/.test(start) ? UNLIKELY.figures : 0;
  if (!isLetter(letter)) return letter === '×' && !isDigit(last) ? UNLIKELY.figures : 0;
  if (isDigit(last) || /[Ø±↧.,+]/.test(last)) return /x/i.test(letter) ? 0 : UNLIKELY.figures;
  const clashes = [...start].some(
    isCyrillic(letter) ? isOnlyLatin : isOnlyLatin(letter) ? isCyrillic : () => false,
  );
  const [wasSmall, isSmall] = [last, letter].map((one) => one !== one.toUpperCase());
  const change =
    wasSmall && !isSmall ? UNLIKELY.capital : isSmall && /\p{Lu}{2}$/u.test(start) ? UNLIKELY.small : 0;
  return change + (clashes ? UNLIKELY.script : 0);
}

function isSure(
  letter: string,
  { guesses, doubt, score }: Glyph,
  priorOf: (letter: string) => number,
): boolean {
  const weightOf = ([other, weight]: readonly [string, number]): number => weight * Math.exp(priorOf(other));
  const share =
    sum(
      guesses.filter(([other]) => looksLike(letter, other)),
      weightOf,
    ) / sum(guesses, weightOf);
  return (
    score > SCORE.unread &&
    letter !== HAN &&
    share * (1 - doubt) >= (isDigit(letter) ? SURE.digit : SURE.other)
  );
}

/** A word's letters, in which neighbours decide between letters that look alike. */
export function spelt(glyphs: readonly Glyph[], hasCyrillic: boolean): string[] {
  const priorOf = (letter: string): number =>
    hasCyrillic ? (/[mnru]/.test(letter) ? UNLIKELY.latin : 0) : isCyrillic(letter) ? UNLIKELY.script : 0;
  let ways = [{ text: '', odds: 0 }];
  for (const { guesses } of glyphs)
    ways = (guesses.length ? guesses.slice(0, CHOICES) : ([[UNREAD, 1]] as const))
      .filter(([, weight], i) => !i || weight > guesses[0][1] * FAR_BEHIND)
      .flatMap(([letter, weight]) =>
        ways.map(({ text, odds }) => ({
          text: text + letter,
          odds: odds + oddsAfter(text.slice(-12), letter) + Math.log(weight) + priorOf(letter),
        })),
      )
      .sort((a, b) => b.odds - a.odds)
      .slice(0, BEAM);
  const [{ text }] = ways;
  const letters = [...text].map((letter, i) => (isSure(letter, glyphs[i], priorOf) ? letter : UNREAD));
  return letters.some(isCyrillic) ? letters.map(inCyrillic) : letters;
}

/** Whether some of the glyphs can only be Cyrillic. */
export const showsCyrillic = (glyphs: readonly Glyph[]): boolean =>
  new Set(
    glyphs.flatMap(({ guesses: [[letter, weight] = ['', 0]] }) =>
      weight > 0.4 && /[БДЖИЙЛЦШЩЫЭЮЯвджйлмнцшщыьэюя]/.test(letter) ? letter : [],
    ),
  ).size > 1;
