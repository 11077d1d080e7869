import { PAGE } from '../electron/service/installation.ts';
import { listen, type Loopback } from '../electron/service/loopback.ts';
import { LocalService, type ServiceOptions } from '../electron/service/service.ts';
import { ensureBuilt } from './built.ts';

interface ServeOptions extends ServiceOptions {
  /** A folder, a zip or a drawing to open. */
  readonly project?: string;
  readonly port?: number;
}

/** The whole app, for a browser. */
export async function serve({ project, port, ...options }: ServeOptions): Promise<Loopback> {
  const service = new LocalService(options);
  try {
    service.warm();
    if (project) await service.call('openProject', project);
    await ensureBuilt('page');
    const loopback = await listen(service, PAGE, port);
    return { url: loopback.url, close: () => (service.close(), loopback.close()) };
  } catch (error) {
    service.close();
    throw error;
  }
}
