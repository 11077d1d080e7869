import path from 'node:path';
import type { DownloadItem, OpenDialogOptions } from 'electron';
import { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session, shell } from 'electron';
import { defaultHome } from './service/home.ts';
import { PAGE, ROOT } from './service/installation.ts';
import { menuTemplate } from './service/menu-template.ts';
import { pageFile } from './service/page-files.ts';
import { SANDBOX_REMEDY, withholdsNamespaces } from './service/sandbox.ts';
import { LocalService } from './service/service.ts';
import { launchOf, nearestFolder, windowCalls } from './service/window-calls.ts';

const ADDRESS = 'orthosolid://app/';

/** The page's own ground, so that nothing flashes before it is painted. */
const GROUND = { light: '#f0f2f5', dark: '#14171c' };

const launch = launchOf(process.argv, process.cwd());
const service = new LocalService({ jobs: launch.jobs });
const loaded = Promise.withResolvers<void>();
let window: BrowserWindow | undefined;
/** Where the open project's solids go. */
let results: string | undefined;

const raise = (name: string, event: unknown): void => window?.webContents.send('event', name, event);

/** The page opens it, and so shows the progress and any failure as it does for its own. */
async function open(project: string | undefined): Promise<void> {
  await loaded.promise;
  if (window?.isMinimized()) window.restore();
  window?.focus();
  if (project) raise('open', project);
}

async function ask(options: OpenDialogOptions): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(window!, options);
  return filePaths.at(0) ?? null;
}

/** Reports, labels, models and cleaned drawings. The dialog opens once this returns, so it cannot wait for a call. */
function offerDownload(item: DownloadItem): void {
  item.setSaveDialogOptions({
    title: 'Save as',
    defaultPath: path.join(results ?? app.getPath('documents'), item.getFilename()),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  item.once('done', (_, state) => {
    if (state === 'interrupted') raise('fault', { message: `${item.getSavePath()} could not be written.` });
  });
}

const answer = windowCalls(service, {
  documents: () => app.getPath('documents'),
  chooseFolder: (defaultPath) =>
    ask({ title: 'Choose a folder', defaultPath, properties: ['openDirectory', 'createDirectory'] }),
  chooseFile: (defaultPath, { title, ...filter }) =>
    ask({ title, defaultPath, properties: ['openFile'], filters: [filter] }),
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
  session.defaultSession.on('will-download', (_, item) => offerDownload(item));
  ipcMain.handle('call', ({ senderFrame }, name, args) =>
    senderFrame?.url.startsWith(ADDRESS) ? answer(name, args) : { failure: 'Only the app itself may call.' },
  );
  service.onAny(raise);
  service.on('project', (project) => {
    results = project ? nearestFolder(project.results) : undefined;
    if (project) app.addRecentDocument(project.path);
  });
  Menu.setApplicationMenu(null);
  window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: app.name,
    backgroundColor: nativeTheme.shouldUseDarkColors ? GROUND.dark : GROUND.light,
    webPreferences: {
      preload: path.join(ROOT, 'dist/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  window.once('closed', () => (window = undefined));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.once('did-finish-load', () => loaded.resolve());
  service.warm();
  // An AppImage's launcher turns the sandbox off where it cannot work, and says nothing of it.
  if (process.env.APPIMAGE && app.commandLine.hasSwitch('no-sandbox') && withholdsNamespaces())
    console.error(`Orthosolid is running without Chromium's sandbox. ${SANDBOX_REMEDY}.`);
  // It fails where the window is closed meanwhile.
  await window.loadURL(ADDRESS).catch((error) => window && console.error(error));
}

app.setName('Orthosolid');
app.setPath('userData', path.join(defaultHome(), 'window'));
protocol.registerSchemesAsPrivileged([
  { scheme: 'orthosolid', privileges: { standard: true, secure: true } },
]);
app.on('will-quit', () => service.close());
app.on('window-all-closed', () => app.quit());
app.on('second-instance', (_, args, folder) => open(launchOf(args, folder).project));
app.on('open-file', (event, file) => (event.preventDefault(), open(file)));

void open(launch.project);
// No data goes with the lock. Electron 41 on Linux garbles a path beyond Latin-1 there, and then ends the first instance.
if (app.requestSingleInstanceLock()) void app.whenReady().then(start);
else app.quit();
