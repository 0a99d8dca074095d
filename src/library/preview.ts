import { unroundedCircuit } from '../core/network/build-circuit';
import { circuitOf, waveNetworkOf } from '../core/network/model';
import { expandPolynomials, type Expansion } from '../core/network/polynomials';
import { featuresOf } from '../core/response/features';
import { frequenciesOf } from '../core/response/frequencies';
import { largestDifference } from '../core/response/s-parameters';
import { sweep } from '../core/response/sweep';
import { compile } from '../language/compile';
import type { Outcome } from '../protocol';
import { listAdaptors } from './adaptors';
import { reportNetwork, reportSegments } from './analysis';
import { toFinding } from './findings';
import { titleOf } from './source';

/** All that the preview shows of a text at once. */
export function preview(text: string, name: string): Outcome {
  const compilation = compile(text);
  const { model, structure } = compilation;
  const errors = compilation.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors[0]?.code === 'empty-structure') return { kind: 'empty' };
  if (errors.length > 0) return { kind: 'errors', errors: errors.map(toFinding) };

  const frequencies = frequenciesOf(model.sweep);
  const circuit = circuitOf(model);
  const response = sweep(circuit, frequencies);
  const digital = structure.model === 'digital' ? response : sweep(circuitOf(model, 'digital'), frequencies);
  const unrounded = sweep(unroundedCircuit(structure, model.segments), frequencies);
  return {
    kind: 'result',
    result: {
      title: titleOf(compilation, { name }),
      model: structure.model,
      ports: structure.ports,
      response,
      features: featuresOf(circuit, response),
      segments: reportSegments(model),
      network: reportNetwork(model),
      adaptors: listAdaptors(waveNetworkOf(model)),
      roundingChange: largestDifference(digital, unrounded),
    },
  };
}

export function polynomials(text: string): Expansion {
  return expandPolynomials(waveNetworkOf(compile(text).model));
}
