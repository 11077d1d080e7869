// npm runs this before it packs the project or installs it from git, and also after an install in a checkout,
// where nothing needs building. Plain JavaScript, since the Node at hand may not be ours.
import { execSync } from 'node:child_process';
import path from 'node:path';
import process from 'node:process';
import './keep-prebuilt.js';

const root = path.dirname(import.meta.dirname);
const { npm_command: command = '', INIT_CWD: startedIn = root } = process.env;
const inCheckout = `${path.resolve(startedIn)}${path.sep}`.startsWith(root + path.sep);

if (!(inCheckout && /^(ci|install|uninstall|update|rebuild)/.test(command)))
  execSync('npm run -s build', { cwd: root, stdio: ['ignore', 2, 2] });
