import { type Workings, workingsOf } from '../../../core/multiview/workings.ts';
import type { Drawing } from '../../../core/read/drawing.ts';
import { understandSheet } from '../../../core/sheet/understand.ts';
import { refusal } from '../failure.ts';
import { drawingsOf } from './convert-file.ts';
import type { Job } from './outcome.ts';

interface PageJob {
  readonly job: Job;
  readonly page: number;
}

async function drawingOf({ job, page }: PageJob): Promise<Drawing> {
  const drawing = (await drawingsOf(job)).at(page);
  if (!drawing) throw refusal('unknown-page', `The drawing has no page ${page + 1}.`);
  return drawing;
}

export async function workings(asked: PageJob): Promise<Workings | null> {
  const corrections = asked.job.work?.[asked.page]?.corrections ?? [];
  return workingsOf(understandSheet(await drawingOf(asked), corrections), corrections);
}
