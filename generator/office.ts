import type { Choices } from './conventions.ts';
import { type Language, LANGUAGES } from './languages.ts';

export const INCH = 25.4;

/** The habits of the office that a drawing comes from. */
export interface Office {
  readonly language: Language;
  readonly version: 'AC1009' | 'AC1015' | 'AC1018' | 'AC1024' | 'AC1032';
  /** Before R2007, whether text is in the language's code page, and not escaped. */
  readonly codePage: boolean;
  readonly layers: 'named' | 'numbered' | 'zero';
  readonly weights: boolean;
  readonly colours: boolean;
  /** Dimensions, leaders and hatches are plain lines and text. */
  readonly exploded: boolean;
  readonly arrowheads: 'filled' | 'open';
  readonly viewsInBlocks: boolean;
  readonly polylines: boolean;
  readonly inches: boolean;
  /** The file's lengths are the paper's. Otherwise they are the part's, and the frame is scaled. */
  readonly scaledGeometry: boolean;
  readonly fits: boolean;
  readonly diameterSign: string;
  readonly chamferNote: 'C' | '×' | 'x';
  readonly hatch: { readonly angle: number; readonly spacing: number };
}

export function chooseOffice(choices: Choices, languageName?: keyof typeof LANGUAGES): Office {
  const inches = choices.takes('inches');
  const anyLanguage = choices.pick([LANGUAGES.english, ...Object.values(LANGUAGES)]);
  const language = languageName ? LANGUAGES[languageName] : inches ? LANGUAGES.english : anyLanguage;
  const r12 = choices.takes('r12');
  const codePage = choices.takes('codePage');
  const weights = !choices.takes('coloursOnly') && !r12;
  return {
    language,
    version: r12
      ? 'AC1009'
      : choices.pick(codePage ? (['AC1015', 'AC1018'] as const) : (['AC1015', 'AC1024', 'AC1032'] as const)),
    codePage,
    layers: choices.takes('layerZero') ? 'zero' : choices.chance(0.15) ? 'numbered' : 'named',
    weights,
    colours: !weights || choices.chance(0.6),
    exploded: choices.takes('exploded'),
    arrowheads: choices.chance(0.8) ? 'filled' : 'open',
    viewsInBlocks: choices.takes('viewsInBlocks'),
    polylines: choices.takes('polylines'),
    inches,
    scaledGeometry: choices.takes('scaledGeometry'),
    fits: !inches && choices.takes('fits'),
    diameterSign: choices.pick(['%%c', '%%c', '%%C', language === LANGUAGES.chinese ? 'φ' : 'Ø']),
    chamferNote: language === LANGUAGES.chinese ? 'C' : choices.pick(['×', 'x'] as const),
    hatch: { angle: choices.pick([45, 45, 135]), spacing: choices.pick([1.5, 2, 2.5, 3.175]) },
  };
}

export const decimalsOf = (office: Office): number => (office.inches ? 4 : 2);

/** A length as the office writes it. */
export function written(office: Office, millimetres: number): string {
  const number = String(Number((millimetres / (office.inches ? INCH : 1)).toFixed(decimalsOf(office))));
  return office.language.decimalComma ? number.replace('.', ',') : number;
}
