import type { Events } from './api.ts';
import type { Pool } from './workers/pool.ts';

export type Emit = <Name extends keyof Events>(name: Name, event: Events[Name]) => void;

/** What outlasts any one project. */
export interface Host {
  /** The folder for recent projects, the examples and the stores of read-only archives. */
  readonly home: string;
  readonly emit: Emit;
  /** One worker for the drawing that the user is looking at, which so never waits for a batch. */
  readonly foreground: Pool;
  readonly background: Pool;
}
