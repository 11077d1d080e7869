import { problemOf } from '../electron/service/failure.ts';
import { VERSION } from '../electron/service/installation.ts';
import { UsageError } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { COMMAND_HELP, HELP } from './help.ts';

type Command = (args: string[]) => Promise<number>;

/** Each is loaded when it is called for, so that `convert` never loads SQLite. */
const COMMANDS: Record<keyof typeof COMMAND_HELP, () => Promise<Command>> = {
  convert: async () => (await import('./convert.ts')).convertCommand,
  check: async () => (await import('./check.ts')).checkCommand,
  open: async () => (await import('./open.ts')).openCommand,
  train: async () => (await import('./train.ts')).trainCommand,
  report: async () => (await import('./report.ts')).reportCommand,
};

const isCommand = (name: string): name is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, name);

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

function say(text: string): number {
  console.log(text);
  return EXIT.done;
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError(`A command is needed.\n\n${HELP}`);
  if (name === '--version' || name === '-v') return say(VERSION);
  if (name === 'help' || isHelp(name)) return say(isCommand(args[0]) ? COMMAND_HELP[args[0]] : HELP);
  if (!isCommand(name)) throw new UsageError(`There is no command "${name}".\n\n${HELP}`);
  if (args.some(isHelp)) return say(COMMAND_HELP[name]);
  return (await COMMANDS[name]())(args);
}

/** Gives the exit code. */
export async function run(argv: string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    const misused = error instanceof UsageError;
    console.error(misused ? error.message : problemOf(error).message);
    if (misused && isCommand(argv[0])) console.error(`See: orthosolid ${argv[0]} --help`);
    if (!misused && process.env.ORTHOSOLID_DEBUG) console.error(error);
    return misused ? EXIT.usage : EXIT.failed;
  }
}
