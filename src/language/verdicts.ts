// Specs are judged apart from compiling, and only when asked for, since that solves the circuit many times.
import { isMet, judge, type Sample, type Spec } from '../core/design/specs';
import { circuitOf } from '../core/network/model';
import { describeMargin } from '../formats/margins';
import { inSourceOrder, type Compilation } from './compile';
import { Reporter, type Diagnostic } from './diagnostics';
import { isPart } from './reading/named-files';

export interface SpecReport extends Spec, Sample {
  /** Counted from 1. */
  line: number;
  isMet: boolean;
}

/** A wrong section count is an error, but changes no result. */
export function isSolvable({ isComplete, diagnostics, namedFiles, structure }: Compilation): boolean {
  return (
    isComplete &&
    namedFiles.every((file) => !isPart(file) || structure.networks?.has(file.path)) &&
    diagnostics.every(({ severity, code }) => severity !== 'error' || code === 'section-count-mismatch')
  );
}

const known = new WeakMap<Compilation, SpecReport[]>();

/** In source order. Empty while the structure is incomplete or past a limit. */
export function specReports(compilation: Compilation): SpecReport[] {
  const { specs, model } = compilation;
  if (specs.length === 0 || !isSolvable(compilation)) return [];
  if (!known.has(compilation)) {
    const reports = judge(circuitOf(model), specs).map(({ frequency, margin }, index) => {
      const { statement, measure, comparison, decibels, from, to } = specs[index];
      const spec = { measure, comparison, decibels, from, to };
      return { ...spec, line: statement.line + 1, margin, frequency, isMet: isMet({ frequency, margin }) };
    });
    known.set(compilation, reports);
  }
  return known.get(compilation)!;
}

/** For the text itself. Under `model field` there are none until the field is solved, since the stand-in's may differ. */
export function ownSpecReports(compilation: Compilation): SpecReport[] {
  return compilation.structure.field && !compilation.model.solution ? [] : specReports(compilation);
}

export function specDiagnostics(compilation: Compilation): Diagnostic[] {
  const report = new Reporter();
  ownSpecReports(compilation).forEach((spec, index) => {
    if (spec.isMet) return;
    const level = spec.decibels + (spec.comparison === '<' ? -spec.margin : spec.margin);
    const message = `This spec ${describeMargin(spec)}, where ${spec.measure.toUpperCase()} is ${level.toFixed(2)} dB.`;
    report.warning('spec-not-met', compilation.specs[index].statement, message);
  });
  return report.diagnostics;
}

export function diagnosticsWithSpecs(compilation: Compilation): Diagnostic[] {
  return inSourceOrder([...compilation.diagnostics, ...specDiagnostics(compilation)]);
}
