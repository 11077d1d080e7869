/** Where each use's run of seeds begins. They lie far apart, so that nothing is measured on what was trained on. */
export const SEEDS = { training: 100_000, unseen: 200_000, paper: 300_000, bench: 400_000 };
