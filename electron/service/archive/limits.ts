import { LIMITS, pastLimit } from '../../../core/limits.ts';

export const MEGABYTE = 2 ** 20;

/** Far above real use. Past one, the zip or its entry is refused at once and the limit is named. */
export const ZIP_LIMITS = {
  bytes: 16 * 1024 * MEGABYTE,
  entries: 200_000,
  /** DXF packs about 20 to 1. Deflate cannot pass 1,032 to 1, which only a run of one byte comes near. */
  ratio: 500,
  /** An entry smaller than this does no harm at any ratio. */
  ratioFromBytes: 10 * MEGABYTE,
};

/** Asked before a file is read or unpacked, since the reader would refuse it only once it is in memory. */
export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw pastLimit('MB', LIMITS.fileBytes / MEGABYTE, 'Save the part on a drawing of its own.');
}
