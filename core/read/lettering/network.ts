/** A dense layer. Its weights lie input by input, so that inputs of zero cost nothing. */
export interface Layer {
  readonly weights: Float32Array;
  readonly biases: Float32Array;
}

/** A layer as it is shipped: its weights are signed bytes in base 64, in units of `step`. */
export interface PackedLayer {
  readonly step: number;
  readonly weights: string;
  readonly biases: readonly number[];
}

export function unpacked({ step, weights, biases }: PackedLayer): Layer {
  const bytes = atob(weights);
  const values = new Float32Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) values[i] = ((bytes.charCodeAt(i) << 24) >> 24) * step;
  return { weights: values, biases: Float32Array.from(biases) };
}

/** Negative inputs count as zero, which is the rectifier between layers. */
export function outputsOf({ weights, biases }: Layer, inputs: Float32Array): Float32Array {
  const outputs = biases.slice();
  const size = outputs.length;
  for (let i = 0; i < inputs.length; i++) {
    const input = inputs[i];
    if (input > 0) for (let j = 0, at = i * size; j < size; j++) outputs[j] += input * weights[at + j];
  }
  return outputs;
}

export function softmax(scores: Float32Array): Float32Array {
  let [highest, total] = [-Infinity, 0];
  for (let i = 0; i < scores.length; i++) highest = Math.max(highest, scores[i]);
  const shares = new Float32Array(scores.length);
  for (let i = 0; i < scores.length; i++) total += shares[i] = Math.exp(scores[i] - highest);
  for (let i = 0; i < scores.length; i++) shares[i] /= total;
  return shares;
}

export const probabilitiesOf = (layers: readonly Layer[], features: Float32Array): Float32Array =>
  softmax(layers.reduce((inputs, layer) => outputsOf(layer, inputs), features));
