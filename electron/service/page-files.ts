import { readFile } from 'node:fs/promises';
import path from 'node:path';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const GUARD_HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The build names its files plainly, so anything else, and with it every way out of the folder, is refused. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

interface PageFile {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array<ArrayBuffer> | string;
}

/** The answer to a request for one of the built page's files, in the window and on loopback alike. */
export async function pageFile(folder: string, pathname: string): Promise<PageFile> {
  const name = pathname === '/' ? '/index.html' : pathname;
  const type = PLAIN_PATH.test(name) ? TYPES[path.extname(name)] : undefined;
  const body = type && (await readFile(path.join(folder, name)).catch(() => null));
  return body
    ? { status: 200, headers: { ...GUARD_HEADERS, 'content-type': type }, body }
    : {
        status: 404,
        headers: { ...GUARD_HEADERS, 'content-type': 'text/plain' },
        body: 'There is no such file.',
      };
}
