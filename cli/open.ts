import { JOBS, jobsOf, located, parse, UsageError, wholeNumber } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { needStore } from './store-support.ts';
import { runWindow } from './window.ts';

const OPTIONS = { ...JOBS, browser: { type: 'boolean' }, port: { type: 'string' } } as const;

const stopped = (): Promise<unknown> =>
  new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.once(signal, resolve)),
  );

export async function openCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, OPTIONS);
  if (positionals.length > 1) throw new UsageError('Name one project at most.');
  const project = positionals.map(located).at(0);
  const [port, jobs] = [wholeNumber('port', values.port, 65_535), jobsOf(values)];
  needStore('The app');

  if (!values.browser && !port) {
    const ended = await runWindow([...(jobs ? [`--jobs=${jobs}`] : []), ...(project ? [project] : [])]);
    if (typeof ended === 'number') return ended;
    console.error(`The window cannot open: ${ended}. The same app runs in a browser.`);
  }
  const app = await (await import('./serve.ts')).serve({ project, port, jobs });
  const stop = stopped();
  console.log(`Open this address in a browser on this machine. Ctrl+C stops it.\n\n  ${app.url}\n`);
  await stop;
  await app.close();
  return EXIT.done;
}
