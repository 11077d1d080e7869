import { computed, ref, shallowRef } from 'vue';
import type { Correction } from '../../core/correction.ts';
import type { DrawingDetail, PageAddress } from '../../electron/service/api.ts';
import { rows, selectRow } from '../archive/rows.ts';
import { messageOf, tellFailure } from '../shell/notices.ts';
import { service } from '../shell/service.ts';
import { screen } from '../shell/session.ts';

/** The id of the drawing asked for. `detail` stays the previous one's until it arrives. */
export const opened = ref<number | null>(null);
export const detail = shallowRef<DrawingDetail | null>(null);
/** Why it could not be opened. */
export const failure = ref<string | null>(null);
/** How many of the user's steps are not yet rebuilt. */
export const rebuilding = ref(0);

export const loading = ref(false);

/** The STEP file that is shown and checked in place of the rebuilt solid, or null. */
export const model = ref<string | null>(null);
let wantsModel = false;

export const pageIndex = ref(0);
export const partIndex = ref(0);
export const solutionIndex = ref(0);

const within = <Item>(items: readonly Item[] | undefined, index: number): Item | null =>
  items?.[index] ?? null;

export const ready = computed(() => detail.value !== null && !loading.value);
export const row = computed(() => rows.value.find(({ id }) => id === opened.value) ?? null);
export const page = computed(() => within(detail.value?.pages, pageIndex.value));
export const sheet = computed(() => page.value?.conversion.sheet ?? null);
export const verdict = computed(() => within(page.value?.conversion.verdicts, partIndex.value));
export const part = computed(() => within(page.value?.parts, partIndex.value));
export const solution = computed(() => within(verdict.value?.solutions, solutionIndex.value));
export const mesh = computed(() => within(part.value?.meshes, solutionIndex.value));
export const features = computed(() => solution.value?.part.features ?? []);
export const loops = computed(() => verdict.value?.labelling?.loops ?? []);

/** Differs for each sheet, and for each scale of one, so that views know when to start afresh. */
export const subject = computed(() => [detail.value?.row.id, pageIndex.value, sheet.value?.scale].join());

interface Shown {
  readonly answer: DrawingDetail;
  readonly file: string | null;
}

let steps: Promise<unknown> = Promise.resolve();
let request = 0;

/** The drawing with its model's verdicts, while those are wanted. Where it has no model, they no longer are. */
async function asWanted(answer: DrawingDetail): Promise<Shown> {
  if (!wantsModel) return { answer, file: null };
  try {
    const check = await service.call('checkModel', answer.row.id);
    return { answer: { ...answer, pages: check.pages }, file: check.model };
  } catch (error) {
    wantsModel = false;
    tellFailure(error);
    return { answer, file: null };
  }
}

/** It holds from drawing to drawing, so that an archive's models can be gone through. */
export async function showModel(wanted: boolean): Promise<void> {
  if (wanted === wantsModel) return;
  wantsModel = wanted;
  if (opened.value !== null) await openDrawing(opened.value);
}

export function showPart(onPage: number, index: number): void {
  pageIndex.value = Math.min(onPage, (detail.value?.pages.length ?? 1) - 1);
  partIndex.value = Math.min(index, (page.value?.parts.length ?? 1) - 1);
  solutionIndex.value = part.value?.accepted ?? 0;
}

export async function openDrawing(drawing: number, onPage?: number): Promise<void> {
  const own = ++request;
  const same = drawing === detail.value?.row.id && (onPage ?? pageIndex.value) === pageIndex.value;
  [opened.value, failure.value, loading.value] = [drawing, null, true];
  try {
    if (same) await steps;
    const { answer, file } = await asWanted(await service.call('openDrawing', drawing));
    if (own !== request) return;
    [detail.value, model.value] = [answer, file];
    if (same) showPart(pageIndex.value, partIndex.value);
    else showPart(onPage ?? 0, 0);
  } catch (error) {
    if (own === request) [failure.value, detail.value] = [messageOf(error), null];
  } finally {
    if (own === request) loading.value = false;
  }
}

/** For when something other than the user's own steps may have changed the drawing in sight. */
export async function reopenDrawing(): Promise<void> {
  if (row.value && (screen.value === 'drawing' || screen.value === 'annotate'))
    await openDrawing(row.value.id);
}

export function showDrawing(drawing: number, onPage?: number): Promise<void> {
  screen.value = 'drawing';
  selectRow(drawing);
  return openDrawing(drawing, onPage);
}

export function forgetDrawing(): void {
  request++;
  [wantsModel, model.value] = [false, null];
  [opened.value, detail.value, failure.value, loading.value] = [null, null, null, false];
}

/** Steps reach the service one by one, in the order in which they were taken. Resolves with whether it was stored. */
export function takeStep(step: (address: PageAddress) => Promise<DrawingDetail>): Promise<boolean> {
  if (!detail.value || !ready.value) return Promise.resolve(false);
  const address = { drawing: detail.value.row.id, page: pageIndex.value };
  rebuilding.value++;
  const taken = steps.then(async () => {
    try {
      const { answer, file } = await asWanted(await step(address));
      if (answer.row.id !== detail.value?.row.id) return true;
      [detail.value, model.value] = [answer, file];
      showPart(pageIndex.value, partIndex.value);
      return true;
    } catch (error) {
      tellFailure(error);
      return false;
    } finally {
      rebuilding.value--;
    }
  });
  steps = taken;
  return taken;
}

/** Resolves when all steps so far are stored and rebuilt. */
export const settled = (): Promise<unknown> => steps;

export const correct = (title: string, ...corrections: Correction[]): Promise<boolean> =>
  takeStep((address) => service.call('correct', address, corrections, title));

export const withdraw = (index: number): Promise<boolean> =>
  takeStep((address) => service.call('withdraw', address, index));

export function accept(chosen: number | null): Promise<boolean> {
  const index = partIndex.value;
  return takeStep((address) => service.call('accept', { ...address, part: index }, chosen));
}
