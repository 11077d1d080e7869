import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ALPHABET } from '../../core/read/lettering/alphabet.ts';
import { wholeNumber } from '../commands/options.ts';
import { Random } from '../random.ts';
import { SEEDS } from '../seeds.ts';
import { fontsOf, TRAINING_FONTS } from './debian-fonts.ts';
import { Specimens } from './specimens.ts';
import { metricsOf, packed, trainedLayers } from './training.ts';

const { values } = parseArgs({
  options: {
    specimens: { type: 'string', default: '1600000' },
    share: { type: 'string', default: '/usr/share' },
  },
});

const random = new Random(SEEDS.training);
const specimens = new Specimens([...fontsOf(TRAINING_FONTS, values.share).values()], random);
const metrics = metricsOf(specimens);
const layers = trainedLayers(specimens, wholeNumber('specimens', values.specimens), random, (loss) =>
  console.log(`Loss ${loss.toFixed(3)}`),
);
const model = { letters: ALPHABET, metrics, layers: layers.map(packed) };
writeFileSync(new URL('../../core/read/lettering/model.json', import.meta.url), `${JSON.stringify(model)}\n`);
console.log('Wrote core/read/lettering/model.json.');
