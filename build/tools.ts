import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** A package of its own, with its own lock file: some 400 packages that every `npm ci` would otherwise fetch. */
export const TOOLS = path.join(import.meta.dirname, 'tools');

export const hasTools = (): boolean => existsSync(path.join(TOOLS, 'node_modules'));

export const requireTool = createRequire(path.join(TOOLS, 'package.json'));

/** Forge looks for a plain name in the app's own packages only. */
export const toolPath = (name: string): string => (hasTools() ? requireTool.resolve(name) : name);
