import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { zipSync } from 'fflate';
import { ROOT } from '../electron/service/installation.ts';
import config from '../forge.config.ts';
import { icnsOf, icoOf } from './icons.ts';
import { requireTool } from './tools.ts';

interface Forge {
  readonly api: {
    package(options: object): Promise<{ packagedPath: string }[]>;
    make(options: object): Promise<{ artifacts: string[] }[]>;
  };
  readonly utils: { registerForgeConfigForDirectory(folder: string, config: object): void };
}

function forgeWith(packaging: object): Forge['api'] {
  const { api, utils }: Forge = requireTool('@electron-forge/core');
  const packagerConfig = { ...config.packagerConfig, ...packaging };
  utils.registerForgeConfigForDirectory(ROOT, { ...config, packagerConfig });
  return api;
}

/** Forge takes Electron only as a release's zip. It is given an empty one, and then the folder's files. */
function roundRuntime(runtime: string, electronZipDir: string): object {
  const { version } = JSON.parse(readFileSync(path.join(ROOT, 'node_modules/electron/package.json'), 'utf8'));
  const zip = `electron-v${version}-${process.platform}-${process.arch}.zip`;
  writeFileSync(path.join(electronZipDir, zip), zipSync({}));
  const copy = ({ buildPath }: { buildPath: string }): void =>
    cpSync(runtime, buildPath, { recursive: true, verbatimSymlinks: true });
  return { electronZipDir, afterExtract: [copy] };
}

async function writeIcons(): Promise<void> {
  const png = readFileSync(path.join(ROOT, 'build/icon.png'));
  const { icon } = config.packagerConfig;
  mkdirSync(path.dirname(icon), { recursive: true });
  writeFileSync(`${icon}.ico`, await icoOf(png));
  writeFileSync(`${icon}.icns`, await icnsOf(png));
}

/** Packages what is built in `dist` for this system, and gives the app's folder within `outDir`. */
export async function packageApp(outDir: string): Promise<string> {
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const scratch = mkdtempSync(path.join(tmpdir(), 'orthosolid-'));
  try {
    await writeIcons();
    // Forge empties its usual scratch folder, under any other packaging that is going on.
    const forge = forgeWith({ tmpdir: scratch, ...(runtime && roundRuntime(runtime, scratch)) });
    const [{ packagedPath }] = await forge.package({ dir: ROOT, outDir });
    return packagedPath;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Makes the Debian package of the app that was packaged in `outDir`, and gives its file. */
export async function makeDeb(outDir: string): Promise<string> {
  const [{ artifacts }] = await forgeWith({}).make({ dir: ROOT, outDir, fromPackage: true });
  return artifacts[0];
}
