import { boxAround, widthOf } from '../../core/geometry/box.ts';
import { sum } from '../../core/geometry/statistics.ts';
import { ALPHABET, HAN, NO_LETTER } from '../../core/read/lettering/alphabet.ts';
import { FEATURES, featuresOf } from '../../core/read/lettering/features.ts';
import { type Layer, outputsOf, type PackedLayer, softmax } from '../../core/read/lettering/network.ts';
import type { Random } from '../random.ts';
import type { Specimens } from './specimens.ts';

const SIZES = [FEATURES, 192, 96, ALPHABET.length];
const FIRST_RATE = 0.012;

function freshLayer(inputs: number, outputs: number, random: Random): Layer {
  const most = Math.sqrt(6 / inputs);
  return {
    weights: Float32Array.from({ length: inputs * outputs }, () => random.between(-most, most)),
    biases: new Float32Array(outputs),
  };
}

/** Moves a layer down the loss's slope at its outputs, and gives the slope at its inputs if that is wanted. */
function descend(
  { weights, biases }: Layer,
  inputs: Float32Array,
  slope: Float32Array,
  rate: number,
  isFirst: boolean,
): Float32Array {
  const before = new Float32Array(isFirst ? 0 : inputs.length);
  const live: number[] = [];
  for (let j = 0; j < slope.length; j++) if (Math.abs(slope[j]) > 1e-4) live.push(j);
  for (const j of live) biases[j] -= rate * slope[j];
  for (let i = 0; i < inputs.length; i++) {
    if (inputs[i] <= 0) continue;
    const step = rate * inputs[i];
    let total = 0;
    for (let k = 0, at = i * slope.length; k < live.length; k++) {
      const j = live[k];
      total += weights[at + j] * slope[j];
      weights[at + j] -= step * slope[j];
    }
    if (!isFirst) before[i] = total;
  }
  return before;
}

/** Stochastic gradient descent on cross-entropy. No specimen is seen twice, so nothing is learnt by heart. */
export function trainedLayers(
  specimens: Specimens,
  count: number,
  random: Random,
  onLoss: (loss: number) => void,
): Layer[] {
  const layers = SIZES.slice(1).map((size, i) => freshLayer(SIZES[i], size, random));
  const round = Math.ceil(count / 10);
  let loss = 0;
  for (let seen = 1; seen <= count; seen++) {
    const { letter, paths } = specimens.next();
    const values = [featuresOf(paths)];
    for (const layer of layers) values.push(outputsOf(layer, values[values.length - 1]));
    let slope = softmax(values[layers.length]);
    const truth = ALPHABET.indexOf(letter);
    loss -= Math.log(slope[truth] + 1e-9);
    slope[truth] -= 1;
    if (slope[truth] < -0.002)
      for (let i = layers.length - 1; i >= 0; i--)
        slope = descend(layers[i], values[i], slope, FIRST_RATE * (1 - seen / count), !i);
    if (seen % round) continue;
    onLoss(loss / round);
    loss = 0;
  }
  return layers;
}

const rounded = (value: number): number => Number(value.toFixed(3));

export function packed({ weights, biases }: Layer): PackedLayer {
  const step = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127;
  const bytes = Int8Array.from(weights, (weight) => Math.round(weight / step));
  return { step, weights: Buffer.from(bytes.buffer).toString('base64'), biases: [...biases].map(rounded) };
}

/** For each letter, the mean and deviation of its bottom, its top and its width over the fonts, in capital heights. */
export const metricsOf = (specimens: Specimens): number[][] =>
  ALPHABET.map((letter) => {
    if (letter === NO_LETTER) return [];
    // Chinese fonts set their characters a little below the baseline, and larger than their capitals.
    if (letter === HAN) return [-0.12, 0.08, 1.12, 0.1, 1.1, 0.25];
    const boxes = Array.from({ length: 300 }, () => boxAround(specimens.glyph(letter).paths.flat()));
    return [boxes.map(({ minY }) => minY), boxes.map(({ maxY }) => maxY), boxes.map(widthOf)].flatMap(
      (values) => {
        const mean = sum(values, (value) => value) / values.length;
        return [mean, Math.sqrt(sum(values, (value) => (value - mean) ** 2) / values.length)].map(rounded);
      },
    );
  });
