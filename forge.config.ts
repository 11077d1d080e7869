import path from 'node:path';
import { appFilter, UNPACKED } from './build/app-files.ts';
import installers from './build/electron-builder.json' with { type: 'json' };
import { toolPath } from './build/tools.ts';
import manifest from './package.json' with { type: 'json' };

const { executableName, fileAssociations } = installers.linux;

const belongs = appFilter(import.meta.dirname);

/** The positions of Electron's fuses, which are switches in its binary. */
const FUSE = { runAsNode: 0, nodeOptions: 2, inspect: 3, checkAsar: 4, onlyAsar: 5, filePrivileges: 7 };

/** Forge packages the app and makes the .deb, and electron-builder makes the other installers: see `build/installers.ts`. */
export default {
  packagerConfig: {
    name: installers.productName,
    executableName: process.platform === 'linux' ? executableName : installers.productName,
    appBundleId: installers.appId,
    appCategoryType: installers.mac.category,
    icon: path.join(import.meta.dirname, 'out/icon'),
    win32metadata: { CompanyName: installers.productName },
    // The bundle is made here, so macOS learns of the file types here.
    extendInfo: {
      CFBundleDocumentTypes: fileAssociations.map(({ ext, description }) => ({
        CFBundleTypeExtensions: [ext],
        CFBundleTypeName: description,
        CFBundleTypeRole: 'Viewer',
        LSHandlerRank: 'Alternate',
      })),
    },
    // The fuses and Info.plist break Electron's signature, and Apple silicon runs nothing without one, so the bundle is
    // signed last, ad hoc. The hardened runtime would refuse libraries that no team has signed.
    osxSign: {
      identity: '-',
      identityValidation: false,
      preAutoEntitlements: false,
      continueOnError: false,
      optionsForFile: (): object => ({ hardenedRuntime: false, timestamp: 'none' }),
    },
    asar: { unpack: `{${UNPACKED.files.join()}}`, unpackDir: `{${UNPACKED.folders.join()}}` },
    prune: false,
    ignore: (file: string): boolean => !belongs(file.replace(/^\//, '')),
  },
  // The native modules use Node-API, and so run in Electron as they are.
  rebuildConfig: { onlyModules: [] },
  makers: [
    {
      name: toolPath('@electron-forge/maker-deb'),
      config: {
        options: {
          productName: installers.productName,
          genericName: 'Drawing converter',
          productDescription: `${manifest.description}.`,
          maintainer: installers.productName,
          section: 'graphics',
          categories: installers.linux.category.split(';'),
          mimeType: fileAssociations.map(({ mimeType }) => mimeType),
          icon: path.join(import.meta.dirname, installers.linux.icon),
          // Electron links it, and the maker only recommends it.
          depends: ['libasound2t64 | libasound2'],
          compression: 'gzip',
        },
      },
    },
  ],
  plugins: [
    {
      name: toolPath('@electron-forge/plugin-fuses'),
      config: {
        version: '1',
        // Workers are this same binary, run as Node.
        [FUSE.runAsNode]: true,
        [FUSE.nodeOptions]: false,
        [FUSE.inspect]: false,
        [FUSE.checkAsar]: true,
        [FUSE.onlyAsar]: true,
        [FUSE.filePrivileges]: false,
      },
    },
  ],
};
