// A compiled text with other values for its parameters, as the optimiser and yield runs need it.
import { physicalCircuit, unroundedCircuit } from '../core/network/build-circuit';
import type { Circuit } from '../core/network/circuit';
import { buildModel, circuitOf } from '../core/network/model';
import { segmentsOf } from '../core/network/segments';
import type { Structure } from '../core/structure';
import type { Compilation } from '../language/compile';
import { Reporter } from '../language/diagnostics';
import { read, type Reading, type ReadOptions } from '../language/reading/read';

/** Nothing where a value is then not allowed. Checks such as `n=` are not made. */
export function varied({ tree, structure }: Compilation, options: ReadOptions): Reading | undefined {
  const report = new Reporter();
  const reading = read(tree, report, { model: structure.model, ...options });
  return report.errorCount === 0 ? reading : undefined;
}

export function exactCircuit(structure: Structure): Circuit {
  return structure.model === 'digital' ? circuitOf(buildModel(structure)) : smoothCircuit(structure);
}

/** Without the rounding to whole sections, which has no slope to follow. */
export function smoothCircuit(structure: Structure): Circuit {
  return (structure.model === 'digital' ? unroundedCircuit : physicalCircuit)(
    structure,
    segmentsOf(structure),
  );
}
