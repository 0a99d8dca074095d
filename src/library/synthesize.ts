import { DesignError } from '../core/design/error';
import { judge, type Spec } from '../core/design/specs';
import type { Design, Designs, Order } from '../core/design/synthesis/design';
import { allPoleLowpasses, ellipticLowpasses } from '../core/design/synthesis/lowpass-designs';
import { stubFilters } from '../core/design/synthesis/stub-designs';
import { transformerOrder, transformers } from '../core/design/synthesis/transformer';
import {
  DEFAULTS,
  FILTER_KINDS,
  HIGHEST_ORDER,
  RESPONSES,
  type FilterRequest,
} from '../core/design/synthesis/request';
import type { Band } from '../core/design/synthesis/tune';
import { circuitOf } from '../core/network/model';
import { hasLoss } from '../core/structure';
import { substrateLine, writeDesign } from '../formats/design-text';
import { compile } from '../language/compile';
import { check } from './check';
import { format } from './format';

/** dB. The half-power point, with room for a spec to hold at it. */
const BUTTERWORTH_EDGE = 3.025;
/** dB. A return loss of 20 dB. */
const TRANSFORMER_RIPPLE = 0.0436;

/** Of a millimetre. A sensitive design needs more than micrometres to keep its ripple. */
const DECIMALS = [3, 4, 5];

function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new DesignError(message);
}

function completed(request: FilterRequest): Order {
  const {
    kind,
    response = 'chebyshev',
    cutoff,
    band,
    source,
    load,
    stopband,
    minWidth = DEFAULTS.minWidth,
  } = request;
  const isWithin = (value: number | undefined, low: number, high: number): boolean =>
    value! >= low && value! <= high;
  demand(FILTER_KINDS.includes(kind), `The kinds are ${FILTER_KINDS.join(', ')}.`);
  demand(RESPONSES.includes(response), `The responses are ${RESPONSES.join(', ')}.`);
  const isTransformer = kind === 'transformer';
  const usual = isTransformer
    ? TRANSFORMER_RIPPLE
    : response === 'butterworth'
      ? BUTTERWORTH_EDGE
      : DEFAULTS.ripple;
  const ripple = request.ripple ?? usual;
  demand(isWithin(ripple, 0.001, 6), 'The ripple must be from 0.001 to 6 dB.');
  demand(
    stopband === undefined || isWithin(stopband, ripple + 3, 120),
    'The stopband must be at least 3 dB under the ripple, and 120 dB at most.',
  );
  demand(kind === 'lowpass' || Array.isArray(band), 'The band is [low, high], in hertz.');
  const edges = kind === 'lowpass' ? [cutoff] : band!;
  demand(
    edges.every((edge) => isWithin(edge, 1e6, 1e12)),
    `The ${kind === 'lowpass' ? 'cutoff' : 'band'} must lie from 1 MHz to 1 THz.`,
  );
  demand(kind === 'lowpass' || band![0] < band![1], 'The band must run from a lower to a higher frequency.');
  demand(
    !isTransformer || (source! > 0 && load! > 0 && source !== load),
    'A transformer needs a source and a load that differ.',
  );
  demand(minWidth >= 0, 'The narrowest width cannot be negative.');

  const order = request.order ?? (isTransformer ? transformerOrder(request, ripple) : NaN);
  const lowest = isTransformer ? 1 : response === 'elliptic' ? 3 : 2;
  demand(
    request.order !== undefined || !(order > HIGHEST_ORDER),
    `This band would need ${order} sections, and ${HIGHEST_ORDER} is the most. Narrow it, or allow more ripple.`,
  );
  demand(
    Number.isInteger(order) && isWithin(order, lowest, HIGHEST_ORDER),
    `The order must be a whole number from ${lowest} to ${HIGHEST_ORDER}.`,
  );

  const { structure, diagnostics } = compile(substrateLine(request));
  const [problem] = diagnostics.filter(({ code }) => code !== 'empty-structure');
  demand(!problem, problem?.message);
  return { ...request, response, ripple, order, minWidth, substrate: structure.substrate! };
}

function designsFor(request: Order): Designs {
  if (request.kind === 'transformer') return transformers(request);
  if (request.kind === 'lowpass')
    return (request.response === 'elliptic' ? ellipticLowpasses : allPoleLowpasses)(request);
  if (request.response === 'elliptic') throw new DesignError('Only a low-pass can be elliptic.');
  return stubFilters(request);
}

/** What the request promises, and where it is silent or the board has loss, what the rounded board does. */
function specsOf(request: FilterRequest, order: Order, design: Design, decimals: number): Spec[] {
  const circuit = circuitOf(compile(writeDesign(request, design, decimals, [])).model);
  const stated = (
    measure: Spec['measure'],
    comparison: Spec['comparison'],
    [from, to]: Band,
    step: number,
    promised?: number,
  ): Spec => {
    const spec = {
      measure,
      comparison,
      decibels: 0,
      from: Number(from.toPrecision(9)),
      to: Number(to.toPrecision(9)),
    };
    const [{ margin }] = judge(circuit, [spec]);
    const slack = step * Math.floor(margin / step - 0.2);
    return { ...spec, decibels: promised ?? (comparison === '<' ? Math.max(-80, -slack) : slack) };
  };
  const { kind, response, ripple, stopband, substrate } = order;
  const isBestEffort = kind === 'transformer' && request.order !== undefined && request.ripple === undefined;
  const returnLoss = Math.ceil(100 * Math.log10(1 - 10 ** (-ripple / 10))) / 10;
  const isFlat = response === 'butterworth' && request.ripple === undefined;
  const leastAttenuation =
    kind === 'lowpass' ? (stopband ?? (response === 'elliptic' ? DEFAULTS.stopband : undefined)) : undefined;
  return [
    ...design.passbands.flatMap((band) => {
      if (isBestEffort) return stated('s11', '<', band, 0.1);
      if (kind === 'transformer') return stated('s11', '<', band, 0.1, returnLoss);
      if (!hasLoss(substrate)) return stated('s21', '>', band, 0.01, isFlat ? -3.05 : -ripple);
      return [stated('s21', '>', band, 0.05), stated('s11', '<', band, 0.1, returnLoss)];
    }),
    ...design.stopbands.map((band) => {
      const spec = stated('s21', '<', band, 1, leastAttenuation && -leastAttenuation);
      // With less than this the design fails its check: stubs that are out of tune can leave a spike between their notches.
      const least = Math.ceil(ripple) + (kind === 'bandstop' ? 3 * (design.order - 2) : 0);
      return { ...spec, decibels: Math.min(spec.decibels, -least) };
    }),
  ];
}

/**
 * The text of a tuned board that meets its own specs. Throws a `DesignError` that says what to relax where
 * microstrip cannot do what is asked.
 */
export function synthesize(request: FilterRequest): string {
  const order = completed(request);
  const designs = designsFor(order);
  for (let next = designs.next(); ; next = designs.next()) {
    if (next.done) throw new DesignError(next.value);
    for (const decimals of DECIMALS) {
      const text = format(
        writeDesign(request, next.value, decimals, specsOf(request, order, next.value, decimals)),
      );
      // The range of the models is a matter of the user's board, and no fault of the design.
      if (check(text).every(({ code }) => code === 'outside-model-range')) return text;
    }
  }
}
