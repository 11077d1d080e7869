/** Stands for a letter that could not be read. */
export const UNREAD = '\ufffd';
/** The classifier's name for any Chinese character. */
export const HAN = '字';
/** Its name for what is not one upright letter. */
export const NO_LETTER = '';

export const DIGITS = '0123456789';
export const SIGNS = 'Ø⌴⌵↧□±°×';
export const PLAIN_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
export const PUNCTUATION = '.,:;-+=/()[]%#&\'"*_<>?!@';
export const ACCENTED = 'ÄÖÜäöüßéèàçµąćęłŁńóśżź';
/** Those that no Latin letter looks like. */
export const CYRILLIC = 'БГДЖЗИЙЛПФЦЧШЩЪЫЬЭЮЯбвгджзийклмнптфцчшщъыьэюя';

const [LATIN_TWINS, CYRILLIC_TWINS] = ['ABCEHKMOPTXYaceopxy', 'АВСЕНКМОРТХУасеорху'];

export const inCyrillic = (letter: string): string => CYRILLIC_TWINS[LATIN_TWINS.indexOf(letter)] ?? letter;
export const inLatin = (letter: string): string => LATIN_TWINS[CYRILLIC_TWINS.indexOf(letter)] ?? letter;

/** Letters that no hole, slot, corner or mark looks like. */
export const TELLING = /[234569ABGKMPQRSWabdefghkmpqrsyБДЖЛЦЩЫЮЯбвджлюя]/;

/** What the classifier tells apart. */
export const ALPHABET: readonly string[] = [
  NO_LETTER,
  HAN,
  ...(DIGITS + SIGNS + PLAIN_LETTERS + PUNCTUATION + ACCENTED + CYRILLIC),
];

/** Letters of one shape, which only their size and place tell apart. The first is the likelier where it stands alone. */
export const SAME_SHAPES: readonly string[] = [
  ...['Oo°.', '-_', 'Xx×', 'Ss', 'Cc', 'Uu', 'Vv', 'Ww', 'Zz', 'Pp'],
  ...[...'ГДЖЗИЙЛПЦЧШЩЪЫЬЭЮЯ'].map((capital) => capital + capital.toLowerCase()),
  ...['Bв', 'Kк', 'Mм', 'Hн', 'Tт'],
];

/** Some fonts draw the first of these as others draw the second. With each, the share of such a shape's probability that passes back. */
// prettier-ignore
export const LOOK_ALIKES: readonly (readonly [letter: string, like: string, share: number])[] = [
  ['0', 'O', 0.15], ['O', '0', 0.03], ['1', 'Il', 0.1], ['I', '1', 0.1], ['l', '1', 0.1], ['l', 'I', 0.4], ['I', 'l', 0.4], ['g', '9', 0.2], ['q', '9', 0.05], ['j', 'J', 0.2],
  ['Ø', 'Фф', 0.5], ['Ф', 'Øф', 0.05], ['ф', 'ØФ', 0.05], ['3', 'З', 0.5], ['З', '3', 0.05], ['⌵', 'V', 0.05], ['V', '⌵', 0.05],
  ['б', '6', 0.1], ['в', 'B', 0.1], ['п', 'n', 0.1], ['и', 'u', 0.1], ['к', 'k', 0.1], ['т', 'm', 0.1], ['r', 'г', 0.3], 
];

/** Letters that mean the same, or that their neighbours are trusted to choose between. */
const INTERCHANGEABLE = [
  '0Oo',
  '1Il',
  '3Зз',
  '6б',
  'Bв',
  'ØФф',
  '.,',
  ':;',
  '-_',
  'xX×',
  'nп',
  'uи',
  'kк',
  'rг',
  'mт',
];

export const looksLike = (a: string, b: string): boolean =>
  a.toLowerCase() === b.toLowerCase() ||
  INTERCHANGEABLE.some((set) => a && b && set.includes(a) && set.includes(b));

export const isDigit = (letter: string): boolean => letter >= '0' && letter <= '9';
