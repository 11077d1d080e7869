import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Font } from './font.ts';
import { fontIn } from './font-files.ts';

/** A Debian package, and its fonts under /usr/share. */
type Package = readonly [name: string, folder: string, files: string];

/** Under the OFL, Apache, GUST, ParaType, Bitstream, Arphic and Hershey licences. */
// prettier-ignore
export const TRAINING_FONTS: readonly Package[] = [
  ['fonts-liberation2', 'fonts/truetype/liberation2/Liberation*.ttf', 'Sans-Regular Sans-Bold Sans-Italic Serif-Regular Serif-Italic Serif-Bold Mono-Regular'],
  ['fonts-texgyre', 'texmf/fonts/opentype/public/tex-gyre/texgyre*.otf', 'adventor-regular adventor-bold heros-regular heroscn-regular cursor-regular schola-regular'],
  ['fonts-crosextra-carlito', 'fonts/truetype/crosextra/Carlito-*.ttf', 'Regular Bold Italic'],
  ['fonts-dejavu-extra', 'fonts/truetype/dejavu/DejaVu*.ttf', 'Sans Sans-ExtraLight SansCondensed SansCondensed-Bold'],
  ['fonts-routed-gothic', 'fonts/truetype/routed-gothic/routed-*.ttf', 'gothic gothic-narrow'],
  ['fonts-paratype', 'fonts/truetype/paratype/PT*.ttf', 'S55F N57F S56F'],
  ['fonts-open-sans', 'fonts/truetype/open-sans/OpenSans-*.ttf', 'Regular Light CondLight'],
  ['fonts-roboto-unhinted', 'fonts/truetype/roboto/unhinted/RobotoTTF/Roboto-*.ttf', 'Thin Regular'],
  ['fonts-lato', 'fonts/truetype/lato/Lato-*.ttf', 'Hairline Light'],
  ['fonts-jura', 'fonts/opentype/jura/Jura-*.otf', 'Light Medium'],
  ['fonts-play', 'fonts/truetype/play/Play-*.ttf', 'Regular'],
  ['fonts-comfortaa', 'fonts/truetype/comfortaa/Comfortaa-*.ttf', 'Light'],
  ['fonts-quicksand', 'fonts/truetype/quicksand/Quicksand-*.ttf', 'Light Regular'],
  ['fonts-league-spartan', 'fonts/opentype/league-spartan/LeagueSpartan-*.otf', 'ExtraLight Regular'],
  ['fonts-arphic-gbsn00lp', 'fonts/truetype/arphic-gbsn00lp/*.ttf', 'gbsn00lp'],
  ['hershey-fonts-data', 'hershey-fonts/*.jhf', 'futural rowmans rowmand timesr'],
  ['librecad-data', 'librecad/fonts/*.lff', 'lc_opengost-ar lc_opengost-br'],
];

/** Only ever measured on. */
// prettier-ignore
export const UNSEEN_FONTS: readonly Package[] = [
  ['fonts-osifont', 'fonts/truetype/osifont/*.ttf', 'osifont'],
  ['fonts-wine', 'wine/fonts/*.ttf', 'tahoma'],
  ['fonts-cantarell', 'fonts/opentype/cantarell/Cantarell-*.otf', 'Regular'],
  ['fonts-freefont-ttf', 'fonts/truetype/freefont/Free*.ttf', 'SansOblique Serif'],
  ['librecad-data', 'librecad/fonts/*.lff', 'iso iso3098 standard unicode cyrillic_ii'],
];

export function fontsOf(packages: readonly Package[], share: string): Map<string, Font> {
  const filesOf = ([, folder, files]: Package): string[] =>
    files.split(' ').map((file) => path.join(share, folder.replace('*', file)));
  const missing = packages.filter((found) => !filesOf(found).every(existsSync)).map(([name]) => name);
  if (missing.length) throw new Error(`Fonts are missing under ${share}. Install: ${missing.join(' ')}`);
  return new Map(packages.flatMap(filesOf).map((file) => [path.parse(file).name, fontIn(file)]));
}
