import type { Answer, Calls } from '../api.ts';
import { reportOf } from '../report/report.ts';
import { exportLabels, importLabels } from './labels.ts';
import { activateModel, exportModel, importModel } from './models.ts';
import type { OpenProject } from './open-project.ts';

export type Handlers<Names extends keyof Calls> = {
  [Name in Names]: (...args: Parameters<Calls[Name]>) => Answer<Name> | Promise<Answer<Name>>;
};

export type SessionCall =
  | 'session'
  | 'browse'
  | 'openProject'
  | 'openExamples'
  | 'openDropped'
  | 'closeProject'
  | 'forgetRecent'
  | 'setPreference';

/** The calls that need a project. `open` gives it, or refuses. */
export function projectCalls(open: () => OpenProject): Handlers<Exclude<keyof Calls, SessionCall>> {
  return {
    drawings: () => open().catalogue.rows(),
    rescan: () => open().catalogue.rescan(),
    thumbnails: (drawings) => drawings.flatMap((id) => open().catalogue.store.results.thumbnail(id) ?? []),
    convert: (drawings) => open().batches.convert(drawings),
    resumeBatch: () => open().batches.convert(open().batches.interrupted),
    cancelBatch: () => open().batches.cancel(),

    openDrawing: (drawing) => open().editor.open(drawing),
    correct: (page, corrections, title) => open().editor.correct(page, corrections, title),
    withdraw: (page, index) => open().editor.withdraw(page, index),
    accept: (part, solution) => open().editor.accept(part, solution),
    confirmLabels: (page) => open().editor.confirmLabels(page),
    revert: (drawing) => open().editor.revert(drawing),
    undo: (drawing) => open().editor.undo(drawing),
    redo: (drawing) => open().editor.redo(drawing),
    checkModel: (drawing) => open().editor.checkModel(drawing),
    workings: (page) => open().editor.inspect('workings', page),
    underlay: (page) => open().editor.inspect('underlay', page),
    cleanedDxf: (page) => open().editor.inspect('cleanedDxf', page),

    annotationQueue: () => open().catalogue.store.results.annotationQueue(),
    models: () => open().catalogue.store.models.rows(),
    train: () => open().trainer.train(),
    cancelTraining: () => open().trainer.cancel(),
    activateModel: (model) => activateModel(open().catalogue, model),
    exportModel: (model) => exportModel(open().catalogue, model),
    importModel: (file) => importModel(open().catalogue, file),
    exportLabels: () => exportLabels(open().catalogue),
    importLabels: (file) => importLabels(open().catalogue, file),

    save: (request) => open().batches.save(request),
    report: (format) => reportOf(open().catalogue, format),
  };
}
