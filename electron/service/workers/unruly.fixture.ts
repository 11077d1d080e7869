import { refusal } from '../failure.ts';
import { answer } from './answer.ts';

const TASKS = {
  pid: () => process.pid,
  hang(_, report) {
    report(process.pid);
    setTimeout(() => {
      for (;;);
    });
    return new Promise(() => {});
  },
  die: () => process.kill(process.pid, 'SIGKILL'),
  crash: () => process.exit(70),
  crashUnder: (flag) => (process.execArgv.includes(flag) ? process.exit(70) : process.pid),
  flags: () => process.execArgv,
  refuse: () => Promise.reject(refusal('empty', 'It is empty.')),
  slip: () => null.length,
};

/** A drawing's content names the task that befalls it. */
const convertFile = ({ bytes }, report) => TASKS[Buffer.from(bytes).toString()](null, report);

answer({ ...TASKS, convertFile }, Promise.resolve());
