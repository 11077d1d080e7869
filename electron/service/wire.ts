/** JSON that also carries a mesh's typed arrays, for the loopback connection. It runs in Node and in browsers. */

const ARRAYS = { Float32Array, Uint32Array };

interface Packed {
  readonly $array: keyof typeof ARRAYS;
  readonly base64: string;
}

/** `String.fromCharCode` takes its bytes as arguments, of which engines allow only so many. */
const CHUNK = 0x4000;

function pack(array: Float32Array | Uint32Array): Packed {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  return { $array: array instanceof Float32Array ? 'Float32Array' : 'Uint32Array', base64: btoa(text) };
}

function unpack({ $array, base64 }: Packed): Float32Array | Uint32Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new ARRAYS[$array](bytes.buffer);
}

const isPacked = (value: unknown): value is Packed =>
  typeof value === 'object' && value !== null && '$array' in value && 'base64' in value;

export const encode = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, item: unknown) =>
    item instanceof Float32Array || item instanceof Uint32Array ? pack(item) : item,
  );

/** A walk of our own, since a reviver makes parsing a large sheet several times slower. */
function revive(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isPacked(value)) return unpack(value);
  const holder = value as Record<string, unknown>;
  for (const key of Object.keys(holder))
    if (typeof holder[key] === 'object') holder[key] = revive(holder[key]);
  return value;
}

export const decode = (text: string): unknown => revive(JSON.parse(text));
