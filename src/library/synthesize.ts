import { DesignError } from '../core/design/error';
import type { Design, Designs, ResolvedRequest } from '../core/design/synthesis/design';
import { highpasses } from '../core/design/synthesis/highpass';
import { allPoleLowpasses, ellipticLowpasses } from '../core/design/synthesis/lowpass-designs';
import { suitedTopology, TOPOLOGIES, type FilterRequest } from '../core/design/synthesis/request';
import { resonatorFilters } from '../core/design/synthesis/resonator-designs';
import { stubFilters } from '../core/design/synthesis/stub-designs';
import { transformers } from '../core/design/synthesis/transformer';
import { circuitOf } from '../core/network/model';
import { writeDesign } from '../formats/design-text';
import { compile } from '../language/compile';
import { check } from './check';
import { specsOf } from './design-specs';
import { resolveRequest } from './filter-request';
import { format } from './format';
import type { Options } from './source';
import { tunedInField, withFieldAllowance } from './synthesize-in-field';

export interface SynthesisOptions extends Pick<Options, 'onProgress' | 'onWarning'> {
  /** In which the board is tuned, and which its text states. The default is `physical`. */
  model?: 'physical' | 'field';
}

/** Of a millimetre. A sensitive design needs more than micrometres to keep its ripple. */
const DECIMALS = [3, 4, 5];

const TOO_CROWDED =
  'The strips that give this response would overlap. Lower the order, or use a thinner board, on which they are narrower.';

function* bandpasses(request: ResolvedRequest): Designs {
  const reasons: string[] = [];
  for (const topology of request.topology ? [request.topology] : TOPOLOGIES) {
    try {
      reasons.push(yield* topology === 'stubs' ? stubFilters(request) : resonatorFilters(request, topology));
    } catch (error) {
      if (!(error instanceof DesignError)) throw error;
      reasons.push(error.message);
    }
  }
  return request.topology
    ? reasons[0]
    : `No topology can be built. ${reasons[TOPOLOGIES.indexOf(suitedTopology(request.band!))]}`;
}

function designsFor(request: ResolvedRequest): Designs {
  const { kind, response } = request;
  if (kind === 'transformer') return transformers(request);
  if (kind === 'lowpass') return (response === 'elliptic' ? ellipticLowpasses : allPoleLowpasses)(request);
  if (response === 'elliptic') throw new DesignError('Only a low-pass can be elliptic.');
  return { highpass: highpasses, bandpass: bandpasses, bandstop: stubFilters }[kind](request);
}

/** The designs that meet their own specs in `model physical`. It then returns the reason why there are no more. */
function* checkedDesigns(
  request: FilterRequest,
  resolved: ResolvedRequest,
  designs: Designs,
): Generator<{ design: Design; text: string }, string> {
  let hasOverlapped = false;
  for (let next = designs.next(); ; next = designs.next()) {
    if (next.done) return hasOverlapped ? TOO_CROWDED : next.value;
    const design = next.value;
    for (const decimals of DECIMALS) {
      const circuit = circuitOf(compile(writeDesign(request, design, decimals, [])).model);
      const text = format(
        writeDesign(request, design, decimals, specsOf(request, resolved, design, circuit)),
      );
      // The range of the models is a matter of the user's board, and no fault of the design.
      const faults = check(text).filter(({ code }) => code !== 'outside-model-range');
      hasOverlapped ||= faults.some(({ code }) => code === 'copper-overlap');
      if (faults.length > 0) continue;
      yield { design, text };
      break;
    }
  }
}

/**
 * The text of a tuned board that meets its own specs. Throws a `DesignError` that says what to relax where
 * microstrip cannot do what is asked. In the field model, a spec that no board met is a warning.
 */
export function synthesize(request: FilterRequest, options: SynthesisOptions = {}): string {
  const { model = 'physical' } = options;
  if (model !== 'physical' && model !== 'field')
    throw new DesignError('A filter is tuned in model physical or model field.');
  const resolved = resolveRequest(request);
  const designs = checkedDesigns(
    request,
    resolved,
    designsFor(model === 'field' ? withFieldAllowance(resolved) : resolved),
  );
  const first = designs.next();
  if (first.done) throw new DesignError(first.value);
  if (model === 'physical') return first.value.text;

  let best = tunedInField(request, resolved, first.value.design, options);
  const second = best.missed.length > 0 ? designs.next() : undefined;
  if (second && !second.done) {
    const other = tunedInField(request, resolved, second.value.design, options);
    if (other.score > best.score) best = other;
  }
  best.missed.forEach((spec) => options.onWarning?.(spec));
  return best.text;
}
