// Parameters fitted to one of a text's overlays.
import { DesignError } from '../core/design/error';
import { namesOf } from '../core/network/model';
import { within } from '../core/response/comparison';
import type { FitFigures } from '../formats/fit-summary';
import type { Compilation } from '../language/compile';
import { Reporter } from '../language/diagnostics';
import { laminateParameters, parametersOf, plainBoardValues } from '../language/features/board-parameters';
import { sliders, type Slider } from '../language/features/tuning';
import { read } from '../language/reading/read';
import { quoted } from '../language/spelling';
import { fitCircuit, fitInField, overlayOf, type Measurement } from './fitting';
import { loadOverlays, overlayPaths } from './overlays';
import { compileOrThrow, type EditorOptions, type Options, type Source } from './source';

export interface FitOptions extends Options {
  /** The parameters to fit. By default, all that have a range. One without may change by half its value. */
  vary?: string[];
  /** The path of the overlay to fit to, as the text gives it. By default, the first. */
  overlay?: string;
}

export interface Fitted extends FitFigures {
  /** The same text, with new values. */
  text: string;
}

const MOST_POINTS = 401;
/** Correlations. Past the first, two variables are one. Past the second, they are where both are also uncertain. */
const [ONE_AND_THE_SAME, ALIKE] = [0.995, 0.9];
/** Standard deviations, as shares of a range. */
const [UNCERTAIN, UNKNOWN] = [0.03, 0.2];

function measurementOf(
  compilation: Compilation,
  { files, readFile, overlay: path }: EditorOptions & FitOptions,
): Measurement {
  const { structure, model } = compilation;
  const overlay = overlayOf(compilation, path);
  if (!overlay && path !== undefined) throw new DesignError(`The text has no overlay ${quoted(path)}.`);
  if (!overlay)
    throw new DesignError(
      'There is nothing to fit to. Add the measurement, such as: overlay "board.s2p" delay=auto',
    );
  const file = (files ?? loadOverlays(compilation, readFile)).get(overlay.path) ?? {
    problem: 'cannot be read: the readFile option is not given.',
  };
  if ('problem' in file) throw new DesignError(`${quoted(overlay.path)} ${file.problem}`);
  const response = within(file.data.response, model.sweep, MOST_POINTS);
  const names = file.data.names.filter((name) => namesOf(structure).includes(name));
  if (response.frequency.length === 0 || names.length === 0)
    throw new DesignError(`${quoted(overlay.path)} has no data in the sweep to fit to.`);
  return { ...file.data, names, response, path: overlay.path };
}

function doubtsOf(
  names: string[],
  covariance: Float64Array[],
): Pick<FitFigures, 'confounded' | 'undetermined'> {
  const deviations = covariance.map((row, axis) => Math.sqrt(row[axis]));
  const confounded = covariance.flatMap((row, a) =>
    deviations.flatMap((deviation, b): [string, string][] => {
      const correlation = Math.abs(row[b]) / (deviations[a] * deviation);
      const isAlike =
        correlation > (Math.min(deviations[a], deviation) > UNCERTAIN ? ALIKE : ONE_AND_THE_SAME);
      return a < b && isAlike ? [[names[a], names[b] ?? 'the delay']] : [];
    }),
  );
  return {
    confounded,
    undetermined: names.filter(
      (name, axis) => deviations[axis] > UNKNOWN && !confounded.flat().includes(name),
    ),
  };
}

/** Whether a fitted εr changes the width of a strip, as it does of one that `z=` sizes. */
function resizesStrips(compilation: Compilation, keys: string[]): boolean {
  const { tree, files, structure } = compilation;
  const ofPermittivity = parametersOf(compilation, 'er').filter(({ key }) => keys.includes(key));
  const override = (name: string, stated: number): number =>
    ofPermittivity.some(({ key }) => key === name) ? 1.01 * stated + 0.01 : stated;
  const [resized, kept] = [undefined, structure.substrate].map((designSubstrate) =>
    JSON.stringify(read(tree, new Reporter(), { files, override, designSubstrate }).structure.elements),
  );
  return resized !== kept;
}

export interface FitChoices {
  overlays: string[];
  /** Those that can be fitted, and whether each sets the substrate's εr or its loss. */
  parameters: (Slider & { isOfBoard: boolean })[];
  plainValues: ReturnType<typeof plainBoardValues>;
}

/** It throws as `fit` does. */
export function fitChoices(source: Source, options: EditorOptions): FitChoices {
  const compilation = compileOrThrow(source, options);
  const overlays = overlayPaths(compilation);
  if (overlays.length < 2) measurementOf(compilation, options);
  const ofBoard = laminateParameters(compilation);
  return {
    overlays,
    parameters: sliders(compilation)
      .filter(({ isFree }) => isFree)
      .map((slider) => ({ ...slider, isOfBoard: ofBoard.some(({ key }) => key === slider.key) })),
    plainValues: plainBoardValues(compilation),
  };
}

/** Throws a `StructureError` or a `DesignError`. */
export function fit(source: Source, options: FitOptions = {}): Fitted {
  const compilation = compileOrThrow(source, options);
  const { vary, onProgress } = options;
  const measured = measurementOf(compilation, options);
  const first = fitCircuit(compilation, measured, vary, onProgress);
  const { fitting, values, before, after } = compilation.structure.field
    ? fitInField(compilation, first.fitting, options)
    : first;

  const { space, calibration, statedDelay } = fitting;
  const point = space.pointOf(values);
  const covariance = calibration.covarianceAt(point);
  return {
    text: space.written(values).text,
    parameters: space.sliders.map(({ name, unit }, axis) => ({
      name,
      value: values[axis],
      uncertainty: Math.sqrt(covariance[axis][axis]) * space.slopeAt(point, axis),
      unit,
    })),
    overlay: measured.path,
    rmsBefore: before.rms,
    rms: after.rms,
    delay: statedDelay === 0 ? undefined : after.delay,
    ...doubtsOf(
      space.sliders.map(({ name }) => name),
      covariance,
    ),
    isDelayUnstated: fitting.findsDelay,
    leftOut: vary?.length
      ? []
      : parametersOf(compilation, 'er').flatMap(({ name, isFree, hasRange }) =>
          isFree && !hasRange ? name : [],
        ),
    isPermittivityPlain: plainBoardValues(compilation).some(({ key }) => key === 'er'),
    resizesStrips: resizesStrips(
      compilation,
      space.sliders.map(({ key }) => key),
    ),
    atRangeEnds: space.rangeEnds(values),
  };
}
