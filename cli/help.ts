export const HELP = `Orthosolid rebuilds 2D drawings as exact solids, and checks each against its drawing.

Usage: orthosolid <command> [options]

  convert <file|folder|zip>...   Write a STEP file for each drawing
  check <file|folder|zip>...     Check existing STEP models against their drawings
  open [folder|zip]              Start the app
  train <folder|zip>             Train a model on a project's labels
  report <folder|zip>            Write a project's report, as HTML or CSV

  -h, --help                     This, or a command's options
  -v, --version`;

export const COMMAND_HELP = {
  convert: `Usage: orthosolid convert <file|folder|zip>... [options]

Folders are searched through all their levels. Each solid is written beside its drawing:

  name.step           verified: the solid and the drawing agree
  name.alt1.step …    ambiguous: several solids agree
  name.review.step    review: something disagrees or was guessed

A file that Orthosolid did not write, or that has changed since, is never overwritten.

  -o, --out DIR       Write there, keeping the folders' structure
  -f, --format LIST   Any of step, stl, glb, iges and json, with commas (step)
      --json          One line of JSON for each part, and nothing else
  -j, --jobs N        How many workers (one for each core, up to 8)
      --scale RATIO   The drawings' scale, such as 1:2, over what they say
      --units UNIT    The drawings' unit: mm, cm, m, in or ft
      --timeout S     Give up a drawing after this many seconds (120)
      --project PATH  Use this project's corrections, choices and active model

Exit code: 0 all verified or accepted, 3 some need a look, 1 some failed, 2 wrong usage.`,

  check: `Usage: orthosolid check <file|folder|zip>... [options]

Compares each drawing with the STEP file of the same stem, which may lie in any position
and at any turn. It writes nothing.

  verified            the model and the drawing agree
  review              they differ at the places given, or no view shows some feature
  failed              the model is missing, unreadable or an assembly

      --models DIR    Look for the models there first, and then beside the drawings
      --json          One line of JSON for each part, and nothing else
  -j, --jobs N        How many workers (one for each core, up to 8)
      --scale RATIO   The drawings' scale, such as 1:2, over what they say
      --units UNIT    The drawings' unit: mm, cm, m, in or ft
      --timeout S     Give up a drawing after this many seconds (120)
      --project PATH  Use this project's corrections

Exit code: 0 all verified, 3 some need a look, 1 some failed, 2 wrong usage.`,

  open: `Usage: orthosolid open [folder|zip|drawing] [options]

Opens the window. Where there is none, it prints an address for a browser on this machine.

      --browser       Print the address, and open no window
      --port N        The port for that address (any free one)
  -j, --jobs N        How many workers`,

  train: `Usage: orthosolid train <folder|zip> [options]

Trains on a project's verified and accepted drawings, and on the labels and roles that were given in the app.
It starts from the shipped model, and stores the new one in the project.

      --labels FILE   First import these labels, as the app exports them
      --activate      Make it the project's active model
  -o, --out FILE      Also export it
      --json          Print the model's figures as JSON
  -j, --jobs N        How many workers`,

  report: `Usage: orthosolid report <folder|zip> [options]

Converts what is new or has changed, and reports on every drawing. It saves no solids,
and removes saved ones that a new result has outdated.

  -o, --out FILE      Write there, and not to standard output
  -f, --format KIND   html or csv (by the name given to --out, or else csv)
  -j, --jobs N        How many workers`,
};
