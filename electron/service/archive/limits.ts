const MEGABYTE = 2 ** 20;

/** Far above real use. Past one, the file is refused at once and the limit is named. */
export const ARCHIVE_LIMITS = {
  /** One drawing, on disk or unpacked. */
  fileBytes: 256 * MEGABYTE,
  zipBytes: 16 * 1024 * MEGABYTE,
  zipEntries: 200_000,
  /** DXF packs about 20 to 1. Deflate cannot pass 1,032 to 1, which only a run of one byte comes near. */
  zipRatio: 500,
  /** An entry smaller than this does no harm at any ratio. */
  zipRatioFromBytes: 10 * MEGABYTE,
};

export const inMegabytes = (bytes: number): string =>
  `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;
