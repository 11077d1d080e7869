import module from 'node:module';

const NATIVE_SHARP = /^@img\/sharp-linux/;

/**
 * Electron on Linux links the system's GLib, which then handles the objects of the GLib inside libvips, and leaks them or
 * crashes (electron/electron issue 46323). `sharp` takes its WebAssembly build where the native one does not load.
 */
export function avoidNativeSharp(): void {
  if (!process.versions.electron || process.platform !== 'linux') return;
  module.registerHooks({
    resolve(specifier, context, next) {
      if (NATIVE_SHARP.test(specifier)) throw new Error(`${specifier} clashes with Electron's GLib.`);
      return next(specifier, context);
    },
  });
}
