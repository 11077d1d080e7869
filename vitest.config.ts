import { defineConfig } from 'vitest/config';

/** Guards against hangs only: speed is measured by `npm run bench`. */
const patience = (seconds: number): object => ({ testTimeout: seconds * 1000, hookTimeout: seconds * 1000 });

/** These drive the real window, and need its display's keyboard to themselves. */
const IN_THE_WINDOW = ['electron/main.test.ts', 'build/forge.test.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['**/*.test.ts'],
          exclude: ['**/node_modules', 'dist', 'out', 'e2e', ...IN_THE_WINDOW],
          // Test files share one kernel a worker, which saves its loading time for each file.
          isolate: false,
          ...patience(120),
        },
      },
      {
        test: {
          name: 'browser',
          include: ['e2e/*.test.ts'],
          // Each file has a browser, a service and its workers, so they go one by one, after the rest.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          expect: { poll: { timeout: 90_000, interval: 100 } },
          ...patience(400),
        },
      },
      {
        test: {
          name: 'window',
          include: IN_THE_WINDOW,
          fileParallelism: false,
          sequence: { groupOrder: 2 },
          expect: { poll: { timeout: 90_000, interval: 100 } },
          ...patience(600),
        },
      },
    ],
  },
});
