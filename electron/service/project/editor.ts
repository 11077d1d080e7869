import type { Correction } from '../../../core/correction.ts';
import { Refusal } from '../../../core/problem.ts';
import type { Change } from '../../store/edits.ts';
import type { DrawingDetail, ModelCheck, PageAddress, PageDetail, PartAddress } from '../api.ts';
import { StepFiles } from '../archive/step-files.ts';
import { refusal } from '../failure.ts';
import { shapeHashOf } from '../shape-hash.ts';
import { convertSource, DEFAULT_SECONDS, jobOf } from '../workers/convert-source.ts';
import type * as inspections from '../workers/inspections.ts';
import { failedPage } from '../workers/outcome.ts';
import type { Output } from '../workers/tasks.ts';
import type { Catalogue } from './catalogue.ts';
import { projectOrderOf, workOf } from './history.ts';

type Inspections = typeof inspections;

/** The drawing that the user is working on. Each step is stored first, and rebuilt after. */
export class Editor {
  readonly #catalogue: Catalogue;
  readonly #rebuilding = new Map<number, Promise<DrawingDetail>>();
  /** Accepting and confirming refer to what the user saw, even where the file has changed since. */
  #shown:
    { readonly drawing: number; readonly edit: number; readonly pages: readonly PageDetail[] } | undefined;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  /** Steps in quick succession share one rebuild, which goes on until it has caught up with the last. */
  open(drawing: number): Promise<DrawingDetail> {
    const rebuilding = this.#rebuilding.get(drawing) ?? this.#rebuild(drawing);
    this.#rebuilding.set(drawing, rebuilding);
    return rebuilding;
  }

  async #rebuild(drawing: number): Promise<DrawingDetail> {
    const catalogue = this.#catalogue;
    const { edits } = catalogue.store;
    const outcome = await catalogue
      .convert(drawing, catalogue.host.foreground, { detail: true })
      .finally(() => this.#rebuilding.delete(drawing));
    // A page that was lost still lists its corrections, since one of them may be the cause.
    const work = workOf(edits.changes(drawing));
    const pages = (outcome.pages ?? [failedPage(outcome.parts[0].problems[0])]).map((page, index) => ({
      ...page,
      corrections: work[index]?.corrections ?? [],
    }));
    this.#shown = { drawing, edit: edits.head(drawing), pages };
    return {
      row: catalogue.row(drawing),
      file: catalogue.source(drawing).onDisk,
      pages,
      ...edits.titles(drawing),
    };
  }

  correct({ drawing, page }: PageAddress, corrections: Correction[], title: string): Promise<DrawingDetail> {
    return this.#step(drawing, title, { kind: 'correct', page, corrections });
  }

  withdraw({ drawing, page }: PageAddress, index: number): Promise<DrawingDetail> {
    if (!workOf(this.#catalogue.store.edits.changes(drawing))[page]?.corrections[index])
      throw refusal('unknown-correction', 'That correction is no longer in force.');
    return this.#step(drawing, 'Remove correction', { kind: 'withdraw', page, index });
  }

  async accept({ drawing, page, part }: PartAddress, solution: number | null): Promise<DrawingDetail> {
    if (solution === null)
      return this.#step(drawing, 'Withdraw acceptance', { kind: 'accept', page, part, shape: null });
    const verdict = (await this.#seen({ drawing, page })).conversion.verdicts.at(part);
    const chosen = verdict?.solutions.at(solution);
    if (!verdict || !chosen) throw refusal('nothing-to-accept', 'There is no such solid to accept.');
    if (verdict.status === 'verified') throw refusal('nothing-to-accept', 'The solid is verified already.');
    const title = verdict.solutions.length > 1 ? `Choose alternative ${solution + 1}` : 'Accept';
    return this.#step(drawing, title, { kind: 'accept', page, part, shape: shapeHashOf(chosen.part) });
  }

  async confirmLabels(address: PageAddress): Promise<DrawingDetail> {
    const loops = (await this.#seen(address)).conversion.verdicts.flatMap(
      ({ labelling }) => labelling?.loops ?? [],
    );
    if (!loops.length) throw refusal('no-loops', 'This page has no loops to label.');
    const labels = loops
      .filter(({ given }) => given === null)
      .map(({ anchor, label }) => ({ kind: 'label' as const, loop: anchor, label }));
    return labels.length ? this.correct(address, labels, 'Confirm labels') : this.open(address.drawing);
  }

  revert(drawing: number): Promise<DrawingDetail> {
    return this.#step(drawing, 'Revert to the drawing', { kind: 'revert' });
  }

  undo(drawing: number): Promise<DrawingDetail> {
    this.#catalogue.store.edits.undo(drawing);
    return this.open(drawing);
  }

  redo(drawing: number): Promise<DrawingDetail> {
    this.#catalogue.store.edits.redo(drawing);
    return this.open(drawing);
  }

  async checkModel(drawing: number): Promise<ModelCheck> {
    const catalogue = this.#catalogue;
    const source = catalogue.source(drawing);
    const model = await new StepFiles().of(source);
    const order = { ...projectOrderOf(catalogue.store, drawing), formats: [], depth: 'detail' } as const;
    const options = { signal: catalogue.until() };
    const { pages, parts } = await convertSource(
      catalogue.host.foreground,
      source,
      order,
      options,
      async () => model,
    );
    if (!pages) throw new Refusal(parts[0].problems[0]);
    return { model: model.file, pages };
  }

  /** Asks the worker for something of a page that only some views need. */
  async inspect<Name extends keyof Inspections>(
    name: Name,
    { drawing, page }: PageAddress,
  ): Promise<Output<Name>> {
    const catalogue = this.#catalogue;
    const order = { ...projectOrderOf(catalogue.store, drawing), formats: [], depth: 'detail' } as const;
    const job = await jobOf(catalogue.source(drawing), order);
    return catalogue.host.foreground.run(
      name,
      { job, page },
      { seconds: DEFAULT_SECONDS, signal: catalogue.until() },
    );
  }

  #step(drawing: number, title: string, change: Change): Promise<DrawingDetail> {
    this.#catalogue.source(drawing);
    this.#catalogue.store.edits.add(drawing, title, [change]);
    return this.open(drawing);
  }

  async #seen({ drawing, page }: PageAddress): Promise<PageDetail> {
    const shown = this.#shown;
    const isShown = shown?.drawing === drawing && shown.edit === this.#catalogue.store.edits.head(drawing);
    const detail = (isShown ? shown : await this.open(drawing)).pages.at(page);
    if (!detail) throw refusal('unknown-page', `The drawing has no page ${page + 1}.`);
    return detail;
  }
}
