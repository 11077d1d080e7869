import { formatRoughTime } from '../electron/service/wording.ts';

const CELLS = 24;

/** One line on standard error, where that is a terminal. */
export class ProgressBar {
  #task = '';
  #start = 0;
  #shown = false;

  show(task: string, done: number, total: number): void {
    if (!process.stderr.isTTY) return;
    if (task !== this.#task) [this.#task, this.#start] = [task, performance.now()];
    const filled = Math.round((CELLS * done) / (total || 1));
    const each = (performance.now() - this.#start) / 1000 / done;
    const left = done && done < total ? `, ${formatRoughTime(each * (total - done))} left` : '';
    const line = `${task} ${'█'.repeat(filled)}${'░'.repeat(CELLS - filled)} ${done}/${total}${left}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.#shown = true;
  }

  clear(): void {
    if (this.#shown) process.stderr.write('\r\x1b[K');
    this.#shown = false;
  }

  [Symbol.dispose](): void {
    this.clear();
  }
}
