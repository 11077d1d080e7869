import path from 'node:path';
import { appFilter, UNPACKED } from './build/app-files.ts';
import installers from './build/electron-builder.json' with { type: 'json' };

const belongs = appFilter(import.meta.dirname);

/** The positions of Electron's fuses, which are switches in its binary. */
const FUSE = { runAsNode: 0, nodeOptions: 2, inspect: 3, checkAsar: 4, onlyAsar: 5, filePrivileges: 7 };

/** Forge packages the app, and electron-builder makes the installers from that: see `build/installers.ts`. */
export default {
  packagerConfig: {
    name: installers.productName,
    executableName: process.platform === 'linux' ? installers.linux.executableName : installers.productName,
    appBundleId: installers.appId,
    appCategoryType: installers.mac.category,
    icon: path.join(import.meta.dirname, 'out/icon'),
    win32metadata: { CompanyName: installers.productName },
    // The bundle is made here, so macOS learns of the file types here.
    extendInfo: {
      CFBundleDocumentTypes: installers.fileAssociations.map(({ ext, description, role, rank }) => ({
        CFBundleTypeExtensions: [ext],
        CFBundleTypeName: description,
        CFBundleTypeRole: role,
        LSHandlerRank: rank,
      })),
    },
    asar: { unpack: `{${UNPACKED.files.join()}}`, unpackDir: `{${UNPACKED.folders.join()}}` },
    prune: false,
    ignore: (file: string): boolean => !belongs(file.replace(/^\//, '')),
  },
  // The native modules use Node-API, and so run in Electron as they are.
  rebuildConfig: { onlyModules: [] },
  plugins: [
    {
      name: '@electron-forge/plugin-fuses',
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
