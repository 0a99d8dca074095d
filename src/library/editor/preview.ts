// All that the preview shows of a text at once.
import { firstHigherMode } from '../../core/microstrip/strip';
import { unroundedCircuit } from '../../core/network/build-circuit';
import { circuitOf, responseOf, waveNetworkOf, type Model } from '../../core/network/model';
import { smallest } from '../../core/numeric';
import { featuresOf } from '../../core/response/features';
import { largestDifference, PARAMETER_NAMES, type SParameters } from '../../core/response/s-parameters';
import { sampledFeatures } from '../../core/response/sampled';
import { sweep } from '../../core/response/sweep';
import { TouchstoneError } from '../../formats/touchstone/error';
import { readTouchstone } from '../../formats/touchstone/read';
import { compile, type Compilation } from '../../language/compile';
import { sliderOf, tuningEdits, type Tuning } from '../../language/features/tuning';
import { applyEdits } from '../../language/span';
import { isSolvable, specReports } from '../../language/verdicts';
import { MOST_ROWS, type Outcome, type Result, type Rows } from '../../protocol';
import { listAdaptors } from '../adaptors';
import { reportNetwork, reportSegments } from '../analysis';
import { toFinding } from '../findings';
import { compareOverlays, fitToShow, overlaidData, overlayDiagnostics, type OverlayFiles } from '../overlays';
import { titleOf } from '../source';

export interface PreviewOptions {
  /** The file's. */
  name: string;
  overlays: OverlayFiles;
  showsOtherModel: boolean;
}

const MOST_SLIDERS = 100;

function rowsOf<Row>(all: Row[]): Rows<Row> {
  return { first: all.slice(0, MOST_ROWS), total: all.length };
}

function higherModeOf({ structure: { substrate }, segments }: Model): number | undefined {
  const strips = segments.filter(({ permittivity }) => permittivity !== undefined);
  return strips.length > 0
    ? firstHigherMode(smallest(strips.map(({ impedance }) => impedance)), substrate!.height)
    : undefined;
}

function resultOf(compilation: Compilation, { name, overlays, showsOtherModel }: PreviewOptions): Result {
  const { model, structure, parameters } = compilation;
  const { ports } = structure;
  const response = responseOf(model);
  const otherModel = structure.model === 'digital' ? 'physical' : 'digital';
  const other: SParameters | undefined =
    showsOtherModel || otherModel === 'digital' ? responseOf(model, otherModel) : undefined;
  const unrounded = sweep(unroundedCircuit(structure, model.segments), response.frequency);
  const features = featuresOf(circuitOf(model), response);
  const overlaid = overlaidData(compilation, overlays);
  return {
    title: titleOf(compilation, { name }),
    ports,
    response,
    names: PARAMETER_NAMES,
    features,
    companions: [
      ...overlaid.map(({ path, ...data }) => ({ ...data, label: path })),
      ...(showsOtherModel
        ? [{ label: `model ${otherModel}`, response: other!, ports, names: PARAMETER_NAMES }]
        : []),
    ],
    warnings: [...overlayDiagnostics(compilation, overlays), ...compilation.diagnostics].map(toFinding),
    figures: {
      model: structure.model,
      isLogarithmic: model.sweep.logarithmic,
      segments: rowsOf(reportSegments(model)),
      network: reportNetwork(model),
      adaptors: rowsOf(listAdaptors(waveNetworkOf(model))),
      roundingChange: largestDifference(otherModel === 'digital' ? other! : response, unrounded),
      higherMode: higherModeOf(model),
      specs: specReports(compilation),
      sliders: [...parameters.values()].slice(0, MOST_SLIDERS).map(sliderOf),
      comparisons: compareOverlays(compilation, features.notches, overlaid),
    },
  };
}

export function previewStructure(compilation: Compilation, options: PreviewOptions): Outcome {
  const errors = compilation.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors[0]?.code === 'empty-structure') return { kind: 'empty' };
  if (errors.length > 0) return { kind: 'errors', errors: errors.map(toFinding) };
  return { kind: 'result', result: resultOf(compilation, options) };
}

/** While a slider moves, `n=` is bound to be wrong, and is let pass. */
export function previewTuned(
  compilation: Compilation,
  options: PreviewOptions,
  tuning: Tuning,
): Result | undefined {
  const tuned = compile(applyEdits(compilation.text, tuningEdits(compilation, tuning)));
  return isSolvable(tuned) ? resultOf(tuned, options) : undefined;
}

export function previewTouchstone(text: string, name: string): Outcome {
  try {
    const { warnings, ...network } = fitToShow(readTouchstone(text, name));
    const features = sampledFeatures(network.response);
    const problems = warnings.map((warning) => ({ ...warning, column: 1 }));
    return {
      kind: 'result',
      result: { ...network, title: name, features, companions: [], warnings: problems },
    };
  } catch (error) {
    if (!(error instanceof TouchstoneError)) throw error;
    return { kind: 'errors', errors: [{ line: error.line, column: 1, message: error.message }] };
  }
}
