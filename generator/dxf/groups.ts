import type { Office } from '../office.ts';

/** A DXF group: its code and its value. */
export type Group = readonly [code: number, value: string | number];

/** Writes records as the office's version has them: R12 has neither handles nor subclass markers. */
export class Records {
  readonly isR12: boolean;
  #handles = 0x20;

  constructor(office: Office) {
    this.isR12 = office.version === 'AC1009';
  }

  handle(): string {
    return (this.#handles++).toString(16).toUpperCase();
  }

  record(type: string, groups: readonly Group[], handle = this.handle()): Group[] {
    if (this.isR12)
      return [[0, type], ...groups.filter(([code]) => code < 100 || (code >= 140 && code < 180))];
    return [[0, type], [type === 'DIMSTYLE' ? 105 : 5, handle], ...groups];
  }
}

export const section = (name: string, groups: readonly Group[]): Group[] => [
  [0, 'SECTION'],
  [2, name],
  ...groups,
  [0, 'ENDSEC'],
];

const encoders = new Map<string, Map<string, number[]>>();

/** Node decodes code pages but does not encode them, so the table is made by decoding every code. */
function encoderFor(encoding: string): Map<string, number[]> {
  const known = encoders.get(encoding);
  if (known) return known;
  const upper = Array.from({ length: 0x7f }, (_, i) => 0x80 + i);
  // GBK's two-byte codes from A1 on are those of GB 2312, which is all that these drawings need.
  const wide = upper.filter((byte) => byte > 0xa0);
  const codes =
    encoding === 'gbk'
      ? wide.flatMap((lead) => wide.map((trail) => [lead, trail]))
      : [...upper, 0xff].map((byte) => [byte]);
  const decoder = new TextDecoder(encoding);
  const encoder = new Map(codes.map((code) => [decoder.decode(Uint8Array.from(code)), code]));
  encoders.set(encoding, encoder);
  return encoder;
}

export function bytesOf(groups: readonly Group[], office: Office): Uint8Array {
  const valueOf = (value: string | number): string | number =>
    typeof value === 'number' ? Number(value.toFixed(6)) + 0 : value;
  const text = groups.map(([code, value]) => `${String(code).padStart(3)}\n${valueOf(value)}\n`).join('');
  if (office.version >= 'AC1021') return new TextEncoder().encode(text);
  const encoder = office.codePage ? encoderFor(office.language.codePage[1]) : null;
  const binary = text.replace(/[^\n -~]/g, (letter) => {
    const code = encoder?.get(letter);
    return code
      ? String.fromCharCode(...code)
      : `\\U+${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  });
  return Buffer.from(binary, 'latin1');
}
