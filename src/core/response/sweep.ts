import type { Circuit } from '../network/circuit';
import { emptySParameters, store, type SParameters } from './s-parameters';
import { scatteringAt } from './scattering';

export function sweep(circuit: Circuit, frequencies: Float64Array): SParameters {
  const response = emptySParameters(frequencies);
  frequencies.forEach((frequency, index) => store(response, index, scatteringAt(circuit, frequency)));
  return response;
}
