import { inflate } from '@sparticuz/chromium';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, chromium } from 'playwright-core';

const PACKAGE = path.join(fileURLToPath(import.meta.resolve('@sparticuz/chromium')), '../..');
const CACHE = path.join(import.meta.dirname, '../node_modules/.cache/browser');

/** Besides the browser: software WebGL, a font, and the libraries that a bare Linux lacks (NSS, NSPR and Expat). */
const ARCHIVES = ['chromium.br', 'swiftshader.tar.br', 'fonts.tar.br', 'al2023.tar.br'];

/**
 * The package's own flags switch web security off, which would hide faults of the content security policy. Only WebGL
 * goes through the software GPU: the page itself is drawn much faster without it.
 */
const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--ignore-gpu-blocklist',
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
  '--font-render-hinting=none',
  '--disable-lcd-text',
];

/** The packaged Chromium on the Linux that it is built for, and an installed Chrome or Edge elsewhere. */
export async function launchBrowser(): Promise<Browser> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return launchInstalled();
  const folder = await unpack();
  const libraries = [path.join(folder, 'al2023/lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  return chromium.launch({
    executablePath: path.join(folder, 'chromium'),
    args: [...FLAGS, '--no-zygote'],
    env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_PATH: path.join(folder, 'fonts') },
  });
}

async function launchInstalled(): Promise<Browser> {
  const launch = (channel: string): Promise<Browser> =>
    chromium.launch({ channel, args: ['--enable-unsafe-swiftshader'] });
  return launch('chrome')
    .catch(() => launch('msedge'))
    .catch((cause) => {
      throw new Error('The browser tests need Chrome or Edge on this system, and neither could be started.', {
        cause,
      });
    });
}

/** Unpacks beside the final place and then renames, so that no run meets half a browser. */
async function unpack(): Promise<string> {
  const { version } = JSON.parse(await readFile(path.join(PACKAGE, 'package.json'), 'utf8'));
  const folder = path.join(CACHE, version);
  if (existsSync(folder)) return folder;
  await mkdir(CACHE, { recursive: true });
  const staging = await mkdtemp(path.join(CACHE, 'unpacking-'));
  await inflateInto(staging);
  const fonts = [path.join(folder, 'fonts'), '/usr/share/fonts'].map(
    (place) => `<dir>${place.replaceAll('&', '&amp;')}</dir>`,
  );
  await writeFile(
    path.join(staging, 'fonts/fonts.conf'),
    `<fontconfig>${fonts.join('')}<cachedir>${path.join(folder, 'font-cache').replaceAll('&', '&amp;')}</cachedir></fontconfig>`,
  );
  await rename(staging, folder).catch(async (error) => {
    if (!existsSync(folder)) throw error;
    await rm(staging, { recursive: true });
  });
  return folder;
}

/** The package unpacks into the system's temporary folder only, which it looks up as each call begins. */
function inflateInto(folder: string): Promise<unknown> {
  const before = process.env.TMPDIR;
  process.env.TMPDIR = folder;
  const inflating = ARCHIVES.map((name) => inflate(path.join(PACKAGE, 'bin', name)));
  if (before === undefined) delete process.env.TMPDIR;
  else process.env.TMPDIR = before;
  return Promise.all(inflating);
}
