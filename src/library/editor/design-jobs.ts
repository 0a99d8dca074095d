// The jobs of New Filter.
import type { FilterRequest } from '../../core/design/synthesis/request';
import type { Finding } from '../findings';
import { synthesize, type SynthesisOptions } from '../synthesize';
import { tryTopology } from '../topologies';
import { jobOptions } from './job-context';

/** `missed` are the specs that the field model does not meet. */
function synthesizeFilter(
  request: FilterRequest,
  model: SynthesisOptions['model'],
): { text: string; missed: Finding[] } {
  const missed: Finding[] = [];
  const text = synthesize(request, { model, ...jobOptions(), onWarning: (spec) => missed.push(spec) });
  return { text, missed };
}

export const DESIGN_JOBS = { synthesize: synthesizeFilter, tryTopology };
