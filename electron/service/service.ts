import path from 'node:path';
import type { Answer, Calls, Events, Project, Service } from './api.ts';
import { checked, isCall } from './arguments.ts';
import { browse } from './browse.ts';
import { problemOf, refusal } from './failure.ts';
import { defaultHome, Home } from './home.ts';
import type { Emit, Host } from './host.ts';
import { VERSION } from './installation.ts';
import { Catalogue } from './project/catalogue.ts';
import { projectPathOf } from './project/location.ts';
import { OpenProject } from './project/open-project.ts';
import { type Handlers, projectCalls, type SessionCall } from './project/project-calls.ts';
import { Pool } from './workers/pool.ts';

/** About what starting another worker takes. A slow drawing that the user has left holds up the next no longer. */
const PATIENCE_MS = 2000;

export interface ServiceOptions {
  readonly home?: string;
  readonly jobs?: number;
}

/** All that the app does, behind the window, the loopback server and the commands alike. */
export class LocalService implements Service {
  readonly desktop = null;
  readonly #host: Host;
  readonly #home: Home;
  readonly #listeners = new Set<Emit>();
  readonly #handlers: Handlers<keyof Calls>;
  #project: OpenProject | null = null;
  #opening: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor({ home = defaultHome(), jobs }: ServiceOptions = {}) {
    const emit: Emit = (name, event) => this.#listeners.forEach((listener) => listener(name, event));
    this.#host = {
      home,
      emit,
      foreground: new Pool(1, { patienceMs: PATIENCE_MS }),
      background: new Pool(jobs),
    };
    this.#home = new Home(home);
    this.#handlers = { ...this.#sessionCalls(), ...projectCalls(() => this.#opened()) };
  }

  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Answer<Name>> {
    return this.answer(name, args) as Promise<Answer<Name>>;
  }

  /** For callers that are not trusted to keep to the types. */
  async answer(name: unknown, args: unknown): Promise<unknown> {
    if (!isCall(name)) throw refusal('unknown-call', 'There is no such call.');
    try {
      return await Reflect.apply(this.#handlers[name], null, checked(name, args));
    } finally {
      this.#project?.catalogue.announce();
    }
  }

  on<Name extends keyof Events>(wanted: Name, listener: (event: Events[Name]) => void): () => void {
    return this.onAny((name: string, event: unknown) => name === wanted && listener(event as Events[Name]));
  }

  onAny(listener: Emit): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Has the drawing view's worker ready before it is asked for. */
  warm(): void {
    this.#host.foreground.warm();
  }

  /** Resolves when no batch is converting. */
  async idle(): Promise<void> {
    await this.#project?.batches.idle();
  }

  close(): void {
    this.#closed = true;
    this.#closeProject();
    this.#host.foreground.close();
    this.#host.background.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #sessionCalls(): Handlers<SessionCall> {
    return {
      session: () => ({
        version: VERSION,
        project: this.#project?.describe() ?? null,
        progress: this.#project?.batches.progress ?? null,
        training: this.#project?.trainer.progress ?? null,
        ...this.#home.settings(),
      }),
      browse,
      openProject: (input) => this.#open(input),
      openExamples: () => this.#open(this.#home.examples(), true),
      openDropped: (files) => this.#open(this.#home.keep(files)),
      closeProject: () => {
        this.#closeProject();
        this.#host.emit('project', null);
      },
      forgetRecent: (project) => this.#home.forget(project),
      setPreference: (name, value) => this.#home.prefer(name, value),
    };
  }

  #opened(): OpenProject {
    if (!this.#project) throw refusal('no-project', 'No project is open.');
    return this.#project;
  }

  #open(input: string, convert = false): Promise<Project> {
    const opening = this.#opening.then(async () => {
      const project = await this.#switchTo(projectPathOf(input));
      const file = path.resolve(input);
      project.focus = project.catalogue.files().find(([, source]) => source.file === file)?.[0] ?? null;
      if (convert) project.batches.convert(null);
      const described = project.describe();
      this.#host.emit('project', described);
      this.#remember(described);
      return described;
    });
    this.#opening = opening.catch(() => {});
    return opening;
  }

  /** The project that is open stays so, where the other cannot be opened. */
  async #switchTo(root: string): Promise<OpenProject> {
    const present = this.#project;
    if (present?.catalogue.location.path === root) return present.catalogue.rescan().then(() => present);
    const project = new OpenProject(await Catalogue.open(root, this.#host));
    this.#closeProject();
    this.#project = project;
    if (this.#closed) this.#closeProject();
    return this.#opened();
  }

  /** A home that cannot be written is no reason to keep a project shut. */
  #remember(project: Project): void {
    try {
      this.#home.remember(project);
    } catch (error) {
      this.#host.emit('fault', { message: problemOf(error).message });
    }
  }

  #closeProject(): void {
    this.#project?.close();
    this.#project = null;
  }
}
