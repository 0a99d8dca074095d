import { judgeData } from '../core/design/sampled-specs';
import { isMet } from '../core/design/specs';
import { LIMITS } from '../core/limits';
import { circuitOf, namesOf } from '../core/network/model';
import { compare, delayOfConnectors, indicesWithin, type Comparison } from '../core/response/comparison';
import { renormalized } from '../core/response/conversion';
import type { Notch } from '../core/response/features';
import { withoutDelay } from '../core/response/port-delay';
import { thinned, type SampledNetwork } from '../core/response/sampled';
import type { Verdict } from '../formats/margins';
import { hertz } from '../formats/quantities';
import { doubtAt, type TouchstoneData } from '../formats/touchstone/read';
import type { Compilation } from '../language/compile';
import { Reporter, type Diagnostic } from '../language/diagnostics';
import { isPart, type Files, type NamedFile } from '../language/reading/named-files';
import { quoted } from '../language/spelling';
import { loadFiles } from './named-files';

export interface OverlayReport extends Comparison {
  path: string;
  /** One for each of the text's specs, by its line. `verdict` is absent where the data do not cover it. */
  specs: { line: number; verdict?: Verdict }[];
}

/** With no more points than a sweep may have. */
export function fitToShow(data: TouchstoneData): TouchstoneData {
  return { ...data, response: thinned(data, LIMITS.points) };
}

function overlaysOf({ namedFiles }: Compilation): NamedFile[] {
  return namedFiles.filter((file) => !isPart(file));
}

export function overlayPaths(compilation: Compilation): string[] {
  return [...new Set(overlaysOf(compilation).map(({ path }) => path))];
}

export function loadOverlays(
  compilation: Compilation,
  readFile?: (path: string) => string | Uint8Array,
): Files {
  return readFile ? loadFiles(overlaysOf(compilation), readFile) : new Map();
}

/** They are warnings, so that the result is still shown. */
export function overlayDiagnostics(compilation: Compilation, files: Files): Diagnostic[] {
  const { model, structure, isComplete } = compilation;
  const report = new Reporter();
  for (const { path, span } of overlaysOf(compilation)) {
    const file = files.get(path);
    if (!file) continue;
    if ('problem' in file) {
      report.warning('overlay-unreadable', span, `${quoted(path)} ${file.problem}`);
      continue;
    }
    for (const { line, message } of file.data.warnings) {
      report.warning('overlay-doubtful', span, `${quoted(path)}, line ${line}: ${message}`);
    }
    const doubt = isComplete && doubtAt(file.data, structure.ports);
    if (doubt)
      report.warning('overlay-doubtful', span, `${quoted(path)} is not at the structure's ports. ${doubt}`);
    const { frequency } = file.data.response;
    if (isComplete && indicesWithin(frequency, model.sweep).length === 0) {
      const band = `${hertz(frequency[0])} to ${hertz(frequency.at(-1)!)}`;
      report.warning(
        'overlay-doubtful',
        span,
        `${quoted(path)} runs from ${band}, and has no point in the sweep.`,
      );
    }
  }
  return report.diagnostics;
}

export type Overlaid = SampledNetwork & Pick<OverlayReport, 'path' | 'delay'>;

/** Each readable overlay at the structure's ports, and without its connectors. */
export function overlaidData(compilation: Compilation, files: Files): Overlaid[] {
  const { model, structure } = compilation;
  const { ports } = structure;
  const overlays = overlaysOf(compilation).filter(
    ({ path }, index, all) => all.findIndex((other) => other.path === path) === index,
  );
  return overlays.flatMap(({ path, delay: stated }) => {
    const file = files.get(path);
    if (!file || 'problem' in file) return [];
    const { names } = file.data;
    const atPorts = { ports, names, response: renormalized(file.data, ports) };
    const shared = names.filter((name) => namesOf(structure).includes(name));
    const delay =
      stated === 'auto'
        ? delayOfConnectors(circuitOf(model), model.sweep, { ...atPorts, names: shared })
        : stated;
    return {
      ...atPorts,
      path,
      delay,
      response: delay ? withoutDelay(atPorts.response, delay) : atPorts.response,
    };
  });
}

export function compareOverlays(
  { model, specs }: Compilation,
  notches: readonly Notch[],
  overlaid: readonly Overlaid[],
): OverlayReport[] {
  return overlaid.flatMap((data) => {
    const names = data.names.filter((name) => namesOf(model.structure).includes(name));
    const comparison =
      names.length > 0 && compare(circuitOf(model), model.sweep, notches, { ...data, names });
    const judged = specs.map((spec) => {
      const worst = judgeData(data, spec);
      return { line: spec.statement.line + 1, verdict: worst && { ...worst, isMet: isMet(worst) } };
    });
    return comparison ? { path: data.path, ...comparison, specs: judged } : [];
  });
}
