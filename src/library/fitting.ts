// The search for the values that agree with a measurement, in the circuit's model and in the field.
import { Calibration, type Agreement, type Realize } from '../core/design/calibration';
import { DesignError } from '../core/design/error';
import { correctedCircuit, type Correction } from '../core/field/correction';
import { circuitOf } from '../core/network/model';
import { renormalized } from '../core/response/conversion';
import type { SampledNetwork } from '../core/response/sampled';
import type { Compilation } from '../language/compile';
import { parametersOf } from '../language/features/board-parameters';
import { isPart, type NamedFile } from '../language/reading/named-files';
import type { Parameter } from '../language/reading/parameters';
import { fold, nearestSpelling, quoted } from '../language/spelling';
import { DesignSpace, NOT_ALLOWED, shortestOf } from './design-space';
import type { Options } from './source';
import { spaceMap } from './space-mapping';
import { smoothCircuit } from './variation';

/** Of the rms difference. The least gain that is worth another field solution. */
const WORTH_SOLVING = 0.05;

export type Measurement = SampledNetwork & { path: string };

/** By default, the first. */
export function overlayOf(
  { namedFiles }: Pick<Compilation, 'namedFiles'>,
  path?: string,
): NamedFile | undefined {
  return namedFiles.find((file) => !isPart(file) && file.path === (path ?? file.path));
}

/** FR-4 has 0.02. */
const HIGH_LOSS_TANGENT = 0.03;

/** The parameter that is the loss tangent, if it has no range. A data sheet's may be far off, or the text's may be 0. */
function withRoomForLoss(compilation: Compilation): Parameter | undefined {
  const [slider, ...others] = parametersOf(compilation, 'tand');
  if (!slider?.isFree || slider.hasRange || others.length > 0) return undefined;
  const parameter = compilation.parameters.get(slider.key)!;
  const { value } = parameter.amount!;
  return value === compilation.structure.substrate!.lossTangent
    ? { ...parameter, range: [0, Math.max(HIGH_LOSS_TANGENT, 3 * value)] }
    : undefined;
}

function spaceOf(compilation: Compilation, vary: string[] | undefined): DesignSpace {
  const { parameters } = compilation;
  if (!vary?.length) return new DesignSpace(compilation);
  const loss = withRoomForLoss(compilation);
  const chosen = vary.map((name) => {
    const parameter = parameters.get(fold(name));
    if (parameter) return parameter.name.value === loss?.name.value ? loss : parameter;
    const meant = nearestSpelling(
      name,
      [...parameters.values()].map((one) => one.name.text),
    );
    throw new DesignError(`There is no parameter ${quoted(name)}.${meant ? ` Did you mean ${meant}?` : ''}`);
  });
  const space = new DesignSpace(compilation, [...new Set(chosen)]);
  const bound = space.sliders.find(({ isFree }) => !isFree);
  if (bound)
    throw new DesignError(`${bound.name} follows from other parameters. Vary those, or give it a range.`);
  return space;
}

/** One text's parameters against the measurement. */
class Fitting {
  readonly space: DesignSpace;
  readonly calibration: Calibration;
  readonly statedDelay: number | undefined;

  /** A `delay=` that is not stated is 0, unless the fit `findsDelay`. */
  constructor(
    compilation: Compilation,
    private readonly measured: Measurement,
    private readonly vary: string[] | undefined,
    readonly findsDelay: boolean,
    correction?: Correction,
  ) {
    const delayIn = (text: Pick<Compilation, 'namedFiles'>): number | undefined => {
      const { delay = findsDelay ? 'auto' : 0 } = overlayOf(text, measured.path)!;
      return delay === 'auto' ? undefined : delay;
    };
    this.space = spaceOf(compilation, vary);
    this.statedDelay = delayIn(compilation);
    const realizeText = this.space.realizer((structure) =>
      correction ? correctedCircuit(structure, correction) : smoothCircuit(structure),
    );
    const { ports } = compilation.structure;
    const realize: Realize = (point) => {
      const design = realizeText(point);
      return design && { circuit: design.circuit, delay: delayIn(design) };
    };
    this.calibration = new Calibration(realize, {
      ...measured,
      ports,
      response: renormalized(measured, ports),
    });
  }

  /** The same fit, from another text. */
  from(compilation: Compilation, correction?: Correction): Fitting {
    return new Fitting(compilation, this.measured, this.vary, this.findsDelay, correction);
  }

  /** The best values, with the fewest digits that cost nothing. */
  best(mayRoam: boolean, onProgress?: Options['onProgress']): { values: number[]; rms: number } {
    const { space, calibration } = this;
    const roundings = space
      .roundings(calibration.search(space.start, mayRoam, onProgress))
      .map((values) => ({ values, rms: calibration.agreementAt(space.pointOf(values))?.rms ?? Infinity }));
    const best = shortestOf(roundings, ({ rms }) => -100 * Math.log10(Math.max(rms, 1e-5)));
    if (best.rms === Infinity) throw new DesignError(NOT_ALLOWED);
    return best;
  }
}

interface Outcome {
  fitting: Fitting;
  values: number[];
  before: Agreement;
  after: Agreement;
}

export function fitCircuit(
  compilation: Compilation,
  measured: Measurement,
  vary: string[] | undefined,
  onProgress: Options['onProgress'],
): Outcome {
  // Connectors that the text does not mention would spoil every value, so their delay is tried too.
  const { fitting, values } = (
    overlayOf(compilation, measured.path)!.delay === undefined ? [false, true] : [false]
  )
    .map((findsDelay) => new Fitting(compilation, measured, vary, findsDelay))
    .map((tried) => ({ fitting: tried, ...tried.best(true, onProgress) }))
    .reduce((plain, delayed) => (delayed.rms < plain.rms / 2 ? delayed : plain));
  const { space, calibration } = fitting;
  const [before, after] = [space.start, space.pointOf(values)].map((point) =>
    calibration.agreementAt(point)!,
  );
  return { fitting, values, before, after };
}

/** `first` has settled whether there is a delay to find. */
export function fitInField(compilation: Compilation, first: Fitting, options: Options): Outcome {
  const agreements: Agreement[] = [];
  const { fitting, after } = spaceMap<{ solved: Compilation; fitting: Fitting; after: Agreement }>(
    compilation,
    {
      judge(solved) {
        const own = first.from(solved);
        const agreement = own.calibration.agreementOf(circuitOf(solved.model), own.statedDelay);
        agreements.push(agreement);
        return { solved, fitting: own, after: agreement, score: -agreement.rms };
      },
      propose({ solved }, correction, best) {
        const corrected = first.from(solved, correction);
        const { values, rms } = corrected.best(agreements.length === 1);
        return rms < (1 - WORTH_SOLVING) * best.after.rms ? corrected.space.written(values).text : undefined;
      },
      isGoodEnough: () => false,
    },
    options,
  );
  return { fitting, values: fitting.space.sliders.map(({ value }) => value), before: agreements[0], after };
}
