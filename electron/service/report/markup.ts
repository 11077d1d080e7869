/** HTML that is ours. Anything else that goes into a page is text. */
export interface Markup {
  readonly text: string;
}

type Content = Markup | string | number | null | undefined | readonly Content[];

function written(content: Content): string {
  if (content === null || content === undefined) return '';
  if (typeof content !== 'object')
    return String(content).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
  return 'text' in content ? content.text : content.map(written).join('\n');
}

export const html = (pieces: TemplateStringsArray, ...contents: Content[]): Markup => ({
  text: pieces.map((piece, i) => piece.replace(/\n\s*/g, '\n') + written(contents[i])).join(''),
});
