import { DesignError } from '../core/design/error';
import { affordable, maximizeMargin } from '../core/design/optimizer';
import type { Circuit } from '../core/network/circuit';
import { smallest } from '../core/numeric';
import type { Structure } from '../core/structure';
import type { RangeEnd } from '../formats/margins';
import type { Compilation } from '../language/compile';
import { laminateParameters } from '../language/features/board-parameters';
import { specReports, type SpecReport } from '../language/verdicts';
import { DesignSpace, NOT_ALLOWED, shortestOf } from './design-space';
import { optimizeInField } from './optimize-in-field';
import { compileOrThrow, type Options, type Source } from './source';
import { exactCircuit, smoothCircuit } from './variation';

export interface OptimizeOptions extends Options {
  seed?: number;
}

export interface Optimum {
  /** The same text, with new values for the parameters that have a range. */
  text: string;
  /** Judged on that text. */
  specs: SpecReport[];
  /** The parameters that lie at an end of their range, in source order. */
  atRangeEnds: RangeEnd[];
  /** The names of those that were varied and set εr or the loss tangent, where there are any. */
  ofLaminate?: string[];
}

function worstMargin({ specs }: Optimum): number {
  return specs.length > 0 ? smallest(specs.map(({ margin }) => margin)) : -Infinity;
}

function optimizeCircuit(
  { structure }: Compilation,
  space: DesignSpace,
  { seed = 1, onProgress }: OptimizeOptions,
): Optimum {
  const { sliders, start } = space;
  const written = (values: number[]): Optimum => {
    const { text, tuned } = space.written(values);
    return { text, specs: specReports(tuned), atRangeEnds: space.rangeEnds(values) };
  };
  const search = (circuitOf: (structure: Structure) => Circuit): Optimum => {
    const { point } = maximizeMargin(affordable(space.realizer(circuitOf), start), start, seed, onProgress);
    return shortestOf(space.roundings(point).map(written), worstMargin);
  };

  const isInRange = sliders.every(({ value, low, high }) => value >= low && value <= high);
  const stated = sliders.map(({ value }) => value);
  const found = [...(isInRange ? [written(stated)] : []), search(smoothCircuit)];
  // Coarse sections move the response so far that the search must see them.
  const isCoarse =
    structure.model === 'digital' &&
    (structure.sections.q !== undefined || !structure.sections.each || structure.sections.error > 1e-3);
  if (isCoarse) found.push(search(exactCircuit));
  const optimum = found.reduce((best, one) => (worstMargin(one) > worstMargin(best) ? one : best));
  if (optimum.specs.length === 0) throw new DesignError(NOT_ALLOWED);
  return optimum;
}

/** Raises the worst margin of the specs as far as it goes. Throws a `StructureError` or a `DesignError`. */
export function optimize(source: Source, options: OptimizeOptions = {}): Optimum {
  const compilation = compileOrThrow(source, options);
  if (compilation.specs.length === 0)
    throw new DesignError('There is nothing to aim for. Add a spec, such as: spec s21 < -30dB in 2.8..4GHz');
  const space = new DesignSpace(compilation);
  const ofLaminate = laminateParameters(compilation).flatMap(({ name, hasRange }) => (hasRange ? name : []));
  const caveat = ofLaminate.length > 0 && { ofLaminate };
  if (!compilation.structure.field) return { ...optimizeCircuit(compilation, space, options), ...caveat };
  const solved = optimizeInField(compilation, options);
  return {
    text: solved.text,
    specs: specReports(solved),
    atRangeEnds: new DesignSpace(solved).rangeEnds(),
    ...caveat,
  };
}
