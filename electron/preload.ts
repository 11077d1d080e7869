import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Service } from './service/api.ts';
import type { Reply } from './service/window-calls.ts';

async function ask<Value>(name: string, ...args: unknown[]): Promise<Value> {
  const reply: Reply = await ipcRenderer.invoke('call', name, args);
  if ('failure' in reply) throw new Error(reply.failure);
  return reply.value as Value;
}

const listeners = new Set<{ name: string; listener: (event: never) => void }>();

ipcRenderer.on('event', (_, raised: string, event: unknown) => {
  for (const { name, listener } of listeners) if (name === raised) listener(event as never);
});

function on(name: string, listener: (event: never) => void): () => void {
  const entry = { name, listener };
  listeners.add(entry);
  return () => void listeners.delete(entry);
}

const service: Service = {
  call: ask,
  on,
  desktop: {
    choose: (what) => ask('desktop.choose', what),
    chooseJson: () => ask('desktop.chooseJson'),
    pathOf: (file) => webUtils.getPathForFile(file),
    showInFolder: (path) => ask('desktop.showInFolder', path),
    setMenus: (menus) => ask('desktop.setMenus', menus),
    onCommand: (listener) => void on('command', listener),
    onOpen: (listener) => void on('open', listener),
  },
};

contextBridge.exposeInMainWorld('orthosolid', service);
