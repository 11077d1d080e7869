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

/** Letters that some fonts draw alike, so that only their neighbours tell them apart. */
const LOOK_ALIKES = [
  '0Oo',
  '1Il',
  '3Зз',
  'ØФф',
  '.,',
  '9gq',
  'xX×',
  '-_',
  ':;',
  'Vv⌵',
  'nп',
  'uи',
  'kк',
  'rг',
  'mт',
];

export const looksLike = (a: string, b: string): boolean =>
  a.toLowerCase() === b.toLowerCase() ||
  LOOK_ALIKES.some((set) => a && b && set.includes(a) && set.includes(b));

export const isDigit = (letter: string): boolean => letter >= '0' && letter <= '9';
