declare module 'opentype.js' {
  export type Command =
    | { type: 'M' | 'L'; x: number; y: number }
    | { type: 'Q'; x1: number; y1: number; x: number; y: number }
    | { type: 'C'; x1: number; y1: number; x2: number; y2: number; x: number; y: number }
    | { type: 'Z' };

  interface Face {
    charToGlyph(letter: string): { index: number; advanceWidth: number; path: { commands: Command[] } };
  }

  const opentype: { parse(buffer: ArrayBuffer, options?: { lowMemory: boolean }): Face };
  export default opentype;
}
