import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';

export const NO_BROWSER =
  'No Chromium, Chrome or Edge was found. Install one, or name it in ORTHOSOLID_BROWSER.';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'];

/** On macOS and Windows, browsers are not on the PATH. */
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)']].flatMap((folder) =>
    folder
      ? [`${folder}/Google/Chrome/Application/chrome.exe`, `${folder}/Microsoft/Edge/Application/msedge.exe`]
      : [],
  ),
];

/** Only WebGL goes through the software GPU: the page itself is drawn much faster without it. */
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

/** The program that the browser tests drive. */
export function installedBrowser(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.ORTHOSOLID_BROWSER || [...onPath, ...USUAL_PLACES].find((file) => existsSync(file));
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = installedBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath, args: FLAGS });
}
