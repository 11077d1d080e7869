export const EXIT = {
  /** Done. For `convert` and `check`: every part is verified or accepted. */
  done: 0,
  /** A drawing gave no solid, or the command could not be carried out. */
  failed: 1,
  usage: 2,
  /** Every drawing gave a solid, but some need a look. */
  doubtful: 3,
} as const;
