/** The operators of paths and their pens, by how many numbers they take. */
const OPERANDS = new Map(
  Object.entries({
    0: 'S s f F f* B B* b b* n h W W* q Q',
    1: 'w J j',
    2: 'm l',
    4: 're v y',
    6: 'c cm',
  }).flatMap(([count, names]) => names.split(' ').map((name) => [name, Number(count)] as const)),
);

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const KEYWORD = /^([A-Za-z]+\*?|d[01]|['"])$/;
const CONTINUES_PATH = /^[lcvyh]$/;
const WITHIN_PATH = /^([mlcvyhSsfFBbnW]\*?|re)$/;

/** A string, with brackets one deep; a comment; a name; a delimiter; or a word. */
const TOKEN =
  /\((?:[^\\()]|\\[^]|\((?:[^\\()]|\\[^])*\))*\)|<[\da-f\s]*>|%.*|\/[^\s()<>[\]/%]*|<<|>>|[[\]]|[^\s()<>[\]/]+/gi;

/**
 * Whether a content stream has a word that is neither number nor operator, or a path whose operands do not add up. PDF.js
 * drops spare operands and splits such words without a warning.
 */
export function isMalformed(content: string): boolean {
  // An inline image's bytes are not words.
  if (/\sID\s/.test(content)) return false;
  let [operands, isInPath] = [0, false];
  for (const [token] of content.matchAll(TOKEN)) {
    if (token.startsWith('%') && !operands) continue;
    if (NUMBER.test(token) || /^[(<>[\]/]/.test(token)) operands++;
    else if (!KEYWORD.test(token) || operands !== (OPERANDS.get(token) ?? operands)) return true;
    else if (CONTINUES_PATH.test(token) && !isInPath) return true;
    else {
      if (WITHIN_PATH.test(token)) isInPath = !/^[SsfFBbn]/.test(token);
      operands = 0;
    }
  }
  return false;
}
