import { readFileSync } from 'node:fs';

const RESTRICTION = 'kernel.apparmor_restrict_unprivileged_userns';

/** Chromium's sandbox on Linux needs user namespaces, or else a helper that belongs to root. */
export const SANDBOX_REMEDY = `Ubuntu 24.04 and later withhold the user namespaces that the sandbox needs. Install Orthosolid's .deb package, or allow them until the next restart with "sudo sysctl -w ${RESTRICTION}=0"`;

export function withholdsNamespaces(): boolean {
  try {
    return readFileSync(`/proc/sys/${RESTRICTION.replace('.', '/')}`, 'utf8').trim() === '1';
  } catch {
    return false;
  }
}

/** Whether Electron's last output says that it ended for want of a sandbox. */
export const lacksSandbox = (output: string): boolean => /SUID sandbox helper|No usable sandbox/.test(output);
