import path from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, session, shell } from 'electron';
import { problemOf } from './service/failure.ts';
import { defaultHome } from './service/home.ts';
import { PAGE, ROOT } from './service/installation.ts';
import { menuTemplate } from './service/menu-template.ts';
import { pageFile } from './service/page-files.ts';
import { LocalService } from './service/service.ts';
import { launchOf, windowCalls } from './service/window-calls.ts';

const ADDRESS = 'orthosolid://app/';

const launch = launchOf(process.argv, process.defaultApp === true);
const service = new LocalService({ jobs: launch.jobs });
let window: BrowserWindow | undefined;

const raise = (name: string, event: unknown): void => window?.webContents.send('event', name, event);

async function open(project: string | undefined): Promise<void> {
  await app.whenReady();
  if (window?.isMinimized()) window.restore();
  window?.focus();
  if (!project) return;
  await service
    .call('openProject', project)
    .catch((error) => dialog.showErrorBox('It cannot be opened', problemOf(error).message));
}

const answer = windowCalls(service, {
  async choose(what, extensions) {
    const { filePaths } = await dialog.showOpenDialog(
      window!,
      what === 'folder'
        ? { properties: ['openDirectory', 'createDirectory'] }
        : { properties: ['openFile'], filters: [{ name: 'Drawings and zips', extensions }] },
    );
    return filePaths.at(0) ?? null;
  },
  showInFolder: (file) => shell.showItemInFolder(file),
  setMenus(menus) {
    const template = menuTemplate(menus, process.platform, (command) => raise('command', command));
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  },
});

async function start(): Promise<void> {
  protocol.handle('orthosolid', async ({ url }) => {
    const { body, ...head } = await pageFile(PAGE, new URL(url).pathname);
    return new Response(body, head);
  });
  session.defaultSession.setPermissionRequestHandler((_, __, decide) => decide(false));
  ipcMain.handle('call', ({ senderFrame }, name, args) =>
    senderFrame?.url.startsWith(ADDRESS) ? answer(name, args) : { failure: 'Only the app itself may call.' },
  );
  service.onAny(raise);
  service.on('project', (project) => project && app.addRecentDocument(project.path));
  service.warm();
  Menu.setApplicationMenu(null);
  window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: path.join(ROOT, 'dist/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window?.show());
  window.once('closed', () => (window = undefined));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  await open(launch.project);
  await window?.loadURL(ADDRESS);
}

app.setName('Orthosolid');
app.setPath('userData', path.join(defaultHome(), 'window'));
protocol.registerSchemesAsPrivileged([
  { scheme: 'orthosolid', privileges: { standard: true, secure: true } },
]);
app.on('will-quit', () => service.close());
app.on('window-all-closed', () => app.quit());
app.on('second-instance', (_, __, ___, other) => open((other as typeof launch).project));
app.on('open-file', (event, file) => (event.preventDefault(), open(file)));

if (app.requestSingleInstanceLock(launch)) void app.whenReady().then(start);
else app.quit();
