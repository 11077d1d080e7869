import { refusal } from '../failure.ts';
import { answer } from './answer.ts';

answer(
  {
    pid: () => process.pid,
    hang(_, report) {
      report(process.pid);
      setTimeout(() => {
        for (;;);
      });
      return new Promise(() => {});
    },
    die: () => process.kill(process.pid, 'SIGKILL'),
    refuse: () => Promise.reject(refusal('empty', 'It is empty.')),
    slip: () => null.length,
  },
  Promise.resolve(),
);
