import { DesignError } from '../core/design/error';
import type { Realize } from '../core/design/minimax';
import { maximizeMargin, type Progress } from '../core/design/optimizer';
import type { Circuit } from '../core/network/circuit';
import { clamp, smallest } from '../core/numeric';
import type { Structure } from '../core/structure';
import { correctedCounts } from '../language/checks/section-counts';
import { compile, type Compilation } from '../language/compile';
import { siValue, sliderOf, tuningEdits, type Slider } from '../language/features/tuning';
import { applyEdits } from '../language/span';
import { specReports, type SpecReport } from '../language/verdicts';
import { compileOrThrow, type Options, type Source } from './source';
import { exactCircuit, smoothCircuit, varied } from './variation';

export interface OptimizeOptions extends Options {
  seed?: number;
  onProgress?(progress: Progress): void;
}

export interface Optimum {
  /** The same text, with new values for the parameters that have a range. */
  text: string;
  /** Judged on that text. */
  specs: SpecReport[];
}

const MOST_VARIABLES = 100;
const DIGITS = [3, 4, 5, 6, 9];

/** A range of several decades is searched evenly in its logarithm. */
function isLogarithmic({ low, high }: Slider): boolean {
  return low > 0 && high > 30 * low;
}

function valueAt(slider: Slider, share: number): number {
  const { low, high } = slider;
  return isLogarithmic(slider) ? low * (high / low) ** share : low + share * (high - low);
}

function shareOf(slider: Slider): number {
  const { low, high } = slider;
  const value = clamp(slider.value, low, high);
  return (
    (isLogarithmic(slider) ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low)) || 0
  );
}

function worstMargin({ specs }: Optimum): number {
  return specs.length > 0 ? smallest(specs.map(({ margin }) => margin)) : -Infinity;
}

/** New lengths have new section counts, so `n=` and `total=` follow. */
function written(compilation: Compilation, sliders: Slider[], values: number[]): Optimum {
  const tuning = Object.fromEntries(sliders.map(({ key }, index) => [key, values[index]]));
  const tuned = compile(applyEdits(compilation.text, tuningEdits(compilation, tuning)), {
    model: compilation.structure.model,
  });
  return {
    text: applyEdits(tuned.text, tuned.isComplete ? correctedCounts(tuned) : []),
    specs: specReports(tuned),
  };
}

/** With the fewest digits that cost next to nothing of the margin, and that lose no spec. */
function rounded(compilation: Compilation, sliders: Slider[], point: number[]): Optimum {
  const roundings = DIGITS.map((digits) => {
    const values = sliders.map((slider, axis) =>
      clamp(Number(valueAt(slider, point[axis]).toPrecision(digits)), slider.low, slider.high),
    );
    return written(compilation, sliders, values);
  });
  const best = Math.max(...roundings.map(worstMargin));
  return (
    roundings.find((one) => worstMargin(one) >= best - Math.min(0.05, 0.02 * Math.abs(best))) ?? roundings[0]
  );
}

/** Raises the worst margin of the specs as far as it goes. Throws a `StructureError` or a `DesignError`. */
export function optimize(source: Source, options: OptimizeOptions = {}): Optimum {
  const compilation = compileOrThrow(source, options);
  const parameters = [...compilation.parameters.values()].filter(({ range }) => range);
  if (compilation.specs.length === 0) {
    throw new DesignError('There is nothing to aim for. Add a spec, such as: spec s21 < -30dB in 2.8..4GHz');
  }
  if (parameters.length === 0) {
    throw new DesignError(
      'There is nothing to vary. Give a param a range, such as: param len = 30mm range=20..40mm',
    );
  }
  if (parameters.length > MOST_VARIABLES)
    throw new DesignError(`The optimiser varies ${MOST_VARIABLES} parameters at most.`);

  const sliders = parameters.map(sliderOf);
  const units = parameters.map((parameter) => siValue(parameter, 1));
  const search = (circuitOf: (structure: Structure) => Circuit): Optimum => {
    const realize: Realize = (point) => {
      const values = new Map(
        sliders.map((slider, axis) => [slider.key, valueAt(slider, point[axis]) * units[axis]]),
      );
      const reading = varied(compilation, { override: (name, stated) => values.get(name) ?? stated });
      return reading && { circuit: circuitOf(reading.structure), goals: reading.specs };
    };
    const start = sliders.map(shareOf);
    if (!realize(start))
      throw new DesignError('Within their ranges, the parameters give a value that is not allowed.');
    return rounded(
      compilation,
      sliders,
      maximizeMargin(realize, start, options.seed ?? 1, options.onProgress).point,
    );
  };

  const { structure, text } = compilation;
  const isInRange = sliders.every(({ value, low, high }) => value >= low && value <= high);
  const found = [...(isInRange ? [{ text, specs: specReports(compilation) }] : []), search(smoothCircuit)];
  // Coarse sections move the response so far that the search must see them.
  const isCoarse =
    structure.model === 'digital' &&
    (structure.sections.q !== undefined || !structure.sections.each || structure.sections.error > 1e-3);
  if (isCoarse) found.push(search(exactCircuit));
  return found.reduce((best, one) => (worstMargin(one) > worstMargin(best) ? one : best));
}
