import sharp from 'sharp';

// Both formats are a table of contents before plain PNG files.

const resized = (png: Buffer, size: number): Promise<Buffer> =>
  sharp(png).resize(size, size).png().toBuffer();

const ICO_SIZES = [16, 32, 48, 256];
const [ICO_HEAD, ICO_ENTRY] = [6, 16];

export async function icoOf(png: Buffer): Promise<Buffer> {
  const pictures = await Promise.all(ICO_SIZES.map((size) => resized(png, size)));
  const table = Buffer.alloc(ICO_HEAD + ICO_ENTRY * pictures.length);
  table.writeUInt16LE(1, 2);
  table.writeUInt16LE(pictures.length, 4);
  let offset = table.length;
  for (const [i, { length }] of pictures.entries()) {
    const at = ICO_HEAD + ICO_ENTRY * i;
    // Width and height (256 is written as 0), no palette, one plane, 32 bits a pixel.
    table.set([ICO_SIZES[i] % 256, ICO_SIZES[i] % 256, 0, 0, 1, 0, 32, 0], at);
    table.writeUInt32LE(length, at + 8);
    table.writeUInt32LE(offset, at + 12);
    offset += length;
  }
  return Buffer.concat([table, ...pictures]);
}

const ICNS_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

function element(type: string, content: Buffer): Buffer {
  const head = Buffer.from(type.padEnd(8));
  head.writeUInt32BE(head.length + content.length, 4);
  return Buffer.concat([head, content]);
}

export async function icnsOf(png: Buffer): Promise<Buffer> {
  const elements = Object.entries(ICNS_SIZES).map(async ([type, size]) =>
    element(type, await resized(png, size)),
  );
  return element('icns', Buffer.concat(await Promise.all(elements)));
}
