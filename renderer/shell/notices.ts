import { shallowRef } from 'vue';

export interface Notice {
  readonly text: string;
  readonly tone: 'good' | 'doubt' | 'bad';
  readonly action?: { readonly title: string; readonly run: () => unknown };
}

/** Milliseconds. A failure stays until it is dismissed. */
const READING_TIME = 6000;
const MOST_NOTICES = 3;

export const notices = shallowRef<readonly Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export function tell(notice: Notice): void {
  notices.value = [...notices.value.filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES);
  if (notice.tone !== 'bad') setTimeout(dismiss, READING_TIME, notice);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const tellFailure = (error: unknown): void => tell({ text: messageOf(error), tone: 'bad' });
