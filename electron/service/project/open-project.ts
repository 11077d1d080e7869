import type { Project } from '../api.ts';
import { Batches } from './batches.ts';
import type { Catalogue } from './catalogue.ts';
import { Editor } from './editor.ts';
import { Trainer } from './trainer.ts';

/** A project, and the work that is going on in it. */
export class OpenProject {
  readonly catalogue: Catalogue;
  readonly batches: Batches;
  readonly editor: Editor;
  readonly trainer: Trainer;
  focus: number | null = null;

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
    this.batches = new Batches(catalogue);
    this.editor = new Editor(catalogue);
    this.trainer = new Trainer(catalogue);
  }

  describe(): Project {
    const { name, path, kind, readOnly, results } = this.catalogue.location;
    return {
      name,
      path,
      kind,
      readOnly,
      results,
      interrupted: this.batches.interrupted.length,
      focus: this.focus,
    };
  }

  close(): void {
    this.catalogue.close();
    this.batches.stop();
    this.trainer.cancel();
  }
}
