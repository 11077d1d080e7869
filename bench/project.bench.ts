import { median } from '../core/geometry/statistics.ts';
import { LocalService } from '../electron/service/service.ts';
import { decode, encode } from '../electron/service/wire.ts';
import { millisecondsOf, report, scratchFolder } from './figures.ts';
import { CONVERTED, DRAWINGS, largeProject } from './large-project.ts';

const project = await largeProject();
using service = new LocalService({ home: scratchFolder() });

/** Until a browser has the answer in hand. */
const answered = (call: () => Promise<unknown>): Promise<number> =>
  millisecondsOf(async () => decode(encode(await call())));

const reopening = await answered(() =>
  service.call('openProject', project).then(() => service.call('drawings')),
);
report('reopening and listing 10,000 drawings', reopening, 'ms', 2000);
const rows = await service.call('drawings');
if (rows.length !== DRAWINGS || rows.some(({ status, outdated }) => status === 'new' || outdated))
  throw new Error('The reopened project would convert drawings again.');
report('their annotation queue', await answered(() => service.call('annotationQueue')), 'ms');

const corrections = [];
for (let drawing = 1; drawing <= CONVERTED; drawing++) {
  const { pages } = await service.call('openDrawing', drawing);
  const step = pages[0].conversion.verdicts[0].solutions
    .at(0)
    ?.part.features.find(({ kind }) => kind === 'od');
  if (!step) continue;
  const change = { kind: 'parameter', feature: step.id, parameter: 'length', value: 33 } as const;
  corrections.push(await answered(() => service.call('correct', { drawing, page: 0 }, [change], 'Length')));
}
report('a correction, stored, rebuilt and sent (median)', median(corrections), 'ms', 1000);
