import { once } from 'node:events';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from './disk.fixture.ts';
import { listen } from './loopback.ts';
import { LocalService } from './service.ts';
import { decode, encode } from './wire.ts';

async function served() {
  const folder = folderWith({ 'page/index.html': '<p>page', 'secret.html': 'secret', 'project/a.dxf': '' });
  const service = new LocalService({ home: path.join(folder, 'home') });
  const loopback = await listen(service, path.join(folder, 'page'));
  onTestFinished(() => (service.close(), loopback.close()));
  const { port, searchParams } = new URL(loopback.url);
  const token = searchParams.get('token');
  const ask = async (route, { body, ...headers } = {}) => {
    const sent = request({ host: '127.0.0.1', port, path: route, method: body ? 'POST' : 'GET', headers });
    return (await once(sent.end(body), 'response'))[0];
  };
  return { folder, port, token, ask, signed: { authorization: `Bearer ${token}`, body: '[]' } };
}

test('the page is served under its policy, and nothing outside it', async () => {
  const { ask } = await served();
  const page = await ask('/');
  expect([await text(page), page.headers['content-security-policy']]).toEqual([
    '<p>page',
    expect.stringContaining("default-src 'none'"),
  ]);
  for (const route of ['/../secret.html', '/%2e%2e/secret.html', '/..\\secret.html', '/x/../../secret.html'])
    expect((await ask(route)).statusCode).toBe(404);
});

test('a call needs the token, our host and our origin', async () => {
  const { ask, port, signed } = await served();
  const statusOf = async (headers) => (await ask('/api/session', headers)).statusCode;
  expect(await statusOf({ ...signed, origin: `http://127.0.0.1:${port}` })).toBe(200);
  expect(await statusOf({ body: '[]' })).toBe(401);
  expect(await statusOf({ ...signed, authorization: 'Bearer wrong' })).toBe(401);
  expect(await statusOf({ ...signed, origin: 'http://example.test' })).toBe(403);
  expect(await statusOf({ ...signed, origin: 'null' })).toBe(403);
  expect(await statusOf({ ...signed, host: `example.test:${port}` })).toBe(403);
  expect(await statusOf({ ...signed, body: '[1' })).toBe(400);
  expect((await ask('/api/events')).statusCode).toBe(401);
});

test('a drawing is reached only by its number in the open project, and never by a path', async () => {
  const { ask, folder, signed } = await served();
  const call = async (name, ...args) => text(await ask(`/api/${name}`, { ...signed, body: encode(args) }));
  await call('openProject', path.join(folder, 'project'));
  expect(await call('openDrawing', path.join(folder, 'secret.html'))).toMatch(/cannot be used/);
  expect(await call('cleanedDxf', { drawing: 2, page: 0 })).toBe('That drawing is not in the project.');
  expect(await call('openProject', '../project')).toMatch(/not a full path/);
  expect(await call('openProject', path.join(folder, 'secret.html'))).toMatch(
    /not a folder, a zip or a drawing/,
  );
  expect((await ask(encodeURI(path.join(folder, 'secret.html')))).statusCode).toBe(404);
});

test('calls are answered, refusals keep their words, and events follow', async () => {
  const { ask, folder, token, signed } = await served();
  const events = await ask(`/api/events?token=${token}`);
  expect(await text(await ask('/api/drawings', signed))).toBe('No project is open.');
  const listing = decode(await text(await ask('/api/browse', { ...signed, body: encode([folder]) })));
  expect(listing.entries.map(({ name }) => name)).toEqual(['page', 'project']);
  await ask('/api/openProject', { ...signed, body: encode([listing.entries[1].path]) });
  let heard = '';
  for await (const chunk of events) if ((heard += chunk).includes('data:')) break;
  expect(heard).toContain('data: ["project",{"name":"project"');
});

test('typed arrays cross the wire', () => {
  const mesh = {
    positions: Float32Array.of(9, 0.1, -2).subarray(1),
    faces: [{ triangles: new Uint32Array(20_000).fill(7) }],
  };
  expect(decode(encode(mesh))).toEqual(mesh);
});
