import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { MEGABYTE } from './archive/limits.ts';
import { digest } from './digest.ts';
import { codeOf, problemOf, reasonOf, refusal } from './failure.ts';
import { GUARD_HEADERS, pageFile } from './page-files.ts';
import type { LocalService } from './service.ts';
import { encode } from './wire.ts';

/** Dropped files are the largest thing that is sent. */
const LARGEST_REQUEST_MB = 400;

export interface Loopback {
  /** With the token. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the page and the service to a browser on this machine. */
export async function listen(service: LocalService, page: string, port = 0): Promise<Loopback> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer((request, response) => {
    respond(service, page, token, request, response).catch((error) => {
      if (!response.headersSent) send(response, 400, problemOf(error).message);
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    const why = codeOf(error) === 'EADDRINUSE' ? 'it is in use' : reasonOf(error);
    throw refusal('port', `Port ${port} cannot be opened: ${why}.`);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

function send(response: ServerResponse, status: number, body: string, type = 'text/plain'): void {
  response.writeHead(status, { ...GUARD_HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
}

/** A foreign host name is a site that has pointed its own name at this machine. */
function isLocal({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => `${name}:${socket.localPort}`);
  return hosts.includes(host ?? '') && (origin === undefined || origin === `http://${host}`);
}

const isSame = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(digest(a)), Buffer.from(digest(b)));

async function respond(
  service: LocalService,
  page: string,
  token: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!isLocal(request)) return send(response, 403, 'Orthosolid answers only its own page, on this machine.');
  const [pathname, query] = (request.url ?? '/').split('?');
  const name = /^\/api\/(\w+)$/.exec(pathname)?.[1];
  const method = !name || name === 'events' ? 'GET' : 'POST';
  if (request.method !== method) return send(response, 405, `Only ${method} is answered here.`);
  if (!name) {
    const { status, headers, body } = await pageFile(page, pathname);
    return void response.writeHead(status, headers).end(body);
  }
  // An event stream cannot send headers.
  const offered =
    name === 'events'
      ? new URLSearchParams(query).get('token')
      : request.headers.authorization?.replace('Bearer ', '');
  if (!isSame(offered ?? '', token))
    return send(
      response,
      401,
      'The token is missing or wrong. Open the whole address that Orthosolid printed.',
    );
  if (name === 'events') return streamEvents(service, response);
  if (!(Number(request.headers['content-length']) <= LARGEST_REQUEST_MB * MEGABYTE))
    return send(response, 413, `A request must state its size, of at most ${LARGEST_REQUEST_MB} MB.`);
  send(response, 200, encode(await service.answer(name, await argumentsOf(request))), 'application/json');
}

async function argumentsOf(request: IncomingMessage): Promise<unknown> {
  try {
    return JSON.parse(await text(request));
  } catch {
    throw refusal('bad-argument', 'The arguments are not JSON.');
  }
}

function streamEvents(service: LocalService, response: ServerResponse): void {
  response.writeHead(200, { ...GUARD_HEADERS, 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
  response.on(
    'close',
    service.onAny((name, event) => response.write(`data: ${encode([name, event])}\n\n`)),
  );
}
