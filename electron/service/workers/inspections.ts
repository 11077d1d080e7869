import { cleanedDxf as dxfOf } from '../../../core/cleaned-dxf.ts';
import type { Correction } from '../../../core/correction.ts';
import { type Workings, workingsOf } from '../../../core/multiview/workings.ts';
import type { Drawing } from '../../../core/read/drawing.ts';
import type { Sheet } from '../../../core/sheet/sheet.ts';
import { understandSheet } from '../../../core/sheet/understand.ts';
import type { Answer, TextFile } from '../api.ts';
import { stemOf } from '../archive/source.ts';
import { refusal } from '../failure.ts';
import { pngUrl } from '../pictures/png.ts';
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

const correctionsOn = ({ job, page }: PageJob): readonly Correction[] => job.work?.[page]?.corrections ?? [];

const sheetOf = (drawing: Drawing, asked: PageJob): Sheet =>
  understandSheet(drawing, correctionsOn(asked), asked.job.model?.sheet);

export async function workings(asked: PageJob): Promise<Workings | null> {
  return workingsOf(sheetOf(await drawingOf(asked), asked), correctionsOn(asked));
}

export async function underlay(asked: PageJob): Promise<Answer<'underlay'>> {
  const picture = (await drawingOf(asked)).underlay;
  return picture ? { url: pngUrl(picture.png), box: picture.box } : null;
}

export async function cleanedDxf(asked: PageJob): Promise<TextFile> {
  const drawing = await drawingOf(asked);
  return {
    name: `${stemOf(asked.job.name)}${asked.page ? `.p${asked.page + 1}` : ''}.cleaned.dxf`,
    text: dxfOf(drawing, sheetOf(drawing, asked)),
  };
}
