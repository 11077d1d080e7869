import type { Events, Service } from './api.ts';
import { decode, encode } from './wire.ts';

/** The renderer's way to the service: the window's bridge where there is one, and loopback otherwise. */
export function connect(): Service {
  const bridge = (globalThis as { orthosolid?: Service }).orthosolid;
  return bridge ?? connectOverLoopback(location.origin, takeToken());
}

/** The token comes in the address's query, and is kept for this tab only, out of the history. */
function takeToken(): string {
  const address = new URL(location.href);
  const token = address.searchParams.get('token');
  if (token === null) return sessionStorage.getItem('token') ?? '';
  sessionStorage.setItem('token', token);
  address.searchParams.delete('token');
  history.replaceState(null, '', address);
  return token;
}

function connectOverLoopback(origin: string, token: string): Service {
  const listeners = new EventTarget();
  const raise = (name: keyof Events, detail: unknown): void => {
    listeners.dispatchEvent(new CustomEvent(name, { detail }));
  };

  const stream = new EventSource(`${origin}/api/events?token=${encodeURIComponent(token)}`);
  stream.onmessage = ({ data }): void => raise(...(decode(data) as [keyof Events, unknown]));
  stream.addEventListener('open', () => raise('connected', true));
  stream.addEventListener('error', () => raise('connected', false));
  // Calls wait for the stream, so that none of the events that they cause is missed.
  const listening = new Promise((resolve) => (stream.onopen = stream.onerror = resolve));

  return {
    desktop: null,
    async call(name, ...args) {
      await listening;
      const response = await fetch(`${origin}/api/${name}`, {
        method: 'POST',
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
        body: encode(args),
      }).catch(() => {
        throw new Error(
          'Orthosolid is no longer running. Start it again, and open the address that it prints.',
        );
      });
      const text = await response.text();
      if (!response.ok) throw new Error(text);
      return decode(text) as never;
    },
    on(name, listener) {
      const hear = (event: Event): void => listener((event as CustomEvent).detail);
      listeners.addEventListener(name, hear);
      return () => listeners.removeEventListener(name, hear);
    },
  };
}
