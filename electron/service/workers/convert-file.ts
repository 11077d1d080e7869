import type { Settings, Stage, Verdict } from '../../../core/conversion.ts';
import { convert } from '../../../core/convert.ts';
import { Refusal } from '../../../core/problem.ts';
import type { Drawing } from '../../../core/read/drawing.ts';
import { readDrawings } from '../../../core/read/read.ts';
import { loadKernel } from '../../../core/solid/kernel.ts';
import type { PageDetail, PartDetail } from '../api.ts';
import { stemOf } from '../archive/source.ts';
import { problemOf } from '../failure.ts';
import { thumbnailOf } from '../pictures/thumbnail.ts';
import { shapeHashOf } from '../shape-hash.ts';
import {
  failedPage,
  type Job,
  type Outcome,
  type PartOutcome,
  type SavedSolid,
  type Written,
} from './outcome.ts';
import { keptOf, writePart } from './write-part.ts';

export interface Page {
  readonly detail: PageDetail;
  readonly entities: number;
  readonly files: readonly Written[];
  readonly writeMs: number;
  readonly faulted?: boolean;
}

let lastRead: { readonly hash: string; readonly drawings: Drawing[] } | undefined;

/** While a user corrects one drawing, and then saves it, it is read once. */
export async function drawingsOf({ bytes, hash, depth }: Job): Promise<Drawing[]> {
  if (lastRead?.hash === hash) return lastRead.drawings;
  const drawings = await readDrawings(bytes);
  if (depth === 'detail') lastRead = { hash, drawings };
  return drawings;
}

/** One file, from its bytes to its verdicts and the content of its solids' files. */
export async function convertFile(job: Job): Promise<Outcome> {
  const start = performance.now();
  const { pages, ...outcome } = await throughPages(job, (drawing, page) => convertPage(job, drawing, page));
  return {
    ...outcome,
    ...(job.depth && recordOf(pages, outcome.parts)),
    ...(job.depth === 'detail' && { pages }),
    ms: performance.now() - start,
  };
}

/** Reads a file, and gathers what `work` makes of each page. */
export async function throughPages(
  job: Job,
  work: (drawing: Drawing, page: number) => Promise<Page>,
): Promise<Outcome & { readonly pages: readonly PageDetail[] }> {
  const start = performance.now();
  const drawings = await drawingsOf(job);
  const read = performance.now() - start;
  const pages: Page[] = [];
  for (const [index, drawing] of drawings.entries())
    pages.push(await work(drawing, index).catch((error) => lostPage(error, drawing)));
  const parts = pages.flatMap(partsOf);
  const details = pages.map(({ detail }) => detail);
  return {
    hash: job.hash,
    parts,
    files: pages.flatMap(({ files }) => files).map((file) => numbered(file, parts)),
    curated: details.some(({ corrections, parts }) => corrections.length || parts.some(isAccepted)),
    interrupted: pages.some(({ faulted }) => faulted),
    timings: timingsOf(read, pages),
    pages: details,
    ms: performance.now() - start,
  };
}

const isAccepted = ({ status }: PartDetail): boolean => status === 'accepted';

export const settingsOf = (job: Job, page: number): Settings => ({
  name: stemOf(job.name),
  corrections: [...(job.work?.[page]?.corrections ?? []), ...(job.overrides ?? [])],
  model: job.model,
  sheetModels: job.model?.sheet,
});

async function convertPage(job: Job, drawing: Drawing, page: number): Promise<Page> {
  const { corrections = [], accepted = {} } = job.work?.[page] ?? {};
  using open = convert(drawing, settingsOf(job, page), await loadKernel());
  const { conversion } = open;
  const parts = conversion.verdicts.map((verdict, part): PartDetail => {
    const chosen = chosenIn(verdict, accepted[part]);
    const meshes = job.depth ? verdict.solutions.map((solution) => open.solidOf(solution).mesh()) : [];
    return { status: chosen === null ? verdict.status : 'accepted', accepted: chosen, meshes };
  });
  const start = performance.now();
  const files: Written[] = [];
  for (const [part, verdict] of conversion.verdicts.entries()) {
    const written = await writePart(
      { drawing: job.name, verdict, accepted: parts[part].accepted, solidOf: (one) => open.solidOf(one) },
      job.formats,
    );
    files.push(...written.map((file) => ({ ...file, page, part })));
  }
  const detail = { name: drawing.name, conversion, parts, corrections };
  return { detail, entities: drawing.entities.length, files, writeMs: performance.now() - start };
}

/** A choice holds only for the very solid that the user saw. */
export function chosenIn({ status, solutions }: Verdict, shape: string | undefined): number | null {
  if (!shape || status === 'verified') return null;
  const index = solutions.findIndex(({ part }) => shapeHashOf(part) === shape);
  return index < 0 ? null : index;
}

/** A trap lies under whatever freeing the kernel's objects then throws. */
const isKernelTrap = (error: unknown): boolean =>
  error instanceof WebAssembly.RuntimeError ||
  (error instanceof Error && 'suppressed' in error && isKernelTrap(error.suppressed));

/** A fault costs its page only, unless it has left the kernel unfit for use. */
function lostPage(error: unknown, drawing: Drawing): Page {
  if (isKernelTrap(error)) throw error;
  const faulted = !(error instanceof Refusal);
  if (faulted) console.error(error);
  const detail = { ...failedPage(problemOf(error)), name: drawing.name };
  return { detail, entities: drawing.entities.length, files: [], writeMs: 0, faulted };
}

function partsOf({ detail, entities }: Page, page: number): PartOutcome[] {
  const { verdicts, sheet } = detail.conversion;
  return verdicts.map(({ problems, solutions }, part) => {
    const { status, accepted } = detail.parts[part];
    const solution = solutions.at(accepted ?? 0);
    return {
      page,
      part,
      status,
      problems,
      assumptions: solution?.assumptions ?? [],
      repairs: sheet?.repairs ?? [],
      ledger: solution?.check.ledger,
      name: solution?.part.name ?? null,
      entities,
      features: solution?.part.features ?? [],
    };
  });
}

/** The parts of a file are numbered through all its pages, those that failed included. */
function numbered<File extends SavedSolid>(file: File, parts: readonly PartOutcome[]): File {
  const number = 1 + parts.findIndex(({ page, part }) => page === file.page && part === file.part);
  return parts.length > 1 ? { ...file, suffix: `.p${number}${file.suffix}` } : file;
}

function timingsOf(read: number, pages: readonly Page[]): Outcome['timings'] {
  const sums: Partial<Record<Stage, number>> = { read };
  for (const { detail, writeMs } of pages)
    for (const [stage, ms] of Object.entries({ ...detail.conversion.timings, write: writeMs }) as [
      Stage,
      number,
    ][])
      sums[stage] = (sums[stage] ?? 0) + ms;
  return sums;
}

const solidsOf = ({ conversion, parts }: PageDetail, page: number): SavedSolid[] =>
  conversion.verdicts.flatMap((verdict, part) =>
    keptOf(verdict, parts[part].accepted).map(({ solution, suffix }) => ({
      page,
      part,
      suffix,
      shape: shapeHashOf(solution.part),
    })),
  );

const recordOf = (
  pages: readonly PageDetail[],
  parts: readonly PartOutcome[],
): Pick<Outcome, 'solids' | 'thumbnail' | 'labellings'> => ({
  solids: pages.flatMap(solidsOf).map((solid) => numbered(solid, parts)),
  thumbnail: thumbnailOf(pages),
  labellings: pages.flatMap(({ conversion }, page) => {
    const labelling = conversion.verdicts.find((verdict) => verdict.labelling)?.labelling;
    return labelling ? [{ page, labelling }] : [];
  }),
});
